/*
 * The vector layer, one lane wide. This file also defines the vocabulary of the other layers.
 *
 * `vec` holds LANES doubles and `vbits` as many uint64_t; both take C's operators. `vmask` holds
 * a truth value per lane. Contraction is off, so every FMA is written out, and all layers with
 * HAS_FMA round alike.
 */
#include "inline.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define LANES 1
typedef double vec;
typedef uint64_t vbits;
typedef bool vmask;

INLINE vec v_set(double value) { return value; }
INLINE vbits b_set(uint64_t value) { return value; }
INLINE vec v_load(const double *source) { return *source; }
INLINE void v_store(double *target, vec a) { *target = a; }

/* LANES complex numbers, stored as a real and an imaginary part in turn. */
INLINE void v_load_parts(const double *source, vec *re, vec *im)
{
    *re = source[0], *im = source[1];
}

INLINE void v_store_parts(double *target, vec re, vec im) { target[0] = re, target[1] = im; }

/* a * b + c, rounded once if HAS_FMA. */
INLINE vec v_fma(vec a, vec b, vec c) { return HAS_FMA ? fma(a, b, c) : a * b + c; }

INLINE vec v_sqrt(vec a) { return sqrt(a); }
INLINE vec v_abs(vec a) { return fabs(a); }
/* a, negated where `of` has its sign bit. */
INLINE vec v_times_sign(vec a, vec of) { return a * copysign(1, of); }

/* False if either side is NaN. */
INLINE vmask v_less(vec a, vec b) { return a < b; }
INLINE vmask v_less_equal(vec a, vec b) { return a <= b; }
INLINE vmask v_equal(vec a, vec b) { return a == b; }

INLINE vmask m_and(vmask a, vmask b) { return a & b; }
INLINE vmask m_or(vmask a, vmask b) { return a | b; }
/* Bit i is lane i. */
INLINE unsigned m_lanes(vmask mask) { return mask; }
INLINE vec v_select(vmask mask, vec if_true, vec if_false) { return mask ? if_true : if_false; }

/* b, if they are equal or either is NaN. */
INLINE vec v_min(vec a, vec b) { return a < b ? a : b; }
INLINE vec v_max(vec a, vec b) { return b < a ? a : b; }

/*
 * v_pack appends the lanes named in `lanes` to an array, and returns the array's new end.
 * v_unpack is its inverse: it advances `source`, and takes the remaining lanes from `others`.
 * Both may touch all LANES places.
 */
INLINE double *v_pack(double *target, unsigned lanes, vec a)
{
    *target = a;
    return target + lanes;
}

INLINE vec v_unpack(const double **source, unsigned lanes, vec others)
{
    const double *place = *source;
    *source += lanes;
    return lanes ? *place : others;
}

INLINE vbits v_bits(vec a)
{
    vbits bits;
    memcpy(&bits, &a, sizeof bits);
    return bits;
}

INLINE vec v_from_bits(vbits bits)
{
    vec a;
    memcpy(&a, &bits, sizeof a);
    return a;
}

/* `bits`, plus `step` in the lanes where `a` has its sign bit. */
INLINE vbits b_add_if_negative(vbits bits, vec a, uint64_t step)
{
    return bits + (-(v_bits(a) >> 63) & step);
}

/* Unsigned comparisons, of numbers within 2^31 of zero: negative ones count as large. */
INLINE vmask b_less(vbits a, vbits b) { return a < b; }
INLINE vbits b_max(vbits a, vbits b) { return a > b ? a : b; }

/* Lane i of column[k] becomes entry k of the aligned row of 8 doubles at address row[i]. */
INLINE void v_load_rows(const uint64_t *row, vec column[8])
{
    const double *entries = (const double *)(uintptr_t)row[0];
    UNROLL for (int k = 0; k < 8; k++)
        column[k] = entries[k];
}

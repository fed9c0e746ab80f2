/* Pairs to about 2^-102 of their terms, with FMA or without. Those of pair.h promise 2^-75. */
#ifndef POLYLOGS_PRECISE_H
#define POLYLOGS_PRECISE_H

#include "complex.h"

/* The leading 26 bits, rounded, so that the rest has 26 too. */
INLINE vec rounded_half(vec a) { return leading_half(v_from_bits(v_bits(a) + (1u << 26))); }

INLINE pair exact_product(vec a, vec b)
{
    const vec high = a * b;
    if (HAS_FMA)
        return (pair){high, v_fma(a, b, -high)};
    const vec a1 = rounded_half(a), a2 = a - a1, b1 = rounded_half(b), b2 = b - b1;
    return (pair){high, ((a1 * b1 - high) + (a1 * b2 + a2 * b1)) + a2 * b2};
}

INLINE pair times(pair a, pair b)
{
    const pair lead = exact_product(a.high, b.high);
    return (pair){lead.high, lead.low + (a.high * b.low + a.low * b.high)};
}

INLINE pair plus(pair a, pair b) { return pair_normalize(pair_add(a, b)); }
INLINE pair minus(pair a, pair b) { return plus(a, pair_negate(b)); }

static inline pair over(pair a, pair b)
{
    const vec high = a.high / b.high;
    return ordered_sum(high, pair_round(minus(a, times(pair_of(high), b))) / b.high);
}

/* For a >= 0. */
static inline pair square_root(pair a)
{
    const vec high = v_sqrt(a.high), rest = pair_round(minus(a, exact_product(high, high)));
    return ordered_sum(high, rest / v_max(high + high, v_set(DBL_MIN)));
}

static inline cpair complex_times(cpair a, cpair b)
{
    return (cpair){minus(times(a.re, b.re), times(a.im, b.im)),
                   plus(times(a.re, b.im), times(a.im, b.re))};
}

INLINE cpair complex_scaled(cpair z, pair factor)
{
    return (cpair){times(z.re, factor), times(z.im, factor)};
}

INLINE cpair complex_plus(cpair a, cpair b) { return (cpair){plus(a.re, b.re), plus(a.im, b.im)}; }
INLINE cpair complex_minus(cpair a, cpair b)
{
    return (cpair){minus(a.re, b.re), minus(a.im, b.im)};
}

/* These two correct the result in doubles by one step of Newton's method. */
static inline cpair complex_over(cpair a, cpair b)
{
    const cpair guess = cpair_of(c_divide(cpair_round(a), cpair_round(b)));
    const cvec residue = cpair_round(complex_minus(a, complex_times(guess, b)));
    return complex_plus(guess, cpair_of(c_divide(residue, cpair_round(b))));
}

static inline cpair complex_root(cpair z)
{
    const cvec root = c_sqrt(cpair_round(z));
    const cvec residue =
        cpair_round(complex_minus(z, complex_times(cpair_of(root), cpair_of(root))));
    const cvec step = c_select(v_is_zero(c_size(root)), root, c_divide(residue, c_add(root, root)));
    return complex_plus(cpair_of(root), cpair_of(step));
}

#endif

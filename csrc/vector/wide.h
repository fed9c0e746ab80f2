/* What the vector extensions of GCC and Clang give every layer. See scalar.h for the meanings. */
#include "inline.h"

#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

typedef double vec __attribute__((vector_size(8 * LANES)));
typedef uint64_t vbits __attribute__((vector_size(8 * LANES)));

INLINE vbits b_set(uint64_t value) { return value + (vbits){0}; }
INLINE vec v_set(double value) { return value - (vec){0}; }
INLINE vbits v_bits(vec a) { return (vbits)a; }
INLINE vec v_from_bits(vbits bits) { return (vec)bits; }
INLINE vec v_abs(vec a) { return (vec)((vbits)a & ~(vbits)v_set(-0.0)); }
INLINE vec v_times_sign(vec a, vec of)
{
    return (vec)((vbits)a ^ ((vbits)of & (vbits)v_set(-0.0)));
}
INLINE void v_store(double *target, vec a) { memcpy(target, &a, sizeof a); }

INLINE vec v_load(const double *source)
{
    vec a;
    memcpy(&a, source, sizeof a);
    return a;
}

INLINE const double *row_at(uint64_t address) { return (const double *)(uintptr_t)address; }

/* Complex pairs with an exponent of their own, for distances beyond the range of doubles. */
#ifndef POLYLOGS_WIDE_NUMBER_H
#define POLYLOGS_WIDE_NUMBER_H

#include "number.h"

/* unit 2^exponent, where c_size(unit) is from 1 to 2. Zero has an exponent of minus infinity. */
typedef struct {
    cpair unit;
    vec exponent;
} wide;

INLINE vmask wide_is_zero(wide z) { return v_equal(z.exponent, v_set(-INFINITY)); }
INLINE wide wide_negate(wide z) { return (wide){cpair_scale(z.unit, v_set(-1)), z.exponent}; }

INLINE wide wide_select(vmask mask, wide a, wide b)
{
    return (wide){cpair_select(mask, a.unit, b.unit), v_select(mask, a.exponent, b.exponent)};
}

/* z 2^exponent */
NOINLINE wide wide_of(cpair z, vec exponent)
{
    z = (cpair){exact_sum(z.re.high, z.re.low), exact_sum(z.im.high, z.im.low)};
    for (int step = 0; step < 2; step++) { /* one does not reach the ends of the range */
        const vec own = v_exponent(c_size(cpair_round(z)));
        z = cpair_scale(z, v_exp2(-own)), exponent = exponent + own;
    }
    return (wide){z,
                  v_select(v_equal(c_size(cpair_round(z)), v_set(0)), v_set(-INFINITY), exponent)};
}

/* a - b, exactly but for parts 2^1000 times smaller than the other. */
INLINE wide wide_difference(cvec a, cvec b)
{
    const vmask is_in_range = v_less(c_size(c_subtract(a, b)), v_set(0x1p1020));
    const vec exponent = v_select(is_in_range, v_set(0), v_set(4)), factor = v_exp2(-exponent);
    return wide_of(cpair_subtract(cpair_of(c_scale(a, factor)), cpair_of(c_scale(b, factor))),
                   exponent);
}

INLINE wide wide_multiply(wide a, wide b)
{
    return wide_of(cpair_multiply(a.unit, b.unit), a.exponent + b.exponent);
}

INLINE wide wide_reciprocal(wide z)
{
    return wide_of(cpair_divide(cpair_of(c_real(v_set(1))), z.unit), -z.exponent);
}

#endif

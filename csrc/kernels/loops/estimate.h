/*
 * A quick formula may cancel where the integral itself is harmless. So it adds up the sizes of its
 * terms beside their sum, and a quadrature takes over where those are too large.
 */
#ifndef POLYLOGS_ESTIMATE_H
#define POLYLOGS_ESTIMATE_H

#include "units.h"

typedef struct {
    cvec value;
    /* The rounding error is about 2^-53 of this. */
    vec noise;
} estimate;

/* 2^-53 of this is 3.3e-13. Measured: errors reach twice the estimate. */
#define MOST_NOISE 3000.0

/* For a value that is good to so many ULPs of itself. */
INLINE estimate rounded(cvec value, double ulps) { return (estimate){value, ulps * c_size(value)}; }

INLINE estimate no_estimate(void) { return (estimate){c_real(v_set(0)), v_set(INFINITY)}; }

INLINE estimate e_add(estimate a, estimate b)
{
    return (estimate){c_add(a.value, b.value), a.noise + b.noise};
}

INLINE estimate e_subtract(estimate a, estimate b)
{
    return (estimate){c_subtract(a.value, b.value), a.noise + b.noise};
}

INLINE estimate e_scale(estimate a, vec factor)
{
    return (estimate){c_scale(a.value, factor), a.noise * v_abs(factor)};
}

INLINE estimate e_multiply(estimate a, cvec factor)
{
    return (estimate){c_multiply(a.value, factor), a.noise * c_size(factor)};
}

INLINE estimate e_select(vmask mask, estimate a, estimate b)
{
    return (estimate){c_select(mask, a.value, b.value), v_select(mask, a.noise, b.noise)};
}

/*
 * a over a difference of two numbers of the given size. One that has rounded to 0 gives 0, since
 * next to a removable pole those nodes have no weight, and next to a true one the others are noisy.
 */
INLINE estimate over_difference(estimate a, cvec difference, vec size)
{
    const vec blur = v_fma(size, v_set(0x1p-53), v_set(0x1p-500));
    const cvec inverse =
        c_scale((cvec){difference.re, -difference.im}, 1.0 / v_fma(blur, blur, c_norm(difference)));
    const cvec value = c_multiply(a.value, inverse);
    return (estimate){value, v_fma(c_size(value), size, a.noise) * c_size(inverse)};
}

/* A NaN or an infinity is not. */
INLINE vmask is_accurate(estimate a, vec natural_size)
{
    return m_and(c_is_finite(a.value),
                 v_less_equal(a.noise, MOST_NOISE * v_max(c_size(a.value), natural_size)));
}

#endif

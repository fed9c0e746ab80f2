/*
 * Logarithms whose high part is a multiple of 2^-6, so that a short polynomial in it is exact.
 *
 * That costs a third of double-double arithmetic. The low part is below 2^-5 but not negligible, so
 * the rounding errors of a result are a few percent of an ULP.
 */
#ifndef POLYLOGS_COARSE_H
#define POLYLOGS_COARSE_H

#include "complex_log.h"

/* Adding this and taking it away again rounds to the grid. */
#define COARSE_SHIFT 0x1.8p46

/* For a high part below 2^10 that is a multiple of 2^-50. */
INLINE pair coarse_of(pair a)
{
    vec high = (a.high + COARSE_SHIFT) - COARSE_SHIFT;
    return (pair){high, (a.high - high) + a.low};
}

INLINE pair coarse_sum(log_terms log)
{
    vec high = ((log.whole + log.lead) + COARSE_SHIFT) - COARSE_SHIFT;
    return (pair){high, ((log.whole - high) + log.lead) + log.rest};
}

/* ln(-z), for a z with Im z > 0 whose square is a normal number. */
INLINE cpair coarse_log_of_negated(cvec z)
{
    pair angle = coarse_sum(quick_angle((cvec){-z.re, z.im}));
    return (cpair){coarse_sum(quick_log_modulus(z)), pair_negate(angle)};
}

/* The high part of each result below is exact if it fits a double. */
INLINE pair coarse_square_plus(pair a, pair b)
{
    return (pair){v_fma(a.high, a.high, b.high),
                  v_fma(a.low, v_fma(a.high, v_set(2), a.low), b.low)};
}

INLINE cpair coarse_multiply(cpair a, cpair b)
{
    const cvec a_high = {a.re.high, a.im.high}, a_low = {a.re.low, a.im.low};
    const cvec b_high = {b.re.high, b.im.high}, b_low = {b.re.low, b.im.low};
    const cvec high = c_multiply(a_high, b_high);
    const cvec low = c_fma(a_low, cpair_round(b), c_multiply(a_high, b_low));
    return (cpair){{high.re, low.re}, {high.im, low.im}};
}

INLINE pair coarse_add(pair a, pair b) { return (pair){a.high + b.high, a.low + b.low}; }

#endif

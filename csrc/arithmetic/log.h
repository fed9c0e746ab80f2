/*
 * The natural logarithm, to about five bits more than a double holds.
 *
 * With x = 2^e (1 + f) and s = f/(2 + f), ln x = e ln 2 + 2 atanh(s). There is no table, so
 * every instruction set does this alike. The absolute error is under 2^-58: 2^-59 from the
 * polynomial, and as much from rounding the term s^3 p(s^2).
 */
#ifndef POLYLOGS_LOG_H
#define POLYLOGS_LOG_H

#include "../tables/elementary.h"
#include "exponent.h"
#include "pair.h"

/* A logarithm as a sum, such as e ln 2 to 40 bits, 2 s, and a rest below 2^-8. */
typedef struct {
    vec whole, lead, rest;
} log_terms;

INLINE vec log_total(log_terms log) { return log.whole + (log.lead + log.rest); }

/*
 * ln(2^exponent x) + tiny, for a positive, normal x, a whole exponent and |tiny| < 2^-50.
 * Zero and infinity are read as 2^-1023 and 2^1024.
 */
INLINE log_terms log_terms_of(vec x, vec exponent, vec tiny)
{
    const uint64_t sqrt_half = UINT64_C(0x3fe6a09e667f3bcd);
    vbits carried = v_bits(x) + (POWER_OF_TWO_BITS(0) - sqrt_half);
    vec e = v_from_bits(carried >> MANTISSA_BITS | POWER_OF_TWO_BITS(52));
    e = e + (exponent - (0x1p52 + 1023));
    vec f = v_from_bits((carried & MANTISSA_MASK) + sqrt_half) - 1.0; /* exact */

    vec s = f / (f + 2.0), twice_s = s + s, square = s * s;
    vec excess = product_minus(s, f, f - twice_s); /* s (2 + f) - f: the division's error */
    vec rest = v_fma(excess, s, v_fma(e, v_set(ln2[1]), tiny - excess));
    rest = v_fma(s * square, horner(log_series, LENGTH(log_series), square), rest);
    return (log_terms){e * ln2[0], twice_s, rest}; /* the product is exact */
}

INLINE pair pair_log_shifted(vec x, vec exponent, vec tiny)
{
    log_terms log = log_terms_of(x, exponent, tiny);
    pair lead = ordered_sum(log.whole, log.lead);
    return ordered_sum(lead.high, lead.low + log.rest);
}

INLINE pair pair_log(vec x) { return pair_log_shifted(x, v_set(0), v_set(-0.0)); }

/* ln(2^exponent x) for a pair. */
INLINE pair pair_log_scaled(pair x, vec exponent)
{
    return pair_log_shifted(x.high, exponent, x.low / v_max(x.high, v_set(DBL_MIN)));
}

INLINE vec v_log(vec x) { return pair_log(x).high; }

/* ln(1 + x), for x > -1. */
INLINE vec v_log1p(vec x) { return pair_log_scaled(exact_sum(v_set(1), x), v_set(0)).high; }

#endif

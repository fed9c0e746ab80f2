/*
 * Real logarithms for sums in which a few ULPs do not count. They have the series of
 * arithmetic/log.h without its corrections, and two can share one division.
 *
 * Error: 3 ULPs, or 5 if two share a division.
 */
#ifndef POLYLOGS_PLAIN_LOG_H
#define POLYLOGS_PLAIN_LOG_H

#include "../../arithmetic/log.h"

/* 2^exponent (1 + excess), with the second factor within sqrt(2) of 1. */
typedef struct {
    vec exponent, excess;
} log_argument;

/* For a positive, normal x. Zero is read as 2^-1023. */
INLINE log_argument argument_of(vec x)
{
    const uint64_t sqrt_half = UINT64_C(0x3fe6a09e667f3bcd);
    const vbits carried = v_bits(x) + (POWER_OF_TWO_BITS(0) - sqrt_half);
    return (log_argument){v_from_bits(carried >> MANTISSA_BITS | POWER_OF_TWO_BITS(52)) -
                              (0x1p52 + 1023),
                          v_from_bits((carried & MANTISSA_MASK) + sqrt_half) - 1.0};
}

/* 1 + x, without losing a small x. */
INLINE log_argument one_plus(vec x)
{
    const log_argument sum = argument_of(1.0 + x);
    return (log_argument){sum.exponent, v_select(v_is_zero(sum.exponent), x, sum.excess)};
}

/* From s = excess/(2 + excess). */
INLINE vec log_by_series(vec exponent, vec s)
{
    const vec square = s * s, series = horner(log_series, LENGTH(log_series), square);
    return v_fma(v_fma(series, square, v_set(2)), s, exponent * (ln2[0] + ln2[1]));
}

INLINE vec plain_log(log_argument x)
{
    return log_by_series(x.exponent, x.excess / (2.0 + x.excess));
}

INLINE void two_logs(const log_argument x[2], vec logs[2])
{
    const vec divisor[] = {2.0 + x[0].excess, 2.0 + x[1].excess};
    const vec inverse = 1.0 / (divisor[0] * divisor[1]);
    UNROLL for (int i = 0; i < 2; i++)
        logs[i] = log_by_series(x[i].exponent, (x[i].excess * divisor[1 - i]) * inverse);
}

#endif

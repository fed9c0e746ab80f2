/*
 * Long doubles of up to 64 bits as pairs, and back. The x87 unit is slow to load and store, so
 * its format goes by its bits, with the same results.
 */
#ifndef POLYLOGS_EXTENDED_H
#define POLYLOGS_EXTENDED_H

#include "exponent.h"
#include "pair.h"

#define PAIRS_HOLD_LONG_DOUBLE (LDBL_MANT_DIG <= 64)
#if defined(__x86_64__) && LDBL_MANT_DIG == 64
#define IS_X87 1
#else
#define IS_X87 0
#endif
#define CONVERTS_VECTORS (IS_X87 && LANES > 1)

/* A number that is not 0 and whose exponent is outside this range becomes NaN. */
#define LEAST_PAIR_EXPONENT (-256)
#define LEAST_PAIR 0x1p-256
#define PAST_PAIR_EXPONENT 1000
#define PAST_PAIR 0x1p1000
#define X87_BIAS 16383

/* Unlike a plain sum, it keeps the sign of a zero. */
INLINE long double join_long(double high, double low) { return (long double)high - (0.0 - low); }

/* An x87 number is 64 bits of mantissa, with the leading one, and a word of sign and exponent. */
INLINE pair split_x87(vbits mantissa, vbits word)
{
    const vbits sign = word << 48 & SIGN_BIT, biased = word & 0x7fff;
    const vbits power = (biased - (X87_BIAS - 1023)) << MANTISSA_BITS | sign;
    const pair sum = ordered_sum(v_from_bits(power | (mantissa >> 11 & MANTISSA_MASK)),
                                 v_from_integer(mantissa & 0x7ff) * 0x1p-63 * v_from_bits(power));
    const vmask is_held = b_less(biased - (X87_BIAS + LEAST_PAIR_EXPONENT),
                                 b_set(PAST_PAIR_EXPONENT - LEAST_PAIR_EXPONENT));
    if (LIKELY(m_all(is_held)))
        return sum;
    const vbits any_bit = biased | mantissa >> 32 | (mantissa & UINT32_MAX);
    const vec other = v_select(v_is_zero(v_from_integer(any_bit)), v_from_bits(sign), v_set(NAN));
    return pair_select(is_held, sum, pair_of(other));
}

/* One number, in every lane. */
INLINE pair split_long(const long double *x)
{
#if IS_X87
    uint64_t mantissa;
    uint16_t word;
    memcpy(&mantissa, x, sizeof mantissa);
    memcpy(&word, (const char *)x + sizeof mantissa, sizeof word);
    return split_x87(b_set(mantissa), b_set(word));
#else
    const bool is_held = (fabsl(*x) >= LEAST_PAIR && fabsl(*x) < PAST_PAIR) || *x == 0;
    const double high = is_held ? (double)*x : NAN;
    return (pair){v_set(high), v_set((double)(*x - high))};
#endif
}

INLINE pair split_long_vector(const long double *x)
{
    double words[2 * LANES];
    vec first, second;
    UNROLL for (int k = 0; k < 2 * LANES; k += LANES)
        v_store(words + k, v_load((const double *)x + k));
    v_load_parts(words, &first, &second);
    return split_x87(v_bits(first), v_bits(second));
}

/* For a normalised pair that is 0, or from 2^-900 on. */
INLINE void join_long_vector(long double *target, pair a)
{
    const vec low = v_times_sign(a.low, a.high);
    /* The double below the number, and how far that is in units of the last of 64 bits. */
    const vbits borrow = v_bits(low + 0.0) >> 63, below = v_bits(v_abs(a.high)) - borrow;
    const vbits biased = below >> MANTISSA_BITS;
    const vec scale = v_from_bits((2 * 1023 + 63 - biased) << MANTISSA_BITS);
    const vbits units = (v_bits(low * scale + (0x1p52 + 2048)) & 0x1fff) + (borrow << 11) - 2048;
    const vbits carry = ((below & MANTISSA_MASK) + (units >> 11)) >> MANTISSA_BITS;
    const vbits mantissa = ((below << 11) + units) | SIGN_BIT;
    const vmask is_zero = v_is_zero(a.high);
    const vec exponent =
        v_select(is_zero, v_set(0), v_from_bits(biased + carry + (X87_BIAS - 1023)));
    double words[2 * LANES];
    v_store_parts(words, v_select(is_zero, v_set(0), v_from_bits(mantissa)),
                  v_from_bits(v_bits(exponent) | v_bits(a.high) >> 63 << 15));
    UNROLL for (int k = 0; k < 2 * LANES; k += LANES)
        v_store((double *)target + k, v_load(words + k));
}

#endif

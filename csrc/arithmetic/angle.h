/* Reducing an angle by whole multiples of pi, to under an ULP of the remainder for every double. */
#ifndef POLYLOGS_ANGLE_H
#define POLYLOGS_ANGLE_H

#include "../tables/constants.h"
#include "../tables/elementary.h"
#include "pair.h"

/* Below this, a multiple of pi[0] is exact, and no other double is as close to that of pi. */
#define SMALL_ANGLE 25
/* Below this, a multiple of pi has 23 bits, and its products with pi_parts are exact. */
#define MODERATE_ANGLE 0x1p24

/* theta = k pi + remainder, with |remainder| <= pi/2. */
typedef struct {
    vec remainder;
    vmask k_is_even;
} reduced_angle;

/* The nearest whole number to theta/pi, and whether it is even. */
INLINE vec nearest_multiple(vec theta, vmask *is_even)
{
    const double integer_shift = 0x1.8p52;
    vec shifted = v_fma(theta, v_set(1 / pi[0]), v_set(integer_shift));
    *is_even = b_less(v_bits(shifted) & 1, b_set(1));
    return shifted - integer_shift;
}

/* Cody and Waite's method, with 143 bits of pi: no double is within 2^-61 of a multiple. */
INLINE reduced_angle reduce_moderate(vec theta)
{
    reduced_angle angle;
    const vec k = nearest_multiple(theta, &angle.k_is_even);
    angle.remainder = v_fma(k, v_set(-pi[1]), v_fma(k, v_set(-pi[0]), theta));
    const vmask is_small = v_less(v_abs(theta), v_set(SMALL_ANGLE));
    if (!LIKELY(m_all(is_small))) {
        pair first = exact_sum(v_fma(k, v_set(-pi_parts[0]), theta), k * -pi_parts[1]);
        pair second = exact_sum(first.high, k * -pi_parts[2]);
        vec remainder = second.high + v_fma(k, v_set(-pi_parts[3]), first.low + second.low);
        angle.remainder = v_select(is_small, angle.remainder, remainder);
    }
    return angle;
}

#define ANGLE_WORDS 6

/*
 * Payne and Hanek's method, for theta >= MODERATE_ANGLE: theta/pi mod 2 in fixed point, from the
 * 192 bits of 1/pi that matter at this exponent. Returns k mod 2, and the remainder over pi.
 * The angle is theta 2^doublings, which need not fit a double.
 */
static inline int half_turns(double theta, int doublings, double *high, double *low)
{
    uint64_t bits;
    memcpy(&bits, &theta, sizeof bits);
    uint64_t mantissa = (bits & MANTISSA_MASK) | UINT64_C(1) << MANTISSA_BITS;
    /* Of 1/pi. It gets weight 1. */
    int first_bit =
        (int)(bits >> MANTISSA_BITS) - 1075 + 32 * INVERSE_PI_ZERO_WORDS - 1 + doublings;

    uint32_t words[ANGLE_WORDS];
    uint64_t carry = 0;
    for (int i = ANGLE_WORDS - 1; i >= 0; i--) {
        const uint32_t *at = polylogs_inverse_pi + first_bit / 32 + i;
        uint64_t digit = (uint32_t)(((uint64_t)at[0] << 32 | at[1]) >> (32 - first_bit % 32));
        uint64_t lower = digit * (uint32_t)mantissa + (uint32_t)carry;
        words[i] = (uint32_t)lower;
        carry = (carry >> 32) + (lower >> 32) + digit * (mantissa >> 32);
    }

    uint32_t rounds_up = words[0] >> 30 & 1, parity = (words[0] >> 31) ^ rounds_up;
    double sum = 0, error = 0, weight = rounds_up ? -0x1p-31 : 0x1p-31;
    for (int i = 0; i < ANGLE_WORDS; i++, weight *= 0x1p-32) {
        uint32_t word = (rounds_up ? ~words[i] : words[i]) & (i ? UINT32_MAX : UINT32_MAX >> 1);
        double term = word * weight, next = sum + term;
        error += term - (next - sum);
        sum = next;
    }
    *high = sum, *low = error;
    return (int)parity;
}

INLINE reduced_angle reduce_large(vec theta)
{
    double high[LANES], low[LANES], parity[LANES];
    v_store(high, v_abs(theta));
    for (int lane = 0; lane < LANES; lane++)
        parity[lane] = half_turns(high[lane], 0, high + lane, low + lane);
    pair remainder = pair_multiply((pair){v_load(high), v_load(low)}, pair_set(pi));
    return (reduced_angle){v_times_sign(pair_round(remainder), theta),
                           v_equal(v_load(parity), v_set(0))};
}

#endif

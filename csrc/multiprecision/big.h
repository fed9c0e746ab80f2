/*
 * Floating-point numbers of many limbs, in integer arithmetic, so every machine gets the same.
 * They have the bits of a long double, as many again for what cancels next to a zero, and some 90
 * more. An operation truncates: its error is under 2^(2 - BIG_BITS) of its result, or for a sum of
 * the larger term.
 */
#ifndef POLYLOGS_BIG_H
#define POLYLOGS_BIG_H

#include <float.h>
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#include "../tables/constants.h"

#define BIG_LIMBS (LDBL_MANT_DIG > 64 ? 11 : 7)
#define BIG_BITS (32 * BIG_LIMBS)

/* sign 0.limb[0]limb[1]... 2^exponent. The first bit is set, unless the sign is 0. */
typedef struct {
    int sign, exponent;
    uint32_t limb[BIG_LIMBS];
} big;

/* The exponent of zero is below every other. */
static const big big_zero = {0, -(1 << 29), {0}}, big_one = {1, 1, {UINT32_C(1) << 31}};

/* The 32 bits that start so many bits into `limb`, which has zeros on both sides. */
static inline uint32_t bits_at(const uint32_t *limb, int count, int place)
{
    if (place <= -32 || place >= 32 * count)
        return 0;
    const int i = (place + 32) / 32 - 1;
    const uint64_t first = i < 0 ? 0 : limb[i], second = i + 1 < count ? limb[i + 1] : 0;
    return (uint32_t)((first << 32 | second) << (place - 32 * i) >> 32);
}

static inline big big_of_limbs(int sign, int exponent, const uint32_t *limb, int count)
{
    for (; count && !*limb; count--)
        limb++, exponent -= 32;
    if (!count)
        return big_zero;
    int shift = 0;
    for (int step = 16; step; step /= 2)
        shift += *limb << shift >> (32 - step) ? 0 : step;
    big result = {sign, exponent - shift, {0}};
    for (int i = 0; i < BIG_LIMBS && i < count; i++) {
        const uint64_t both = (uint64_t)limb[i] << 32 | (i + 1 < count ? limb[i + 1] : 0);
        result.limb[i] = (uint32_t)(both << shift >> 32);
    }
    return result;
}

static inline big big_of_constant(const constant limb)
{
    return big_of_limbs(1, 32, limb, CONSTANT_LIMBS);
}

/* Exact, for a finite x. */
static big big_of(long double x)
{
    int exponent;
    uint32_t limb[(LDBL_MANT_DIG + 31) / 32];
    long double rest = frexpl(fabsl(x), &exponent);
    for (size_t i = 0; i < sizeof limb / sizeof *limb; i++) {
        limb[i] = (uint32_t)(rest *= 0x1p32L);
        rest -= limb[i];
    }
    return big_of_limbs(x < 0 ? -1 : 1, exponent, limb, sizeof limb / sizeof *limb);
}

/* The nearest number of a format, which is given as in float.h. A tie goes away from zero. */
static long double big_round(big a, int digits, int least_exponent)
{
    const int kept = a.exponent < least_exponent ? digits - (least_exponent - a.exponent) : digits;
    if (kept < 0)
        return a.sign < 0 ? -0.0L : 0.0L;
    long double whole = 0; /* every step is exact */
    for (int place = kept % 32 - 32; place < kept; place += 32)
        whole = whole * 0x1p32L + bits_at(a.limb, BIG_LIMBS, place);
    whole += bits_at(a.limb, BIG_LIMBS, kept) >> 31;
    return ldexpl(a.sign * whole, a.exponent - kept);
}

static inline big big_negate(big a) { return a.sign = -a.sign, a; }
static inline big big_abs(big a) { return a.sign *= a.sign, a; }
static inline big big_shift(big a, int bits) { return a.exponent += a.sign ? bits : 0, a; }

/* |a| < |b| */
static inline bool big_is_smaller(const big *a, const big *b)
{
    if (a->exponent != b->exponent)
        return a->exponent < b->exponent;
    int i = 0;
    while (i < BIG_LIMBS - 1 && a->limb[i] == b->limb[i])
        i++;
    return a->limb[i] < b->limb[i];
}

static big big_add(big first, big second)
{
    const bool swaps = big_is_smaller(&first, &second);
    const big *a = swaps ? &second : &first, *b = swaps ? &first : &second;
    const int gap = a->exponent - b->exponent;
    if (!b->sign || gap > BIG_BITS + 31)
        return *a;
    uint32_t padded[2 * BIG_LIMBS + 2] = {0}, sum[BIG_LIMBS + 2];
    memcpy(padded + 1 + gap / 32, b->limb, sizeof b->limb);
    /* A difference adds the complement, and 1. */
    const uint32_t flip = a->sign == b->sign ? 0 : UINT32_MAX;
    uint64_t carry = flip & 1;
    for (int i = BIG_LIMBS; i >= 0; i--) {
        const uint32_t moved = (uint32_t)(((uint64_t)padded[i] << 32 | padded[i + 1]) >> gap % 32);
        carry += (uint64_t)(i < BIG_LIMBS ? a->limb[i] : 0) + (moved ^ flip);
        sum[i + 1] = (uint32_t)carry, carry >>= 32;
    }
    sum[0] = (uint32_t)carry & ~flip;
    return big_of_limbs(a->sign, a->exponent + 32, sum, BIG_LIMBS + 2);
}

static inline big big_subtract(big a, big b) { return big_add(a, big_negate(b)); }

static big big_multiply(big a, big b)
{
    if (!a.sign || !b.sign)
        return big_zero;
    uint32_t product[2 * BIG_LIMBS] = {0};
    for (int i = BIG_LIMBS - 1; i >= 0; i--) {
        uint64_t carry = 0;
        for (int j = BIG_LIMBS - 1; b.limb[i] && j >= 0; j--) {
            carry += (uint64_t)b.limb[i] * a.limb[j] + product[i + j + 1];
            product[i + j + 1] = (uint32_t)carry, carry >>= 32;
        }
        product[i] = (uint32_t)carry;
    }
    return big_of_limbs(a.sign * b.sign, a.exponent + b.exponent, product, 2 * BIG_LIMBS);
}

static inline big big_times(big a, uint32_t factor)
{
    return big_multiply(a, big_of_limbs(1, 32, &factor, 1));
}

static big big_over(big a, uint32_t divisor)
{
    if (!a.sign)
        return a;
    uint32_t quotient[BIG_LIMBS + 2];
    uint64_t rest = 0;
    for (int i = 0; i < BIG_LIMBS + 2; i++) {
        rest = rest << 32 | (i < BIG_LIMBS ? a.limb[i] : 0);
        quotient[i] = (uint32_t)(rest / divisor), rest %= divisor;
    }
    return big_of_limbs(a.sign, a.exponent, quotient, BIG_LIMBS + 2);
}

/* Newton's method, for a number that is not zero. */
static big big_reciprocal(big a)
{
    big guess = big_shift(big_over(big_one, a.limb[0]), 32 - a.exponent);
    guess.sign = a.sign;
    for (int bits = 30; bits < BIG_BITS; bits *= 2)
        guess = big_add(guess, big_multiply(guess, big_subtract(big_one, big_multiply(a, guess))));
    return guess;
}

static inline big big_divide(big a, big b) { return big_multiply(a, big_reciprocal(b)); }

static inline bool big_is_negligible(big term, big sum)
{
    return !term.sign || term.exponent < sum.exponent - BIG_BITS;
}

#endif

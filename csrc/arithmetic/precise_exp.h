/*
 * The exponential and e^(i x) of pairs, to 2^-102 of each part.
 *
 * The argument is reduced by ln 2 or pi/2, each of 159 bits, and then by the nearest multiple of
 * 1/GRID, whose values are tabulated. That leaves at most 2^-7 for a Taylor series (DLMF 4.2.19,
 * 4.19.1 and 4.19.2), whose terms below 2^-54 need no low parts.
 */
#ifndef POLYLOGS_PRECISE_EXP_H
#define POLYLOGS_PRECISE_EXP_H

#include "../tables/exp_grid.h"
#include "../tables/orders.h"
#include "angle.h"
#include "exp.h"
#include "precise_log.h"

/* Past this, no product with a double, or with its square, is back in range. */
#define LARGEST_EXPONENT 2400
/* Below this, the 159 bits of pi/2 leave an error under 2^-115. */
#define LARGE_PRECISE_ANGLE 0x1p40

/* The nearest whole number to any double. */
INLINE vec v_nearest(vec x)
{
    const vec size = v_abs(x);
    return v_select(v_less(size, v_set(0x1p52)), v_times_sign((size + 0x1p52) - 0x1p52, x), x);
}

/* x less the nearest whole number of periods, exactly. The period is a power of two. */
INLINE pair pair_remainder(pair x, double period)
{
    const pair sum = exact_sum(x.high - period * v_nearest(x.high * (1 / period)),
                               x.low - period * v_nearest(x.low * (1 / period)));
    return exact_sum(sum.high - period * v_nearest(sum.high * (1 / period)), sum.low);
}

/* x - k period, for a k that is nearest, to 2^-105 of itself plus 2^-156 k. */
INLINE pair less_periods(pair x, vec k, const double period[3])
{
    const pair first = exact_product(k, v_set(period[0]));
    const pair second = exact_product(k, v_set(period[1]));
    const pair lead = exact_sum(x.high - first.high, -first.low);
    const pair rest = exact_sum(x.low, -second.high);
    const pair sum = pair_add(lead, (pair){rest.high, rest.low - (second.low + k * period[2])});
    return exact_sum(sum.high, sum.low);
}

/* The sum of x^k/(first + stride k)! for k < terms, of which so many are `fine`. */
INLINE pair factorial_series(int first, int stride, int fine, int terms, pair x)
{
    pair sum = pair_of(v_set(0));
    UNROLL for (int k = terms - 1; k >= fine; k--)
        sum.high = v_fma(sum.high, x.high, v_set(inverse_factorials[first + stride * k][0]));
    for (int k = fine - 1; k >= 0; k--)
        sum = fine_step(sum, x, pair_set(inverse_factorials[first + stride * k]));
    return sum;
}

/* e^x = 2^exponent (1 + excess) */
typedef struct {
    vec exponent;
    pair excess;
} precise_split_exp;

/* For an x that is not NaN. */
NOINLINE precise_split_exp precise_exp(const pair *x)
{
    const vec high = v_clamp(x->high, -LARGEST_EXPONENT, LARGEST_EXPONENT);
    const pair held = {high, v_select(v_equal(high, x->high), x->low, v_set(0))};
    const vec k = v_round(high * (1 / long_ln2[0]));
    const pair r = less_periods(held, k, long_ln2);
    const vec place = v_clamp(nearest_on_grid(r.high), -EXP_STEPS, EXP_STEPS);
    const pair t = exact_sum(r.high - place * (1. / GRID), r.low);
    const pair small = fine_times(t, factorial_series(1, 1, 6, 12, t));
    const pair near = on_grid(expm1_on_grid + EXP_STEPS, -EXP_STEPS, place);
    return (precise_split_exp){k, plus(near, fine_step(near, small, small))};
}

INLINE pair mantissa_of(const precise_split_exp *e) { return plus(pair_of(v_set(1)), e->excess); }

/* i^quarters e^(i r), for |r| <= pi/4 and whole quarters below 2^50. */
NOINLINE cpair turn_of_remainder(const pair *r, vec quarters)
{
    const pair size = pair_abs(*r);
    const vec place = v_clamp(nearest_on_grid(size.high), 0, TURN_STEPS);
    const pair t = exact_sum(size.high - place * (1. / GRID), size.low);
    const pair square = pair_negate(fine_times(t, t));
    const pair sine = fine_times(t, factorial_series(1, 2, 4, 6, square));
    const pair cosine_less_one = fine_times(square, factorial_series(2, 2, 3, 6, square));
    const pair s = on_grid(sin_on_grid, 0, place), c = on_grid(cos_on_grid, 0, place);
    const pair re = plus(c, fine_step(pair_negate(s), sine, fine_times(c, cosine_less_one)));
    const pair im = pair_scale(plus(s, fine_step(c, sine, fine_times(s, cosine_less_one))),
                               v_times_sign(v_set(1), r->high));

    const cvec unit = power_of_i(quarters);
    return cpair_scale(
        cpair_select(v_is_zero(unit.re), (cpair){pair_negate(im), re}, (cpair){re, im}),
        unit.re + unit.im);
}

/* e^(i pi x), for a finite x. Its zeros are exact. */
NOINLINE cpair precise_half_turns(const pair *x)
{
    const pair turns = pair_remainder(*x, 2);
    const vec quarters = v_round(2.0 * turns.high);
    const pair rest = exact_sum(turns.high - 0.5 * quarters, turns.low);
    const pair r = pair_normalize(fine_times(rest, pair_set(pi)));
    return turn_of_remainder(&r, quarters);
}

/* theta = quarters pi/2 + remainder modulo 2 pi, to 2^-130, for a large, finite theta > 0. */
NOINLINE pair reduce_to_quarters(vec theta, vec *quarters)
{
    double high[LANES], low[LANES], whole[LANES];
    v_store(high, theta);
    for (int lane = 0; lane < LANES; lane++) {
        double half, unused;
        const int parity = half_turns(high[lane], 0, &half, &unused);
        half_turns(high[lane], 1, high + lane, low + lane);
        whole[lane] = 2 * (parity + half) - high[lane];
    }
    *quarters = v_round(v_load(whole));
    return pair_normalize(times(exact_sum(v_load(high), v_load(low)), pair_set(long_half_pi)));
}

typedef struct {
    cpair value;
    /* What the reduction adds to the relative error of each part. */
    vec loss;
} precise_turn;

/* e^(i x). A low part that is itself a large angle only counts as a loss. NaN unless x is finite.
 */
NOINLINE precise_turn turn_by(const pair *x)
{
    const vec size = v_abs(x->high);
    const vmask is_large = m_and(v_less_equal(v_set(LARGE_PRECISE_ANGLE), size), v_is_finite(size));
    vec quarters = v_set(0), slack = quarters;
    pair r = *x;
    if (m_any(is_large)) {
        const vec sign = v_times_sign(v_set(1), x->high);
        const vec low = v_clamp(x->low, -LARGE_PRECISE_ANGLE, LARGE_PRECISE_ANGLE);
        const pair rest =
            reduce_to_quarters(v_select(is_large, size, v_set(LARGE_PRECISE_ANGLE)), &quarters);
        r = pair_select(is_large, plus(pair_scale(rest, sign), pair_of(low)), r);
        quarters = v_select(is_large, quarters * sign, v_set(0));
        slack = v_select(is_large, v_abs(x->low - low) + (v_abs(low) * 0x1p-104 + 0x1p-130), slack);
    }
    const vec k = v_round(r.high * (1 / long_half_pi[0]));
    r = less_periods(r, k, long_half_pi);
    quarters = quarters + k, slack = slack + v_abs(k) * 0x1p-154;
    const vec loss = 2.0 * slack / v_max(v_abs(r.high), v_set(DBL_MIN));
    return (precise_turn){turn_of_remainder(&r, quarters),
                          v_select(v_less(loss, v_set(0x1p-4)), loss, v_set(INFINITY))};
}

#endif

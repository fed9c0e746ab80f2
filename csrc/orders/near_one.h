/* The coefficients of the series in m = ln z, zeta(s - k)/k!, to about 2^-60. */
#ifndef POLYLOGS_NEAR_ONE_H
#define POLYLOGS_NEAR_ONE_H

#include "../arithmetic/sommerfeld.h"
#include "order.h"
#include "transcendental.h"

/* Zeta is summed up to here. Its Euler-Maclaurin tail then converges to e^(-2 pi ZETA_END). */
#define ZETA_TERMS 8
#define ZETA_END (ZETA_TERMS + 0.5)
/* From here on, doubles are enough for zeta - 1. */
#define ZETA_NEAR_ONE 9

/* x, with k^-x for k from 2 to ZETA_TERMS, and for ZETA_END in place of k = 1. */
struct zeta_argument {
    pair x, power[ZETA_TERMS + 1];
};

static pair zeta_log_end(void) { return minus(whole_log(2 * ZETA_TERMS + 1), whole_log(2)); }

static struct zeta_argument zeta_argument(pair x)
{
    struct zeta_argument at = {x, {{0, 0}}};
    for (int k = 1; k <= ZETA_TERMS; k++)
        at.power[k] = exponential(times(pair_negate(x), k > 1 ? whole_log(k) : zeta_log_end()));
    return at;
}

/* x becomes x + 1. */
static void zeta_advance(struct zeta_argument *at)
{
    at->x = plus(at->x, pair_of(1));
    UNROLL for (int k = 1; k <= ZETA_TERMS; k++)
        at->power[k] = at->x.high < ZETA_NEAR_ONE
                           ? pair_divide_by(at->power[k], k > 1 ? k : ZETA_END)
                           : pair_of(pair_round(at->power[k]) / (k > 1 ? k : ZETA_END));
}

/* zeta(x) for x >= -1/2; less 1/(x - 1) if `is_regular`. */
static pair zeta(const struct zeta_argument *at, bool is_regular)
{
    const double x = at->x.high, step = -1 / (4 * pi[0] * pi[0] * ZETA_END * ZETA_END);
    double rest = 0, term = at->power[1].high * ZETA_END * x * step;
    for (int j = 1; fabs(term) > 0x1p-66 && x + 2 * j < 2 * pi[0] * ZETA_END; j++) {
        rest += term * sommerfeld_weight(j).high;
        term *= (x + 2 * j) * (x + 2 * j - 1) * step;
    }
    if (x >= ZETA_NEAR_ONE) {
        rest += at->power[1].high * ZETA_END / (x - 1);
        for (int k = ZETA_TERMS; k >= 2; k--)
            rest += at->power[k].high;
        return ordered_sum(1, rest);
    }
    const pair excess = minus(at->x, pair_of(1)), log = pair_negate(zeta_log_end());
    pair sum = is_regular ? times(log, exprel(times(excess, log)))
                          : over(times(at->power[1], pair_of(ZETA_END)), excess);
    for (int k = ZETA_TERMS; k >= 2; k--)
        sum = pair_add(sum, at->power[k]);
    return plus(sum, exact_sum(1, rest));
}

/* zeta(s - k) for every k, but for its regular part at the pole. */
static void fill_zetas(const struct order *order, pair *zetas)
{
    const int n = (int)order->whole, first_reflected = n < 0 ? 0 : n + 1;
    int k = (first_reflected < ORDER_NEAR_ONE_TERMS ? first_reflected : ORDER_NEAR_ONE_TERMS) - 1;
    struct zeta_argument at = zeta_argument(exact_sum(k < 0 ? 0 : n - k, order->offset));
    for (; k >= 0; k--, zeta_advance(&at))
        zetas[k] = zeta(&at, k == n - 1);
    if (first_reflected >= ORDER_NEAR_ONE_TERMS)
        return;

    /* zeta(1 - x) = 2 Gamma(x) cos(pi x/2) zeta(x)/(2 pi)^x */
    const int start = first_reflected + 1 - n;
    const pair turn = pair_scale(pair_set(pi), 2), per_turn = over(pair_of(1), turn);
    at = zeta_argument(exact_sum(start, -order->offset));
    double sign;
    const pair log_factor = log_gamma(start - 1, -nonzero_offset(order), &sign);
    pair factor = pair_scale(exponential(minus(log_factor, times(at.x, logarithm(turn)))), 2);
    const cpair phase = half_turns_of(pair_of(order->offset / 2));
    const pair cosines[4] = {phase.re, phase.im, pair_negate(phase.re), pair_negate(phase.im)};
    for (k = first_reflected; k < ORDER_NEAR_ONE_TERMS; k++, zeta_advance(&at)) {
        zetas[k] = times(factor, times(cosines[(k + 1 - n) % 4], zeta(&at, false)));
        factor = times(factor, times(at.x, per_turn));
    }
}

/* (r - 1)/e, where r is Gamma(1 - e) over the product of 1 + e/k for k < n. A tiny e is no loss. */
static pair pole_ratio_slope(double e, int n)
{
    pair slope = pair_negate(inverse_gamma_slope(-e)), inverse;
    for (int k = 1;; k++) {
        inverse = plus(pair_of(1), times(pair_of(e), slope));
        if (k >= n)
            return pair_negate(over(slope, inverse));
        slope = plus(slope, pair_divide_by(inverse, k));
    }
}

/* All but `terms` and `floor`, for s up to LAST_COLUMN_ORDER. */
static void fill_near_one(const struct order *order, struct near_one_piece *piece)
{
    const int n = (int)order->whole;
    const double e = order->offset;
    pair zetas[ORDER_NEAR_ONE_TERMS], inverse_factorial = pair_of(1);
    fill_zetas(order, zetas);
    piece->at_one = INFINITY;
    if (order_is_above(order, 1))
        piece->at_one = n > 1          ? zetas[0].high
                        : e < 0x1p-900 ? 1 / e
                                       : plus(zetas[0], over(pair_of(1), pair_of(e))).high;
    for (int k = 0; k < ORDER_NEAR_ONE_TERMS || k < n; k++) {
        const pair slope = k == n - 1 ? pole_ratio_slope(e, n) : pair_of(0);
        if (k == n - 1)
            piece->singular =
                -pair_round(times(plus(pair_of(1), times(pair_of(e), slope)), inverse_factorial));
        if (k < ORDER_NEAR_ONE_TERMS)
            piece->c[k] = pair_round(times(minus(zetas[k], slope), inverse_factorial));
        inverse_factorial = pair_divide_by(inverse_factorial, k + 1);
    }
    double sign;
    if (n < 1)
        piece->singular = exponential(log_gamma(-n, -nonzero_offset(order), &sign)).high;
    const cpair phase = half_turns_of(pair_of(n < 1 ? e : nonzero_offset(order)));
    piece->cosine = phase.re.high, piece->sine = phase.im.high;
    piece->cosine_less_one = -over(times(phase.im, phase.im), plus(pair_of(1), phase.re)).high;
}

#endif

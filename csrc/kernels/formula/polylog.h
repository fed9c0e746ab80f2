/*
 * Li_s(z) of a real order, in pairs. It is worked out for Im z <= 0, where the cut belongs.
 *
 * A small z takes the defining series. Otherwise a whole order n > 0 takes mu = ln(z/p), with p =
 * -1 within pi/4 of the negative axis and p = 1 elsewhere. The terms in brackets are for p = 1
 * only:
 *
 *     Li_n(z) = sum of Li_(n-k)(p) mu^k/k! + [mu^(n-1)/(n-1)! (H_(n-1) - ln(-mu))]
 *     Li_n(z) = 2 sum over even j >= 0 of Li_j(p) mu^(n-j)/(n-j)! - (-1)^n Li_n(1/z)
 *               - [i pi mu^(n-1)/(n-1)!]
 *
 * The first is the limit of DLMF 25.12.12, and serves up to 1/radius of the defining series. There
 * |mu| is at most half of its own radius of convergence, and past k = n every other term is 0.
 * Any other order takes Jonquiere's formula, with a = i ln(z)/(2 pi):
 *
 *     Li_s(z) = Gamma(1 - s) (2 pi)^(s-1) (i^(s-1) zeta(1 - s, a) + i^(1-s) zeta(1 - s, 1 - a))
 *
 * For s > 0 its terms cancel, by about 100^s/Gamma(s + 1) and more next to a whole order.
 */
#ifndef POLYLOGS_FORMULA_POLYLOG_H
#define POLYLOGS_FORMULA_POLYLOG_H

#include "gamma.h"

#define WHOLE_ORDERS LENGTH(li_of_one)
#define LOG_TERMS LENGTH(odd_li_of_one)
#define LEAST_ORDER (-100)

struct polylog {
    struct defining_series series;
    /* The order if the series in mu serve it, or else 0. */
    int n;
    bool is_ready;
    /* For p = 1 and -1: both formulas up to mu^n, and the rest of the first as a series in mu^2. */
    double near[2][WHOLE_ORDERS][2], far[2][WHOLE_ORDERS][2], tail[2][LOG_TERMS][2];
    struct hurwitz zeta;
    /* Of zeta(1 - s, a). That of the other is its conjugate. */
    disc factor;
};

INLINE void start_polylog(struct polylog *li, const double s[2])
{
    start_defining_series(&li->series, s);
    li->n = is_small_whole(s) && s[0] > 0 && s[0] < WHOLE_ORDERS ? (int)s[0] : 0;
    /* So that the two regions of the defining series stay apart, and clear of the cut. */
    if (li->n && li->series.radius > 0.5)
        li->series.radius = 0.5;
    li->is_ready = false;
}

NOINLINE void prepare_whole_order(struct polylog *li)
{
    const int n = li->n;
    pair harmonic = pair_constant(0);
    for (int k = 1; k < n; k++)
        harmonic = plus(harmonic, pair_fraction(1, k));
    for (int p = 0; p < 2; p++) {
        for (int k = 0; k <= n; k++) {
            const int j = n - k;
            const pair value =
                !p && j == 1 ? harmonic : pair_set((p ? li_of_minus_one : li_of_one)[j]);
            const pair c = real_product(value, pair_set(over_factorial[k]));
            store_pair(li->near[p][k], c);
            store_pair(li->far[p][k], pair_scale(c, v_set(j % 2 ? 0 : 2)));
        }
        for (int k = 0; k < LOG_TERMS; k++)
            store_pair(li->tail[p][k],
                       real_product(pair_set((p ? odd_li_of_minus_one : odd_li_of_one)[k]),
                                    pair_set(over_factorial[n + 1 + 2 * k])));
    }
}

#define EITHER_SERIES(c, fine, terms) \
    (&(struct series){(const double(*)[2])(c)[0], (const double(*)[2])(c)[1], fine, terms})

/* The first formula, or where z `is_far` the second without its Li_n(1/z). */
NOINLINE disc by_logarithm(const struct polylog *li, const cpair *z, vmask is_near, vmask is_far)
{
    const int n = li->n;
    const vmask is_left = v_less(z->re.high, z->im.high);
    const cpair turned = cpair_scale(*z, v_select(is_left, v_set(-1), v_set(1)));
    const cpair mu = log_of(&turned);
    disc sum = disc_of(on_real_axis(pair_constant(0)), 0), rest = sum;
    cpair log = {pair_constant(0), pair_set(pi)};
    if (m_any(is_near)) {
        const disc square = disc_of(product_of(&mu, &mu), 8);
        sum = sum_of_either(EITHER_SERIES(li->near, n + 1, n + 1), is_left, &mu);
        rest = sum_of_either(EITHER_SERIES(li->tail, LOG_TERMS / 2, LOG_TERMS), is_left,
                             &square.value);
        multiply_disc(&rest, &square);
        rest = disc_select(is_near, rest, disc_of(on_real_axis(pair_constant(0)), 0));
        const cpair negated = cpair_scale(mu, v_set(-1));
        log = cpair_select(is_near, log_of(&negated), log);
    }
    if (m_any(is_far))
        sum = disc_select(is_far, sum_of_either(EITHER_SERIES(li->far, n + 1, n + 1), is_left, &mu),
                          sum);
    /* The error of mu moves mu^k by k times as much, of which the sum has counted some. */
    sum.error *= 1.0 + 0.5 * v_min(total_size(mu), v_set(n));

    const pair weight = pair_scale(pair_set(over_factorial[n - 1]), zero_where(is_left, v_set(-1)));
    const vec log_error = (total_size(log) + 1.0) * (6 * PAIR_UNIT);
    add_disc(&rest, &(disc){real_multiple(log, weight), log_error * v_abs(weight.high)});
    const disc power = disc_of(whole_power(&mu, n - 1), 4 * (n - 1));
    multiply_disc(&rest, &power);
    add_disc(&sum, &rest);
    return sum;
}

NOINLINE void prepare_other_order(struct polylog *li)
{
    double s[2];
    store_pair(s, minus(pair_constant(1), pair_set(li->series.order)));
    prepare_hurwitz(&li->zeta, s);
    const cpair order = on_real_axis(pair_set(s));
    const cpair two_pi = on_real_axis(pair_scale(pair_set(pi), v_set(2)));
    const estimate inverse = reciprocal_gamma_in_pairs(&order);
    disc gamma = disc_of(reciprocal_of(&inverse.value), 4);
    gamma.error += total_size(gamma.value) * relative_error(&inverse);
    const pair turns = pair_scale(order.re, v_set(-0.5));
    const disc turn = disc_of(precise_half_turns(&turns), 6);
    li->factor = inverse_power(&two_pi, s);
    multiply_disc(&li->factor, &gamma);
    multiply_disc(&li->factor, &turn);
}

NOINLINE disc by_jonquiere(const struct polylog *li, const cpair *z)
{
    const cpair upper = cpair_conjugate(*z), log = cpair_conjugate(log_of(&upper));
    cpair a = real_multiple(times_i(log), quotient(pair_constant(0.5), pair_set(pi)));
    const cpair mirrored = plus_real(cpair_scale(a, v_set(-1)), pair_constant(1));
    /* At z = 1 the first term is 0, unless the whole is infinite. */
    a.re.high = v_select(v_is_zero(total_size(a)), v_set(1), a.re.high);
    disc sum = hurwitz_zeta(&li->zeta, &a), other = hurwitz_zeta(&li->zeta, &mirrored);
    multiply_disc(&sum, &li->factor);
    multiply_disc(&other, &(disc){cpair_conjugate(li->factor.value), li->factor.error});
    add_disc(&sum, &other);
    return sum;
}

/* Outside the radius of the defining series. */
NOINLINE disc continuation(struct polylog *li, const cpair *z, vmask is_near, vmask is_far)
{
    const double s = li->series.order[0];
    if (s == 0) {
        const cpair gap = plus_real(cpair_scale(*z, v_set(-1)), pair_constant(1));
        const cpair inverse = reciprocal_of(&gap);
        return disc_select(is_far, disc_of(on_real_axis(pair_constant(-1)), 0),
                           disc_of(product_of(z, &inverse), 12));
    }
    if (s >= WHOLE_ORDERS)
        return (disc){*z, v_set(INFINITY)};
    if (!li->is_ready)
        (li->n ? prepare_whole_order : prepare_other_order)(li);
    li->is_ready = true;
    if (li->n)
        return by_logarithm(li, z, is_near, is_far);
    const disc nothing = disc_of(on_real_axis(pair_constant(0)), 0);
    return m_any(is_near) ? disc_select(is_far, nothing, by_jonquiere(li, z)) : nothing;
}

/*
 * Left of 1, every step of a whole order is real on the axis, and has an imaginary part in
 * proportion next to it. So has its error, on the scale of the distance to 0 or 1. On the cut, the
 * imaginary part is the one term pi mu^(n-1)/(n-1)!.
 */
INLINE vec imaginary_error(int n, const cpair *z, vec gap, const estimate *li)
{
    const vec slope = v_abs(z->im.high) / v_min(v_abs(z->re.high), v_abs(gap));
    const vec left = li->error.re * v_min(8.0 * slope, v_set(1));
    const vec on_cut = v_abs(li->value.im.high) * (6 * n * PAIR_UNIT) + UNDERFLOW_ERROR;
    const vec error = v_select(v_less(v_set(0), gap), left, li->error.re);
    return v_select(is_on_real_axis(*z), only_where(v_less(gap, v_set(0)), on_cut), error);
}

NOINLINE estimate polylog_in_pairs(struct polylog *li, const cpair *argument)
{
    const double *s = li->series.order, radius = li->series.radius;
    const cpair z = {argument->re, pair_negate(pair_abs(argument->im))};
    const vec norm = c_norm(high_parts(z)), gap = (1.0 - z.re.high) - z.re.low;
    const bool inverts = li->n || (is_small_whole(s) && s[0] <= 0);
    const vmask is_small = v_less_equal(norm, v_set(radius * radius));
    const vmask is_far = v_less_equal(v_set(inverts ? 1 / (radius * radius) : NAN), norm);
    const vmask is_near = m_not(m_or(is_small, is_far));

    disc sum = disc_of(on_real_axis(pair_constant(0)), 0);
    if (!m_all(is_small))
        sum = disc_select(is_small, sum, continuation(li, &z, is_near, is_far));
    if (!m_all(is_near)) {
        const cpair w = m_any(is_far) ? cpair_select(is_far, reciprocal_of(&z), z) : z;
        const vec sign = v_select(is_far, v_set(inverts && (int)s[0] % 2 ? 1 : -1), v_set(1));
        disc total = disc_scale(sum_of_definition(&li->series, &w), sign);
        add_disc(&total, &sum);
        sum = disc_select(is_near, sum, total);
    }
    sum.value.im = pair_scale(sum.value.im, sign_of(-argument->im.high));

    const bool has_cut = li->n || !inverts;
    const vmask is_real =
        m_and(is_on_real_axis(z), v_less_equal(v_set(has_cut ? 0 : -INFINITY), gap));
    estimate result = real_where(is_real, sum);
    if (li->n)
        result.error.im = imaginary_error(li->n, &z, gap, &result);
    if ((s[0] - 1) + s[1] <= 0)
        result.value.re.high =
            v_select(m_and(is_real, v_is_zero(gap)), v_set(INFINITY), result.value.re.high);
    return result;
}

#endif

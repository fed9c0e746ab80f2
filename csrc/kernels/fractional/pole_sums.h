/* Li_s(e^m) of a steep order away from the real z-axis, as sums over poles; 0 <= Im m <= pi. */
#ifndef POLYLOGS_POLE_SUMS_H
#define POLYLOGS_POLE_SUMS_H

#include "../../arithmetic/complex_log.h"
#include "../../arithmetic/exp.h"
#include "../../arithmetic/sommerfeld.h"
#include "held_order.h"

INLINE cvec complex_series(const struct series_piece *series, cvec z)
{
    const int terms = series->terms[COMPLEX_TERMS];
    return terms ? c_multiply(z, c_long_polynomial(series->c, terms, z)) : z;
}

/*
 * The sum of -2 Li_2j(+-1) w^-2j s!/(s - 2j)!. On the negative axis, w^s/s times this is also the
 * integral of w^(s-1) with the midpoint rule's corrections.
 */
NOINLINE cvec closing_series(const struct order *order, enum axis axis, int terms, cvec w)
{
    cvec inverse = c_divide(c_real(v_set(1)), w), square = c_multiply(inverse, inverse);
    cvec sum = c_real(v_set(0));
    for (int j = terms - 1; j >= 0; j--) {
        /* The factor next to zero must not be rounded. */
        double falling =
            ((order->whole - 2 * j) + order->offset) * ((order->whole - 2 * j - 1) + order->offset);
        vec weight = axis == NEGATIVE_AXIS ? sommerfeld_weight(j).high : -2.0 * even_zeta(j);
        sum = c_fma(sum, c_scale(square, v_set(falling)), c_real(weight));
    }
    return sum;
}

/* factor e^log_factor w^(s - less), given ln w. */
NOINLINE cvec scaled_power(const struct order *order, double less, const double log_factor[2],
                           cpair log, cvec factor)
{
    cpair exponent = cpair_times_real(log, order_less(order, less));
    exponent.re = pair_add(exponent.re, pair_set(log_factor));
    return c_exp_times(exponent, factor);
}

/* Add 2 pi i s times the sum of (a + 2 pi i k)^(s-1) over k >= 0, and times the sum's factor. */
NOINLINE cvec add_pole_sum(const struct order *order, const struct pole_sum *sum, cvec a,
                           cvec total)
{
    const double turn = 2 * pi[0];
    const cvec weight = {v_set(0), v_set(sum->sign * turn * (order->whole + order->offset))};
    for (int pole = 0; pole < sum->poles + (sum->terms > 0); pole++) {
        const bool closes = pole == sum->poles;
        const cvec w = {a.re, a.im + turn * (closes ? pole - 0.5 : pole)};
        cvec factor = weight;
        if (closes)
            factor =
                c_scale(closing_series(order, NEGATIVE_AXIS, sum->terms, w), v_set(-sum->sign));
        total = c_add(total, scaled_power(order, !closes, sum->log_factor, cpair_log(w), factor));
    }
    return total;
}

/* Jonquiere's inversion formula. */
INLINE cvec outer_value(struct held_order *held, cvec m)
{
    const struct factors_piece *factors = held_piece(held, PIECE_FACTORS);
    const cvec phase = {v_set(-factors->cosine), v_set(-factors->sine)};
    const cvec reciprocal = c_exp_times(cpair_of(c_negate(m)), c_real(v_set(1)));
    const cvec reflected = complex_series(held_piece(held, PIECE_SERIES), reciprocal);
    return add_pole_sum(&held->order, &factors->outer, m, c_multiply(phase, reflected));
}

/* Gamma(1 - s) times the sum of (2 pi i k - m)^(s-1) over all k. */
INLINE cvec band_value(struct held_order *held, cvec m)
{
    const struct pole_sum *band =
        &((const struct factors_piece *)held_piece(held, PIECE_FACTORS))->band;
    /* The poles with k <= 0 are taken as their mirror images. */
    cvec total = add_pole_sum(&held->order, band, (cvec){-m.re, m.im}, c_real(v_set(0)));
    total.re = -total.re;
    total = add_pole_sum(&held->order, band, (cvec){-m.re, 2 * pi[0] - m.im}, total);
    total = (cvec){total.im, -total.re};
    if (band->terms)
        return total;
    const cvec offset = {m.re, m.im - pi[0]};
    return c_add(total,
                 c_long_polynomial(held_piece(held, PIECE_FAR_POLES), LONG_COLUMN_TERMS, offset));
}

#endif

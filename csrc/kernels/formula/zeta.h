/* The two sums over powers from which the polygamma functions and the polylogarithms are made. */
#ifndef POLYLOGS_ZETA_H
#define POLYLOGS_ZETA_H

#include "../../tables/zeta_values.h"
#include "discs.h"
#include "of_two.h"

/* A multiple of every number of lanes. */
#define DEFINING_TERMS 56
/* The base 2 logarithm of the first index that is left out, rounded down. */
#define LOG2_PAST_TERMS 5.83
/* Whole exponents up to this go by squaring: DEFINING_TERMS to this power is in range. */
#define LARGEST_WHOLE_EXPONENT 128
/* From this argument on, the asymptotic series of zeta_values.h are right to 2^-112. */
#define ASYMPTOTIC_START 15

INLINE bool is_small_whole(const double x[2])
{
    return fabs(x[0]) <= LARGEST_WHOLE_EXPONENT && x[0] == (int)x[0] && x[1] == 0;
}

/* z^-s, for a z that is right to 4 units. */
NOINLINE disc inverse_power(const cpair *z, const double s[2])
{
    if (is_small_whole(s)) {
        const cpair base = s[0] > 0 ? reciprocal_of(z) : *z;
        return disc_of(whole_power(&base, (int)fabs(s[0])), 8 * fabs(s[0]));
    }
    const cpair t = real_multiple(log_of(z), pair_negate(pair_set(s)));
    disc power = disc_around(exp_in_pairs(&t));
    power.error += total_size(power.value) * (total_size(t) + fabs(s[0])) * (5 * PAIR_UNIT);
    return power;
}

/* The series Li_s(z) = sum of z^k/k^s (DLMF 25.12.10). The coefficients are made when needed. */
struct defining_series {
    double order[2], radius, coefficient[DEFINING_TERMS][2];
    bool is_ready;
};

/*
 * At the radius, the first term that is left out is 2^-110 of z. From s = 19 on that is past 1,
 * where the series is asymptotic, and the jump across the cut is as small. It is held to 2^10, so
 * that a coefficient may underflow.
 */
INLINE void start_defining_series(struct defining_series *series, const double s[2])
{
    const double twos = (LOG2_PAST_TERMS * s[0] - 110) / DEFINING_TERMS;
    series->order[0] = s[0], series->order[1] = s[1];
    series->radius = first_lane(v_exp(pair_of(v_clamp(v_set(twos), -20, 10) * ln2[0])));
    series->is_ready = false;
}

NOINLINE void prepare_defining_series(struct defining_series *series)
{
    static const double counting[MOST_LANES] = {1, 2, 3, 4, 5, 6, 7, 8};
    double s[2], high[LANES], low[LANES];
    store_pair(s, held_to(pair_set(series->order), 2 * LARGEST_EXPONENT));
    for (int k = 0; k < DEFINING_TERMS; k += LANES) {
        const cpair index = on_real_axis(pair_of(v_load(counting) + (double)k));
        pair c;
        if (is_small_whole(s)) {
            c = whole_power(&index, (int)fabs(s[0])).re;
            c = s[0] > 0 ? quotient(pair_constant(1), c) : c;
        } else
            c = inverse_power(&index, s).value.re;
        v_store(high, c.high), v_store(low, c.low);
        for (int lane = 0; lane < LANES; lane++)
            series->coefficient[k + lane][0] = high[lane],
                                    series->coefficient[k + lane][1] = low[lane];
    }
    series->is_ready = true;
}

/* Within the radius, for a z that is right to 4 units. */
NOINLINE disc sum_of_definition(struct defining_series *series, const cpair *z)
{
    if (!series->is_ready)
        prepare_defining_series(series);
    /* For s >= 0 the logarithm of a term is convex in k, so half of them are below 2^-55. */
    const double s = series->order[0];
    disc sum = sum_of_series((const double(*)[2])series->coefficient,
                             s < 0 ? DEFINING_TERMS : DEFINING_TERMS / 2, DEFINING_TERMS, z);
    /* Otherwise late terms count, and their coefficients are off by about |s| ln k units. */
    sum.error *= s < 0 ? 2 - 2 * s : 2;
    multiply_disc(&sum, &(disc){*z, v_set(0)});
    return sum;
}

/*
 * Hurwitz's zeta(s, a), by the formula of Euler and Maclaurin (DLMF 2.10.1), with b = a + steps:
 *
 *     sum of (a + k)^-s for k < steps
 *         + b^(1-s) (1/(s - 1) + 1/(2b) + sum of B_2j/(2j)! s (s + 1) ... (s + 2j - 2) b^-2j)
 *
 * For s = 1, -ln b takes the place of the pole, which gives -psi(a) (DLMF 5.11.2).
 */
struct hurwitz {
    double s[2], less_one[2], coefficient[LENGTH(euler_maclaurin_series) + 1][2];
    int steps;
};

NOINLINE void prepare_hurwitz(struct hurwitz *zeta, const double order[2])
{
    const pair s = pair_set(order), less_one = minus(s, pair_constant(1));
    store_pair(zeta->s, s), store_pair(zeta->less_one, less_one);
    zeta->steps = ASYMPTOTIC_START + 1 + (order[0] > 0 ? (int)(order[0] / 2) : 0);
    store_pair(zeta->coefficient[0],
               zeta->less_one[0] ? quotient(pair_constant(1), less_one) : pair_constant(0));
    pair rising = s;
    for (int j = 1; j < LENGTH(zeta->coefficient); j++) {
        store_pair(zeta->coefficient[j],
                   real_product(rising, pair_set(euler_maclaurin_series[j - 1])));
        rising = real_product(
            rising, fine_times(plus(s, pair_constant(2 * j - 1)), plus(s, pair_constant(2 * j))));
    }
}

/* For Re a >= -1/2. Four times the last term stands for those that are left out. */
NOINLINE disc hurwitz_zeta(const struct hurwitz *zeta, const cpair *a)
{
    const int terms = LENGTH(zeta->coefficient);
    const cpair b = plus_real(*a, pair_constant(zeta->steps));
    const cpair inverse = reciprocal_of(&b), square = product_of(&inverse, &inverse);
    disc sum = sum_of_series(zeta->coefficient, terms, terms, &square);
    sum.error = 2.0 * sum.error + 4 * fabs(zeta->coefficient[terms - 1][0]) *
                                      v_power(c_norm(high_parts(inverse)), terms - 1);
    disc term = disc_scale(disc_of(inverse, 8), v_set(0.5));
    add_disc(&sum, &term);
    if (zeta->less_one[0]) {
        term = inverse_power(&b, zeta->less_one);
        multiply_disc(&sum, &term);
    } else {
        term = disc_scale(disc_of(log_of(&b), 6), v_set(-1));
        add_disc(&sum, &term);
    }
    for (int k = zeta->steps - 1; k >= 0; k--) {
        const cpair base = plus_real(*a, pair_constant(k));
        term = inverse_power(&base, zeta->s);
        add_disc(&sum, &term);
    }
    sum.error += UNDERFLOW_ERROR;
    return sum;
}

#endif

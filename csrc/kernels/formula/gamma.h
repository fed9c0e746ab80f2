/* 1/Gamma and the polygamma functions, in pairs. Both reflect on the left. */
#ifndef POLYLOGS_GAMMA_H
#define POLYLOGS_GAMMA_H

#include "zeta.h"

/* Past this |y|, both sinh(pi y) and cosh(pi y) are half of e^(pi |y|), to 2^-180. */
#define FLAT_HEIGHT 20

/*
 * ln Gamma(b) by Stirling's series (DLMF 5.11.1), for |b| >= ASYMPTOTIC_START and Re b > 0. There
 * the terms from the eighth on are below 2^-63. Nearly all the error is that of b ln b.
 */
INLINE disc stirling(const cpair *b)
{
    const cpair inverse = reciprocal_of(b), square = product_of(&inverse, &inverse);
    const cpair series = sum_of_series(stirling_series, 7, LENGTH(stirling_series), &square).value;
    const cpair lower = plus_real(*b, pair_constant(-0.5)), log = log_of(b);
    const cpair lead = product_of(&lower, &log);
    const cpair rest = complex_minus(product_of(&series, &inverse), *b);
    return (disc){complex_plus(lead, plus_real(rest, pair_set(log_root_two_pi))),
                  total_size(lead) * (2 * PAIR_UNIT)};
}

/*
 * 1/Gamma(w) = w (w + 1) ... (b - 1)/Gamma(b) (DLMF 5.5.1), and on the left
 * 1/Gamma(z) = Gamma(1 - z) sin(pi z)/pi (DLMF 5.5.3). The power of two is applied last.
 */
NOINLINE estimate reciprocal_gamma_in_pairs(const cpair *argument)
{
    const cpair z = parts_held_to(*argument, LARGEST_FACTOR);
    const vmask is_left = v_less(z.re.high, v_set(-0.25)), is_real = is_on_real_axis(z);
    const cpair w =
        cpair_select(is_left, plus_real(cpair_scale(z, v_set(-1)), pair_constant(1)), z);
    cpair b = w, factor = on_real_axis(pair_constant(1));
    /* Stirling's series needs more room next to the imaginary axis. */
    const vmask is_low = v_less(v_abs(w.im.high), v_set(FLAT_HEIGHT));
    for (int k = 0; k <= ASYMPTOTIC_START; k++) {
        const vmask is_short = m_and(is_low, v_less(b.re.high, v_set(ASYMPTOTIC_START)));
        if (!m_any(is_short))
            break;
        factor = cpair_select(is_short, product_of(&factor, &b), factor);
        b.re = pair_select(is_short, plus(w.re, pair_constant(k + 1)), b.re);
    }
    disc log = disc_scale(stirling(&b), v_select(is_left, v_set(1), v_set(-1)));
    vec exponent = v_set(0);
    if (m_any(is_left)) {
        const pair height = held_to(z.im, FLAT_HEIGHT), x = real_product(height, pair_set(pi));
        const pair beyond = fine_times(pair_abs(minus(z.im, height)), pair_set(pi));
        const hyperbola h = hyperbola_at(&x);
        const cpair turn = precise_half_turns(&argument->re);
        const cpair sine = {real_product(turn.im, h.cosh), real_product(turn.re, h.sinh)};
        const cpair below = real_multiple(factor, pair_set(pi)), inverse = reciprocal_of(&below);
        factor = cpair_select(is_left, product_of(&sine, &inverse), factor);
        log.value.re = pair_select(is_left, plus(log.value.re, beyond), log.value.re);
        exponent = only_where(is_left, h.exponent);
    }
    /* The steps of the product and the sine cost 30 units. */
    const vec loss = log.error + 30 * PAIR_UNIT;
    scaled_estimate power =
        exp_of_estimate(&(estimate){log.value, {loss, zero_where(is_real, loss)}});
    disc value = disc_around(power.mantissa);
    multiply_disc(&value, &(disc){factor, v_set(0)});
    value.error = zero_where(v_is_zero(total_size(factor)), value.error);
    return unscaled(&(scaled_estimate){real_where(is_real, value), power.exponent + exponent});
}

/* psi^(n)(z) = (-1)^(n + 1) n! zeta(n + 1, z) (DLMF 25.11.12) */
struct polygamma {
    int n;
    struct hurwitz zeta;
    struct defining_series series;
};

INLINE void prepare_polygamma(struct polygamma *psi, int n)
{
    psi->n = n;
    prepare_hurwitz(&psi->zeta, (const double[]){n + 1, 0});
    start_defining_series(&psi->series, (const double[]){-n, 0});
}

/* (-1)^(n + 1) zeta(n + 1, 1 - z), which sums (z + k)^-(n + 1) over k < 0. */
INLINE disc sum_below(const struct polygamma *psi, const cpair *z)
{
    const cpair mirrored = plus_real(cpair_scale(*z, v_set(-1)), pair_constant(1));
    return disc_scale(hurwitz_zeta(&psi->zeta, &mirrored), v_set(psi->n % 2 ? 1 : -1));
}

/*
 * The sum of (z + k)^-(n + 1) over all k, which cancels away from the axis. For Im z >= 1 it is
 * (-2 pi i)^(n + 1)/n! Li_-n(e^(2 pi i z)), with 1/2 added to Li_0.
 */
INLINE disc periodic_sum(struct polygamma *psi, const cpair *z)
{
    const pair two_pi = pair_scale(pair_set(pi), v_set(2));
    const cpair t = real_multiple(times_i(parts_held_to(*z, LARGEST_EXPONENT)), two_pi);
    const cpair q = exp_in_pairs(&t).value, step = {pair_constant(0), pair_negate(two_pi)};
    disc sum = sum_of_definition(&psi->series, &q);
    sum.error = sum.error * (1.0 + total_size(t)) + UNDERFLOW_ERROR;
    add_disc(&sum, &(disc){on_real_axis(pair_constant(psi->n ? 0 : 0.5)), v_set(0)});
    const disc factor =
        disc_of(real_multiple(whole_power(&step, psi->n + 1), pair_set(over_factorial[psi->n])),
                2 * psi->n + 4);
    multiply_disc(&sum, &factor);
    return sum;
}

NOINLINE estimate polygamma_in_pairs(struct polygamma *psi, const cpair *argument)
{
    const cpair z = {argument->re, pair_abs(argument->im)};
    const vmask is_left = v_less(z.re.high, v_set(-0.5));
    /* At 1/2, unlike -1/2, the two halves of an odd sum cancel exactly. */
    pair offset = pair_remainder(z.re, 1);
    offset = pair_select(v_equal(offset.high, v_set(-0.5)), plus(offset, pair_constant(1)), offset);
    const cpair nearest = {pair_select(is_left, offset, z.re), z.im};
    disc sum = hurwitz_zeta(&psi->zeta, &nearest);
    if (m_any(is_left)) {
        disc all = sum_below(psi, &nearest);
        add_disc(&all, &sum);
        const vmask is_high = m_and(is_left, v_less_equal(v_set(1), z.im.high));
        if (m_any(is_high))
            all = disc_select(is_high, periodic_sum(psi, &nearest), all);
        const disc below = disc_scale(sum_below(psi, &z), v_set(-1));
        add_disc(&all, &below);
        sum = disc_select(is_left, all, sum);
    }
    const pair factor =
        quotient(pair_constant(psi->n % 2 ? 1 : -1), pair_set(over_factorial[psi->n]));
    const disc scale = disc_of(on_real_axis(factor), 2);
    multiply_disc(&sum, &scale);
    sum.value.im = pair_scale(sum.value.im, sign_of(argument->im.high));

    /* Overflow next to a pole leaves NaN in a pair. */
    const vec infinity = psi->n % 2 ? v_set(INFINITY) : -INFINITY * sign_of(nearest.re.high);
    sum.value.re.high = v_select(v_is_finite(sum.value.re.high), sum.value.re.high, infinity);
    return real_where(is_on_real_axis(z), sum);
}

#endif

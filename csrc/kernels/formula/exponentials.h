/*
 * The exponential, and the circular and hyperbolic functions, in pairs (DLMF 4.35.34 to 4.35.36):
 *
 *     sinh(x + iy) = sinh x cos y + i cosh x sin y
 *     cosh(x + iy) = cosh x cos y + i sinh x sin y
 *     tanh(x + iy) = (sinh x cosh x + i sin y cos y)/(sinh^2 x + cos^2 y)
 *
 * Nothing cancels, so each part has the sum of its factors' relative errors: 4 units for each, and
 * the loss of the angle. The power of two in e^x is applied last.
 */
#ifndef POLYLOGS_EXPONENTIALS_H
#define POLYLOGS_EXPONENTIALS_H

#include "complex_pairs.h"

/* A mantissa is 2 to this power too large, so that its product with any double is normal. */
#define HEADROOM 200

/* mantissa 2^exponent */
typedef struct {
    estimate mantissa;
    vec exponent;
} scaled_estimate;

NOINLINE estimate unscaled(const scaled_estimate *z)
{
    const estimate *m = &z->mantissa;
    const cvec size = c_add(part_sizes(m->value), m->error);
    const cvec error = {v_scale(m->error.re, z->exponent), v_scale(m->error.im, z->exponent)};
    const cvec lost = {zero_where(v_is_zero(size.re), v_set(UNDERFLOW_ERROR)),
                       zero_where(v_is_zero(size.im), v_set(UNDERFLOW_ERROR))};
    return (estimate){{shifted(m->value.re, z->exponent), shifted(m->value.im, z->exponent)},
                      c_add(error, lost)};
}

INLINE precise_turn turn_unless_real(const cpair *z)
{
    if (m_all(is_on_real_axis(*z)))
        return (precise_turn){on_real_axis(pair_constant(1)), v_set(0)};
    return turn_by(&z->im);
}

NOINLINE scaled_estimate scaled_exp(const cpair *z)
{
    const precise_split_exp e = precise_exp(&z->re);
    const precise_turn turn = turn_unless_real(z);
    const cpair value =
        real_multiple(turn.value, pair_scale(mantissa_of(&e), v_exp2(v_set(HEADROOM))));
    return (scaled_estimate){with_relative_error(value, turn.loss + 8 * PAIR_UNIT),
                             e.exponent - (double)HEADROOM};
}

NOINLINE estimate exp_in_pairs(const cpair *z)
{
    const scaled_estimate power = scaled_exp(z);
    return unscaled(&power);
}

/* sinh x and cosh x, over 2^exponent. */
typedef struct {
    pair sinh, cosh;
    vec exponent;
} hyperbola;

NOINLINE hyperbola hyperbola_at(const pair *x)
{
    const pair size = pair_abs(*x);
    const precise_split_exp e = precise_exp(&size);
    const pair rising = mantissa_of(&e);
    const pair falling = pair_scale(quotient(pair_constant(1), rising),
                                    v_exp2(v_max(-2.0 * e.exponent, v_set(-HEADROOM))));
    const pair sinh =
        pair_select(v_is_zero(e.exponent), plus(e.excess, fine_times(e.excess, falling)),
                    minus(rising, falling));
    const vec lift = v_exp2(v_set(HEADROOM));
    return (hyperbola){pair_scale(sinh, lift * sign_of(x->high)),
                       pair_scale(plus(rising, falling), lift), e.exponent - (1.0 + HEADROOM)};
}

NOINLINE estimate sinh_or_cosh(const cpair *z, bool is_sinh)
{
    const hyperbola h = hyperbola_at(&z->re);
    const precise_turn turn = turn_unless_real(z);
    const cpair value = {real_product(is_sinh ? h.sinh : h.cosh, turn.value.re),
                         real_product(is_sinh ? h.cosh : h.sinh, turn.value.im)};
    return unscaled(
        &(scaled_estimate){with_relative_error(value, turn.loss + 12 * PAIR_UNIT), h.exponent});
}

NOINLINE estimate tanh_in_pairs(const cpair *z)
{
    const hyperbola h = hyperbola_at(&z->re);
    const precise_turn turn = turn_unless_real(z);
    const pair cosine = shifted(turn.value.re, -h.exponent);
    const pair below = precise_norm((cpair){h.sinh, cosine});
    const pair sine = pair_scale(turn.value.im, v_exp2(v_set(3 * HEADROOM)));
    const pair im = quotient(fine_times(sine, turn.value.re), below);
    const cpair value = {quotient(fine_times(h.sinh, h.cosh), below),
                         shifted(im, -2.0 * h.exponent - 3.0 * HEADROOM)};
    return with_relative_error(value, 5.0 * turn.loss + 24 * PAIR_UNIT);
}

INLINE estimate estimate_over_i(estimate z)
{
    return (estimate){over_i(z.value), {z.error.im, z.error.re}};
}

#endif

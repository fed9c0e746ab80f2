/*
 * The derivatives of B by s and by a mass: Eqs. (57) to (59) of docs/loop-derivations.md. They
 * divide by 1 - q, but neither by s nor by lambda. Next to q = 1, where the masses are alike and s
 * is small, the integrand of Eq. (57) is so smooth that Gauss's rule is quicker than a logarithm.
 *
 * Error, of the larger of the value and its natural size: a few ULPs over |1 - q| for a mass, and
 * over |1 - q|^2 for s, which is a factor of 4 at most. P adds a few ULPs over |1 - p|, which is a
 * factor of 8 at most. The rule has a few ULPs.
 */
#ifndef POLYLOGS_BUBBLE_SLOPES_H
#define POLYLOGS_BUBBLE_SLOPES_H

#include "../../tables/unit_rules.h"
#include "factored_bubble.h"

/* Within this distance of q = 1, the rule's error is below 5.8^-32 = 4e-25, by Eq. (59). */
#define SLOPE_RULE_RADIUS 0.5

/* Within this distance of p = 1, P takes a series. Its first term left out is below 2^-55 of it. */
#define P_SERIES_RADIUS 0.125
static const double p_series[] = {1.0 / 2,   1.0 / 6,   1.0 / 12,  1.0 / 20,  1.0 / 30,  1.0 / 42,
                                  1.0 / 56,  1.0 / 72,  1.0 / 90,  1.0 / 110, 1.0 / 132, 1.0 / 156,
                                  1.0 / 182, 1.0 / 210, 1.0 / 240, 1.0 / 272};

/* P(p) = (1 + p Q(p))/(1 - p) */
INLINE cvec second_quotient(cvec p, cvec quotient)
{
    const cvec rest = one_minus(p);
    const cvec value = c_multiply(c_fma(p, quotient, c_real(v_set(1))), c_reciprocal(rest));
    const vmask is_near = v_less(c_norm(rest), v_set(P_SERIES_RADIUS * P_SERIES_RADIUS));
    if (!m_any(is_near))
        return value;
    return c_select(is_near, c_split_polynomial(p_series, LENGTH(p_series), rest), value);
}

enum bubble_variable { BY_S, BY_MASS };

/* Eq. (58). `is_light` tells whether the mass is y. */
INLINE cvec slope_in_closed_form(const factored_bubble *b, enum bubble_variable by, vmask is_light)
{
    const vec angle = shared_angle(b);
    const cvec of_p = logs_of_factor(b->p, one_minus(b->p), angle).quotient;
    const cvec of_both =
        logs_of_factor(c_multiply(b->p, b->q), c_multiply(b->root, b->inverse), 2.0 * angle)
            .quotient;
    const cvec over_rest = c_reciprocal(one_minus(b->q));
    const cvec by_light = c_subtract(of_both, of_p);
    const cvec numerator =
        by == BY_S ? c_fma(c_multiply(b->q, over_rest), by_light, second_quotient(b->p, of_p))
                   : c_select(is_light, by_light, c_fma(c_negate(b->q), of_both, of_p));
    return c_multiply(numerator, c_multiply(over_rest, b->inverse));
}

/* Eq. (57). */
INLINE cvec slope_by_rule(const factored_bubble *b, enum bubble_variable by, vmask is_light)
{
    /* The rule is symmetric, so either mass may stand first. */
    const vec first = v_select(is_light, b->y, b->x), second = v_select(is_light, b->x, b->y);
    cvec sum = c_real(v_set(0));
    UNROLL for (int k = 0; k < UNIT_NODES; k++) {
        const double a = plain_nodes[k], rest = plain_nodes[UNIT_NODES - 1 - k];
        const cvec delta = {v_fma(b->s.re, v_set(-a * rest), v_fma(first, v_set(rest), second * a)),
                            b->s.im * (a * rest)};
        const vec share = plain_weights[k] * (by == BY_S ? a * rest : -rest) / c_norm(delta);
        sum = (cvec){v_fma(share, delta.re, sum.re), v_fma(share, delta.im, sum.im)};
    }
    return sum;
}

INLINE cvec slope_of(const factored_bubble *b, enum bubble_variable by, vmask is_light)
{
    const vmask is_near =
        v_less(c_norm(one_minus(b->q)), v_set(SLOPE_RULE_RADIUS * SLOPE_RULE_RADIUS));
    cvec value = c_real(v_set(0));
    if (!m_all(is_near))
        value = slope_in_closed_form(b, by, is_light);
    if (m_any(is_near))
        value = c_select(is_near, slope_by_rule(b, by, is_light), value);
    return value;
}

NOINLINE cvec complex_db_ds(vec x, vec y, cvec s, vec qq)
{
    const factored_bubble b = factored(x, y, s, qq);
    return on_given_side(&b, -1, b.is_at_threshold, slope_of(&b, BY_S, never()));
}

NOINLINE cvec complex_db_dx(vec x, vec y, cvec s, vec qq)
{
    const factored_bubble b = factored(x, y, s, qq);
    const vmask is_light = v_less(x, y), is_massless = v_is_zero(v_select(is_light, b.y, b.x));
    const cvec value = on_given_side(&b, -1, m_or(b.is_at_threshold, is_massless),
                                     slope_of(&b, BY_MASS, is_light));
    return unless_divergent(v_is_zero(x), value);
}

/* -dB/dx. A divergence is +infinity, as everywhere. */
INLINE cvec dotted_b(vec x, vec y, vec s, vec qq)
{
    const cvec value = complex_db_dx(x, y, c_real(s), qq);
    return unless_divergent(v_equal(value.re, v_set(INFINITY)), (cvec){-value.re, 0.0 - value.im});
}

#endif

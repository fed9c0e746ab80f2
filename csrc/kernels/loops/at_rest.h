/*
 * At s = 0, two propagators of one momentum split into partial fractions. So T, U, V and M are
 * derivatives and divided differences of I: Eqs. (74) and (75) of docs/loop-derivations.md.
 *
 * Error: each returns an estimate. A difference of close masses is noisy, unless it is 0.
 */
#ifndef POLYLOGS_AT_REST_H
#define POLYLOGS_AT_REST_H

#include "estimate.h"
#include "one_loop.h"
#include "vacuum_slopes.h"

/*
 * Of I or a derivative, whose terms are about `size` even where they cancel. DBL_MIN allows for
 * underflow.
 */
INLINE estimate vacuum_estimate(vec value, vec size)
{
    return (estimate){c_real(value), v_fma(v_abs(value) + size, v_set(6), v_set(2 * DBL_MIN))};
}

INLINE estimate divided_difference(estimate first, estimate second, vec step)
{
    return e_scale(e_subtract(first, second), 1.0 / step);
}

/* The lanes hold a point each. */
INLINE estimate slope_of_i(vec x, vec y, vec z, vec qq)
{
    return vacuum_estimate(loop_di_dx(x, y, z, qq), v_set(1));
}

typedef struct {
    estimate U, V;
} chain_at_rest;

/* Given I(x, z, u) and I(y, z, u). */
NOINLINE chain_at_rest u_at_rest(vec x, vec y, vec z, vec u, vec qq, vec with_x, vec with_y)
{
    const vec inner = v_max(z, u);
    const vmask are_equal = v_equal(x, y);
    const estimate slope = slope_of_i(y, z, u, qq);
    chain_at_rest own;
    own.U = divided_difference(vacuum_estimate(with_x, v_max(x, inner)),
                               vacuum_estimate(with_y, v_max(y, inner)), y - x);
    own.V = e_scale(e_add(slope, own.U), 1.0 / (y - x));
    own.U = e_select(are_equal, e_scale(slope, v_set(-1)), own.U);
    if (m_any(are_equal))
        own.V = e_select(are_equal, rounded(c_real(0.5 * loop_d2i_dx2(y, z, u, qq)), 1), own.V);
    return own;
}

/* M, in units. The lanes hold one point. */
NOINLINE estimate kite_at_rest(vec x, vec y, vec z, vec u, vec v)
{
    const bool is_x_doubled = m_any(v_equal(x, z)), is_y_doubled = m_any(v_equal(y, u));
    if (is_x_doubled && is_y_doubled)
        return rounded(c_real(loop_d2i_dxdy(x, y, v)), 1);
    if (is_y_doubled)
        return kite_at_rest(y, x, u, z, v);
    const vec one = v_set(1);
    if (is_x_doubled)
        return divided_difference(slope_of_i(x, y, v, one), slope_of_i(x, u, v, one), y - u);
    double points[4][4], values[4];
    estimate corners[4];
    for (int i = 0; i < 4; i++) {
        const double point[] = {first_lane(i & 1 ? z : x), first_lane(i & 2 ? u : y), first_lane(v),
                                1};
        memcpy(points[i], point, sizeof point);
    }
    IN_ISA(loop_i_of_array)((union parameter){0}, 4, *points, values);
    for (int i = 0; i < 4; i++)
        corners[i] =
            vacuum_estimate(v_set(values[i]), v_max(v_max(i & 1 ? z : x, i & 2 ? u : y), v));
    return divided_difference(divided_difference(corners[0], corners[1], x - z),
                              divided_difference(corners[2], corners[3], x - z), y - u);
}

#endif

/*
 * H, in units of its heaviest mass. It depends on qq only through 6 zeta3 ln qq.
 *
 * With at most two masses besides 0, H is one of 46 functions of their ratio, each analytic off the
 * negative axis. A rational function with its poles on that axis interpolates them all, from the
 * same nodes. Any other H is the integral of closed_kite.h.
 *
 * Error: that of closed_kite.h. The interpolation leaves exp(-41) times the cubed logarithm of a
 * small ratio, and up to ten times the rounding of its table. The largest measured is 3e-13.
 */
#ifndef POLYLOGS_TETRAHEDRON_H
#define POLYLOGS_TETRAHEDRON_H

#include "../../tables/two_scale_h.h"
#include "closed_kite.h"

/* The row of polylogs_two_scale_values for these masses, or -1 if one is neither 0, `light` nor 1.
 */
INLINE int two_scale_row(const double *m, double light)
{
    int pattern = 0;
    for (int i = 0; i < 6; i++) {
        if (0 < m[i] && m[i] < light)
            return -1;
        pattern = 3 * pattern + (m[i] == 1 ? 2 : m[i] == light);
    }
    return polylogs_two_scale_rows[pattern];
}

/* The barycentric formula. At a node, a negligible distance leaves only that node's term. */
INLINE double interpolated_h(const double *values, double ratio)
{
    total sums = {0};
    for (int i = 0; i * LANES < TWO_SCALE_NODES; i++) {
        const vec distance = ratio - v_load(polylogs_two_scale_ratios + i * LANES);
        const vec weight = v_load(polylogs_two_scale_weights + i * LANES) /
                           v_select(v_is_zero(distance), v_set(NEGLIGIBLE), distance);
        add_to(&sums, i, (cvec){weight * v_load(values + i * LANES), weight});
    }
    const cvec both = value_of(&sums);
    return first_lane(both.re / both.im);
}

/* For masses of which the largest, that of `rung`, is qq = 1. */
INLINE double h_in_units(const double *m, int rung)
{
    enum { U, V, W, X, Y, Z };
    /* For each rung: x, y, z and u of its kite, and the line opposite. */
    static const int kites[6][5] = {{X, V, Z, W, Y}, {X, U, Y, W, Z}, {U, Z, V, Y, X},
                                    {U, V, Z, Y, W}, {V, W, X, Z, U}, {U, W, X, Y, V}};
    double light = 0;
    for (int i = 0; i < 6; i++)
        light = light < m[i] && m[i] < 1 ? m[i] : light;
    const int row = two_scale_row(m, light), *own = kites[rung];
    if (row >= 0)
        return interpolated_h(polylogs_two_scale_values[row], light);
    return h_of_closed_kite(&(closed_kite){m[own[0]], m[own[1]], m[own[2]], m[own[3]], m[own[4]]});
}

/* The lanes hold one point. */
NOINLINE vec loop_h(const vec *masses, vec qq)
{
    int heaviest = 0;
    for (int i = 1; i < 6; i++)
        heaviest = first_lane(masses[i]) > first_lane(masses[heaviest]) ? i : heaviest;
    const double unit = first_lane(masses[heaviest]);
    if (unit == 0)
        return v_set(INFINITY);
    double m[6];
    for (int i = 0; i < 6; i++)
        m[i] = first_lane(masses[i]) / unit, m[i] = m[i] < NEGLIGIBLE ? 0 : m[i];
    return v_fma(log_of_ratio(v_set(unit), qq), v_set(-6 * zeta3[0]),
                 v_set(h_in_units(m, heaviest)));
}

#endif

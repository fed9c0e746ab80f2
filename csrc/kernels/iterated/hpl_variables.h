/* From an argument of H to its piece, and to that chart's variable. See hpl_charts.h. */
#ifndef POLYLOGS_HPL_VARIABLES_H
#define POLYLOGS_HPL_VARIABLES_H

#include "hpl_expansion.h"

/* The number that stands for a piece if the argument is NaN. */
#define HPL_NAN HPL_PIECES

/* On the axis, only the real parts are set. */
struct hpl_variable {
    cvec s;
    cpair log, exact_s;
};

/* What some expansions need besides s. */
struct hpl_needs {
    bool log, exact_s;
};

INLINE void hpl_add_needs(struct hpl_needs *needs, const struct log_series parts[2])
{
    needs->log |= parts[0].rows > 1 || parts[1].rows > 1;
    needs->exact_s |= parts[0].lead_terms > 1 || parts[1].lead_terms > 1;
}

INLINE vec hpl_number(enum hpl_chart chart, int sign, bool on_axis)
{
    return v_set(hpl_piece_number((struct hpl_piece){chart, sign, on_axis}));
}

/* From the number of a piece for Re z >= 0. */
INLINE vec hpl_signed_number(vec number, vec re)
{
    return v_select(v_less(re, v_set(0)), number + hpl_number(CHART_ZERO, -1, true), number);
}

INLINE vec hpl_axis_piece(vec x)
{
    vec u = v_abs(x);
    vec inside = v_select(v_less(u, v_set(tan_eighth[0])), hpl_number(CHART_ZERO, 1, true),
                          hpl_number(CHART_BELOW_ONE, 1, true));
    vec outside =
        v_select(v_less(u, v_set(2 + tan_eighth[0])), hpl_number(CHART_ABOVE_ONE, 1, true),
                 hpl_number(CHART_INFINITY, 1, true));
    vec number = hpl_signed_number(v_select(v_less_equal(u, v_set(1)), inside, outside), x);
    return v_select(v_equal(x, x), number, v_set(HPL_NAN));
}

INLINE vec hpl_plane_piece(cvec z)
{
    /* The nearest corner is that of the largest coordinate on the sphere. */
    vec x = v_abs(z.re), y = v_abs(z.im), height = 0.5 * (c_norm(z) - 1.0);
    vmask inside = v_less_equal(height, v_set(0));
    vec polar =
        v_select(inside, hpl_number(CHART_ZERO, 1, false), hpl_number(CHART_INFINITY, 1, false));
    vec at_one = v_select(inside, hpl_number(CHART_BELOW_ONE, 1, false),
                          hpl_number(CHART_ABOVE_ONE, 1, false));
    vec equatorial = v_select(v_less(x, y), hpl_number(CHART_I, 1, false), at_one);
    vec number = v_select(v_less(v_abs(height), v_max(x, y)), equatorial, polar);
    number = hpl_signed_number(number, z.re);
    /* Seen from infinity, a finite imaginary part is on the axis. */
    vec axis = hpl_axis_piece(z.re);
    number = v_select(v_is_finite(x), number, v_select(v_is_finite(y), axis, number));
    number = v_select(v_equal(y, v_set(0)), axis, number);
    return v_select(m_and(v_equal(x, x), v_equal(y, y)), number, v_set(HPL_NAN));
}

INLINE int hpl_piece_at(struct parts z)
{
    const cvec lanes = {v_set(z.re), v_set(z.im)};
    return (int)lane_of(z.im == 0 ? hpl_axis_piece(lanes.re) : hpl_plane_piece(lanes), 0);
}

/* At 0, +-1 and infinity, s is 0 and the value is a limit. */
INLINE bool hpl_is_corner(bool on_axis, struct parts z)
{
    return on_axis ? z.re == 0 || fabs(z.re) == 1 || isinf(z.re) : isinf(z.im);
}

/* The chart's variable at u >= 0. `log` becomes what hpl_axis_log needs. */
INLINE vec hpl_axis_variable(enum hpl_chart chart, vec u, pair *log)
{
    if (chart == CHART_ZERO || chart == CHART_INFINITY) {
        /* Scaled at 0, where u may be subnormal. */
        *log = pair_of(chart == CHART_ZERO ? u * 0x1p64 : u);
        return chart == CHART_ZERO ? u : 1.0 / u;
    }
    pair top = chart == CHART_BELOW_ONE ? ordered_sum(v_set(1), -u) : pair_of(u - 1.0); /* exact */
    pair bottom = exact_sum(v_set(1), u);
    vec reciprocal = 1.0 / (top.high * bottom.high + DBL_MIN), s = top.high * top.high * reciprocal;
    vec residue = v_fma(-s, bottom.low, top.low) - product_minus(s, bottom.high, top.high);
    /* The quotient's relative error goes into the logarithm, and corrects s itself. */
    *log = (pair){s, residue * (bottom.high * reciprocal)};
    return v_fma(s, log->low, s);
}

/* The variable in pairs, for any chart but that at 0. */
INLINE pair hpl_exact_axis_variable(enum hpl_chart chart, vec s, pair prepared)
{
    if (chart == CHART_INFINITY)
        return (pair){s, -s * product_minus(s, prepared.high, v_set(1))};
    return (pair){prepared.high, prepared.high * prepared.low};
}

INLINE pair hpl_axis_log(enum hpl_chart chart, pair prepared)
{
    pair log = pair_log_shifted(prepared.high, v_set(chart == CHART_ZERO ? -64 : 0), prepared.low);
    return chart == CHART_INFINITY ? pair_negate(log) : log;
}

/* The variable at u in the first quadrant, and its logarithm if `log` is not NULL. */
INLINE cvec hpl_plane_variable(enum hpl_chart chart, cvec u, cpair *log)
{
    if (chart == CHART_I)
        return c_divide((cvec){1.0 - u.im, u.re}, (cvec){1.0 + u.im, -u.re});
    cvec top = chart == CHART_BELOW_ONE   ? (cvec){1.0 - u.re, -u.im}
               : chart == CHART_ABOVE_ONE ? (cvec){u.re - 1.0, u.im}
                                          : u;
    if (log)
        *log = cpair_log(top);
    if (chart == CHART_ZERO)
        return u;
    if (chart == CHART_INFINITY) {
        if (log)
            *log = cpair_scale(*log, v_set(-1));
        return c_divide(c_real(v_set(1)), u);
    }
    pair sum = exact_sum(v_set(1), u.re);
    cvec bottom = {sum.high, u.im};
    if (log) {
        *log = cpair_subtract(*log, cpair_log(bottom));
        log->re.low = v_fma(sum.low, v_set(-0.5), log->re.low); /* it counts only next to u = 1 */
    }
    return c_divide(top, bottom);
}

/* In pairs, for any chart but that at 0. */
NOINLINE cpair hpl_exact_plane_variable(enum hpl_chart chart, cvec u)
{
    const cpair one = cpair_of(c_real(v_set(1)));
    if (chart == CHART_INFINITY)
        return cpair_divide(one, cpair_of(u));
    cpair w = cpair_of(chart == CHART_I ? (cvec){u.im, -u.re} : u);
    cpair s = cpair_divide(cpair_subtract(one, w), cpair_add(one, w));
    return cpair_scale(s, v_set(chart == CHART_ABOVE_ONE ? -1 : 1));
}

NOINLINE void hpl_find_in_plane(enum hpl_chart chart, struct hpl_needs needs, cvec z,
                                struct hpl_variable *at)
{
    const cvec u = {v_abs(z.re), v_abs(z.im)};
    at->s = hpl_plane_variable(chart, u, needs.log ? &at->log : NULL);
    if (needs.exact_s)
        at->exact_s = hpl_exact_plane_variable(chart, u);
}

INLINE void hpl_find_on_axis(enum hpl_chart chart, struct hpl_needs needs, vec x,
                             struct hpl_variable *at)
{
    pair prepared;
    at->s.re = hpl_axis_variable(chart, v_abs(x), &prepared);
    if (needs.exact_s)
        at->exact_s.re = hpl_exact_axis_variable(chart, at->s.re, prepared);
    at->log.re = needs.log ? hpl_axis_log(chart, prepared) : prepared;
}

/* The expansions are for sign * u. On the axis, z (1 - i0) is its mirror image. */
INLINE vec hpl_oriented(int sign, vec y, vec im)
{
    vec side = v_select(v_equal(y, v_set(0)), v_set(-1), y * (double)sign);
    return v_select(v_equal(im, v_set(0)), v_times_sign(v_set(0), y), v_times_sign(im, side));
}

#endif

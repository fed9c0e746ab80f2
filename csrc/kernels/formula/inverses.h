/*
 * The modulus, the logarithm and the inverse functions, in pairs.
 *
 * Each takes z = x + iy to y >= 0, where its parts are sums of positive terms (Kahan, "Branch cuts
 * for complex elementary functions", 1987). With a = sqrt(1 + x + iy) and b = sqrt(1 - x + iy):
 *
 *     Re asin z = angle(Re a Re b + Im a Im b, x),     Re acos z = 2 angle(Re a, Re b)
 *     Im asin z = -Im acos z = asinh(Re a Im b + Im a Re b)
 *     atanh z = ln(1 + 4x/((1 - x)^2 + y^2))/4 + i angle(1 - x^2 - y^2, 2y)/2
 *
 * A root, a logarithm and an angle cost 4 units each, and the last two magnify no error.
 */
#ifndef POLYLOGS_INVERSES_H
#define POLYLOGS_INVERSES_H

#include "complex_pairs.h"

/* Past 2 to this power, 1 is nothing beside z, and z^2 is still in range. */
#define FAR_EXPONENT 200

NOINLINE estimate abs_in_pairs(const cpair *z)
{
    const vec exponent = exponent_of(*z);
    const pair root = square_root(precise_norm(cpair_scale(*z, v_exp2(-exponent))));
    return estimate_select(is_on_real_axis(*z), with_units(on_real_axis(pair_abs(z->re)), 0),
                           with_units(on_real_axis(pair_scale(root, v_exp2(exponent))), 4));
}

NOINLINE estimate log_in_pairs(const cpair *z)
{
    estimate log = with_units(log_of(z), 10);
    /* Next to the unit circle, the square of the smaller part cancels. */
    const vec smaller = v_min(v_min(v_abs(z->re.high), v_abs(z->im.high)), v_set(1));
    log.error.re = v_fma(v_min(2.0 * smaller, v_set(1)), smaller * (6 * PAIR_UNIT), log.error.re);
    log.value.re.high = v_select(v_is_zero(total_size(*z)), v_set(-INFINITY), log.value.re.high);
    return log;
}

INLINE pair angle_at(pair x, pair y) { return log_of(&(cpair){x, y}).im; }

/* The sign of Im z. The cut right of 1 is read from below, and the rest of the axis from above. */
INLINE vec side_of(const cpair *z)
{
    const vmask is_past_one = v_less(v_set(0), (z->re.high - 1.0) + z->re.low);
    return v_select(m_and(is_on_real_axis(*z), is_past_one), v_set(-1), sign_of(z->im.high));
}

/* asinh h = ln(1 + h + h^2/(1 + sqrt(1 + h^2))), for h >= 0 (DLMF 4.37.16). */
INLINE pair real_asinh(pair h)
{
    const pair one = pair_constant(1), square = fine_times(h, h);
    const pair w = plus(h, quotient(square, plus(one, square_root(plus(one, square)))));
    return log1p_of(&w);
}

/* OP_ASIN, OP_ACOS or OP_ACOSH. */
NOINLINE estimate arc_in_pairs(const cpair *z, enum operation operation)
{
    const vec shift = v_max(exponent_of(*z) - (double)FAR_EXPONENT, v_set(0));
    const cpair w = cpair_scale((cpair){z->re, pair_abs(z->im)}, v_exp2(-shift));
    const cpair a = root_of(&(cpair){plus(pair_constant(1), w.re), w.im});
    const cpair b = root_of(&(cpair){minus(pair_constant(1), w.re), w.im});
    const pair height = plus(real_asinh(plus(fine_times(a.re, b.im), fine_times(a.im, b.re))),
                             fine_times(pair_of(shift), precise_ln2()));
    if (operation == OP_ASIN) {
        const pair run = plus(fine_times(a.re, b.re), fine_times(a.im, b.im));
        return with_units((cpair){angle_at(run, w.re), pair_scale(height, side_of(z))}, 20);
    }
    const pair angle = pair_scale(angle_at(a.re, b.re), v_set(2));
    return with_units(operation == OP_ACOS
                          ? (cpair){angle, pair_scale(height, -side_of(z))}
                          : (cpair){height, pair_scale(angle, sign_of(z->im.high))},
                      20);
}

NOINLINE estimate atanh_in_pairs(const cpair *z)
{
    /* Both parts are homogeneous in 1, x and y, which are scaled alike. */
    const vec scale = v_exp2(-v_max(exponent_of(*z), v_set(0)));
    const pair x = pair_scale(pair_abs(z->re), scale), y = pair_scale(pair_abs(z->im), scale);
    const cpair gap = {minus(pair_of(scale), x), y}, sum = {plus(pair_of(scale), x), y};
    const pair ratio = pair_scale(quotient(x, precise_norm(gap)), 4.0 * scale);
    pair re = pair_scale(log1p_of(&ratio), v_set(0.25));
    const vmask is_near_pole = v_less(total_size(gap), v_set(0x1p-100));
    if (m_any(is_near_pole)) {
        const pair logs = pair_scale(minus(log_of(&sum).re, log_of(&gap).re), v_set(0.5));
        re = pair_select(is_near_pole, logs, re);
        re.high = v_select(v_is_zero(total_size(gap)), v_set(INFINITY), re.high);
    }
    const pair run = minus(fine_times(gap.re, sum.re), fine_times(y, y));
    const pair angle = angle_at(run, pair_scale(y, 2.0 * scale));
    return with_units(
        (cpair){pair_scale(re, sign_of(z->re.high)), pair_scale(angle, 0.5 * side_of(z))}, 16);
}

#endif

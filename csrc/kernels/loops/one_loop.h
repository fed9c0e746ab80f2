/*
 * The one-loop integrals A and B, their terms of order epsilon, and the derivatives of B: Eqs. (2),
 * (6), (12) and (13) of docs/loop-derivations.md.
 *
 * Error, of the larger of the value and its natural size: A and B round a few times, and were
 * measured to 1e-15. The derivatives have the error of their rule, measured as 1e-15 by a mass and
 * 8e-15 by s. Beps has the rounding of a finite part, as in cut.h.
 */
#ifndef POLYLOGS_ONE_LOOP_H
#define POLYLOGS_ONE_LOOP_H

#include "bubble.h"
#include "cut.h"

typedef struct {
    vec A, Aeps;
    /* ln(x/qq), or 0 for x = 0. */
    vec log;
} tadpole;

NOINLINE tadpole tadpole_of(vec x, vec qq)
{
    const vec mass = v_select(v_is_zero(x), qq, x), above = v_exponent(mass),
              below = v_exponent(qq);
    const pair ratio = over(pair_of(mass * v_exp2(-above)), pair_of(qq * v_exp2(-below)));
    const vec log = pair_log_scaled(ratio, above - below).high;
    const vec order_one = v_fma(log, 1.0 - 0.5 * log, v_set(-1 - 0.5 * zeta2[0]));
    return (tadpole){x * (log - 1.0) + 0.0, x * order_one + 0.0, log};
}

/* Of so many vectors, each from four in `points`: x, y, s and qq. */
NOINLINE void bubbles_at(int count, const vec *points, cvec *values)
{
    vec heavy[BLOCK], light[BLOCK], s[BLOCK], log_unit[BLOCK];
    line lines[BLOCK];
    if (count < 1)
        return;
    for (int i = 0; i < count; i++) {
        const vec *p = points + 4 * i;
        heavy[i] = v_max(p[0], p[1]), light[i] = v_min(p[0], p[1]), s[i] = p[2];
        log_unit[i] = TO_UNITS(p[3], heavy + i, light + i, s + i).log;
    }
    for (int i = 0; i < count; i++)
        lines[i] = line_of(heavy[i], light[i], s[i]);
    bubble_values(count, heavy, s, lines, log_unit, values);
    for (int i = 0; i < count; i++) {
        /* Unlike the general formula, this one is accurate where the imaginary part is small. */
        values[i].im = pi[0] * v_sqrt(v_max(lines[i].lambda.re, v_set(0))) / s[i];
        values[i] = real_unless(v_less(lines[i].trace.re, v_set(0)), values[i]);
        values[i] = unless_divergent(both_zero(heavy[i], s[i]), values[i]);
    }
}

INLINE cvec loop_b(vec x, vec y, vec s, vec qq)
{
    cvec value;
    bubbles_at(1, (vec[]){x, y, s, qq}, &value);
    return value;
}

/* With -d/dx, a divergence is +infinity as everywhere. */
typedef struct {
    cvec Beps, dB_ds, B_dotted, Beps_dotted;
} bubble_relatives;

/* Eqs. (12) and (13). The lanes hold one point. */
NOINLINE bubble_relatives relatives_of_bubble(vec x, vec y, vec s, vec qq)
{
    const units unit = TO_UNITS(qq, &x, &y, &s);
    const vec past = past_threshold(x, y, s);
    /* The logarithm of lambda is not smooth, and what it multiplies may go as an inverse root. */
    const cut ray = cut_of(
        x, y,
        &(cofactor_shape){past, v_abs(s), never(), v_set(FULL_EFOLDS), v_set(2 * PLAIN_REACH)});
    const asymptote of_beps = asymptote_of(&ray, unit.log, c_real(v_set(2)), v_set(-1));
    total beps = {0}, slope = {0}, b_dotted = {0}, beps_dotted = {0};
    node_block at;
    EACH_NODE_BLOCK(first, &ray, &at)
        for (int i = 0; i < at.count; i++) {
            const cvec propagator = c_reciprocal((cvec){at.offset[i].re - past, at.offset[i].im});
            const cvec plain = c_multiply(density(&ray, &at, i), propagator);
            const cvec dotted = c_multiply(dotted_density(&ray, &at, i), propagator);
            /* lambda/m may be next to the negative axis, so it is turned by i. */
            const cvec ratio = c_multiply(c_multiply(at.root[i], at.inverse[i]), at.root[i]);
            const cvec log = c_log((cvec){-ratio.im, ratio.re});
            const cvec order_one = {-(log.re + unit.log), 0.5 * pi[0] - log.im};
            add_to(&beps, i,
                   c_subtract(c_multiply(plain, (cvec){2.0 + order_one.re, order_one.im}),
                              asymptote_at(&of_beps, &ray, at.nodes + i)));
            add_to(&slope, i, c_multiply(plain, propagator));
            add_to(&b_dotted, i, dotted);
            add_to(&beps_dotted, i, c_multiply(dotted, order_one));
        }
    const vmask is_open = v_less(v_set(0), past), is_at_threshold = v_is_zero(past);
    const vmask has_no_slope = m_or(is_at_threshold, v_is_zero(x));
    const cvec order_one = c_add(finite_part(&of_beps, &beps), c_real(v_set(4 - 1.5 * zeta2[0])));
    return (bubble_relatives){
        from_units(&unit, 0, both_zero(x + y, s), real_unless(is_open, order_one)),
        from_units(&unit, -1, is_at_threshold, real_unless(is_open, value_of(&slope))),
        from_units(&unit, -1, has_no_slope, real_unless(is_open, value_of(&b_dotted))),
        from_units(&unit, -1, has_no_slope, real_unless(is_open, value_of(&beps_dotted)))};
}

#endif

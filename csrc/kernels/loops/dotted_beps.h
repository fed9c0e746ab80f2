/*
 * Minus the derivative of Beps by its first mass, which VV needs: Eq. (73) of
 * docs/loop-derivations.md. That divides by lambda, so Eq. (13) takes over where it is noisy. The
 * error is then that of cut.h.
 */
#ifndef POLYLOGS_DOTTED_BEPS_H
#define POLYLOGS_DOTTED_BEPS_H

#include "cut.h"
#include "estimate.h"
#include "lanes.h"
#include "one_loop.h"

/* Of B and Beps, beside the larger of their value and 1. */
#define BUBBLE_ULPS 16.0

/* The lanes hold one point, in units. */
NOINLINE cvec dotted_beps_on_ray(vec x, vec y, vec s, vec log_unit)
{
    const vec past = past_threshold(x, y, s);
    /* The logarithm of lambda is not smooth, and what it multiplies may go as an inverse root. */
    const cut ray = cut_of(
        x, y, &(other_factor){past, v_abs(s), never(), v_set(FULL_EFOLDS), v_set(2 * PLAIN_REACH)});
    total sum = {0};
    node_block at;
    EACH_NODE_BLOCK(first, &ray, &at)
        for (int i = 0; i < at.count; i++) {
            const cvec propagator = c_reciprocal((cvec){at.offset[i].re - past, at.offset[i].im});
            const cvec dotted = c_multiply(dotted_density(&ray, &at, i), propagator);
            /* lambda/m may be next to the negative axis, so it is turned by i. */
            const cvec ratio = c_multiply(c_multiply(at.root[i], at.inverse[i]), at.root[i]);
            const cvec log = c_log((cvec){-ratio.im, ratio.re});
            add_to(&sum, i, c_multiply(dotted, (cvec){-(log.re + log_unit), 0.5 * pi[0] - log.im}));
        }
    return value_of(&sum);
}

/* Given B(x, y) and Beps(x, y). */
NOINLINE cvec dotted_beps(vec x, vec y, vec s, vec qq, cvec b, cvec b_eps)
{
    const vec log_x = tadpole_of(x, qq).log, log_y = tadpole_of(y, qq).log;
    const units unit = TO_UNITS(qq, &x, &y, &s);
    const vec past = past_threshold(x, y, s), lambda = kallen(x, y, s);
    const estimate bubbles = {c_subtract(b_eps, c_add(b, b)),
                              BUBBLE_ULPS * (c_size(b_eps) + c_size(b) + 2.0)};
    const vec of_x = 0.5 * v_fma(log_x, log_x, v_set(zeta2[0])),
              of_y = v_fma(log_y, log_y, v_set(zeta2[0]));
    const estimate tadpoles =
        e_add(rounded(c_real(y * of_y), 4),
              rounded(c_real(minus(exact_sum(s, -x), pair_of(y)).high * of_x), 4));
    estimate own = e_subtract(e_scale(bubbles, plus(exact_sum(s, -x), pair_of(y)).high), tadpoles);
    own = e_select(both_zero(x - y, s), rounded(c_real(-0.5 * log_x / x), 1),
                   e_scale(own, 1.0 / lambda));

    const vmask diverges = m_or(v_is_zero(past), v_is_zero(x));
    const vmask is_known = m_or(diverges, is_accurate(own, v_set(0.5)));
    const vec point[] = {x, y, s, unit.log};
    EACH_POINT(walk, point, is_known) {
        vec p[LENGTH(point)];
        spread_lane(p, point, sizeof p, walk.lane);
        own.value = c_select(walk.alike, dotted_beps_on_ray(p[0], p[1], p[2], p[3]), own.value);
    }
    return from_units(&unit, -1, diverges, real_unless(v_less(v_set(0), past), own.value));
}

#endif

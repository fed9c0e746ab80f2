/*
 * Minus the derivative of Beps by its first mass, which VV needs: Eq. (13) of
 * docs/loop-derivations.md. The error is that of cut.h.
 */
#ifndef POLYLOGS_DOTTED_BEPS_H
#define POLYLOGS_DOTTED_BEPS_H

#include "cut.h"
#include "thresholds.h"

/* The lanes hold one point. */
NOINLINE cvec dotted_beps(vec x, vec y, vec s, vec qq)
{
    const units unit = TO_UNITS(qq, &x, &y, &s);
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
            add_to(&sum, i, c_multiply(dotted, (cvec){-(log.re + unit.log), 0.5 * pi[0] - log.im}));
        }
    return from_units(&unit, -1, m_or(v_is_zero(past), v_is_zero(x)),
                      real_unless(v_less(v_set(0), past), value_of(&sum)));
}

#endif

/*
 * B(x, m; -t) for t > 0, in real arithmetic. The root w of Eq. (5) of docs/loop-derivations.md is
 * then above both masses, and Eq. (56) is
 *
 *     B = 2 - ln w - x ln(w/x)/(w - x) - m ln(w/m)/(w - m).
 *
 * Error: w - x and w - m are sums or quotients of positive terms, so each term has a few ULPs.
 */
#ifndef POLYLOGS_SPACELIKE_BUBBLE_H
#define POLYLOGS_SPACELIKE_BUBBLE_H

#include "bubble.h"
#include "plain_log.h"

/* w - x, which solves q^2 - (m - x + t) q = t x; and half the root of lambda. */
typedef struct {
    vec past_x, half_root;
} spacelike_root;

/* For m - x + t >= 0. Otherwise `past_x` is minus the other solution. */
INLINE spacelike_root spacelike_root_of(vec x, vec m_less_x, vec t)
{
    const vec half = 0.5 * v_abs(m_less_x + t), half_root = v_sqrt(v_fma(half, half, t * x));
    return (spacelike_root){half + half_root, half_root};
}

typedef struct {
    spacelike_root root;
    /* w and w - m */
    vec w, past_m;
    /* ln(w/x) and ln(w/m). For a mass of 0, that is some finite number. */
    vec logs[2];
    /* x ln(w/x)/(w - x), and the same for m. */
    vec quotients[2];
} spacelike_bubble;

INLINE spacelike_bubble spacelike_bubble_of(vec x, vec m, vec m_less_x, vec t)
{
    spacelike_bubble b = {.root = spacelike_root_of(x, m_less_x, t)};
    const vmask is_other = v_less(m_less_x + t, v_set(0));
    if (m_any(is_other))
        b.root.past_x = v_select(is_other, t * x / b.root.past_x, b.root.past_x);
    /* (w - x) (w - m) = t w */
    const vec past_x = b.root.past_x, w = past_x + x, inverse = 1.0 / (past_x * (t * w));
    const vec over_past_x = inverse * (t * w), over_past_m = inverse * (past_x * past_x);
    b.w = w, b.past_m = (t * w) * over_past_x;
    /* These leave a loop over t. */
    const vec over_x = 1.0 / or_one(x), over_m = 1.0 / or_one(m);
    two_logs((log_argument[]){one_plus(past_x * over_x), one_plus(b.past_m * over_m)}, b.logs);
    b.quotients[0] = x * over_past_x * b.logs[0], b.quotients[1] = m * over_past_m * b.logs[1];
    return b;
}

#endif

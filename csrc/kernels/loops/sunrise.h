/*
 * S, by Eq. (14) of docs/loop-derivations.md. insertions.h has its error.
 *
 *     S(x, y, z) = I(x, y, z) + 7 s/8 + FP int rho(x, y) [B(z, m; s) - B(z, m; 0)] dm
 */
#ifndef POLYLOGS_SUNRISE_H
#define POLYLOGS_SUNRISE_H

#include "insertions.h"
#include "one_loop.h"

/* B(x, m; s) - B(x, m; 0) by Eq. (8), with an error that falls as 1/m. */
INLINE void set_changes(const insertion *loops, vec s, const node_block *at, cvec *changes)
{
    static const double series[] = {0,        1.0 / 2,  1.0 / 6,  1.0 / 12, 1.0 / 20,  1.0 / 30,
                                    1.0 / 42, 1.0 / 56, 1.0 / 72, 1.0 / 90, 1.0 / 110, 1.0 / 132};
    const vec x = loops->outer.x;
    cvec inverse[BLOCK];
    for (int i = 0; i < at->count; i++) {
        const line m = shifted(&loops->start, x, at->offset[i]);
        inverse[i] = c_reciprocal(larger_root(&m, loops->outer.massless_root));
    }
    /*
     * 1 + Q(1/(1 - a)) is the sum of a^k/(k (k + 1)). For m over 32 times x and |s|, |a| < 1/30,
     * and eleven terms leave 2^-60 of it. For a smaller m, the cancellation costs five bits.
     */
    for (int i = 0; i < at->count; i++) {
        const cvec mass = c_add(loops->start.mass, at->offset[i]);
        const cvec a =
            c_multiply(c_scale(at->inverse[i], s), c_reciprocal(one_minus(c_scale(inverse[i], x))));
        const vmask is_far = v_less(32.0 * v_max(x, v_abs(s)), c_size(mass));
        changes[i] = m_any(is_far) ? c_polynomial(series, LENGTH(series), a) : a;
        if (!m_all(is_far))
            changes[i] =
                c_select(is_far, changes[i],
                         c_add(log_quotient(c_multiply(mass, inverse[i])), c_real(v_set(1))));
    }
    if (m_any(v_is_zero(x)))
        return;
    for (int i = 0; i < at->count; i++) {
        const cvec now = c_scale(inverse[i], x), at_rest = c_scale(at->inverse[i], x);
        changes[i] = c_add(changes[i], c_subtract(c_multiply(now, log_quotient(now)),
                                                  c_multiply(at_rest, log_quotient(at_rest))));
    }
}

typedef struct {
    insertion loops;
    asymptote asymptote;
    vec s;
} sunrise_ray;

NOINLINE cvec sunrise_sum(const sunrise_ray *own)
{
    const cut *ray = &own->loops.ray;
    total sum = {0};
    node_block at;
    EACH_NODE_BLOCK(first, ray, &at) {
        cvec changes[BLOCK];
        set_changes(&own->loops, own->s, &at, changes);
        for (int i = 0; i < at.count; i++)
            add_to(&sum, i,
                   c_subtract(c_multiply(density(ray, &at, i), changes[i]),
                              asymptote_at(&own->asymptote, ray, at.nodes + i)));
    }
    return finite_part(&own->asymptote, &sum);
}

/* S - I */
NOINLINE cvec sunrise_on_ray(vec first, vec second, vec third, vec s, vec qq, vmask is_known)
{
    /* A massless line is cheapest outside, where it needs a third of the logarithms. */
    vec x = v_max(v_max(first, second), third), z = v_min(v_min(first, second), third);
    vec y = v_max(v_min(first, second), v_min(v_max(first, second), third));
    units unit = TO_UNITS(qq, &x, &y, &z, &s);
    sunrise_ray all = {.loops = insertion_of(x, y, z, s, z, v_set(0)), .s = s}, own;
    all.asymptote = asymptote_of(&all.loops.ray, unit.log, c_real(0.5 * s), v_set(0));
    cvec change = c_real(v_set(0));
    const vec point[] = {x, y, z, s, unit.log};
    EACH_POINT(walk, point, is_known) {
        spread_lane(&own, &all, sizeof own, walk.lane);
        change = c_select(walk.alike, sunrise_sum(&own), change);
    }
    change = real_unless(is_past_three_body(x, y, z, s), c_add(change, c_real(0.875 * s)));
    unit.is_doubtful = never(); /* S is finite for all arguments */
    return from_units(&unit, 1, never(), change);
}

/* Given I of the same masses. */
NOINLINE cvec loop_s(vec x, vec y, vec z, vec s, vec qq, vec at_rest)
{
    const vmask is_massless = v_is_zero(x + y + z), is_known = m_or(is_massless, v_is_zero(s));
    cvec change = c_real(v_set(0));
    if (m_any(is_massless)) {
        /* Eq. (83) */
        const cvec b = loop_b(v_set(0), v_set(0), s, qq);
        change = c_scale((cvec){v_fma(b.re, v_set(0.5), v_set(0.625)), 0.5 * b.im}, s);
        change = c_select(v_is_zero(s), c_real(v_set(0)), change);
    }
    if (!m_all(is_known))
        change = c_select(is_known, change, sunrise_on_ray(x, y, z, s, qq, is_known));
    return c_add(change, c_real(at_rest));
}

#endif

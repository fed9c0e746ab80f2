/*
 * I(x, y, z), by Eq. (29) of docs/loop-derivations.md. The masses are 1 >= m >= n, as in
 * triangle.h, and what is not elementary is
 *
 *     J = (1 - m - n) ln m ln n - lambda Phi.
 *
 * Error: a few ULPs of z (1 + ln^2(z/qq)) for the heaviest mass z, as no logarithm of a light mass
 * cancels in either form of J.
 */
#ifndef POLYLOGS_TWO_LOOP_VACUUM_H
#define POLYLOGS_TWO_LOOP_VACUUM_H

#include "plain_log.h"
#include "triangle.h"

/* A sum of positive fractions, which takes only one division. */
typedef struct {
    vec above, below;
} fraction;

INLINE void add_fraction(fraction *sum, double above, vec below)
{
    *sum = (fraction){v_fma(sum->above, below, above * sum->below), sum->below * below};
}

/* By Gauss's rules. The integral of 1/D at n = 0 is elementary, and is what cancels ln n. */
INLINE vec narrow_j(const triangle *of)
{
    const vec m = of->m, n = of->n, gap = 1.0 - m;
    fraction with_log = {v_set(0), v_set(1)}, from_massless = with_log;
    UNROLL for (int k = 0; k < UNIT_NODES; k++) {
        const double t = plain_nodes[k], u = logarithmic_nodes[k];
        const vec massless = v_fma(m, v_set(t), v_set(1 - t));
        add_fraction(&from_massless, plain_weights[k] * t * (1 - t),
                     massless * v_fma(n, v_set(-t * (1 - t)), massless));
        add_fraction(&with_log, logarithmic_weights[k],
                     v_fma(n, v_set(-u * (1 - u)), v_fma(m, v_set(u), v_set(1 - u))));
    }
    const vec lambda = v_fma(gap + n, gap + n, -4.0 * n);
    const vec quotient = v_select(v_is_zero(gap), v_set(-1), of->log_m / gap);
    const vec of_log = v_fma(v_fma(m, v_set(3), 1.0 - n), quotient,
                             lambda * (from_massless.above / from_massless.below));
    return v_fma(n * of->log_n, of_log, -2.0 * lambda * (with_log.above / with_log.below));
}

/* By Eq. (64), in which c = 1 - b. */
INLINE vec wide_j(const triangle *of)
{
    const vec n = of->n, excess = (1.0 - of->m) + n, root = v_sqrt(v_fma(excess, excess, -4.0 * n));
    const vec c = 0.5 * (excess + root), a = n / c, b = of->m / (1.0 - a);
    const vec rest =
        v_fma(of->log_n, plain_log(one_plus(-a)), real_dilogarithm(a) - real_dilogarithm(c));
    return 2.0 * v_fma(a * b, of->log_m * of->log_n, root * rest);
}

NOINLINE vec loop_i(vec x, vec y, vec z, vec qq)
{
    const vec largest = v_max(v_max(x, y), z), heavy = or_one(largest);
    const vec middle = v_max(v_min(x, y), v_min(v_max(x, y), z)), light = v_min(v_min(x, y), z);
    triangle t = {.m = middle / heavy, .n = light / heavy};
    vec logs[2];
    two_logs((log_argument[]){argument_of(t.m), argument_of(t.n)}, logs);
    t.log_m = logs[0], t.log_n = logs[1];
    t.is_wide = v_less(v_fma(t.m, v_set(6), 3.0 * t.n), v_set(2));
    vec j = v_set(0);
    if (!m_all(t.is_wide))
        j = narrow_j(&t);
    if (m_any(t.is_wide))
        j = v_select(t.is_wide, wide_j(&t), j);
    const vec log = log_of_ratio(heavy, qq);
    const vec linear = v_fma(2.0 - log, v_fma(t.m, t.log_m, t.n * t.log_n), 0.5 * j);
    const vec of_scale = v_fma(log, 2.0 - 0.5 * log, v_set(-2.5));
    return largest * v_fma(1.0 + (t.m + t.n), of_scale, linear) + 0.0;
}

#endif

/*
 * H as a kite at s = -t whose rung is the heaviest line, closed by the line w opposite. In units of
 * the rung and of qq, with the Feynman parameter a = 1 - b and p = a b t, Eq. (47) of
 * docs/loop-derivations.md is
 *
 *     H = constant + int dp dln(a/b) p/(p + a b w) int dtheta f,
 *     f = 2 (1 + sqrt(n) cosh theta)/m [a D(x, a^2 t) + b D(z, b^2 t)]/(m - l),
 *
 * where m = 1 + n + 2 sqrt(n) cosh theta, and D(x, t) = B(x, l; -t) - B(x, m; -t). As no mass is
 * above the rung, m > l, and all is real and positive. So one rule serves all masses. We subtract
 * its sum for a lone rung, which has the same divergence and a known H.
 *
 * Error: against a finer rule, the largest measured is 4e-13, and the usual one 5e-14.
 */
#ifndef POLYLOGS_CLOSED_KITE_H
#define POLYLOGS_CLOSED_KITE_H

#include "../../tables/closed_kite.h"
#include "spacelike_bubble.h"

/* The kite M(x, y, z, u, 1), and the line w that closes it. */
typedef struct {
    double x, y, z, u, w;
} closed_kite;

/* The nodes in theta of a vector of nodes in p and a. The weight has all of f but the bracket. */
typedef struct {
    int count;
    vec l, m[MOST_ANGLES], over_m[MOST_ANGLES];
    vec gap[MOST_ANGLES], weight[MOST_ANGLES];
} inner_rule;

/*
 * The sum of D(x, t) over those nodes. B is that of spacelike_bubble.h for m >= x, but takes ln w
 * from its value at l, since D may be far smaller than either. Short loops overlap in the CPU.
 */
NOINLINE vec sum_of_differences(const inner_rule *rule, vec x, vec l_less_x, vec t)
{
    const spacelike_bubble at_l = spacelike_bubble_of(x, rule->l, l_less_x, t);
    const vec over_t = 1.0 / t, half_over_w = 0.5 / at_l.w;
    const vec quotients_at_l = at_l.quotients[0] + at_l.quotients[1];
    spacelike_root roots[MOST_ANGLES];
    vec factors[MOST_ANGLES][2], sum = v_set(0);
    log_argument arguments[MOST_ANGLES][2];
    for (int i = 0; i < rule->count; i++)
        roots[i] = spacelike_root_of(x, rule->m[i] - x, t);
    for (int i = 0; i < rule->count; i++) {
        const vec past_x = roots[i].past_x, w = past_x + x, product = past_x * w;
        const vec both_roots = roots[i].half_root + at_l.root.half_root;
        const vec inverse = 1.0 / (product * both_roots), over_product = inverse * both_roots;
        const vec over_past_x = over_product * w;
        /* Twice the slope of w between l and m. */
        const vec slope = (past_x + at_l.root.past_x) * product * inverse;
        factors[i][0] = x * over_past_x;
        factors[i][1] = (rule->m[i] * over_t) * (past_x * past_x) * over_product;
        arguments[i][0] = one_plus(slope * (rule->gap[i] * half_over_w));
        arguments[i][1] = one_plus((t * w) * rule->over_m[i] * over_past_x);
    }
    for (int i = 0; i < rule->count; i++) {
        vec logs[2];
        two_logs(arguments[i], logs);
        const vec of_x = v_fma(factors[i][0], logs[0] + at_l.logs[0], -quotients_at_l);
        sum = v_fma(v_fma(factors[i][1], logs[1], of_x) + logs[0], rule->weight[i], sum);
    }
    return sum;
}

/* The terms of a vector of nodes in p and a < b. */
NOINLINE vec closed_kite_terms(const closed_kite *k, const struct closed_kite_block *block,
                               int first)
{
    const vec p = v_load(block->p + first), ratio = v_load(block->ratio + first);
    const vec b = 1.0 / (1.0 + ratio), a = ratio * b;
    const vec inner = v_fma(b, v_set(k->y), a * k->u), n = inner + p, root_n = v_sqrt(n);
    const vec least_gap = v_fma(b, v_set(1 - k->x), v_fma(a, v_set(1 - k->z), inner));
    const double(*angles)[2] = polylogs_closed_kite_angles + block->first_angle;
    inner_rule rule;
    rule.count = block->angles, rule.l = v_fma(b, v_set(k->x), v_fma(a, v_set(k->z), p));
    for (int i = 0; i < rule.count; i++) {
        const vec rise = root_n * angles[i][0], m = (1.0 + n) + rise, gap = least_gap + rise;
        const vec inverse = 1.0 / (m * gap);
        rule.m[i] = m, rule.gap[i] = gap, rule.over_m[i] = inverse * gap;
        rule.weight[i] = (2.0 + rise) * angles[i][1] * inverse;
    }
    const vec of_x =
        sum_of_differences(&rule, v_set(k->x), v_fma(a, v_set(k->z - k->x), p), p * ratio);
    const vec of_z =
        sum_of_differences(&rule, v_set(k->z), v_fma(b, v_set(k->x - k->z), p), p / ratio);
    return v_fma(of_x, ratio, of_z) *
           (v_load(block->weight + first) * p / v_fma(a * b, v_set(k->w), p));
}

/* The half of the integral with a < b, less that of a lone rung. */
NOINLINE double half_of_closed_kite(const closed_kite *k)
{
    double slots[SLOTS] = {0}, sum = 0;
    for (int i = 0; i < LENGTH(polylogs_closed_kite_blocks); i++)
        for (int j = 0; j < SLOTS; j += LANES) {
            const vec terms = closed_kite_terms(k, polylogs_closed_kite_blocks + i, j);
            v_store(slots + j, v_load(slots + j) + (terms - polylogs_closed_kite_blocks[i].lone));
        }
    for (int j = 0; j < SLOTS; j++)
        sum += slots[j];
    return sum;
}

INLINE double h_of_closed_kite(const closed_kite *k)
{
    const double first = half_of_closed_kite(k);
    const bool is_symmetric = k->x == k->z && k->y == k->u;
    const double second =
        is_symmetric ? first : half_of_closed_kite(&(closed_kite){k->z, k->u, k->x, k->y, k->w});
    /* That of a lone rung is 6 zeta3 + 3 zeta4. */
    return (first + second) + (6 * zeta3[0] + 1.2 * zeta2[0] * zeta2[0]);
}

#endif

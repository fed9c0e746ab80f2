/*
 * Dispersion integrals. A loop of the masses x and y is a superposition of propagators, Eq. (9) of
 * docs/loop-derivations.md:
 *
 *     BB(x, y) = integral of rho(m) [k; m] dm,   rho = sqrt(lambda(x, y, m))/m,
 *
 * from the threshold m = (sqrt x + sqrt y)^2 on. All else in an integrand is singular only on the
 * real axis, and is approached from below. So the path is a ray into the lower half-plane, on which
 * no threshold is met, whatever s is.
 *
 * Error: that of rule.h. lambda is a product of the distances from the threshold and the
 * pseudo-threshold, so each density is good to a few ULPs. A finite part cancels the asymptote at
 * each node, so its rounding is 2^-53 of the integral of |a + b ln m| over ln m, up to the last
 * node.
 */
#ifndef POLYLOGS_CUT_H
#define POLYLOGS_CUT_H

#include "rule.h"

/* What the rest of the integrand brings. */
typedef struct {
    /* From the threshold to its nearest singular point, or 0. Positive if any lies to the right. */
    vec to_branch;
    /* No singular point is farther from 0. */
    vec size;
    /* Whether it is analytic at the threshold. */
    vmask is_smooth;
    /* As in integrand_shape. */
    vec efolds, low_reach;
} other_factor;

typedef struct {
    rule rule;
    /* The threshold, and that less the pseudo-threshold. */
    cvec start, gap;
    /* Of the ray, and its root. */
    cvec direction, half_turn;
    vec angle, y, farthest;
} cut;

/* 4 sqrt(x y), for x - i0 of either sign. */
INLINE cvec gap_of(vec x, vec y)
{
    const vec size = 4.0 * v_sqrt(v_abs(x) * y);
    return c_select(v_less(x, v_set(0)), (cvec){v_set(0), -size}, c_real(size));
}

INLINE cvec threshold_of(vec x, vec y)
{
    const cvec gap = gap_of(x, y);
    return (cvec){v_fma(gap.re, v_set(0.5), x + y), 0.5 * gap.im};
}

NOINLINE cut cut_of(vec x, vec y, const other_factor *rest)
{
    const cvec start = threshold_of(x, y), gap = gap_of(x, y);
    const vec farthest = v_max(c_size(start) + rest->size, v_set(NEGLIGIBLE));
    /*
     * The ray bisects the angle that is free: a half-plane, or three quadrants if the threshold is
     * complex. Otherwise it keeps just far enough from the poles that cancel on the axis: at pi/8
     * they magnify rounding by 1/sin(pi/8) = 2.6. `tilt` is the angle over -pi.
     */
    const vmask is_steep = v_less(v_set(0), v_max(rest->to_branch, -start.re));
    const vec tilt =
        v_select(is_steep, v_set(0.5), v_select(v_is_zero(gap.im), v_set(0.125), v_set(0.25)));
    const integrand_shape shape = {
        .nearest = nearer(nearer(nearer(farthest, c_size(start)), c_size(gap)), rest->to_branch),
        .farthest = farthest,
        .width = 2.0 - 2.0 * tilt,
        .is_folded = m_and(rest->is_smooth, v_less(v_set(0), c_size(gap))),
        .efolds = rest->efolds,
        .low_reach = rest->low_reach,
        /* A known tail needs 1/2. The rest is for its logarithms: 0.5 triples M's usual error. */
        .high_reach = 0.56 * rest->efolds,
        .tail_terms = 2};
    const cvec half_turn = c_turn(pair_of(tilt * (-0.5 * pi[0])), 0);
    const cvec direction =
        c_select(is_steep, (cvec){v_set(0), v_set(-1)}, c_multiply(half_turn, half_turn));
    return (cut){rule_for(&shape), start, gap, direction, half_turn, tilt * -pi[0], y, farthest};
}

/* A block of nodes on the ray. */
typedef struct {
    int count;
    node nodes[BLOCK];
    /* m less the threshold, 1/m, and sqrt(lambda(x, y, m)). */
    cvec offset[BLOCK], inverse[BLOCK], root[BLOCK];
} node_block;

NOINLINE void place_block(const cut *cut, vec index, double stride, int count, node_block *at)
{
    place_nodes(&cut->rule, index, stride, at->count = count, at->nodes);
    for (int i = 0; i < count; i++) {
        const node *own = at->nodes + i;
        at->offset[i] = c_scale(cut->direction, own->root * own->root);
        at->inverse[i] = c_reciprocal(c_add(cut->start, at->offset[i]));
        at->root[i] =
            c_multiply(c_scale(cut->half_turn, own->root), c_sqrt(c_add(at->offset[i], cut->gap)));
    }
}

/* The next block of a ray whose lanes hold one point, if there is one. */
INLINE bool has_block(const cut *cut, int first, node_block *at)
{
    const int count = vectors_left(&cut->rule, first);
    if (count > 0)
        place_block(cut, indices_from(first), LANES, count, at);
    return count > 0;
}

#define EACH_NODE_BLOCK(first, cut, at) \
    for (int first = 0; has_block(cut, first, at); first += BLOCK * LANES)

/* rho dm, Eq. (10). */
INLINE cvec density(const cut *cut, const node_block *at, int i)
{
    return c_multiply(c_multiply(at->root[i], at->inverse[i]),
                      c_scale(cut->direction, at->nodes[i].weight));
}

/* -(d rho/dx) dm, Eq. (11), which tends to dm/m. `partner` is the other mass of the loop. */
INLINE cvec dotted_density_beside(vec partner, const cut *cut, const node_block *at, int i)
{
    const cvec numerator = {v_fma(cut->gap.re, v_set(0.5), 2.0 * partner) + at->offset[i].re,
                            v_fma(cut->gap.im, v_set(0.5), at->offset[i].im)};
    return c_multiply(
        c_multiply(numerator, at->inverse[i]),
        c_multiply(c_reciprocal(at->root[i]), c_scale(cut->direction, at->nodes[i].weight)));
}

INLINE cvec dotted_density(const cut *cut, const node_block *at, int i)
{
    return dotted_density_beside(cut->y, cut, at, i);
}

/*
 * An integrand that tends to (a + b ln(m/qq))/m has a finite part: its integral up to a cutoff,
 * less the powers of ln(cutoff/qq). Each node gives up Eq. (19), in which
 * xi = |m - threshold|/farthest, and L is `log_of_end`: the logarithm of the point xi = 1 over qq.
 */
typedef struct {
    cvec constant, log_of_end;
    vec logarithmic;
} asymptote;

INLINE asymptote asymptote_of(const cut *cut, vec log_unit, cvec a, vec b)
{
    return (asymptote){a, {v_log(cut->farthest) + log_unit, cut->angle}, b};
}

INLINE cvec asymptote_at(const asymptote *asymptote, const cut *cut, const node *at)
{
    const vec xi = at->root * at->root / cut->farthest, share = 1.0 / (1.0 + xi);
    const cvec log = {asymptote->log_of_end.re + v_log(1.0 + xi), asymptote->log_of_end.im};
    return c_scale(c_add(asymptote->constant, c_scale(log, asymptote->logarithmic)),
                   v_sqrt(xi * share) * share * at->weight / cut->farthest);
}

/* Adds back what the nodes gave up, by Eq. (20). */
INLINE cvec finite_part(const asymptote *asymptote, const total *sum)
{
    const double beta1 = 2 * (ln2[0] + ln2[1]) - 2, beta2 = beta1 * beta1 / 2 + 2 - zeta2[0];
    const cvec log = asymptote->log_of_end, plain = {beta1 - log.re, -log.im};
    const cvec with_log =
        c_fma(log, (cvec){beta1 - 0.5 * log.re, -0.5 * log.im}, c_real(v_set(-beta2)));
    return c_add(value_of(sum),
                 c_fma(asymptote->constant, plain, c_scale(with_log, asymptote->logarithmic)));
}

/*
 * A first node this far in leaves out exp(-38) < 2^-54 of an integrand that is finite at the start.
 * An inverse root needs twice the reach.
 */
#define PLAIN_REACH 38.0

#endif

/*
 * With enough massless lines, M is one integral of logarithms over the squared Euclidean momentum t
 * of a loop: Eqs. (76) to (78) of docs/loop-derivations.md. This is its path.
 *
 * Two lines enter through the roots of h^2 - (t + m - s) h - s t, where m is the mass of the line.
 * If s > m, the path starts on the other sheet of those roots, and *turns* to the first one at
 * their branch point t = -(sqrt s - sqrt m)^2. All singular points are real, so it goes from turn
 * to turn by half circles below the axis, and from the last one straight down. For s < 0 the path
 * is the positive axis, which is split below each complex branch point.
 *
 * Error: that of rule.h. A node is an offset from the nearer end of its piece, so its distance from
 * each singular point keeps its relative accuracy. The integrand estimates its own rounding.
 */
#ifndef POLYLOGS_RADIAL_PATH_H
#define POLYLOGS_RADIAL_PATH_H

#include "estimate.h"
#include "pieces.h"

/* An end may have three logarithms, and 46^3 exp(-46) is 1e-15. */
#define RADIAL_REACH 46.0

/* Where the integrand measures t from: 0, the turn of each line, and minus two other masses. */
enum { ORIGIN, TURN, POLE = TURN + 2, LANDMARKS = POLE + 2 };
/* Those, the second branch point of each line, and four that the integrand may add. */
#define MOST_RADIAL_POINTS (LANDMARKS + 6)

/* In units, and the same in every lane. */
typedef struct {
    vec s, masses[2];
    /* 2 sqrt(s m), or 0 for s < 0. */
    vec half_gaps[2];
    /* The singular points on any sheet. */
    int count;
    pair re[MOST_RADIAL_POINTS];
    vec im[MOST_RADIAL_POINTS];
} radial_path;

INLINE bool is_timelike(const radial_path *path) { return first_lane(path->s) > 0; }

INLINE void add_point(radial_path *path, pair re, vec im)
{
    path->re[path->count] = re, path->im[path->count++] = im;
}

NOINLINE void lay_path(radial_path *path, vec s, const vec masses[2], const vec poles[2])
{
    const vec zero = v_set(0);
    path->s = s, path->count = 0;
    add_point(path, pair_of(zero), zero);
    pair roots[2];
    for (int k = 0; k < 2; k++) {
        roots[k] = pair_scale(square_root(exact_product(v_abs(s), masses[k])), v_set(2));
        const pair half_gap = is_timelike(path) ? roots[k] : pair_of(zero);
        path->masses[k] = masses[k], path->half_gaps[k] = half_gap.high;
        /* 2 sqrt(s m) - s - m cancels for s next to m, and this does not. */
        const pair excess = exact_sum(s, -masses[k]), sum = exact_sum(s, masses[k]);
        const pair turn =
            is_timelike(path) ? over(times(excess, excess), plus(sum, half_gap)) : sum;
        add_point(path, pair_negate(turn), zero);
    }
    for (int k = 0; k < 2; k++)
        add_point(path, pair_of(-poles[k]), zero);
    for (int k = 0; k < 2; k++)
        add_point(path, minus(path->re[TURN + k], pair_of(2.0 * path->half_gaps[k])),
                  roots[k].high - path->half_gaps[k]);
}

/* A root h, and g = h + s. Each keeps its relative accuracy. */
typedef struct {
    cvec h, g;
} radial_root;

typedef struct {
    /* The path picks `own`, and `spread` is own - other. */
    radial_root own, other;
    cvec spread;
} radial_roots;

/* The other factor of a product, which is 0 if even the larger one is. */
INLINE cvec smaller_factor(cvec product, cvec larger)
{
    const cvec conjugate = {larger.re, -larger.im};
    return c_multiply(product, c_scale(conjugate, 1.0 / v_max(c_norm(larger), v_set(DBL_MIN))));
}

/* Of w^2 - sum w + product, given own - other. */
INLINE void set_roots(cvec *own, cvec *other, cvec sum, cvec spread, cvec product)
{
    const vec alignment = v_fma(sum.re, spread.re, sum.im * spread.im);
    const cvec larger =
        c_add(c_scale(sum, v_set(0.5)), c_scale(spread, v_times_sign(v_set(0.5), alignment)));
    const cvec smaller = smaller_factor(product, larger);
    const vmask is_smaller = v_less(v_times_sign(v_set(1), alignment), v_set(0));
    *own = c_select(is_smaller, smaller, larger), *other = c_select(is_smaller, larger, smaller);
}

/* a - b, from the smaller terms. */
INLINE cvec root_difference(const radial_root *a, const radial_root *b)
{
    return c_select(v_less(c_size(a->h), c_size(a->g)), c_subtract(a->h, b->h),
                    c_subtract(a->g, b->g));
}

typedef struct {
    /* t less each landmark */
    cvec from[LANDMARKS];
    radial_roots lines[2];
    cvec weight;
} radial_node;

/* A piece of the path. */
typedef struct {
    piece piece;
    /* For each line, 1 once its turn is passed, and -1 before. It is the sign of Im other.h. */
    double sheets[2];
    /* The ends, less each landmark. */
    vec from_low[LANDMARKS], from_high[LANDMARKS];
} arc;

INLINE void place_on_arc(const radial_path *path, const arc *arc, const node *node, radial_node *at)
{
    const bool is_last = arc->piece.is_last;
    const cvec direction =
        is_timelike(path) ? (cvec){v_set(0), v_set(is_last ? -1 : 1)} : c_real(v_set(1));
    cvec offset = c_scale(direction, node->root * node->root);
    vmask is_high = never();
    at->weight = c_scale(direction, node->weight);
    if (!is_last) {
        const cvec share = c_reciprocal((cvec){1.0 + offset.re, offset.im});
        const cvec to_high = c_scale(share, minus(arc->piece.high, arc->piece.low).high);
        is_high = v_less(v_set(1), node->root);
        offset = c_select(is_high, c_negate(to_high), c_multiply(offset, to_high));
        at->weight = c_multiply(at->weight, c_multiply(share, to_high));
    }
    UNROLL for (int k = 0; k < LANDMARKS; k++)
        at->from[k] =
            (cvec){v_select(is_high, arc->from_high[k], arc->from_low[k]) + offset.re, offset.im};
}

/* own - other for the line k, where t is `way` from its turn. */
INLINE cvec spread_at(const radial_path *path, int k, cvec way, double sheet)
{
    if (!is_timelike(path))
        return c_real(v_sqrt(v_fma(way.re, way.re, -4.0 * path->s * path->masses[k])));
    if (m_any(v_is_zero(path->masses[k])))
        return c_scale(way, v_set(sheet));
    const cvec root = c_sqrt(c_multiply(way, (cvec){-2.0 * path->half_gaps[k] - way.re, -way.im}));
    return c_scale((cvec){root.im, -root.re}, v_set(sheet));
}

NOINLINE void set_line(const radial_path *path, int k, double sheet, int count, radial_node *nodes)
{
    const vec s = path->s, m = path->masses[k];
    for (radial_node *at = nodes; at < nodes + count; at++)
        at->lines[k].spread = spread_at(path, k, at->from[TURN + k], sheet);
    for (radial_node *at = nodes; at < nodes + count; at++) {
        const cvec t = at->from[ORIGIN], way = at->from[TURN + k];
        radial_roots *roots = at->lines + k;
        set_roots(&roots->own.h, &roots->other.h, (cvec){t.re + (m - s), t.im}, roots->spread,
                  c_scale(t, -s));
        set_roots(&roots->own.g, &roots->other.g, (cvec){way.re + path->half_gaps[k], way.im},
                  roots->spread, c_real(s * m));
    }
}

/* The derivative of -s M by t. */
typedef estimate radial_integrand(const void *constants, const double sheets[2],
                                  const radial_node *at);

/* For an end that lies so far from each landmark. */
INLINE vec reach_at(const radial_path *path, const vec *from)
{
    /* The turn of a massive line is an inverse root, which needs twice the reach. */
    vmask is_steep = never();
    for (int k = 0; k < 2; k++)
        is_steep =
            m_or(is_steep, m_and(v_is_zero(from[TURN + k]), v_less(v_set(0), path->half_gaps[k])));
    return v_select(is_steep, v_set(2 * RADIAL_REACH), v_set(RADIAL_REACH));
}

NOINLINE rule rule_on(const radial_path *path, const arc *arc)
{
    const bool is_last = arc->piece.is_last;
    integrand_shape shape = {.nearest = v_set(INFINITY),
                             .farthest = v_set(0),
                             .width = v_set(1),
                             .is_folded = never(),
                             .efolds = v_set(FULL_EFOLDS),
                             .low_reach = reach_at(path, arc->from_low),
                             .high_reach =
                                 is_last ? v_set(RADIAL_REACH) : reach_at(path, arc->from_high)};
    include_scale(&shape, c_real(v_set(!is_last)));
    for (int i = 0; i < path->count; i++)
        include_scale(&shape, variable_at(&arc->piece, path->re[i], path->im[i]));
    return rule_for(&shape);
}

/* The lanes hold one point, and run over the nodes. */
NOINLINE estimate integrate_arc(const radial_path *path, arc *arc, radial_integrand *integrand,
                                const void *constants)
{
    for (int i = 0; i < LANDMARKS; i++) {
        arc->from_low[i] = resolved_difference(arc->piece.low, path->re[i]).high;
        arc->from_high[i] = resolved_difference(arc->piece.high, path->re[i]).high;
    }
    const rule rule = rule_on(path, arc);
    total sum = {0}, noise = {0};
    for (int first = 0, count; (count = vectors_left(&rule, first)) > 0; first += BLOCK * LANES) {
        node nodes[BLOCK];
        radial_node at[BLOCK];
        place_nodes(&rule, indices_from(first), LANES, count, nodes);
        for (int i = 0; i < count; i++)
            place_on_arc(path, arc, nodes + i, at + i);
        for (int k = 0; k < 2; k++)
            set_line(path, k, arc->sheets[k], count, at);
        for (int i = 0; i < count; i++) {
            const estimate term =
                e_multiply(integrand(constants, arc->sheets, at + i), at[i].weight);
            /*
             * The rule leaves up to 32 ULPs of each term. And a pole may fall on an end: the last
             * term then stands for much that is left out.
             */
            const vec index = indices_from(first + i * LANES);
            const vmask is_end = m_or(v_is_zero(index), v_equal(index, rule.count - 1.0));
            const vec left_out = v_select(is_end, v_set(0x1p43), v_set(32)) * c_size(term.value);
            add_to(&sum, i, term.value);
            add_to(&noise, i, c_real(term.noise + left_out));
        }
    }
    return (estimate){value_of(&sum), value_of(&noise).re};
}

/* M. The first line must be the heavier, so that it turns first. */
NOINLINE estimate integrate_path(const radial_path *path, radial_integrand *integrand,
                                 const void *constants)
{
    const pair zero = pair_of(v_set(0));
    estimate sum = {c_real(zero.high), zero.high};
    arc arc = {.piece = {zero, zero, false}, .sheets = {-1, -1}};
    for (int k = 0; k < 2; k++) {
        arc.piece.high = path->re[TURN + k];
        if (first_lane(v_abs(path->s)) > first_lane(path->masses[k]) &&
            first_lane(resolved_difference(arc.piece.high, arc.piece.low).high) != 0) {
            sum = e_add(sum, integrate_arc(path, &arc, integrand, constants));
            arc.piece.low = arc.piece.high;
        }
        arc.sheets[k] = 1;
    }
    arc.piece.is_last = true;
    sum = e_add(sum, integrate_arc(path, &arc, integrand, constants));
    return e_scale(sum, -1.0 / path->s);
}

#endif

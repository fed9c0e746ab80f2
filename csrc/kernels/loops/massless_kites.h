/*
 * M as one integral along radial_path.h, if the rung v is massless, or both lines of one loop are:
 * Eqs. (79) and (80) of docs/loop-derivations.md. The other masses are free.
 *
 * Each logarithm is continued along the path. On a piece its angle stays within pi/2 of a *centre*,
 * which the manual derives.
 *
 * Error: that of radial_path.h. Against kite.h, at ratios up to 1e10, the largest error measured is
 * 3e-13 of the larger of the value and its natural size.
 */
#ifndef POLYLOGS_MASSLESS_KITES_H
#define POLYLOGS_MASSLESS_KITES_H

#include "radial_path.h"
#include "sheet_logs.h"
#include "thresholds.h"

/* 1 - h'/H, of the other root of one line and the own root of the second. */
INLINE sheet_number mixed_ratio(const radial_roots *inner, const radial_roots *outer, cvec over_h)
{
    return rest_of(root_difference(&outer->own, &inner->other), inner->other.h, over_h, v_set(0));
}

/* A root of one line at t = -x, where the propagator beside it has its pole. */
typedef struct {
    radial_root at;
    /* 1/h */
    cvec inverse;
    /* Of ln(1 - h'/h), before the turn and after it. */
    vec centres[2];
} pole_root;

/* One of the two loops: its line k is that of the path, and x is its other mass. */
typedef struct {
    vec x;
    /*
     * The first `root_count` roots have a logarithm. Another may be 0; or else it is the -s of a
     * massless line, which merges with the term of -s.
     */
    int root_count, zero_count;
    pole_root roots[2];
} rung_loop;

typedef struct {
    radial_path path;
    rung_loop loops[2];
} massless_rung;

INLINE pole_root pole_root_of(radial_root at, vmask is_passed)
{
    const vec half_plane = v_times_sign(v_set(QUARTER_TURN), at.h.re);
    const cvec inverse = c_reciprocal(at.h);
    if (m_any(v_is_zero(at.h.im)))
        return (pole_root){
            at,
            inverse,
            {half_plane, v_select(is_passed, v_set(-2 * pi[0]), v_set(0)) - half_plane}};
    return (pole_root){at, inverse, {v_set(0), c_quick_log(c_multiply(at.g, inverse)).im}};
}

NOINLINE void set_rung_loop(massless_rung *kite, int k, vec x)
{
    rung_loop *loop = kite->loops + k;
    const vec s = kite->path.s, m = kite->path.masses[k], lambda = kallen(x, m, s);
    const cvec spread = c_sqrt(c_real(lambda));
    radial_root own = {c_real(-x), c_real(s - x)}, other = {c_real(-s), c_real(v_set(0))};
    const int count = m_any(v_is_zero(m)) ? 1 : 2;
    if (count == 2) {
        const pair excess = exact_sum(m, -x);
        set_roots(&own.h, &other.h, c_real(minus(excess, pair_of(s)).high), spread, c_real(s * x));
        set_roots(&own.g, &other.g, c_real(plus(excess, pair_of(s)).high), spread, c_real(s * m));
    }
    const pole_root roots[] = {
        pole_root_of(own, m_and(v_less_equal(v_set(0), lambda), v_less(x + m, s))),
        pole_root_of(other, never())};
    const bool is_own_zero = m_any(v_is_zero(c_size(own.h)));
    loop->x = x, loop->roots[0] = roots[is_own_zero], loop->roots[1] = roots[!is_own_zero];
    loop->zero_count = is_own_zero + m_any(v_is_zero(c_size(other.h)));
    loop->root_count = count - loop->zero_count;
    /* Where the second line has the same root, other sheets have a pole. */
    for (int i = 0; i < loop->root_count; i++) {
        const radial_root *at = &loop->roots[i].at;
        if (!is_timelike(&kite->path) || m_any(v_is_zero(c_size(at->g))))
            continue;
        const cvec shift = c_scale(c_divide(at->h, at->g), m - kite->path.masses[1 - k]);
        add_point(&kite->path, exact_sum(-x, shift.re), shift.im);
    }
}

/* Each root less h'. Their product is (t + x) g', which gives the smaller its relative accuracy. */
INLINE void set_distances(const rung_loop *loop, const radial_root *from, cvec from_x, cvec to[2])
{
    const cvec first = root_difference(&loop->roots[0].at, from);
    const cvec second = root_difference(&loop->roots[1].at, from);
    const vmask is_first_smaller = v_less(c_size(first), c_size(second));
    const cvec smaller =
        smaller_factor(c_multiply(from_x, from->g), c_select(is_first_smaller, second, first));
    to[0] = c_select(is_first_smaller, smaller, first);
    to[1] = c_select(is_first_smaller, second, smaller);
}

/* Eq. (79), with the loop k inside. */
NOINLINE estimate rung_term(const massless_rung *kite, double sheet, const radial_node *at, int k)
{
    const rung_loop *loop = kite->loops + k;
    const radial_roots *inner = at->lines + k, *outer = at->lines + 1 - k;
    const vec s = kite->path.s;
    const cvec from_x = at->from[POLE + k], over_h = c_reciprocal(outer->own.h);
    const cvec over_x = c_reciprocal(from_x);
    const cvec rate = c_multiply(over_h, c_reciprocal(outer->spread));
    const bool is_massless = m_any(v_is_zero(kite->path.masses[k]));

    enum { WEIGHT, MIXED, OF_S, OF_ROOT, MOST_LOGS = OF_ROOT + 2 };
    sheet_number of[MOST_LOGS];
    of[WEIGHT] = share_of(at->from[POLE + 1 - k], from_x, kite->loops[1 - k].x - loop->x);
    of[MIXED] = mixed_ratio(inner, outer, over_h);
    of[OF_S] = is_massless ? share_of(from_x, at->from[TURN + k], loop->x - s)
                           : rest_of(inner->other.g, c_negate(inner->other.h), c_real(1.0 / s),
                                     v_set(sheet * QUARTER_TURN));
    cvec distances[2];
    if (loop->root_count)
        set_distances(loop, &inner->other, from_x, distances);
    for (int i = 0; i < loop->root_count; i++) {
        const pole_root *root = loop->roots + i;
        of[OF_ROOT + i] =
            rest_of(distances[i], inner->other.h, root->inverse, root->centres[sheet > 0]);
    }
    estimate logs[MOST_LOGS];
    take_logs(OF_ROOT + loop->root_count, of, logs);

    const estimate at_h = e_multiply(logs[MIXED], outer->own.h);
    estimate sum = is_massless ? e_scale(logs[OF_S], sheet > 0 ? -s : v_set(0))
                               : e_add(e_scale(logs[OF_S], s), at_h);
    sum = e_subtract(sum, e_multiply(logs[MIXED], c_scale(outer->own.g, v_set(loop->zero_count))));
    for (int i = 0; i < loop->root_count; i++) {
        const radial_root *root = &loop->roots[i].at;
        const estimate change = e_subtract(e_multiply(logs[OF_ROOT + i], root->h), at_h);
        sum = e_add(sum, over_difference(e_multiply(change, outer->own.g),
                                         root_difference(&outer->own, root),
                                         v_min(c_size(root->h), c_size(root->g))));
    }
    return e_multiply(e_add(e_multiply(logs[MIXED], over_x), e_multiply(sum, rate)),
                      logs[WEIGHT].value);
}

static estimate rung_integrand(const void *constants, const double sheets[2], const radial_node *at)
{
    const massless_rung *kite = constants;
    const estimate first = rung_term(kite, sheets[0], at, 0);
    const bool are_alike = m_all(m_and(v_equal(kite->loops[0].x, kite->loops[1].x),
                                       v_equal(kite->path.masses[0], kite->path.masses[1])));
    return e_add(first, are_alike ? first : rung_term(kite, sheets[1], at, 1));
}

/*
 * Whether the path had better take the lines x and y than z and u. Each turn costs a piece. Of two
 * paths with as many, the heavier lines keep a threshold on shell at t = 0, where it does no harm.
 */
INLINE bool is_better_path(double x, double y, double z, double u, double s)
{
    const double size = fabs(s);
    const int gain = (z < size) + (u < size && u != z) - (x < size) - (y < size && y != x);
    const double lead = (x < y ? x : y) - (z < u ? z : u);
    return gain ? gain > 0 : lead != 0 ? lead > 0 : (x < y ? y : x) > (z < u ? u : z);
}

/* M(x, y, z, u, 0) */
NOINLINE estimate kite_of_massless_rung(vec x, vec y, vec z, vec u, vec s)
{
    if (is_better_path(first_lane(x), first_lane(y), first_lane(z), first_lane(u), first_lane(s)))
        return kite_of_massless_rung(z, u, x, y, s);
    if (first_lane(z) < first_lane(u))
        return kite_of_massless_rung(y, x, u, z, s);
    massless_rung kite;
    lay_path(&kite.path, s, (vec[]){z, u}, (vec[]){x, y});
    set_rung_loop(&kite, 0, x);
    set_rung_loop(&kite, 1, y);
    return integrate_path(&kite.path, rung_integrand, &kite);
}

typedef struct {
    radial_path path;
    /* Which line of the path is v. The other is u. */
    int rung;
    /* ln(-s/v) */
    cvec log;
} massless_loop;

/* Eq. (80). */
static estimate loop_integrand(const void *constants, const double sheets[2], const radial_node *at)
{
    const massless_loop *kite = constants;
    const radial_roots *inner = at->lines + kite->rung, *outer = at->lines + 1 - kite->rung;
    const vec s = kite->path.s, v = kite->path.masses[kite->rung],
              excess = v - kite->path.masses[1 - kite->rung];
    const double sheet = is_timelike(&kite->path) ? sheets[kite->rung] : 1;
    const cvec over_inner = c_reciprocal(inner->own.h), over_outer = c_reciprocal(outer->own.h);
    const cvec over_pole = c_reciprocal(at->from[POLE + 1]);

    enum { WEIGHT, MIXED, OF_G, OF_H, OF_POLE, LOGS };
    sheet_number of[LOGS] = {
        share_of(at->from[POLE], at->from[ORIGIN], v_set(0)),
        mixed_ratio(inner, outer, over_outer),
        {c_scale(inner->other.g, 1.0 / s), c_multiply(at->from[ORIGIN], over_inner),
         v_set(sheet * QUARTER_TURN)},
        rest_of(inner->own.g, c_real(-s), over_inner, v_set((2 - sheet) * QUARTER_TURN)),
        rest_of(inner->own.g, inner->other.h, over_pole, v_set(0))};
    estimate logs[LOGS];
    take_logs(LOGS, of, logs);
    logs[OF_POLE].value.im = angle_near(QUARTER_TURN - logs[OF_G].value.im, logs[OF_POLE].value.im);
    const estimate of_all =
        e_add(e_add(rounded(kite->log, 1), logs[OF_H]), e_scale(logs[OF_G], v_set(2)));

    const cvec g = outer->own.g, other_g = outer->other.g, gap = {g.re + excess, g.im};
    /* Of the two forms of G - R (G + v - u)/(t + v), the one with the smaller terms. */
    const vmask is_small = v_less(c_size(g), c_size(other_g));
    const cvec factor =
        c_fma(c_multiply(outer->spread, over_pole),
              c_select(is_small, c_negate(gap), outer->other.h), c_select(is_small, g, other_g));
    estimate sum = e_subtract(logs[OF_H], e_scale(logs[MIXED], v_set(2)));
    sum = e_subtract(
        sum, e_multiply(e_add(e_multiply(logs[OF_POLE], g), e_scale(logs[OF_G], s)), over_outer));
    sum = e_add(sum, over_difference(e_multiply(e_subtract(logs[MIXED], logs[OF_POLE]), other_g),
                                     (cvec){other_g.re + excess, other_g.im}, v_abs(excess)));
    sum = e_add(sum,
                over_difference(e_subtract(e_multiply(logs[MIXED], g), e_multiply(of_all, factor)),
                                gap, v_abs(excess)));
    return e_multiply(sum, c_multiply(logs[WEIGHT].value, c_reciprocal(outer->spread)));
}

/* M(0, y, 0, u, v), for v > 0 and y <= u. */
NOINLINE estimate kite_of_massless_loop(vec y, vec u, vec v, vec s)
{
    massless_loop kite;
    kite.rung = first_lane(v) < first_lane(u);
    kite.log = (cvec){log_of_ratio(v_abs(s), v), v_set(first_lane(s) > 0 ? -pi[0] : 0)};
    lay_path(&kite.path, s, (vec[]){v_max(u, v), v_min(u, v)}, (vec[]){y, v});
    if (!m_any(v_equal(u, v)))
        add_point(&kite.path, exact_sum(-v, s * (v / (u - v))), v_set(0));
    return integrate_path(&kite.path, loop_integrand, &kite);
}

#endif

/*
 * M: the integral of kite_density.h over w = a/b, from 0 to infinity.
 *
 * The density is singular where its combined mass n vanishes, and where a sqrt(s) or b sqrt(s)
 * reaches the sum of three masses: Eqs. (23) and (24) of docs/loop-derivations.md. The range is
 * split at those points. The same conditions with other signs of the masses are singular on other
 * sheets, and set the scales at the ends of a piece.
 *
 * Error, of the larger of the value and its natural size: the inner rule has exp(-35) = 6e-16 and
 * the outer exp(-37), each times the factor of its poles. Against finer rules, at ratios up to
 * 1e10, the error was measured as 3e-15 at the median point and 1.4e-13 at the worst. docs/loops.md
 * has the bound next to the threshold at which M diverges.
 */
#ifndef POLYLOGS_KITE_H
#define POLYLOGS_KITE_H

#include "kite_density.h"
#include "pieces.h"

/* Two roots of n; and for each side, two points for each of four choices of signs. */
#define MOST_SINGULARITIES 18
/* Of M itself, whose cost goes as their square. Measured: with 32, errors reach 2.5e-12. */
#define KITE_EFOLDS 35.0
/* Of the least significant node. Measured: with 3, some values are no longer finite. */
#define FEWEST_EFOLDS 6.0
/*
 * The outer rule needs more: the measure has a double pole on the edge of its strip. Measured:
 * without them, the largest error is seven times as large.
 */
#define OUTER_EXTRA_EFOLDS 2.0

/* The singular points of the density, on any sheet. Every lane is the same. */
typedef struct {
    int count, split_count;
    /* Real ones. Where only the size of a complex one counts, it stands on the negative axis. */
    pair points[MOST_SINGULARITIES];
    /* Those that split the range, in ascending order. */
    pair splits[MOST_SINGULARITIES];
    /* The roots of n, if they are complex. */
    pair root_re;
    vec root_im;
} singularities;

NOINLINE void add_singularity(singularities *singular, pair above, pair below, bool splits)
{
    if (m_any(m_or(v_is_zero(above.high), v_is_zero(below.high))))
        return; /* an end of the range */
    const pair w = over(above, below);
    singular->points[singular->count++] = w;
    if (!splits || first_lane(w.high) < 0)
        return;
    int place = singular->split_count++;
    for (; place && first_lane(minus(w, singular->splits[place - 1]).high) < 0; place--)
        singular->splits[place] = singular->splits[place - 1];
    singular->splits[place] = w;
}

/* Of u w^2 + (y + u - s) w + y, Eq. (23). */
INLINE void add_roots(singularities *singular, const kite *k)
{
    const pair linear = minus(exact_sum(k->y, k->u), pair_of(k->s));
    const pair lambda = resolved_difference(times(linear, linear), exact_product(4.0 * k->y, k->u));
    const pair root = square_root(pair_scale(lambda, v_times_sign(v_set(1), lambda.high)));
    if (first_lane(lambda.high) >= 0) {
        const pair larger = plus(linear, pair_scale(root, v_times_sign(v_set(1), linear.high)));
        add_singularity(singular, larger, pair_of(-2.0 * k->u), true);
        add_singularity(singular, pair_of(-2.0 * k->y), larger, true);
        return;
    }
    singular->root_re = over(linear, pair_of(-2.0 * k->u));
    singular->root_im = root.high / (2.0 * k->u);
    /*
     * Roots within atan(1.5) = 56 degrees of the range would narrow its strip; a split puts them at
     * 90 or more. Measured: any slope from 0.5 to 5 gives the same error and cost.
     */
    if (first_lane(root.high + 1.5 * linear.high) < 0)
        add_singularity(singular, linear, pair_of(-2.0 * k->u), true);
}

/*
 * Eq. (24): a p = m + sqrt(n) at w = (m^2 - y)/(u - (p - m)^2), where p^2 = s and
 * m = sqrt x + sqrt v. Around a root of n, the density is also singular at a p = m.
 */
NOINLINE void add_thresholds(singularities *singular, const kite *k, bool is_mirrored)
{
    const pair near = pair_of(is_mirrored ? k->u : k->y), far = pair_of(is_mirrored ? k->y : k->u);
    const pair side = square_root(pair_of(is_mirrored ? k->z : k->x));
    const pair rung = square_root(pair_of(k->v)), p = square_root(pair_of(v_abs(k->s)));
    const bool is_timelike = first_lane(k->s) > 0;
    for (int signs = 0; signs < (is_timelike ? 4 : 2); signs++) {
        const pair m =
            pair_scale(signs & 1 ? minus(side, rung) : plus(side, rung), v_set(signs & 2 ? -1 : 1));
        const pair rest = minus(p, m), above = resolved_difference(times(m, m), near);
        pair below = resolved_difference(far, times(rest, rest));
        if (!is_timelike) {
            const cvec exactly = {(far.high - k->s) - m.high * m.high, 2.0 * p.high * m.high};
            below = pair_of(v_times_sign(c_size(exactly), -above.high));
        }
        const bool is_physical =
            !signs && first_lane(above.high / below.high * rest.high - m.high) >= 0;
        add_singularity(singular, is_mirrored ? below : above, is_mirrored ? above : below,
                        is_physical);
        const pair other =
            is_timelike ? rest : pair_of(-v_times_sign(c_size((cvec){m.high, p.high}), m.high));
        add_singularity(singular, is_mirrored ? other : m, is_mirrored ? m : other, false);
    }
}

NOINLINE integrand_shape shape_on(const piece *piece, const singularities *singular, const kite *k)
{
    /* If v = 0, or at the threshold of x and z, the density may go as an inverse root. */
    const vmask is_steep = m_or(v_is_zero(k->v), v_is_zero(past_threshold(k->x, k->z, k->s)));
    /*
     * An inverse root needs a reach of 2 efolds, and a tenth more is for logarithms. Otherwise 1
     * would do, and so does 0.95, as what is left out begins half a step, or 14%, farther on.
     */
    const vec reach = v_select(is_steep, v_set(2.2), v_set(0.95)) * k->efolds;
    integrand_shape shape = {
        v_set(INFINITY), v_set(0), v_set(2), never(), k->efolds + OUTER_EXTRA_EFOLDS,
        reach,           reach,    0};
    include_scale(&shape, variable_at(piece, pair_of(v_set(-1)), v_set(0)));
    include_scale(&shape, variable_at(piece, pair_of(v_set(0)), v_set(0)));
    include_scale(&shape, c_real(v_set(!piece->is_last)));
    for (int i = 0; i < singular->count; i++)
        include_scale(&shape, variable_at(piece, singular->points[i], v_set(0)));
    if (first_lane(singular->root_im) > 0) {
        const cvec r = variable_at(piece, singular->root_re, singular->root_im);
        include_scale(&shape, r);
        /* After add_roots, the angle is no less than 56 degrees. The floor is only a guard. */
        shape.width = v_clamp(v_abs(c_log(r).im) * (2 / pi[0]), 0.5, 2);
    }
    return shape;
}

NOINLINE void integrate_piece(total *sum, const piece *piece, const singularities *singular,
                              const kite *k)
{
    const integrand_shape shape = shape_on(piece, singular, k);
    const rule rule = rule_for(&shape);
    const vec length = minus(piece->high, piece->low).high;
    const vec half_span = 0.5 * v_log(shape.farthest / shape.nearest);
    for (int i = 0; vectors_left(&rule, i * LANES) > 0; i++) {
        node at;
        place_nodes(&rule, indices_from(i * LANES), 0, 1, &at);
        const vec r = at.root * at.root, share = 1.0 / (1.0 + r);
        pair w = plus(piece->low, pair_of(r));
        vec weight = at.weight;
        if (!piece->is_last) {
            w = pair_select(v_less(r, v_set(1)), plus(piece->low, pair_of(length * r * share)),
                            minus(piece->high, pair_of(length * share)));
            weight = weight * share * share * length;
        }
        /*
         * Past the last singular point, a node counts ever less, and needs ever fewer e-folds: by
         * efolds/reach for each unit of u. Starting 3 units late, at 0.8 of that rate, allows for
         * logarithms. Measured: this saves 12% of the nodes and adds no error.
         */
        const vec faded = (v_abs(at.u) - half_span - 3.0) * 0.8 * k->efolds / shape.high_reach;
        vec spare = v_max(faded, v_set(0));
        /*
         * For s <= 0, a logarithm over the largest of x, z and -s bounds dM/da everywhere.
         * exp(4) = 55 allows for that logarithm; without it, errors reach 7e-13.
         */
        if (first_lane(k->s) <= 0) {
            const vec size = v_max(v_max(k->x, k->z), -k->s), b = 1.0 / (1.0 + w.high);
            const vec largest = v_max(size, v_max(v_max(k->y, k->u), k->v));
            spare = v_max(spare, -4.0 - v_log(weight * b * b * (largest / size)));
        }
        const vec efolds = v_max(k->efolds - spare, v_set(FEWEST_EFOLDS));
        add_to(sum, i, c_scale(kite_density(k, w, efolds), weight));
    }
}

/* For a kite that does not diverge. */
NOINLINE cvec kite_integral(const kite *k)
{
    singularities singular;
    singular.count = singular.split_count = 0, singular.root_im = v_set(0);
    add_roots(&singular, k);
    add_thresholds(&singular, k, false);
    add_thresholds(&singular, k, true);
    total sum = {0};
    piece piece = {pair_of(v_set(0)), pair_of(v_set(0)), false};
    for (int i = 0; i < singular.split_count; i++) {
        piece.high = singular.splits[i];
        if (first_lane(resolved_difference(piece.high, piece.low).high) > 0) {
            integrate_piece(&sum, &piece, &singular, k);
            piece.low = piece.high;
        }
    }
    piece.is_last = true;
    integrate_piece(&sum, &piece, &singular, k);
    return value_of(&sum);
}

#endif

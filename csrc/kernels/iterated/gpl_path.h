/*
 * The path of integration, and the length of a step along it.
 *
 * In coordinates where the line from 0 to z is horizontal, hang a right-angled cone from each
 * letter on its left, stand one under each letter on its right, and do both at 0 and z. The path
 * runs midway between the two envelopes. So it passes every letter on the proper side, with about
 * as much room as any path could have, and a chord of it can be deformed into it within the disc
 * of which it is a diameter.
 *
 * Positions are offsets from an anchor, the nearest of 0, z and the letters.
 */
#ifndef POLYLOGS_GPL_PATH_H
#define POLYLOGS_GPL_PATH_H

#include "gpl_points.h"

/* The last disc's radius over the distance to the nearest letter, by c_span; truly at most 0.455.
 */
#define GPL_RATIO 0.42
/* Less for the first disc, where a value is as small as its leading term. */
#define GPL_FIRST_RATIO 0.25
#define GPL_MAX_TRIALS 40

/* From 1 to 1.083 times |z|, and cannot overflow. */
INLINE vec c_span(cvec z)
{
    vec x = v_abs(z.re), y = v_abs(z.im);
    return v_fma(v_min(x, y), v_set(tan_eighth[0]), v_max(x, y));
}

/* From 0.98 to 1 times |z|: the greatest of its projections on 16 directions. */
INLINE vec c_reach(cvec z)
{
    const vec x = v_abs(z.re), y = v_abs(z.im);
    return v_max(v_max(c_size(z), 0.7071 * (x + y)), 0.9238 * c_span(z));
}

/* The rounded offsets from an anchor. */
struct gpl_view {
    const struct gpl_points *points;
    /* Multiplying by `heading` turns the horizontal toward z, and by `leveller` back. */
    cvec heading, leveller;
    /* As they are, and levelled. */
    cvec place[MAX_PLACES], tip[MAX_PLACES];
};

/* The point of the path at the horizontal coordinate x. */
INLINE cvec gpl_path_at(const struct gpl_view *view, vec x)
{
    vec ceiling = v_set(INFINITY), floor = v_set(-INFINITY);
    for (int k = 0; k < view->points->places; k++) {
        const cvec tip = view->tip[k];
        const vec gap = v_abs(x - tip.re);
        const vec side = k < AT_LETTERS ? v_set(0) : view->points->side[k - AT_LETTERS];
        ceiling = v_select(v_less(side, v_set(0)), ceiling, v_min(ceiling, tip.im + gap));
        floor = v_select(v_less(v_set(0), side), floor, v_max(floor, tip.im - gap));
    }
    return c_multiply((cvec){x, 0.5 * (ceiling + floor)}, view->heading);
}

struct gpl_step {
    cvec to;
    vec arrives, is_stuck;
};

/*
 * The longest step, roughly, such that every letter's distances from its two ends add up to
 * `ellipse` times its length. For a letter at d, a direction u and e = `ellipse`, that length is
 * 2 (e |d| - d.u)/(e^2 - 1). Lanes not `moving` do not count.
 */
INLINE struct gpl_step gpl_plan_step(const struct gpl_view *view, cvec from, vec moving,
                                     double ellipse)
{
    const int places = view->points->places;
    const vec x = c_multiply(from, view->leveller).re, rest = view->tip[AT_Z].re - x;
    vec room = v_set(INFINITY), distance[MAX_PLACES];
    for (int k = AT_LETTERS; k < places; k++)
        room = v_min(room, distance[k] = c_reach(c_subtract(view->place[k], from)));
    vec advance = v_min(1.9 / (ellipse - 1) * room, rest);
    struct gpl_step step;
    for (int trial = 0; trial < GPL_MAX_TRIALS; trial++) {
        const vmask arrives = v_less_equal(rest, advance);
        step.arrives = flag_of(arrives);
        step.to = c_select(arrives, view->place[AT_Z], gpl_path_at(view, x + advance));
        const cvec chord = c_subtract(step.to, from);
        const vec per_length = 1.0 / v_max(c_reach(chord), v_set(DBL_MIN));
        const cvec u = c_scale(chord, per_length);
        vec least = v_set(INFINITY);
        for (int k = AT_LETTERS; k < places; k++) {
            const cvec d = c_subtract(view->place[k], from);
            least = v_min(least, v_fma(-d.re, u.re, v_fma(-d.im, u.im, ellipse * distance[k])));
        }
        const vec allowed = 2 / (ellipse * ellipse - 1) * per_length * least;
        step.is_stuck = v_select(v_less_equal(v_set(1), allowed), v_set(0), moving);
        if (!m_any(is_set(step.is_stuck)))
            break;
        advance =
            v_select(is_set(step.is_stuck), advance * v_clamp(0.95 * allowed, 0.2, 0.9), advance);
    }
    /* Closer to a letter than this, a step in doubles would lose bits to underflow. */
    step.is_stuck = v_max(step.is_stuck, moving * flag_of(v_less(room, v_set(0x1p-960))));
    return step;
}

#endif

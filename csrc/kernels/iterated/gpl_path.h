/*
 * The path of integration, and the length of a step along it.
 *
 * In coordinates where the line from 0 to z is horizontal, hang a right-angled cone from each
 * letter on its left, stand one under each letter on its right, and do both at 0 and z. The path
 * runs midway between the two envelopes. So it passes every letter on the proper side, with about
 * as much room as any path could have, and a chord of it can be deformed into it within any disc
 * on which a series converges.
 *
 * Positions are offsets from an anchor, the nearest of 0, z and the letters.
 */
#ifndef POLYLOGS_GPL_PATH_H
#define POLYLOGS_GPL_PATH_H

#include "gpl_points.h"

/* A disc's radius over the distance to the nearest letter, by c_span; truly at most 0.455. */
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

/* The rounded offsets from an anchor. */
struct gpl_view {
    const struct gpl_points *points;
    /* Multiplying by `heading` turns the horizontal toward z, and by `leveller` back. */
    cvec heading, leveller;
    cvec place[MAX_PLACES];
};

INLINE vec gpl_distance_to_letters(const struct gpl_view *view, cvec from)
{
    vec least = v_set(INFINITY);
    for (int k = AT_LETTERS; k < view->points->places; k++)
        least = v_min(least, c_span(c_subtract(view->place[k], from)));
    return least;
}

/* The point of the path at the horizontal coordinate x. */
INLINE cvec gpl_path_at(const struct gpl_view *view, vec x)
{
    vec ceiling = v_set(INFINITY), floor = v_set(-INFINITY);
    for (int k = 0; k < view->points->places; k++) {
        const cvec tip = c_multiply(view->place[k], view->leveller);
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

/* The longest step, roughly, whose disc keeps GPL_RATIO. Lanes not `moving` do not count. */
NOINLINE struct gpl_step gpl_plan_step(const struct gpl_view *view, cvec from, vec moving)
{
    const cvec z = view->place[AT_Z];
    const vec x = c_multiply(from, view->leveller).re, end = c_multiply(z, view->leveller).re;
    const vec room = gpl_distance_to_letters(view, from);
    vec advance = v_min(1.3 * room, end - x);
    struct gpl_step step;
    for (int trial = 0; trial < GPL_MAX_TRIALS; trial++) {
        step.arrives = flag_of(v_less_equal(end - x, advance));
        step.to = c_select(is_set(step.arrives), z, gpl_path_at(view, x + advance));
        cvec half = c_scale(c_subtract(step.to, from), v_set(0.5));
        vec radius = c_span(half), limit = gpl_distance_to_letters(view, c_add(from, half));
        step.is_stuck = moving * (1.0 - flag_of(v_less_equal(radius, GPL_RATIO * limit)));
        if (!m_any(is_set(step.is_stuck)))
            break;
        /* Take the distance to fall linearly along the chord. */
        vec factor = 0.95 * GPL_RATIO * room / v_fma(room - limit, v_set(GPL_RATIO), radius);
        advance = v_select(is_set(step.is_stuck), advance * v_clamp(factor, 0.2, 0.9), advance);
    }
    /* Closer to a letter than this, a step in doubles would lose bits to underflow. */
    step.is_stuck = v_max(step.is_stuck, moving * flag_of(v_less(room, v_set(0x1p-960))));
    return step;
}

#endif

/*
 * The two passes of G. Each lane walks its own path in doubles. Where too much cancels for the
 * promised accuracy, which takes letters that crowd an end of the path or pinch it, or where
 * distances are out of range, the walk is repeated in pairs.
 */
#ifndef POLYLOGS_GPL_PASSES_H
#define POLYLOGS_GPL_PASSES_H

#include "gpl_chord.h"

#define NUMBER cvec
#include "gpl_walk.h"
#undef NUMBER

#define NUMBER cpair
#include "gpl_walk.h"
#undef NUMBER

/* Too large for a thread's stack. */
struct gpl_workshop {
    struct gpl_points points;
    union {
        struct walk_cvec in_doubles;
        struct walk_cpair in_pairs;
    } walk;
};

/* From the places. A lane that is not `wanted`, or that fails, gets 0 with an infinite exposure. */
INLINE cvec gpl_in_doubles(struct gpl_workshop *workshop, vec wanted, vec *exposure)
{
    const struct gpl_points *points = &workshop->points;
    const cvec zero = c_real(v_set(0));
    *exposure = v_set(INFINITY);
    if (!m_any(is_set(wanted)))
        return zero;
    const wide z = {points->place[AT_Z], v_set(0)};
    const cvec value =
        gpl_walk_cvec(points, &z, v_set(0), wanted, &workshop->walk.in_doubles, exposure);
    const vmask is_done = m_and(is_set(wanted), c_is_finite(value));
    *exposure = v_select(is_done, *exposure, v_set(INFINITY));
    return c_select(is_done, value, zero);
}

/* From the offsets. */
NOINLINE cvec gpl_in_pairs(struct gpl_workshop *workshop, vec wanted)
{
    struct gpl_points *points = &workshop->points;
    const vec exponent = v_select(is_set(wanted), gpl_fetch_far_letters(points), v_set(0));
    vec exposure;
    cvec value = gpl_walk_cpair(points, &points->offset[AT_ORIGIN][AT_Z],
                                gpl_nearest_octave(points, AT_ORIGIN), wanted,
                                &workshop->walk.in_pairs, &exposure);
    for (int lane = 0; lane < LANES; lane++) { /* ldexp rounds a subnormal result only once */
        set_lane(&value.re, lane, ldexp(lane_of(value.re, lane), (int)lane_of(exponent, lane)));
        set_lane(&value.im, lane, ldexp(lane_of(value.im, lane), (int)lane_of(exponent, lane)));
    }
    return value;
}

#endif

/* Generalized polylogarithms of whole arrays, with letters that differ from point to point. */
#ifndef POLYLOGS_GPL_H
#define POLYLOGS_GPL_H

#include "../../cache/cache.h"
#include "../kernel.h"
#include "gpl_letters.h"
#include "gpl_passes.h"

/* The most roundings, relative to max(1, |G|), that a walk in doubles may be exposed to. */
#define GPL_MAX_EXPOSURE 200

static void gpl_lanes(struct word i0, int count, const double *point, double *result,
                      struct gpl_workshop *workshop)
{
    struct gpl_points *points = &workshop->points;
    vec wanted = v_set(0), is_plain = v_set(0), exposure;
    gpl_set_idle(points);
    for (int lane = 0; lane < count; lane++, point += 2 * points->weight + 2) {
        if (gpl_is_special(point, points->weight, result + 2 * lane))
            continue;
        fill_with_nan(2, result + 2 * lane);
        const enum gpl_pinch pinch = gpl_set_point(points, lane, point, i0);
        set_lane(&wanted, lane, pinch != PINCHED_BY_NEIGHBOURS);
        set_lane(&is_plain, lane, pinch == NOT_PINCHED);
    }
    for (int k = AT_Z; k < points->places; k++) {
        const vec size = c_size(gpl_place(points, k));
        is_plain = v_select(is_set(size), is_plain * flag_of(gpl_is_in_range(size)), is_plain);
    }

    cvec value = gpl_in_doubles(workshop, is_plain, &exposure);
    const vmask doubtful =
        m_and(is_set(wanted), v_less(GPL_MAX_EXPOSURE * v_max(v_set(1), c_size(value)), exposure));
    if (m_any(doubtful)) {
        gpl_set_offsets(points);
        value = c_select(doubtful, gpl_in_pairs(workshop, flag_of(doubtful)), value);
    }
    for (int lane = 0; lane < count; lane++, result += 2)
        if (lane_of(wanted, lane))
            result[0] = lane_of(value.re, lane), result[1] = lane_of(value.im, lane);
}

static bool gpl_diverges(int weight, const double *point)
{
    bool others_are_zeros = weight > 1;
    for (int i = 2; i < 2 * weight; i++)
        others_are_zeros &= point[i] == 0;
    const double *z = point + 2 * weight;
    return diverges((struct parts){point[0], point[1]}, (struct parts){z[0], z[1]},
                    others_are_zeros);
}

/* Each point is the letters and then z. The weight is that of the word i0. */
static bool gpl_of_array(union parameter given, size_t count, const double *points, double *results)
{
    const int weight = word_weight(given.path.i0);
    const size_t width = 2 * (size_t)weight + 2;
    void *handle;
    struct gpl_workshop *workshop = polylogs_scratch(sizeof *workshop, &handle);
    if (!workshop)
        return false;
    workshop->points.weight = weight, workshop->points.places = AT_LETTERS + weight;
    for (size_t i = 0; weight && i < count; i += LANES)
        gpl_lanes(given.path.i0, (int)at_most(LANES, count - i), points + i * width,
                  results + 2 * i, workshop);
    free(handle);
    for (size_t i = 0; i < count; i++, points += width, results += 2) {
        if (!weight && (isnan(points[0]) || isnan(points[1])))
            fill_with_nan(2, results);
        else if (!weight)
            results[0] = 1, results[1] = 0;
        else if (!given.path.regularize && gpl_diverges(weight, points))
            results[0] = INFINITY, results[1] = NAN;
    }
    return true;
}

#endif

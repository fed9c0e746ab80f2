/*
 * Generalized polylogarithms of whole arrays, with letters that differ from point to point.
 *
 * Each lane walks its own path in doubles. Where too much cancels for the promised accuracy, which
 * takes letters that crowd an end of the path or pinch it, the walk is repeated in pairs.
 */
#ifndef POLYLOGS_GPL_H
#define POLYLOGS_GPL_H

#include <stdlib.h>

#include "../../cache/cache.h"
#include "../kernel.h"
#include "engine.h"

#define NUMBER cvec
#include "gpl_walk.h"
#undef NUMBER

#define NUMBER cpair
#include "gpl_walk.h"
#undef NUMBER

/* The most roundings, relative to max(1, |G|), that a walk in doubles may be exposed to. */
#define GPL_MAX_EXPOSURE 200

union gpl_workshop {
    struct series_cvec in_doubles;
    struct series_cpair in_pairs;
};

static void gpl_lanes(struct word i0, int weight, int count, const double *point, double *result,
                      union gpl_workshop *workshop)
{
    struct gpl_points points;
    points.weight = weight;
    double wanted[LANES], re[LANES], im[LANES];
    for (int lane = 0; lane < LANES; lane++) {
        wanted[lane] = 0;
        if (lane < count) {
            const double *own = point + lane * (2 * weight + 2);
            if (!gpl_is_special(own, weight, result + 2 * lane)) {
                fill_with_nan(2, result + 2 * lane);
                wanted[lane] = gpl_set_point(&points, lane, own, i0);
            }
        }
        if (!wanted[lane])
            gpl_set_idle(&points, lane);
    }

    vec exposure;
    cvec value = gpl_walk_cvec(&points, v_load(wanted), &workshop->in_doubles, &exposure);
    vmask doubtful = v_less(GPL_MAX_EXPOSURE * v_max(v_set(1), c_size(value)), exposure);
    if (m_any(doubtful)) {
        cvec again = gpl_walk_cpair(&points, flag_of(doubtful), &workshop->in_pairs, &exposure);
        value = c_select(doubtful, again, value);
    }
    v_store(re, value.re), v_store(im, value.im);
    for (int lane = 0; lane < count; lane++)
        if (wanted[lane])
            result[2 * lane] = re[lane], result[2 * lane + 1] = im[lane];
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
    union gpl_workshop *workshop = polylogs_scratch(sizeof *workshop, &handle);
    if (!workshop)
        return false;
    for (size_t i = 0; weight && i < count; i += LANES)
        gpl_lanes(given.path.i0, weight, (int)at_most(LANES, count - i), points + i * width,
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

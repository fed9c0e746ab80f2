/* Generalized polylogarithms of whole arrays, with letters that differ from point to point. */
#ifndef POLYLOGS_GPL_H
#define POLYLOGS_GPL_H

#include "../../cache/cache.h"
#include "../family.h"
#include "gpl_letters.h"
#include "gpl_passes.h"

/* The most roundings, relative to max(1, |G|), that a walk in doubles may be exposed to. */
#define GPL_MAX_EXPOSURE 200

/* Points of one weight, at most one for each lane. Each is the letters and then z. */
struct gpl_batch {
    int count;
    const double *point[LANES];
    struct word i0[LANES];
    double *result[LANES];
};

static inline void gpl_add_to_batch(struct gpl_batch *batch, const double *point, struct word i0,
                                    double *result)
{
    const int lane = batch->count++;
    batch->point[lane] = point, batch->i0[lane] = i0, batch->result[lane] = result;
}

static void gpl_lanes(const struct gpl_batch *batch, int weight, struct gpl_workshop *workshop)
{
    struct gpl_points *points = &workshop->points;
    vec wanted = v_set(0), is_plain = v_set(0), exposure;
    points->weight = weight, points->places = AT_LETTERS + weight;
    gpl_set_idle(points);
    for (int lane = 0; lane < batch->count; lane++) {
        fill_with_nan(2, batch->result[lane]);
        const enum gpl_pinch pinch =
            gpl_set_point(points, lane, batch->point[lane], batch->i0[lane]);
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
    for (int lane = 0; lane < batch->count; lane++)
        if (lane_of(wanted, lane)) {
            batch->result[lane][0] = lane_of(value.re, lane);
            batch->result[lane][1] = lane_of(value.im, lane);
        }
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

/* Whether a convention settles the value. If not, it is left as it was. */
static bool gpl_needs_no_walk(int weight, const double *point, bool regularize, double value[2])
{
    if (!weight) {
        const bool is_nan = isnan(point[0]) || isnan(point[1]);
        return value[0] = is_nan ? NAN : 1, value[1] = is_nan ? NAN : 0, true;
    }
    const bool is_special = gpl_is_special(point, weight, value);
    if (regularize || !gpl_diverges(weight, point) || (is_special && isnan(value[0])))
        return is_special;
    value[0] = INFINITY, value[1] = NAN;
    return true;
}

/* The weight is that of the word i0. */
bool IN_ISA(gpl_of_array)(union parameter given, size_t count, const double *points,
                          double *results)
{
    const int weight = word_weight(given.path.i0);
    void *handle;
    struct gpl_workshop *workshop = polylogs_scratch(sizeof *workshop, &handle);
    if (!workshop)
        return false;
    struct gpl_batch batch = {0};
    for (size_t i = 0; i < count; i++, points += 2 * weight + 2, results += 2) {
        if (!gpl_needs_no_walk(weight, points, given.path.regularize, results))
            gpl_add_to_batch(&batch, points, given.path.i0, results);
        if (batch.count == LANES || (batch.count && i + 1 == count))
            gpl_lanes(&batch, weight, workshop), batch.count = 0;
    }
    free(handle);
    return true;
}

#endif

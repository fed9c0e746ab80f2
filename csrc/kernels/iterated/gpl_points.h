/*
 * The arguments of G, one point a lane, as the offsets of the path's ends and of the letters from
 * any one of them: the anchor.
 *
 * In doubles an offset is a difference. In pairs it comes from a table, and has an exponent of its
 * own, so that no distance is out of range.
 */
#ifndef POLYLOGS_GPL_POINTS_H
#define POLYLOGS_GPL_POINTS_H

#include "../word_set.h"
#include "wide_number.h"

/* The places. The letters of one word are counted from the innermost; a set of words has more. */
enum { AT_ORIGIN, AT_Z, AT_LETTERS };
enum { MAX_PLACES = AT_LETTERS + MAX_LETTERS, MAX_WORD_PLACES = AT_LETTERS + MAX_WEIGHT };

/* Beside a distance, one that is so many octaves less is nothing, even in pairs. */
#define GPL_NEGLIGIBLE 72
/* Offsets are held to so many octaves from the size of a step. */
#define GPL_HORIZON 300

struct gpl_points {
    int weight, places;
    /* 1 for a letter to the left of the path from 0 to z, and -1 to its right. */
    vec side[MAX_LETTERS];
    cpair place[MAX_PLACES];
    /* By anchor, and then by place. Pairs walk only one word. */
    wide offset[MAX_WORD_PLACES][MAX_WORD_PLACES];
};

#define GPL_LEAST_SIZE 0x1p-900

/* For a route in doubles: z and each letter that is not 0 must have such a size. */
INLINE vmask gpl_is_in_range(vec size)
{
    return m_and(v_less(v_set(GPL_LEAST_SIZE), size), v_less(size, v_set(1 / GPL_LEAST_SIZE)));
}

/* Anchors are numbers of places. The offsets are in units of 2^scale. */
INLINE void gpl_offsets_cvec(const struct gpl_points *points, vec anchor, vec scale, cvec *offsets)
{
    (void)scale; /* it is 0 */
    cpair own = points->place[AT_ORIGIN];
    for (int k = AT_Z; k < points->places; k++)
        own = cpair_select(v_equal(anchor, v_set(k)), points->place[k], own);
    for (int k = 0; k < points->places; k++) {
        const cpair *at = points->place + k;
        offsets[k] = (cvec){(at->re.high - own.re.high) + (at->re.low - own.re.low),
                            (at->im.high - own.im.high) + (at->im.low - own.im.low)};
    }
}

NOINLINE wide gpl_offset(const struct gpl_points *points, vec anchor, int place)
{
    wide offset = points->offset[AT_ORIGIN][place];
    for (int k = AT_Z; k < points->places; k++)
        offset = wide_select(v_equal(anchor, v_set(k)), points->offset[k][place], offset);
    return offset;
}

NOINLINE void gpl_offsets_cpair(const struct gpl_points *points, vec anchor, vec scale,
                                cpair *offsets)
{
    for (int k = 0; k < points->places; k++) {
        const wide offset = gpl_offset(points, anchor, k);
        const vec octaves = v_clamp(offset.exponent - scale, -GPL_HORIZON, GPL_HORIZON);
        offsets[k] = cpair_scale(offset.unit, v_exp2(octaves));
    }
}

/*
 * Far from the path, dt/(t - a) is -dt/a. So a far letter may be brought nearer, which keeps G in
 * range. Returns the exponent of the factor that makes up for it.
 */
static inline vec gpl_fetch_far_letters(struct gpl_points *points)
{
    const vec limit = points->offset[AT_ORIGIN][AT_Z].exponent + GPL_NEGLIGIBLE;
    vec exponent = v_set(0);
    for (int k = AT_LETTERS; k < points->places; k++) {
        const wide letter = points->offset[AT_ORIGIN][k], nearer = {letter.unit, limit};
        const vmask is_far = v_less(limit, letter.exponent);
        exponent = exponent + v_min(limit - letter.exponent, v_set(0));
        for (int anchor = 0; anchor < points->places; anchor++)
            points->offset[anchor][k] = wide_select(is_far, nearer, points->offset[anchor][k]);
    }
    return exponent;
}

/* The least exponent among the offsets from an anchor that are not zero. */
static inline vec gpl_nearest_octave(const struct gpl_points *points, int anchor)
{
    vec least = v_set(INFINITY);
    for (int k = 0; k < points->places; k++) {
        const wide *offset = &points->offset[anchor][k];
        least = v_select(wide_is_zero(*offset), least, v_min(least, offset->exponent));
    }
    return least;
}

#endif

/*
 * A quadrature is laid out with a point in each lane, as that is one long chain of operations.
 * Then each distinct point has all the lanes in turn, for its nodes. Nothing here rounds.
 */
#ifndef POLYLOGS_LANES_H
#define POLYLOGS_LANES_H

#include "units.h"

typedef struct {
    /* The lanes that have yet to be done. */
    unsigned left;
    /* The one whose turn it is, and all that hold the same point. */
    int lane;
    vmask alike;
} lane_walk;

INLINE double lane_of(const vec *a, int lane)
{
    double value;
    memcpy(&value, (const char *)a + (size_t)lane * sizeof value, sizeof value);
    return value;
}

INLINE bool next_point(lane_walk *walk, int count, const vec *point)
{
    if (!walk->left)
        return false;
    walk->lane = lowest_bit(walk->left), walk->alike = always();
    for (int k = 0; k < count; k++)
        walk->alike = m_and(walk->alike, v_equal(point[k], v_set(lane_of(point + k, walk->lane))));
    walk->left &= ~(m_lanes(walk->alike) | 1u << walk->lane);
    return true;
}

/* Over the distinct points of an array of vectors, but for the lanes of the mask `is_known`. */
#define EACH_POINT(walk, point, is_known)                           \
    for (lane_walk walk = {.left = ALL_LANES & ~m_lanes(is_known)}; \
         next_point(&walk, LENGTH(point), point);)

/* Copies a structure that holds only vectors, with one lane of each in all. */
INLINE void spread_lane(void *target, const void *source, size_t size, int lane)
{
    for (size_t k = 0; k < size / sizeof(vec); k++)
        ((vec *)target)[k] = v_set(lane_of((const vec *)source + k, lane));
}

#endif

/* A range that is split at singular points, and the scales that the rule must resolve on a piece.
 */
#ifndef POLYLOGS_PIECES_H
#define POLYLOGS_PIECES_H

#include "rule.h"

/*
 * Pairs that differ by less than this share of their size are one. It is 2^12 of their rounding
 * errors, which leaves room for the roots and squares that they come from.
 */
#define COINCIDENT 0x1p-92

/* a - b, or 0 if that is only rounding. */
INLINE pair resolved_difference(pair a, pair b)
{
    const pair difference = minus(a, b);
    return pair_select(v_less(v_abs(difference.high), v_abs(a.high) * COINCIDENT),
                       pair_of(v_set(0)), difference);
}

/* Its variable is r = (w - low)/(high - w), or w - low if it has no end. */
typedef struct {
    pair low, high;
    bool is_last;
} piece;

/* The ends of the piece are at 0, which stands for no point at all. */
INLINE cvec variable_at(const piece *piece, pair re, vec im)
{
    const cvec from_low = {resolved_difference(re, piece->low).high, im};
    const cvec to_high = {resolved_difference(piece->high, re).high, -im};
    if (piece->is_last)
        return from_low;
    return c_select(v_is_zero(c_size(to_high)), to_high, c_divide(from_low, to_high));
}

INLINE void include_scale(integrand_shape *shape, cvec r)
{
    shape->nearest = nearer(shape->nearest, c_size(r));
    shape->farthest = v_max(shape->farthest, c_size(r));
}

#endif

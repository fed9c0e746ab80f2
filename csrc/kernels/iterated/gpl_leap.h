/*
 * The scale of a walk, which in pairs follows the distance from the anchor.
 *
 * Steps grow or shrink by about an octave each, and there may be thousands between a cluster of
 * letters and the rest. In that emptiness a letter of the cluster integrates with dt/t, any other
 * adds nothing, and the path is a ray. So one leap crosses it.
 */
#ifndef POLYLOGS_GPL_LEAP_H
#define POLYLOGS_GPL_LEAP_H

#include "gpl_points.h"

/* Both take the offset `here` and the `values` along, and return the new scale. */
INLINE vec gpl_rescale_cvec(const struct gpl_points *points, vec anchor, vec scale, vec direction,
                            cvec *here, cvec *values)
{
    (void)points, (void)anchor, (void)direction, (void)here, (void)values;
    return scale;
}

/* `direction` is positive away from the anchor, and 0 in the lanes that rest. */
NOINLINE vec gpl_rescale_cpair(const struct gpl_points *points, vec anchor, vec scale,
                               vec direction, cpair *here, cpair *values)
{
    const vmask rests = v_equal(direction, v_set(0));
    const vec growth = v_select(rests, v_set(0), v_exponent(c_size(cpair_round(*here))));
    *here = cpair_scale(*here, v_exp2(-growth)), scale = scale + growth;

    vec inner = v_set(-INFINITY), outer = v_set(INFINITY), is_inner[MAX_WORD_PLACES];
    for (int k = 0; k < points->places; k++) {
        const vec octaves = gpl_offset(points, anchor, k).exponent - scale;
        is_inner[k] = flag_of(v_less(octaves, v_set(0)));
        inner = v_select(is_set(is_inner[k]), v_max(inner, octaves), inner);
        outer = v_select(is_set(is_inner[k]), outer, v_min(outer, octaves));
    }
    inner = inner + GPL_NEGLIGIBLE, outer = outer - GPL_NEGLIGIBLE;
    vec leap = v_select(rests, v_set(0), v_select(is_set(direction), outer, inner));
    const vmask is_empty = m_and(v_less_equal(inner, v_set(0)), v_less_equal(v_set(0), outer));
    leap = v_select(m_and(is_empty, v_is_finite(leap)), leap, v_set(0));

    const pair log = pair_multiply(pair_of(leap), pair_normalize(pair_set(ln2)));
    for (int k = m_any(is_set(v_abs(leap))) ? points->weight : 0; k > 0; k--) {
        cpair gain = cpair_of(c_real(v_set(0)));
        for (int from = 0; from < k; from++) {
            gain = cpair_times_real(cpair_add(gain, values[from]), pair_divide_by(log, k - from));
            gain = cpair_scale(gain, is_inner[AT_LETTERS + from]);
        }
        values[k] = cpair_add(values[k], gain);
    }
    return scale + leap;
}

#endif

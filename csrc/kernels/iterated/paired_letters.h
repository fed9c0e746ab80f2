/* From letters and z in pairs to the places and sides of gpl_points.h, one point a lane. */
#ifndef POLYLOGS_PAIRED_LETTERS_H
#define POLYLOGS_PAIRED_LETTERS_H

#include "../formula/estimate.h"
#include "paired_route.h"

/* Relative to z. At 1.25 octaves a step, a lesser letter could fail the route for every word. */
#define PAIRED_LEAST_LETTER 0x1p-400

/* All are flags. */
struct paired_letter {
    /* It is not on the route, so its words have no value. */
    vec is_left_out;
    vec is_zero, is_z;
    /* It and z are real; and then, whether it is between 0 and z. */
    vec is_real, is_on_path;
};

struct paired_point {
    /* Flags. Where z is not regular, the route is that of a harmless point. */
    vec z_is_finite, z_is_zero, z_is_regular;
    struct paired_letter letters[BAND_LETTERS];
    struct gpl_points points;
};

/* For normalised pairs. */
INLINE vmask paired_equal(cpair a, cpair b)
{
    return m_and(m_and(v_equal(a.re.high, b.re.high), v_equal(a.re.low, b.re.low)),
                 m_and(v_equal(a.im.high, b.im.high), v_equal(a.im.low, b.im.low)));
}

INLINE vec paired_is_regular(cpair a)
{
    const cvec high = {a.re.high, a.im.high};
    return flag_of(m_and(c_is_finite(high), gpl_is_in_range(c_size(high))));
}

/* Im(a conj z), with its exact sign unless a product underflows. */
NOINLINE vec exact_cross_product(const cpair *a, const cpair *z)
{
    const vec left[] = {a->im.high, a->im.low, -a->re.high, -a->re.low};
    const vec right[] = {z->re.high, z->re.low, z->im.high, z->im.low};
    /* They grow and do not overlap (Shewchuk, Discrete Comput. Geom. 18 (1997) 305). */
    vec parts[16], lead = v_set(0);
    for (int n = 0; n < LENGTH(parts); n++) {
        const pair product = exact_product(left[n / 4], right[n / 8 * 2 + n / 2 % 2]);
        parts[n] = n % 2 ? product.high : product.low;
        for (int k = 0; k < n; k++) {
            const pair sum = exact_sum(parts[n], parts[k]);
            parts[n] = sum.high, parts[k] = sum.low;
        }
    }
    for (int n = 0; n < LENGTH(parts); n++)
        lead = v_select(v_is_zero(parts[n]), lead, parts[n]);
    return lead;
}

/* Whether a part of z is not 0, but so much smaller than z that its products may underflow. */
INLINE vmask has_faint_part(cpair z)
{
    const vec parts[] = {z.re.high, z.re.low, z.im.high, z.im.low};
    vec least = v_set(INFINITY);
    for (int k = 0; k < LENGTH(parts); k++)
        least = v_select(v_is_zero(parts[k]), least, v_min(least, v_abs(parts[k])));
    return v_less(least, 0x1p-450 * paired_size(z));
}

/* 1 to the left of the line from 0 to z or on it, -1 to its right, and 0 if underflow hides it. */
NOINLINE vec paired_side(const cpair *a, const cpair *z)
{
    const cpair u = wide_of(*a, v_set(0)).unit, v = wide_of(*z, v_set(0)).unit;
    const vec first = u.im.high * v.re.high, second = u.re.high * v.im.high;
    vec cross = first - second;
    const vmask is_clear =
        v_less(0x1p-50 * (v_abs(first) + v_abs(second)) + 0x1p-900, v_abs(cross));
    if (!m_all(m_or(is_clear, v_is_zero(paired_size(*a)))))
        cross = v_select(is_clear, cross, exact_cross_product(&u, &v));
    const vmask is_hidden =
        m_and(v_less(v_abs(cross), v_set(0x1p-900)), m_or(has_faint_part(*a), has_faint_part(*z)));
    return v_select(is_hidden, v_set(0), v_times_sign(v_set(1), cross + 0.0));
}

/* Its stand-in is so far beyond z that it never shortens a step. */
INLINE void paired_leave_out(struct paired_point *point, int k, vmask where)
{
    cpair *place = point->points.place;
    const cpair harmless = cpair_scale(place[AT_Z], v_set(8));
    place[AT_LETTERS + k] = cpair_select(where, harmless, place[AT_LETTERS + k]);
    point->letters[k].is_left_out = v_select(where, v_set(1), point->letters[k].is_left_out);
}

static void paired_read_letter(struct paired_point *point, int k, cpair given, int i0)
{
    struct paired_letter *letter = point->letters + k;
    const cpair *z = point->points.place + AT_Z, *a = point->points.place + AT_LETTERS + k;
    point->points.place[AT_LETTERS + k] = given;
    letter->is_zero = flag_of(v_is_zero(paired_size(given)));
    letter->is_left_out = v_set(0);
    const vmask is_in_reach = v_less(PAIRED_LEAST_LETTER * paired_size(*z), paired_size(given));
    const vec is_regular = letter->is_zero + paired_is_regular(given) * flag_of(is_in_reach);
    paired_leave_out(point, k, v_is_zero(is_regular * point->z_is_regular));
    letter->is_left_out = 1.0 - is_regular;
    letter->is_z = flag_of(paired_equal(*a, *z));

    const vmask z_is_real = v_is_zero(z->im.high),
                is_real = m_and(z_is_real, v_is_zero(a->im.high));
    const vec direction = v_times_sign(v_set(1), z->re.high);
    const vmask is_between =
        m_and(is_set(direction * a->re.high), is_set(direction * pair_gap(z->re, a->re).high));
    letter->is_real = flag_of(is_real), letter->is_on_path = flag_of(m_and(is_real, is_between));

    vec side = v_select(is_real, i0 ? (double)i0 * direction : v_set(1),
                        v_times_sign(direction, a->im.high));
    if (!m_all(z_is_real))
        side = v_select(z_is_real, side, paired_side(a, z));
    /* At an end of the path the side does not matter. */
    paired_leave_out(point, k, v_is_zero(v_abs(side) + letter->is_zero + letter->is_z));
    point->points.side[k] = v_select(v_is_zero(side), v_set(1), side);
}

/* The points from `column` on. The lanes beyond the last get a harmless one. */
static void paired_read_point(struct paired_point *point, const struct word_band *band,
                              const struct set_of_pairs *call, size_t column)
{
    vec is_wanted = v_set(0);
    for (size_t lane = 0; lane < LANES && column + lane < call->count; lane++)
        set_lane(&is_wanted, (int)lane, 1);
    cpair z = paired_normalize(load_value(call->arguments, call->letter_count, column));
    z.im.high = z.im.high + 0.0; /* ln z is read from above */
    point->z_is_finite = flag_of(c_is_finite(cpair_round(z)));
    point->z_is_zero = flag_of(v_is_zero(paired_size(z)));
    point->z_is_regular = is_wanted * paired_is_regular(z);

    struct gpl_points *points = &point->points;
    points->weight = band->letter_count, points->places = AT_LETTERS + band->letter_count;
    points->place[AT_ORIGIN] = paired_zero();
    points->place[AT_Z] = cpair_select(is_set(point->z_is_regular), z, cpair_of(c_real(v_set(1))));
    for (int k = 0; k < band->letter_count; k++) {
        const uint32_t row = band->letters[k];
        paired_read_letter(point, k, paired_normalize(load_value(call->arguments, row, column)),
                           call->i0 ? call->i0[row] : 0);
    }
}

/* Of equal letters that pinch the path, leaves out those on one side. Returns whether any do. */
static bool paired_open_pinches(struct paired_point *point, double side)
{
    const struct gpl_points *points = &point->points;
    bool is_pinched = false;
    for (int k = 0; k < points->weight; k++) {
        const vmask may_go =
            m_and(is_set(point->letters[k].is_on_path), v_equal(points->side[k], v_set(side)));
        for (int other = 0; m_any(may_go) && other < points->weight; other++) {
            const vmask goes = m_and(
                m_and(may_go, v_equal(points->side[other], v_set(-side))),
                paired_equal(points->place[AT_LETTERS + k], points->place[AT_LETTERS + other]));
            paired_leave_out(point, k, goes);
            is_pinched |= m_any(goes);
        }
    }
    return is_pinched;
}

#endif

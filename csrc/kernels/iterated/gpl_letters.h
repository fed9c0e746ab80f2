/* From the letters and z of gpl to the places, sides and offsets of gpl_points.h. */
#ifndef POLYLOGS_GPL_LETTERS_H
#define POLYLOGS_GPL_LETTERS_H

#include <stdlib.h>

#include "gpl_points.h"

/* Equal letters on opposite sides of the path part by so many octaves less than the room there. */
#define GPL_PINCH_OCTAVES 100

static inline int sign_of(double x) { return (x > 0) - (x < 0); }

/* The sign of a b - c d, exactly. */
static int determinant_sign(double a, double b, double c, double d)
{
    if (a * b != c * d) /* rounding keeps the order */
        return a * b > c * d ? 1 : -1;
    int first = sign_of(a) * sign_of(b), second = sign_of(c) * sign_of(d), exponent[4];
    if (first != second || !first)
        return sign_of(first - second);
    a = frexp(a, exponent), b = frexp(b, exponent + 1);
    c = frexp(c, exponent + 2), d = frexp(d, exponent + 3);
    int gap = exponent[0] + exponent[1] - exponent[2] - exponent[3];
    if (abs(gap) > 2)
        return gap > 0 ? first : -first;
    a = ldexp(a, gap);
    return sign_of(a * b != c * d ? a * b - c * d : fma(a, b, -(a * b)) - fma(c, d, -(c * d)));
}

/* A point is its letters from the outermost, then z; each is a real and an imaginary part. */
static inline const double *gpl_letter(const double *point, int weight, int k)
{
    return point + 2 * (weight - 1 - k);
}

/* Whether NaN, an infinity or z = 0 settles the value. */
static bool gpl_is_special(const double *point, int weight, double value[2])
{
    const double *z = point + 2 * weight;
    double total = 0;
    for (int i = 0; i <= weight; i++)
        total += point[2 * i] + point[2 * i + 1];
    if (isfinite(total) && (z[0] != 0 || z[1] != 0))
        return false;

    bool has_nan = isnan(z[0]) || isnan(z[1]), z_is_far = isinf(z[0]) || isinf(z[1]);
    bool letter_is_far = false, only_zeros = true;
    for (int i = 0; i < 2 * weight; i++) {
        has_nan |= isnan(point[i]) != 0, letter_is_far |= isinf(point[i]) != 0;
        only_zeros &= point[i] == 0;
    }
    if (!(has_nan || z_is_far || letter_is_far) && (z[0] != 0 || z[1] != 0))
        return false;
    value[0] = value[1] = 0;
    if (has_nan || (z_is_far && letter_is_far))
        value[0] = value[1] = NAN;
    else if (z_is_far)
        value[0] = INFINITY, value[1] = NAN;
    else if (only_zeros)
        value[0] = weight % 2 ? -INFINITY : INFINITY;
    return true;
}

/* Of a lane that is set: whether equal letters pinch the path, and whether G then diverges. */
enum gpl_pinch { NOT_PINCHED, PINCHED, PINCHED_BY_NEIGHBOURS };

static enum gpl_pinch gpl_pinch_of(const struct gpl_points *points, int lane, const double *point)
{
    const int weight = points->weight;
    const double z = point[2 * weight];
    enum gpl_pinch pinch = NOT_PINCHED;
    for (int k = 1; k < weight; k++) {
        const double *a = gpl_letter(point, weight, k);
        if (a[1] != 0 || sign_of(a[0]) != sign_of(z) || fabs(a[0]) >= fabs(z))
            continue;
        for (int other = 0; other < k; other++) {
            const double *b = gpl_letter(point, weight, other);
            if (b[0] != a[0] || b[1] != 0 ||
                lane_of(points->side[other], lane) == lane_of(points->side[k], lane))
                continue;
            if (other == k - 1)
                return PINCHED_BY_NEIGHBOURS;
            pinch = PINCHED;
        }
    }
    return pinch;
}

/* A point that takes one step, for the lanes that get no other. */
static void gpl_set_idle(struct gpl_points *points)
{
    for (int k = 0; k < points->places; k++)
        points->place[k] = cpair_of(c_real(v_set(k < AT_LETTERS ? k : 8)));
    for (int k = 0; k < points->weight; k++)
        points->side[k] = v_set(1);
}

static inline void gpl_set_z(struct gpl_points *points, int lane, struct parts z)
{
    set_lane(&points->place[AT_Z].re.high, lane, z.re);
    set_lane(&points->place[AT_Z].im.high, lane, z.im + 0.0); /* ln z is read from above */
}

static inline void gpl_set_letter(struct gpl_points *points, int lane, int k, struct parts a,
                                  struct parts z, int i0)
{
    set_lane(&points->place[AT_LETTERS + k].re.high, lane, a.re);
    set_lane(&points->place[AT_LETTERS + k].im.high, lane, a.im);
    const int side =
        a.im == 0 && z.im == 0 ? i0 * sign_of(z.re) : determinant_sign(a.im, z.re, a.re, z.im);
    set_lane(&points->side[k], lane, side < 0 ? -1 : 1);
}

/* For a point that is not special. */
static enum gpl_pinch gpl_set_point(struct gpl_points *points, int lane, const double *point,
                                    struct word i0)
{
    const struct parts z = {point[2 * points->weight], point[2 * points->weight + 1]};
    gpl_set_z(points, lane, z);
    bool has_i0 = false;
    for (int k = 0; k < points->weight; k++) {
        const double *a = gpl_letter(point, points->weight, k);
        gpl_set_letter(points, lane, k, (struct parts){a[0], a[1]}, z, word_letter(i0, k));
        has_i0 |= word_letter(i0, k) != 0;
    }
    return has_i0 && z.im == 0 ? gpl_pinch_of(points, lane, point) : NOT_PINCHED;
}

INLINE cvec gpl_place(const struct gpl_points *points, int k)
{
    return (cvec){points->place[k].re.high, points->place[k].im.high};
}

static void gpl_set_offsets(struct gpl_points *points)
{
    for (int anchor = 0; anchor < points->places; anchor++)
        for (int k = 0; k < points->places; k++)
            points->offset[anchor][k] =
                wide_difference(gpl_place(points, k), gpl_place(points, anchor));
    /* Equal letters have different sides only if they and z are real. */
    const vec z = points->place[AT_Z].re.high;
    for (int anchor = AT_LETTERS; anchor < points->places; anchor++) {
        const vec a = v_times_sign(points->place[anchor].re.high, z);
        const vmask is_on_path = m_and(is_set(a), v_less(a, v_abs(z)));
        const vec gap = gpl_nearest_octave(points, anchor) - GPL_PINCH_OCTAVES;
        for (int k = AT_LETTERS; k < points->places; k++) {
            wide *offset = &points->offset[anchor][k];
            const vec rise = points->side[k - AT_LETTERS] - points->side[anchor - AT_LETTERS];
            const wide parted = wide_of(cpair_of((cvec){v_set(0), v_times_sign(rise, z)}), gap);
            *offset = wide_select(m_and(is_on_path, wide_is_zero(*offset)), parted, *offset);
        }
    }
}

#endif

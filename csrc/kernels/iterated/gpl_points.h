/* The arguments of G, one point a lane: scaled, with each letter's side of the path decided. */
#ifndef POLYLOGS_GPL_POINTS_H
#define POLYLOGS_GPL_POINTS_H

#include "../../arithmetic/arithmetic.h"
#include "../word.h"

/* Points are scaled by a power of two, so that their largest number is about 2^GPL_RANGE. */
#define GPL_RANGE 1000
/* Equal letters on opposite sides of the path are moved off it by this fraction of themselves. */
#define GPL_PINCH_GAP 0x1p-110

/* Letters are counted from the innermost. */
struct gpl_points {
    int weight;
    double z[2][LANES], letter[MAX_WEIGHT][2][LANES];
    /* An imaginary part to add to the letter once nearby numbers have been subtracted from it. */
    double nudge[MAX_WEIGHT][LANES];
    /* 1 to the left of the path from 0 to z, and -1 to its right. */
    double side[MAX_WEIGHT][LANES];
    double scale_exponent[LANES];
};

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
    value[0] = value[1] = 0;
    if (has_nan || (z_is_far && letter_is_far))
        value[0] = value[1] = NAN;
    else if (z_is_far)
        value[0] = INFINITY, value[1] = NAN;
    else if (letter_is_far || z[0] != 0 || z[1] != 0)
        return letter_is_far;
    else if (only_zeros)
        value[0] = weight % 2 ? -INFINITY : INFINITY;
    return true;
}

/* Nudge letters that pinch the path. False if two are adjacent, which makes G diverge. */
static bool gpl_open_pinches(struct gpl_points *points, int lane)
{
    const double z = points->z[0][lane];
    for (int k = 0; k < points->weight; k++) {
        const double a = points->letter[k][0][lane];
        if (points->letter[k][1][lane] != 0 || sign_of(a) != sign_of(z) || fabs(a) >= fabs(z))
            continue;
        for (int other = 0; other < points->weight; other++) {
            if (points->letter[other][0][lane] != a || points->letter[other][1][lane] != 0 ||
                points->side[other][lane] == points->side[k][lane])
                continue;
            if (abs(other - k) == 1)
                return false;
            points->nudge[k][lane] = points->side[k][lane] * a * GPL_PINCH_GAP;
        }
    }
    return true;
}

/* For a point that is not special. False if it has no value, or spans too many octaves. */
static bool gpl_set_point(struct gpl_points *points, int lane, const double *point, struct word i0)
{
    const int weight = points->weight;
    const double *z = point + 2 * weight;
    double largest = 0;
    for (int i = 0; i < 2 * weight + 2; i++)
        largest = fabs(point[i]) > largest ? fabs(point[i]) : largest;
    uint64_t bits;
    memcpy(&bits, &largest, sizeof bits);
    const int exponent = largest < 1 ? GPL_RANGE : GPL_RANGE + 1023 - (int)(bits >> MANTISSA_BITS);
    double scale;
    bits = POWER_OF_TWO_BITS(exponent);
    memcpy(&scale, &bits, sizeof scale);
    for (int i = 0; exponent < 0 && i < 2 * weight + 2; i++)
        if (point[i] * scale / scale != point[i])
            return false;

    points->scale_exponent[lane] = exponent;
    points->z[0][lane] = z[0] * scale;
    points->z[1][lane] = z[1] * scale + 0.0; /* ln z is read from above, also for -0.0 */
    bool has_i0 = false;
    for (int k = 0; k < weight; k++) {
        const double *a = gpl_letter(point, weight, k);
        points->letter[k][0][lane] = a[0] * scale, points->letter[k][1][lane] = a[1] * scale;
        int side = a[1] == 0 && z[1] == 0 ? word_letter(i0, k) * sign_of(z[0])
                                          : determinant_sign(a[1], z[0], a[0], z[1]);
        points->side[k][lane] = side ? side : 1;
        points->nudge[k][lane] = 0;
        has_i0 |= word_letter(i0, k) != 0;
    }
    return !has_i0 || z[1] != 0 || gpl_open_pinches(points, lane);
}

/* A point that takes one step, for a lane with nothing to do. */
static void gpl_set_idle(struct gpl_points *points, int lane)
{
    points->z[0][lane] = 1, points->z[1][lane] = points->scale_exponent[lane] = 0;
    for (int k = 0; k < points->weight; k++) {
        points->letter[k][0][lane] = 8, points->side[k][lane] = 1;
        points->letter[k][1][lane] = points->nudge[k][lane] = 0;
    }
}

#endif

/*
 * Li_m(x) = (-1)^k G(0.., 1, 0.., 1/x2, 0.., 1/(x2 x3), ...; x1), with m - 1 zeros each time. In
 * this scaling x1, on which a divergence depends, is not rounded.
 */
#ifndef POLYLOGS_MULTIPLE_POLYLOG_H
#define POLYLOGS_MULTIPLE_POLYLOG_H

#include "gpl.h"

#define MULTIPLE_BLOCK 32

static struct parts parts_times(struct parts a, struct parts b)
{
    return (struct parts){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

/* By Smith's method. Out of range it is NaN: 0 or infinity would be a wrong letter. */
static struct parts reciprocal_letter(struct parts z)
{
    const bool is_flat = fabs(z.re) >= fabs(z.im);
    const double large = is_flat ? z.re : z.im, small = is_flat ? z.im : z.re;
    const double ratio = small / large, scale = 1 / (large + small * ratio);
    const struct parts value = is_flat ? (struct parts){scale, (0 - ratio) * scale}
                                       : (struct parts){(ratio + 0) * scale, -scale};
    const bool in_range = isfinite(value.re) && isfinite(value.im) && (value.re || value.im);
    return in_range ? value : (struct parts){NAN, 0};
}

/* Writes the letters and z, and returns the depth. */
static int as_gpl_point(struct word m, bool is_complex, const double *x, struct parts *point)
{
    const struct parts zero = {0, 0}, one = {1, 0}, z = {x[0], is_complex ? x[1] : 0};
    struct parts product = one;
    bool has_zero = false;
    int depth = 0;
    for (int k = word_weight(m) - 1; k >= 0; k--) {
        if (word_letter(m, k) && depth++) {
            x += 1 + is_complex;
            const struct parts factor = {x[0], is_complex ? x[1] : 0};
            product = depth == 2 ? factor : parts_times(product, factor);
            has_zero |= are_equal(factor, zero);
        }
        *point++ = !word_letter(m, k) ? zero : has_zero ? one : reciprocal_letter(product);
    }
    *point = has_zero ? parts_times(zero, z) : z;
    return depth;
}

static bool multiple_polylog(struct word m, bool is_complex, size_t count, const double *x,
                             double *results)
{
    const int weight = word_weight(m);
    union parameter plain = {.path = {{0}, false}};
    for (int k = 0; k < weight; k++)
        plain.path.i0 = with_letter(plain.path.i0, 0);
    for (size_t size; (size = at_most(MULTIPLE_BLOCK, count)); count -= size) {
        struct parts points[MULTIPLE_BLOCK * (MAX_WEIGHT + 1)];
        double values[MULTIPLE_BLOCK][2];
        int depth = 0;
        for (size_t i = 0; i < size; i++, x += depth << is_complex)
            depth = as_gpl_point(m, is_complex, x, points + i * (weight + 1));
        if (!gpl_of_array(plain, size, &points->re, *values))
            return false;
        for (size_t i = 0; i < size; i++) {
            /* A divergence at z = 1 is +inf at any depth. */
            const bool is_pole = isnan(values[i][1]) &&
                                 are_equal(points[i * (weight + 1) + weight], (struct parts){1, 0});
            for (int part = 0; part <= is_complex; part++)
                *results++ = depth % 2 && !is_pole ? 0 - values[i][part] : values[i][part];
        }
    }
    return true;
}

static bool multiple_polylog_of_array(union parameter m, size_t count, const double *x,
                                      double *results)
{
    return multiple_polylog(m.word, false, count, x, results);
}

static bool multiple_polylog_complex_of_array(union parameter m, size_t count, const double *x,
                                              double *results)
{
    return multiple_polylog(m.word, true, count, x, results);
}

#endif

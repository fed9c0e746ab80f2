/* The kernels of the harmonic polylogarithms: each picks the way that suits its number of points.
 */
#ifndef POLYLOGS_HPL_H
#define POLYLOGS_HPL_H

#include "hpl_array.h"
#include "hpl_sheet.h"

/* Up to so many points cost less one by one than sorted into pieces: for a word, and for a band. */
#define HPL_FEW_POINTS 4
#define HPL_FEW_POINTS_OF_BAND(is_complex) (LANES * ((is_complex) ? 8 : 4))

INLINE struct parts hpl_point(bool is_complex, const double *z, size_t i)
{
    return (struct parts){z[i << is_complex], is_complex ? z[2 * i + 1] : 0};
}

/* It declines NaN, and a piece that this thread has not used lately. */
INLINE bool hpl_if_warm(struct word word, bool is_complex, struct parts z, struct parts *value)
{
    const int number = hpl_piece_at(z);
    const struct hpl_expansion *expansion = polylogs_cache_peek(hpl_key(word, number));
    if (!expansion)
        return false;
    const struct hpl_piece piece = hpl_piece_of(number);
    const bool on_axis = !is_complex || piece.on_axis;
    struct hpl_needs needs = {0};
    struct hpl_variable at;
    hpl_add_needs(&needs, expansion->parts);
    if (hpl_is_corner(on_axis, z)) {
        *value = hpl_limit(expansion, on_axis, z.re);
    } else if (on_axis) {
        hpl_find_on_axis(piece.chart, needs, v_set(z.re), &at);
        value->re = lane_of(hpl_word_on_axis(expansion, 0, &at), 0);
        value->im = is_complex ? lane_of(hpl_word_on_axis(expansion, 1, &at), 0) : 0;
    } else {
        hpl_find_in_plane(piece.chart, needs, (cvec){v_set(z.re), v_set(z.im)}, &at);
        const cvec lanes = hpl_word_in_plane(expansion, &at);
        *value = (struct parts){lane_of(lanes.re, 0), lane_of(lanes.im, 0)};
    }
    if (is_complex)
        value->im = lane_of(hpl_oriented(piece.sign, v_set(z.im), v_set(value->im)), 0);
    return true;
}

static bool hpl_of_word(struct word word, bool is_complex, size_t count, const double *z,
                        double *results)
{
    const size_t width = 1 + is_complex;
    struct parts value;
    if (count <= HPL_FEW_POINTS)
        for (; count && hpl_if_warm(word, is_complex, hpl_point(is_complex, z, 0), &value);
             count--) {
            results[width - 1] = value.im, results[0] = value.re;
            z += width, results += width;
        }
    return !count || IN_ISA(hpl_table)(1, &word, is_complex, count, z, results, 0);
}

bool IN_ISA(hpl_of_array)(union parameter given, size_t count, const double *x, double *results)
{
    return hpl_of_word(given.word, false, count, x, results);
}

bool IN_ISA(hpl_complex_of_array)(union parameter given, size_t count, const double *z,
                                  double *results)
{
    return hpl_of_word(given.word, true, count, z, results);
}

NOINLINE struct parts hpl_if_cold(struct word word, bool is_complex, struct parts z)
{
    double value[2] = {z.re, z.im};
    const bool is_done = IN_ISA(hpl_table)(1, &word, is_complex, 1, value, value, 0);
    return is_done ? (struct parts){value[0], value[1]} : (struct parts){NAN, NAN};
}

ONE_LANE double IN_ISA(hpl_of_one)(union parameter given, double x)
{
    struct parts z = {x, 0}, value;
    return hpl_if_warm(given.word, false, z, &value) ? value.re
                                                     : hpl_if_cold(given.word, false, z).re;
}

ONE_LANE struct parts IN_ISA(hpl_complex_of_one)(union parameter given, struct parts z)
{
    struct parts value;
    return hpl_if_warm(given.word, true, z, &value) ? value : hpl_if_cold(given.word, true, z);
}

bool IN_ISA(hpl_band)(struct band band, bool is_complex, size_t count, const double *z,
                      double *results, size_t stride)
{
    size_t done = 0;
    for (; count <= HPL_FEW_POINTS_OF_BAND(is_complex) && done < count; done++) {
        const struct parts point = hpl_point(is_complex, z, done);
        if (isnan(point.re) || !isfinite(point.im))
            break;
        if (!(is_complex ? hpl_band_at(band, true, point, results + 2 * done, stride)
                         : hpl_band_at(band, false, point, results + done, stride)))
            return false;
    }
    if (done == count)
        return true;
    struct word words[MAX_BAND];
    words_of_band(band, words);
    return IN_ISA(hpl_table)(band.count, words, is_complex, count - done, z + (done << is_complex),
                             results + (done << is_complex), stride);
}

#endif

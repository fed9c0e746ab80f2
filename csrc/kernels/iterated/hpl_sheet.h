/*
 * The words of a band at one point, with the lanes running over the words.
 *
 * A sheet is their expansions in one piece, transposed. They are sorted by size and cut into
 * strips, and each strip is padded with zeros to the shape of its largest.
 */
#ifndef POLYLOGS_HPL_SHEET_H
#define POLYLOGS_HPL_SHEET_H

#include "hpl_values.h"

#define HPL_STRIP_VECTORS (LANES > 1 ? 8 / LANES : HPL_GROUP)
#define HPL_STRIP (HPL_STRIP_VECTORS * LANES)

struct hpl_strip {
    struct log_series parts[2];
    /* Of its coefficients in the sheet. */
    uint32_t offset;
};

struct hpl_sheet {
    struct hpl_needs needs;
    /* Where the sorting put each word. */
    uint8_t places[MAX_BAND];
    struct hpl_strip strips[MAX_BAND / HPL_STRIP];
    /* On the axis: each part at the corner, by place. At 0 they are for x = -0.0. */
    double limits[2][MAX_BAND];
    _Alignas(64) double coefficients[];
};

static inline int larger(int a, int b) { return a > b ? a : b; }

static inline int hpl_rest_terms(const struct log_series *series, int j)
{
    return j < series->rows ? series->start[j + 1] - series->start[j] - 2 * series->lead_terms : 0;
}

/* Words that are close in this order need little padding. The real part counts most. */
static uint64_t hpl_bulk(const struct hpl_expansion *expansion)
{
    const struct log_series *re = expansion->parts, *im = re + 1;
    int full_rows = 0;
    for (int j = 0; j < re->rows; j++)
        full_rows += hpl_rest_terms(re, j) > 0;
    const int measures[] = {re->lead_terms > 1, full_rows, re->rows, im->rows, re->start[re->rows]};
    uint64_t bulk = 0;
    for (int k = 0; k < LENGTH(measures); k++)
        bulk = bulk << 12 | (uint64_t)measures[k];
    return bulk;
}

/* The shape that holds one part of each, from `start` on. */
static struct log_series hpl_envelope(const struct hpl_expansion *const *expansions, int count,
                                      int part, int start)
{
    struct log_series all = {.lead_terms = 1, .start = {(uint16_t)start}};
    int terms[MAX_WEIGHT + 1] = {0};
    for (int k = 0; k < count; k++) {
        const struct log_series *own = &expansions[k]->parts[part];
        all.rows = (uint8_t)larger(all.rows, own->rows);
        all.top_lead = (uint8_t)larger(all.top_lead, own->top_lead);
        all.lead_terms = (uint8_t)larger(all.lead_terms, own->lead_terms);
        all.shift = (uint8_t)larger(all.shift, own->rows ? own->shift : 0);
        for (int j = 0; j < own->rows; j++)
            terms[j] = larger(terms[j], hpl_rest_terms(own, j));
    }
    for (int j = 0; j < all.rows; j++)
        all.start[j + 1] = (uint16_t)(all.start[j] + 2 * all.lead_terms + terms[j]);
    return all;
}

/* `column` is the word's lane of a strip that is all zeros, and has the shape `all`. */
static void hpl_transpose(const struct hpl_expansion *expansion, int part,
                          const struct log_series *all, double *column)
{
    const struct log_series *own = &expansion->parts[part];
    column[(all->start[0] - 1) * HPL_STRIP] = own->shift;
    for (int j = 0; j < own->rows; j++) {
        for (int m = 0; m < own->start[j + 1] - own->start[j]; m++) {
            const int gap = m < 2 * own->lead_terms ? 0 : 2 * (all->lead_terms - own->lead_terms);
            column[(all->start[j] + m + gap) * HPL_STRIP] =
                expansion->coefficients[own->start[j] + m];
        }
    }
}

static inline struct polylogs_cache_key hpl_sheet_key(struct band band, int piece)
{
    const uint64_t rows = (uint64_t)band.first << 16 | (uint64_t)band.count << 8 | band.alphabet;
    return (struct polylogs_cache_key){rows, 'T', (uint16_t)(piece << 8 | HPL_STRIP), HAS_FMA};
}

static const struct hpl_sheet *hpl_store_sheet(struct band band, int piece,
                                               const struct hpl_expansion *const *expansions)
{
    static const double corners[CHART_COUNT] = {[CHART_ZERO] = -0.0, 1, 1, INFINITY};
    const struct hpl_piece where = hpl_piece_of(piece);
    const struct hpl_expansion *sorted[MAX_BAND];
    uint64_t bulks[MAX_BAND];
    struct hpl_sheet head = {0};
    for (int k = 0; k < band.count; k++)
        bulks[k] = hpl_bulk(expansions[k]);
    /* The largest come first, so that the strip that is not full is a cheap one. */
    for (int k = 0; k < band.count; k++) {
        int place = 0;
        for (int other = 0; other < band.count; other++)
            place += bulks[other] + (other < k) > bulks[k];
        head.places[k] = (uint8_t)place, sorted[place] = expansions[k];
        hpl_add_needs(&head.needs, expansions[k]->parts);
        if (where.on_axis) {
            const struct parts limit = hpl_limit(expansions[k], true, corners[where.chart]);
            head.limits[0][place] = limit.re, head.limits[1][place] = limit.im;
        }
    }
    uint32_t doubles = 0;
    for (int first = 0; first < band.count; first += HPL_STRIP) {
        struct hpl_strip *strip = head.strips + first / HPL_STRIP;
        const int count = (int)at_most(HPL_STRIP, (size_t)(band.count - first));
        int end = 0;
        for (int part = 0; part < 2; part++) {
            strip->parts[part] = hpl_envelope(sorted + first, count, part, end + 1);
            end = strip->parts[part].start[strip->parts[part].rows];
        }
        strip->offset = doubles, doubles += (uint32_t)end * HPL_STRIP;
    }

    void *handle;
    const size_t size = sizeof head + doubles * sizeof(double);
    struct hpl_sheet *draft = polylogs_scratch(size, &handle);
    if (!draft)
        return NULL;
    *draft = head;
    memset(draft->coefficients, 0, doubles * sizeof(double));
    for (int place = 0; place < band.count; place++) {
        const struct hpl_strip *strip = head.strips + place / HPL_STRIP;
        for (int part = 0; part < 2; part++)
            hpl_transpose(sorted[place], part, strip->parts + part,
                          draft->coefficients + strip->offset + place % HPL_STRIP);
    }
    const struct hpl_sheet *sheet = polylogs_cache_add(hpl_sheet_key(band, piece), draft, size);
    free(handle);
    return sheet;
}

/* The caller releases it. It is NULL if memory ran out. */
NOINLINE const struct hpl_sheet *hpl_acquire_sheet(struct band band, int piece)
{
    const struct hpl_sheet *sheet = polylogs_cache_find(hpl_sheet_key(band, piece));
    if (sheet)
        return sheet;
    struct word words[MAX_BAND];
    const struct hpl_expansion *expansions[MAX_BAND];
    words_of_band(band, words);
    if (hpl_acquire(words, band.count, hpl_piece_of(piece), expansions))
        sheet = hpl_store_sheet(band, piece, expansions);
    for (int k = 0; k < band.count; k++)
        polylogs_cache_release(expansions[k]);
    return sheet;
}

INLINE struct hpl_part hpl_part_of_strip(const struct hpl_sheet *sheet, int place, int part)
{
    const struct hpl_strip *strip = sheet->strips + (unsigned)place / HPL_STRIP;
    const double *first = sheet->coefficients + strip->offset + (unsigned)place % HPL_STRIP;
    return (struct hpl_part){strip->parts + part, first, HPL_STRIP};
}

/* Each part of each word, by place. */
INLINE void hpl_sheet_values(const struct hpl_sheet *sheet, int count, struct hpl_piece piece,
                             bool is_complex, struct parts z, double values[2][MAX_BAND])
{
    struct hpl_variable at;
    if (!piece.on_axis) {
        hpl_find_in_plane(piece.chart, sheet->needs, (cvec){v_set(z.re), v_set(z.im)}, &at);
        for (int place = 0; place < count; place += LANES) {
            cpair parts[2];
            for (int part = 0; part < 2; part++)
                parts[part] = hpl_in_plane(hpl_part_of_strip(sheet, place, part), &at);
            const cvec value = hpl_join(parts);
            v_store(values[0] + place, value.re), v_store(values[1] + place, value.im);
        }
    } else if (hpl_is_corner(true, z)) {
        memcpy(values, sheet->limits, sizeof sheet->limits);
        for (int place = 0; z.re == 0 && place < count; place += LANES)
            v_store(values[0] + place, v_load(values[0] + place) + z.re); /* the sign of a zero */
    } else {
        at.exact_s.re = pair_of(v_set(0)); /* gcc cannot see that it is set if it is read */
        hpl_find_on_axis(piece.chart, sheet->needs, v_set(z.re), &at);
        for (int part = 0; part <= is_complex; part++)
            for (int place = 0; place < count; place += HPL_STRIP)
                hpl_any_on_axis(hpl_part_of_strip(sheet, place, part), HPL_STRIP_VECTORS, &at,
                                values[part] + place);
    }
}

/* Words from `first` on, in the order of the band. As in scatter_some, the loads come first. */
INLINE void hpl_unsort(const struct hpl_sheet *sheet, double values[2][MAX_BAND], bool is_complex,
                       int first, int count, double *result, size_t stride)
{
    double re[8], im[8];
    EACH_OF(k, count) {
        re[k] = values[0][sheet->places[first + k]];
        im[k] = is_complex ? values[1][sheet->places[first + k]] : 0;
    }
    EACH_OF(k, count) {
        result[(size_t)(first + k) * stride] = re[k];
        if (is_complex)
            result[(size_t)(first + k) * stride + 1] = im[k];
    }
}

/* For any z but NaN and those with an infinite imaginary part. False if memory ran out. */
INLINE bool hpl_band_at(struct band band, bool is_complex, struct parts z, double *result,
                        size_t stride)
{
    const int number = hpl_piece_at(z);
    const struct hpl_sheet *const warm = polylogs_cache_peek(hpl_sheet_key(band, number));
    const struct hpl_sheet *const sheet = warm ? warm : hpl_acquire_sheet(band, number);
    if (!sheet)
        return false;
    const struct hpl_piece piece = hpl_piece_of(number);
    _Alignas(64) double values[2][MAX_BAND];
    hpl_sheet_values(sheet, band.count, piece, is_complex, z, values);
    for (int place = 0; is_complex && place < band.count; place += LANES)
        v_store(values[1] + place,
                hpl_oriented(piece.sign, v_set(z.im), v_load(values[1] + place)));
    int k = 0;
    for (; k + 8 <= band.count; k += 8)
        hpl_unsort(sheet, values, is_complex, k, 8, result, stride);
    for (; k < band.count; k++)
        hpl_unsort(sheet, values, is_complex, k, 1, result, stride);
    if (!warm)
        polylogs_cache_release(sheet);
    return true;
}

#endif

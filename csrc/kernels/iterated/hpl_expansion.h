/* A word's series in one chart, cut down for evaluation in doubles and kept in the cache. */
#ifndef POLYLOGS_HPL_EXPANSION_H
#define POLYLOGS_HPL_EXPANSION_H

#include <stdlib.h>

#include "../../cache/cache.h"
#include "../kernel.h"
#include "hpl_charts.h"

/* What an expansion is for. On the axis it needs less than half as many terms. */
struct hpl_piece {
    enum hpl_chart chart;
    int sign;
    bool on_axis;
};

#define HPL_PIECES (4 * CHART_COUNT)

static inline int hpl_piece_number(struct hpl_piece piece)
{
    return (int)piece.chart + CHART_COUNT * ((piece.sign < 0) + 2 * !piece.on_axis);
}

static inline struct hpl_piece hpl_piece_of(int number)
{
    return (struct hpl_piece){number % CHART_COUNT, number / CHART_COUNT % 2 ? -1 : 1,
                              number < 2 * CHART_COUNT};
}

/*
 * The sum over j < rows of (lead_j(s) + s^shift rest_j(s)) ln^j s, with real polynomials.
 * Row j lies from start[j] to start[j + 1]: the coefficients of lead_j, each a high and a low part,
 * and then an even number of those of rest_j, perhaps none.
 *
 * Mostly lead_j is a constant. It has more terms where they would cancel too much for doubles: at
 * high weights, and above all toward infinity.
 */
struct log_series {
    /* Above row top_lead, every lead_j is zero. */
    uint8_t rows, top_lead, lead_terms, shift;
    uint16_t start[MAX_WEIGHT + 2];
};

#define HPL_MAX_LEAD_TERMS 16

/* H = parts[0] + i parts[1]. A cached copy ends with its last coefficient. */
struct hpl_expansion {
    struct log_series parts[2];
    double coefficients[2 * (MAX_WEIGHT + 1) * (SERIES_MAX_TERMS + HPL_MAX_LEAD_TERMS + 1)];
};

#define HPL_AXIS_RADIUS 0.4143
#define HPL_PLANE_RADIUS 0.518
#define HPL_TOLERANCE 0x1p-56

/* The terms that matter for |s| <= radius. */
static int truncated(const double *c, int terms, double radius, double tolerance)
{
    int needed = 0;
    double power = 1;
    for (int m = 0; m < terms; m++, power *= radius)
        if (fabs(c[m]) * power > tolerance)
            needed = m + 1;
    return needed;
}

/* Lanczos's economization on [0, radius]: trade each top term for a Chebyshev polynomial. */
static int economized(double *c, int terms, double radius, double tolerance)
{
    double amplitude[SERIES_MAX_TERMS] = {2};
    for (int m = 1; m < terms; m++)
        amplitude[m] = amplitude[m - 1] * (radius / 4);
    int m = terms - 1;
    for (; m > 0 && fabs(c[m]) * amplitude[m] <= tolerance; m--) {
        double term = c[m];
        for (int k = m; k > 0; k--) {
            term *= -radius * (k * (2 * k - 1)) / (2 * (m + k - 1) * (m - k + 1));
            c[k - 1] -= term;
        }
    }
    return m + 1;
}

INLINE pair part_of(cpair z, int part) { return part ? z.im : z.re; }

/* So many that the other terms, in absolute value, add up to little anywhere in the chart. */
static int hpl_lead_terms(const struct series_cpair *series, int lane, int part,
                          struct hpl_piece piece)
{
    const double limit = piece.on_axis && piece.chart == CHART_BELOW_ONE ? 4 : 16;
    int needed = 1;
    /* Going inward, s falls and its logarithm grows. */
    for (int probe = 0; probe < 3; probe++) {
        const double radius =
            (piece.on_axis ? HPL_AXIS_RADIUS : HPL_PLANE_RADIUS) / (1 << 2 * probe);
        const double log = (piece.on_axis ? 0.9 : 1.5) + 1.3 * probe;
        double size[2 * HPL_MAX_LEAD_TERMS] = {0}, power = 1, total = 0;
        for (int m = 0; m < LENGTH(size); m++, power *= radius)
            for (int j = series->rows - 1; j >= 0; j--)
                size[m] = size[m] * log / (j + 1) +
                          power * fabs(lane_of(pair_round(part_of(series->c[j][m], part)), lane));
        for (int m = LENGTH(size) - 1; m >= needed; m--)
            if ((total += size[m]) > limit)
                needed = m + 1;
    }
    return needed < HPL_MAX_LEAD_TERMS ? needed : HPL_MAX_LEAD_TERMS;
}

/* Write one part of one lane's series from `start` on, and return where it ends. */
static int hpl_store_part(const struct series_cpair *series, int lane, int part,
                          struct hpl_piece piece, int depth, struct hpl_expansion *target,
                          int start)
{
    /* About 0, each letter but the zeros brings a factor s. */
    const bool at_zero = piece.chart == CHART_ZERO;
    const int lead_terms = at_zero ? 1 : hpl_lead_terms(series, lane, part, piece);
    const int shift = at_zero && depth ? depth : lead_terms;
    struct log_series *stored = &target->parts[part];
    *stored = (struct log_series){0, 0, (uint8_t)lead_terms, (uint8_t)shift, {(uint16_t)start}};
    double factorial = 1;
    for (int j = 0; j < series->rows; factorial *= ++j) {
        double *c = target->coefficients + start;
        bool has_lead = false;
        for (int m = 0; m < lead_terms; m++, c += 2) {
            pair term = part_of(series->c[j][m], part);
            term = exact_sum(term.high, term.low);
            for (int k = 2; k <= j; k++)
                term = pair_divide_by(term, k);
            /* No zero is negative, as none is that pads a strip. */
            c[0] = lane_of(term.high, lane) + 0.0, c[1] = lane_of(term.low, lane) + 0.0;
            has_lead |= c[0] != 0;
        }

        int terms = series->terms - shift;
        for (int m = 0; m < terms; m++)
            c[m] = lane_of(pair_round(part_of(series->c[j][m + shift], part)), lane) / factorial;
        /* Next to 0 a word is as small as its leading terms, and so must its error be. */
        double tolerance = HPL_TOLERANCE * (at_zero ? fabs(c[0]) : 1 / factorial);
        terms = truncated(c, terms, piece.on_axis ? HPL_AXIS_RADIUS : HPL_PLANE_RADIUS, tolerance);
        if (piece.on_axis)
            terms = economized(c, terms, HPL_AXIS_RADIUS, tolerance);
        if (terms % 2)
            c[terms++] = 0;

        start += 2 * lead_terms + terms;
        stored->start[j + 1] = (uint16_t)start;
        if (has_lead)
            stored->top_lead = (uint8_t)j;
        if (terms || has_lead)
            stored->rows = (uint8_t)(j + 1);
    }
    return stored->start[stored->rows];
}

static inline struct polylogs_cache_key hpl_key(struct word word, int piece)
{
    return (struct polylogs_cache_key){word.digits, 'H', (uint16_t)piece, HAS_FMA};
}

struct hpl_workshop {
    struct series_cpair series;
    struct hpl_expansion draft;
};

static const struct hpl_expansion *hpl_store(struct hpl_workshop *workshop, int lane,
                                             struct word word, struct hpl_piece piece)
{
    int depth = 0, end = 0;
    for (int k = word_weight(word) - 1; k >= 0; k--)
        depth += word_letter(word, k) != 0;
    for (int part = 0; part < 2; part++)
        end = hpl_store_part(&workshop->series, lane, part, piece, depth, &workshop->draft, end);
    size_t size = offsetof(struct hpl_expansion, coefficients) + (size_t)end * sizeof(double);
    return polylogs_cache_add(hpl_key(word, hpl_piece_number(piece)), &workshop->draft, size);
}

/* Prepare the expansions that are NULL, for as many words of one weight as there are lanes. */
static bool hpl_prepare(const struct word *words, int count, struct hpl_piece piece,
                        const struct hpl_expansion **expansions)
{
    void *handle;
    struct hpl_workshop *workshop = polylogs_scratch(sizeof *workshop, &handle);
    bool has_memory = workshop != NULL;
    for (int first = 0; has_memory && first < count; first++) {
        struct hpl_words group = {.weight = word_weight(words[first]), .sign = piece.sign};
        if (expansions[first])
            continue;
        int places[LANES], size = 0;
        for (int k = first; k < count && size < LANES; k++)
            if (!expansions[k] && word_weight(words[k]) == group.weight)
                places[size++] = k;
        for (int lane = 0; lane < LANES; lane++)
            group.word[lane] = words[lane < size ? places[lane] : first];
        hpl_series(&group, piece.chart, &workshop->series);
        for (int lane = 0; lane < size; lane++) {
            expansions[places[lane]] = hpl_store(workshop, lane, group.word[lane], piece);
            has_memory &= expansions[places[lane]] != NULL;
        }
    }
    free(handle);
    return has_memory;
}

/* The caller releases them. False if memory ran out: some are NULL then. */
static bool hpl_acquire(const struct word *words, int count, struct hpl_piece piece,
                        const struct hpl_expansion **expansions)
{
    bool complete = true;
    for (int k = 0; k < count; k++) {
        expansions[k] = polylogs_cache_find(hpl_key(words[k], hpl_piece_number(piece)));
        complete &= expansions[k] != NULL;
    }
    return complete || hpl_prepare(words, count, piece, expansions);
}

#endif

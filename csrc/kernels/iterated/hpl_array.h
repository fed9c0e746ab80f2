/*
 * Harmonic polylogarithms of whole arrays, for one word or many.
 *
 * A block of arguments is sorted by chart. The variable and its logarithm are found once, and
 * serve every word. Arguments on the real axis take the same path whether they are given as real
 * or as complex numbers.
 */
#ifndef POLYLOGS_HPL_ARRAY_H
#define POLYLOGS_HPL_ARRAY_H

#include "../family.h"
#include "../regions.h"
#include "hpl_values.h"

/* Words whose expansions are held at one time. */
#define HPL_BATCH 64

/* The arguments of a block that are in one piece. */
struct hpl_arguments {
    struct hpl_piece piece;
    size_t count;
    bool has_corners;
    struct block z;
    /* Where in the block each came from, as an integer in the bits of a double. */
    struct block origin;
    struct hpl_variable variables[REGION_BLOCK / LANES];
};

/* Too large for the stack of a small thread. */
struct hpl_batch {
    const struct word *words;
    int count;
    /* The set of the pieces that are acquired. */
    uint32_t held;
    bool lacked_memory;
    struct hpl_needs needs[HPL_PIECES];
    const struct hpl_expansion *expansions[HPL_PIECES][HPL_BATCH];

    struct block block, values;
    vec labels[REGION_BLOCK / LANES];
    struct hpl_arguments arguments;
};

/* The region_label of a piece's number. */
INLINE vec hpl_label(vec number) { return 1.0 + v_exp2(number - (double)MANTISSA_BITS); }

static inline vec hpl_axis_region(const void *unused, cvec z)
{
    return (void)unused, hpl_label(hpl_axis_piece(z.re));
}

static inline vec hpl_plane_region(const void *unused, cvec z)
{
    return (void)unused, hpl_label(hpl_plane_piece(z));
}

NOINLINE void hpl_find_variables(struct hpl_arguments *at, struct hpl_needs needs)
{
    const enum hpl_chart chart = at->piece.chart;
    const size_t count = at->count;
    struct hpl_variable *variables = at->variables;
    unsigned regular = ALL_LANES;
    if (at->piece.on_axis) {
        /* The logarithms get a loop of their own, so that its turns overlap. */
        const struct hpl_needs first = {.exact_s = needs.exact_s};
        EACH_VECTOR(k, count) {
            hpl_find_on_axis(chart, first, real_at(&at->z, k), variables + k);
            regular &= m_lanes(v_less(v_set(0), variables[k].s.re));
        }
        if (needs.log)
            EACH_VECTOR(k, count)
                variables[k].log.re = hpl_axis_log(chart, variables[k].log.re);
        for (size_t k = (count + LANES - 1) / LANES; k % HPL_GROUP && count > LANES; k++) {
            variables[k].s.re = v_set(0);
            variables[k].log.re = variables[k].exact_s.re = pair_of(v_set(0));
        }
    } else {
        EACH_VECTOR(k, count) {
            hpl_find_in_plane(chart, needs, complex_at(&at->z, k), variables + k);
            regular &= m_lanes(c_is_finite(complex_at(&at->z, k)));
        }
    }
    at->has_corners = regular != ALL_LANES;
}

/* `at` is padded to whole groups. */
INLINE void hpl_along_axis(const struct hpl_expansion *expansion, int which, size_t vectors,
                           const struct hpl_variable *at, double *values)
{
    const struct hpl_part part = hpl_part_of(expansion, which);
    const bool is_plain = part.series->rows == 1 && part.series->lead_terms == 1;
    size_t k = 0;
    for (; is_plain && k + 1 < vectors; k += HPL_GROUP)
        hpl_on_axis(part, (struct hpl_needs){0}, HPL_GROUP, at + k, values + k * LANES);
    for (; k + 1 < vectors; k += HPL_GROUP)
        hpl_any_on_axis(part, HPL_GROUP, at + k, values + k * LANES);
    if (k < vectors)
        v_store(values + k * LANES, hpl_word_on_axis(expansion, which, at + k));
}

static void hpl_set_limits(const struct hpl_expansion *expansion, const struct hpl_arguments *at,
                           struct block *values)
{
    const bool on_axis = at->piece.on_axis;
    for (size_t i = 0; i < at->count; i++) {
        if (!hpl_is_corner(on_axis, (struct parts){at->z.re[i], on_axis ? 0 : at->z.im[i]}))
            continue;
        const struct parts limit = hpl_limit(expansion, on_axis, at->z.re[i]);
        values->re[i] = limit.re, values->im[i] = limit.im;
    }
}

NOINLINE void hpl_evaluate(const struct hpl_expansion *expansion, const struct hpl_arguments *at,
                           bool is_complex, struct block *values)
{
    if (at->piece.on_axis) {
        const size_t vectors = (at->count + LANES - 1) / LANES;
        for (int part = 0; part <= is_complex; part++)
            hpl_along_axis(expansion, part, vectors, at->variables, part ? values->im : values->re);
    } else {
        EACH_VECTOR(k, at->count)
            set_complex(values, k, hpl_word_in_plane(expansion, at->variables + k));
    }
    if (at->has_corners)
        hpl_set_limits(expansion, at, values);
    EACH_VECTOR(k, is_complex ? at->count : 0)
        v_store(values->im + k * LANES,
                hpl_oriented(at->piece.sign, complex_at(&at->z, k).im, complex_at(values, k).im));
}

static const struct hpl_expansion *const *hpl_hold(struct hpl_batch *batch, int piece)
{
    const struct hpl_expansion **expansions = batch->expansions[piece];
    if (!(batch->held >> piece & 1)) {
        batch->held |= 1u << piece;
        batch->needs[piece] = (struct hpl_needs){0};
        batch->lacked_memory |=
            !hpl_acquire(batch->words, batch->count, hpl_piece_of(piece), expansions);
        for (int k = 0; k < batch->count; k++)
            if (expansions[k])
                hpl_add_needs(batch->needs + piece, expansions[k]->parts);
    }
    return expansions;
}

/* `stride` is the number of doubles from one word's results to the next's. */
INLINE void hpl_block(struct hpl_batch *batch, bool is_complex, size_t count, const double *z,
                      double *result, size_t stride)
{
    struct block *block = &batch->block, *values = &batch->values;
    struct hpl_arguments *at = &batch->arguments;
    vec *labels = batch->labels;
    block_read(block, is_complex, count, z);
    const struct piecewise function = {is_complex, is_complex ? hpl_plane_region : hpl_axis_region,
                                       0};
    const uint32_t regions = block_classify(function, NULL, count, block, labels);
    for (int region = 0; regions >> region; region++) {
        if (!(regions >> region & 1))
            continue;
        region_pack(block, is_complex, count, labels, region, &at->z);
        at->count = region_origins(count, labels, region, &at->origin);
        const struct hpl_expansion *const *expansions = NULL;
        if (region != HPL_NAN) {
            at->piece = hpl_piece_of(region);
            expansions = hpl_hold(batch, region);
            hpl_find_variables(at, batch->needs[region]);
        }
        for (int word = 0; word < batch->count; word++) {
            /* The processor cannot foresee scattered stores. Later regions find the row cached. */
            if (word + 1 < batch->count && !(regions & ((1u << region) - 1)))
                for (size_t i = 0; i < count << is_complex; i += 8)
                    PREFETCH(result + (word + 1) * stride + i);
            if (expansions && expansions[word])
                hpl_evaluate(expansions[word], at, is_complex, values);
            else
                EACH_VECTOR(k, at->count)
                    set_complex(values, k, (cvec){v_set(NAN), v_set(NAN)});
            region_scatter(values, is_complex, at->count, &at->origin, result + word * stride);
        }
    }
}

/* With at most HPL_BATCH words, a row of `result` may be `z`. */
bool IN_ISA(hpl_table)(size_t word_count, const struct word *words, bool is_complex, size_t count,
                       const double *z, double *result, size_t stride)
{
    void *handle;
    struct hpl_batch *batch = polylogs_scratch(sizeof *batch, &handle);
    if (!batch)
        return false;
    batch->lacked_memory = false;
    for (size_t first = 0; first < word_count && !batch->lacked_memory; first += HPL_BATCH) {
        double *rows = result + first * stride;
        batch->words = words + first, batch->held = 0;
        batch->count = (int)at_most(HPL_BATCH, word_count - first);
        for (size_t start = 0; start < count; start += REGION_BLOCK) {
            const size_t size = at_most(REGION_BLOCK, count - start);
            if (is_complex)
                hpl_block(batch, true, size, z + 2 * start, rows + 2 * start, stride);
            else
                hpl_block(batch, false, size, z + start, rows + start, stride);
        }
        for (int piece = 0; batch->held >> piece; piece++)
            for (int k = 0; (batch->held >> piece & 1) && k < batch->count; k++)
                polylogs_cache_release(batch->expansions[piece][k]);
    }
    const bool is_done = !batch->lacked_memory;
    free(handle);
    return is_done;
}

#endif

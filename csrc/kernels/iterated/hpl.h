/*
 * Harmonic polylogarithms of whole arrays, for one word or many.
 *
 * A block of arguments is sorted by chart. The variable and its logarithm are found once, and
 * serve every word. Arguments on the real axis take the same path whether they are given as real
 * or as complex numbers.
 */
#ifndef POLYLOGS_HPL_H
#define POLYLOGS_HPL_H

#include "../kernel.h"
#include "../regions.h"
#include "hpl_values.h"

/* Words whose expansions are held at one time. */
#define HPL_BATCH 64
#define HPL_NAN HPL_PIECES

struct hpl_batch {
    const struct word *words;
    int count;
    /* Sets of pieces: those acquired; those where some word has a logarithm, or a long lead. */
    uint32_t held, with_logs, with_leads;
    bool lacked_memory;
    const struct hpl_expansion *expansions[HPL_PIECES][HPL_BATCH];
};

/* The arguments of a block that are in one piece. */
struct hpl_arguments {
    struct hpl_piece piece;
    size_t count;
    struct block z;
    /* Where in the block each came from, as an integer in the bits of a double. */
    struct block origin;
    cvec s[LONG_BLOCK / LANES];
    cpair exact_s[LONG_BLOCK / LANES], log[LONG_BLOCK / LANES];
    bool has_limits;
};

INLINE vec hpl_label(enum hpl_chart chart, bool on_axis, vec re)
{
    vec positive = region_label(hpl_piece_number((struct hpl_piece){chart, 1, on_axis}));
    vec negative = region_label(hpl_piece_number((struct hpl_piece){chart, -1, on_axis}));
    return v_select(v_less(re, v_set(0)), negative, positive);
}

static inline vec hpl_axis_region(const void *unused, cvec z)
{
    (void)unused;
    vec x = z.re, u = v_abs(x);
    vec inside = v_select(v_less(u, v_set(tan_eighth[0])), hpl_label(CHART_ZERO, true, x),
                          hpl_label(CHART_BELOW_ONE, true, x));
    vec outside = v_select(v_less(u, v_set(2 + tan_eighth[0])), hpl_label(CHART_ABOVE_ONE, true, x),
                           hpl_label(CHART_INFINITY, true, x));
    vec label = v_select(v_less_equal(u, v_set(1)), inside, outside);
    return v_select(v_equal(x, x), label, region_label(HPL_NAN));
}

static inline vec hpl_plane_region(const void *unused, cvec z)
{
    /* The nearest corner is that of the largest coordinate on the sphere. */
    vec x = v_abs(z.re), y = v_abs(z.im), height = 0.5 * (c_norm(z) - 1.0);
    vmask inside = v_less_equal(height, v_set(0));
    vec polar = v_select(inside, hpl_label(CHART_ZERO, false, z.re),
                         hpl_label(CHART_INFINITY, false, z.re));
    vec at_one = v_select(inside, hpl_label(CHART_BELOW_ONE, false, z.re),
                          hpl_label(CHART_ABOVE_ONE, false, z.re));
    vec equatorial = v_select(v_less(x, y), hpl_label(CHART_I, false, z.re), at_one);
    vec label = v_select(v_less(v_abs(height), v_max(x, y)), equatorial, polar);
    /* Seen from infinity, a finite imaginary part is on the axis. */
    vec axis = hpl_axis_region(unused, z);
    label = v_select(v_is_finite(x), label, v_select(v_is_finite(y), axis, label));
    label = v_select(v_equal(y, v_set(0)), axis, label);
    return v_select(m_and(v_equal(x, x), v_equal(y, y)), label, region_label(HPL_NAN));
}

INLINE bool has_long_lead(const struct hpl_expansion *expansion)
{
    return expansion->parts[0].lead_terms > 1 || expansion->parts[1].lead_terms > 1;
}

NOINLINE void hpl_find_variables(struct hpl_arguments *at, bool with_logs, bool with_leads)
{
    const enum hpl_chart chart = at->piece.chart;
    unsigned regular = ALL_LANES;
    if (at->piece.on_axis) {
        EACH_VECTOR(k, at->count) {
            vec u = v_abs(real_at(&at->z, k));
            at->s[k].re = hpl_axis_variable(chart, u, &at->log[k].re);
            regular &= m_lanes(v_less(v_set(0), at->s[k].re));
        }
        if (with_logs)
            EACH_VECTOR(k, at->count) at->log[k].re = hpl_axis_log(chart, at->log[k].re);
        for (size_t k = (at->count + LANES - 1) / LANES; k % HPL_GROUP; k++)
            at->s[k].re = at->s[0].re, at->log[k].re = at->log[0].re;
    } else {
        EACH_VECTOR(k, at->count) {
            cvec z = complex_at(&at->z, k), u = {v_abs(z.re), v_abs(z.im)};
            at->s[k] = hpl_plane_variable(chart, u, with_logs ? &at->log[k] : NULL);
            regular &= m_lanes(c_is_finite(z));
        }
    }
    EACH_VECTOR(k, with_leads ? at->count : 0) {
        if (at->piece.on_axis)
            at->s[k].im = v_set(0), at->log[k].im = pair_of(v_set(0));
        vec y = at->piece.on_axis ? v_set(0) : v_abs(complex_at(&at->z, k).im);
        at->exact_s[k] = hpl_exact_variable(chart, (cvec){v_abs(real_at(&at->z, k)), y});
    }
    at->has_limits = regular != ALL_LANES;
}

/* Replace the values at 0, +-1 and infinity. */
static void hpl_set_limits(const struct hpl_expansion *expansion, const struct hpl_arguments *at,
                           struct block *values)
{
    for (size_t i = 0; i < at->count; i++) {
        double x = at->z.re[i], angle = 0, limit[2];
        if (at->piece.on_axis ? x != 0 && fabs(x) != 1 && isfinite(x) : isfinite(at->z.im[i]))
            continue;
        if (!at->piece.on_axis)
            angle = -pi[0] / (isfinite(x) ? 2 : 4);
        hpl_limit(expansion, angle, limit);
        const struct log_series *series = &expansion->parts[0];
        bool is_odd_power = x == 0 && limit[0] == 0 && series->rows == 1 && series->shift % 2;
        values->re[i] = is_odd_power ? x : limit[0];
        values->im[i] = limit[1];
    }
}

NOINLINE void hpl_evaluate(const struct hpl_expansion *expansion, const struct hpl_arguments *at,
                           bool is_complex, struct block *values)
{
    if (at->piece.on_axis && !has_long_lead(expansion)) {
        const size_t vectors = (at->count + LANES - 1) / LANES;
        for (int part = 0; part <= is_complex; part++)
            hpl_along_axis(expansion, part, vectors, at->s, at->log,
                           part ? values->im : values->re);
    } else {
        EACH_VECTOR(k, at->count)
            set_complex(values, k, hpl_in_plane(expansion, at->s[k], at->exact_s + k, at->log + k));
    }
    if (at->has_limits)
        hpl_set_limits(expansion, at, values);
    if (!is_complex)
        return;
    /* The expansions are for sign * u. On the axis, z (1 - i0) is its mirror image. */
    EACH_VECTOR(k, at->count) {
        vec y = complex_at(&at->z, k).im, im = complex_at(values, k).im;
        vec side = v_select(v_equal(y, v_set(0)), v_set(-1), y * (double)at->piece.sign);
        im = v_select(v_equal(im, v_set(0)), v_times_sign(v_set(0), y), v_times_sign(im, side));
        v_store(values->im + k * LANES, im);
    }
}

static const struct hpl_expansion *const *hpl_hold(struct hpl_batch *batch, int piece)
{
    const struct hpl_expansion **expansions = batch->expansions[piece];
    if (!(batch->held >> piece & 1)) {
        batch->held |= 1u << piece;
        hpl_acquire(batch->words, batch->count, hpl_piece_of(piece), expansions);
        for (int k = 0; k < batch->count; k++) {
            const struct hpl_expansion *own = expansions[k];
            batch->lacked_memory |= !own;
            if (own && (own->parts[0].rows > 1 || own->parts[1].rows > 1))
                batch->with_logs |= 1u << piece;
            if (own && has_long_lead(own))
                batch->with_leads |= 1u << piece;
        }
    }
    return expansions;
}

/* `stride` is the number of doubles from one word's results to the next's. */
INLINE void hpl_block(struct hpl_batch *batch, bool is_complex, size_t count, const double *z,
                      double *result, size_t stride)
{
    struct block block, values;
    struct hpl_arguments at;
    vec labels[LONG_BLOCK / LANES];
    block.re[0] = block.im[0] = 0; /* gcc cannot see that count > 0 */
    block_read(&block, is_complex, count, z);
    const struct piecewise function = {is_complex, is_complex ? hpl_plane_region : hpl_axis_region,
                                       0};
    const uint32_t regions = block_classify(function, NULL, count, &block, labels);
    for (int region = 0; regions >> region; region++) {
        if (!(regions >> region & 1))
            continue;
        region_pack(&block, is_complex, count, labels, region, &at.z);
        at.count = region_origins(count, labels, region, &at.origin);
        const struct hpl_expansion *const *expansions = NULL;
        if (region != HPL_NAN) {
            at.piece = hpl_piece_of(region);
            expansions = hpl_hold(batch, region);
            hpl_find_variables(&at, batch->with_logs >> region & 1,
                               batch->with_leads >> region & 1);
        }
        for (int word = 0; word < batch->count; word++) {
            /* The processor cannot foresee scattered stores. Later regions find the row cached. */
            if (word + 1 < batch->count && !(regions & ((1u << region) - 1)))
                for (size_t i = 0; i < count << is_complex; i += 8)
                    PREFETCH(result + (word + 1) * stride + i);
            if (expansions && expansions[word])
                hpl_evaluate(expansions[word], &at, is_complex, &values);
            else
                EACH_VECTOR(k, at.count) set_complex(&values, k, (cvec){v_set(NAN), v_set(NAN)});
            region_scatter(&values, is_complex, at.count, &at.origin, result + word * stride);
        }
    }
}

/* With at most HPL_BATCH words, a row of `result` may be `z`. */
static bool hpl_table(size_t word_count, const struct word *words, bool is_complex, size_t count,
                      const double *z, double *result, size_t stride)
{
    struct hpl_batch batch;
    batch.lacked_memory = false;
    for (size_t first = 0; first < word_count; first += HPL_BATCH, result += HPL_BATCH * stride) {
        batch.words = words + first, batch.held = batch.with_logs = batch.with_leads = 0;
        batch.count = word_count - first < HPL_BATCH ? (int)(word_count - first) : HPL_BATCH;
        for (size_t start = 0; start < count; start += LONG_BLOCK) {
            size_t size = count - start < LONG_BLOCK ? count - start : LONG_BLOCK;
            if (is_complex)
                hpl_block(&batch, true, size, z + 2 * start, result + 2 * start, stride);
            else
                hpl_block(&batch, false, size, z + start, result + start, stride);
        }
        for (int piece = 0; batch.held >> piece; piece++)
            for (int k = 0; (batch.held >> piece & 1) && k < batch.count; k++)
                polylogs_cache_release(batch.expansions[piece][k]);
    }
    return !batch.lacked_memory;
}

static bool hpl_of_array(union parameter given, size_t count, const double *x, double *results)
{
    return hpl_table(1, &given.word, false, count, x, results, 0);
}

static bool hpl_complex_of_array(union parameter given, size_t count, const double *z,
                                 double *results)
{
    return hpl_table(1, &given.word, true, count, z, results, 0);
}

REAL_THROUGH_ARRAY(hpl)
COMPLEX_THROUGH_ARRAY(hpl_complex)

#endif

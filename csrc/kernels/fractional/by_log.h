/* Li_s(e^m) for a real order and 0 <= Im m <= pi, by the expansions of orders/order.h. */
#ifndef POLYLOGS_BY_LOG_H
#define POLYLOGS_BY_LOG_H

#include "../../arithmetic/complex_log.h"
#include "../../arithmetic/exp.h"
#include "../../arithmetic/sommerfeld.h"
#include "../../cache/cache.h"
#include "../../orders/order.h"
#include "../regions.h"

enum series_kind { SERIES_NEGATIVE, SERIES_POSITIVE, SERIES_COMPLEX };

/* An order s = order + increment during one call. */
struct held_order {
    double order;
    int increment;
    const struct li_expansions *near, *all;
    bool lacked_memory;
};

/* False if the order is out of range, or if memory ran out. */
static bool hold_order(struct held_order *held, double order, int increment)
{
    *held = (struct held_order){order, increment, NULL, NULL, false};
    if (order >= LEAST_ORDER - 1 - increment && order <= DBL_MAX) {
        held->near = polylogs_expansions_of(order, increment, false);
        held->lacked_memory = !held->near;
    }
    return held->near != NULL;
}

/* False if memory ran out while it was held. */
static bool release_order(const struct held_order *held)
{
    polylogs_cache_release(held->near);
    polylogs_cache_release(held->all);
    return !held->lacked_memory;
}

/* The expansions with the columns of all these x, or NULL if memory ran out. */
static const struct li_expansions *with_columns(struct held_order *held, size_t count,
                                                const struct block *x)
{
    vec largest = real_at(x, 0);
    EACH_VECTOR(k, held->all ? 0 : count) largest = v_max(largest, real_at(x, k));
    if (!held->all && m_all(v_less(largest, v_set(NEAR_COLUMNS_END - 0.5))))
        return held->near;
    if (!held->all)
        held->all = polylogs_expansions_of(held->order, held->increment, true);
    held->lacked_memory |= !held->all;
    return held->all;
}

static inline void block_fill(struct block *block, size_t count, double value)
{
    EACH_VECTOR(k, count) set_complex(block, k, (cvec){v_set(value), v_set(value)});
}

/* s - less, exactly. */
INLINE pair order_less(const struct li_expansions *li, double less)
{
    return exact_sum(v_set(li->whole - less), v_set(li->offset));
}

static inline bool order_is_above(const struct li_expansions *li, double whole)
{
    return li->whole == whole ? li->offset > 0 : li->whole > whole;
}

/* For dividing by. At an integer order, any tiny offset gives the limit. */
static inline double nonzero_offset(const struct li_expansions *li)
{
    return fabs(li->offset) < 0x1p-300 ? 0x1p-300 : li->offset;
}

/* Store the address of each lane's column, and return its centre. */
INLINE vec column_of(const struct li_expansions *li, vec x, uint64_t *row)
{
    vec column = v_clamp(v_round(x - 0.5), floor(li->series_end[0].log), li->columns_held_to - 1);
    vec offset = (column - (double)COLUMNS_START) * (double)sizeof *li->columns;
    b_store(row, (v_bits(offset + 0x1p52) & MANTISSA_MASK) + (uintptr_t)li->columns);
    return column + 0.5;
}

/* Terms `first` to `first` + 7 of each lane's column. */
INLINE void column_terms(const uint64_t *row, int first, vec terms[8])
{
    uint64_t shifted[LANES];
    UNROLL for (int lane = 0; lane < LANES; lane++)
        shifted[lane] = row[lane] + (uint64_t)first * sizeof(double);
    v_load_rows(shifted, terms);
}

INLINE cvec complex_series(const struct li_expansions *li, cvec z)
{
    const int terms = li->series_terms[SERIES_COMPLEX];
    return terms ? c_multiply(z, c_long_polynomial(li->series, terms, z)) : z;
}

static void complex_near_one_values(const struct li_expansions *li, size_t count,
                                    struct block *block)
{
    cvec singular[BLOCK_VECTORS];
    cpair log[BLOCK_VECTORS];
    EACH_VECTOR(k, count) log[k] = cpair_log(c_negate(complex_at(block, k)));
    EACH_VECTOR(k, count) {
        if (li->whole < 1) {
            singular[k] = c_exp_times(cpair_times_real(log[k], order_less(li, 1)),
                                      c_real(v_set(li->singular)));
            continue;
        }
        const double offset = nonzero_offset(li);
        singular[k] = c_expm1(cpair_times_real(log[k], pair_of(v_set(offset))));
        singular[k] = c_scale(singular[k], v_set(li->singular / offset));
        for (int power = 1; li->singular && power < li->whole; power++)
            singular[k] = c_multiply(singular[k], complex_at(block, k));
    }
    EACH_VECTOR(k, count) {
        cvec regular = c_long_polynomial(li->near_one, li->near_one_terms[1], complex_at(block, k));
        set_complex(block, k, c_add(regular, singular[k]));
    }
}

static void complex_column_values(const struct li_expansions *li, size_t count, struct block *block)
{
    EACH_VECTOR(k, count) {
        uint64_t row[LANES];
        cvec m = complex_at(block, k), offset = {m.re - column_of(li, m.re, row), m.im - pi[0]};
        cvec sum = c_real(v_set(0));
        for (int first = COLUMN_TERMS - 8; first >= 0; first -= 8) {
            vec terms[8];
            column_terms(row, first, terms);
            UNROLL for (int j = 7; j >= 0; j--)
                sum = c_fma(sum, offset, c_real(terms[j]));
        }
        set_complex(block, k, c_negate(sum));
    }
}

/* w^s/s times this is the integral of w^(s-1), with the midpoint rule's corrections. */
INLINE cvec closing_series(const struct li_expansions *li, int terms, cvec w)
{
    cvec inverse = c_divide(c_real(v_set(1)), w), square = c_multiply(inverse, inverse);
    cvec sum = c_real(v_set(0));
    for (int j = terms - 1; j >= 0; j--) {
        /* The factor next to zero must not be rounded. */
        double falling =
            ((li->whole - 2 * j) + li->offset) * ((li->whole - 2 * j - 1) + li->offset);
        sum = c_fma(sum, c_scale(square, v_set(falling)), c_real(sommerfeld_weight(j).high));
    }
    return sum;
}

/* 2 pi i s times the sum of (a + 2 pi i k)^(s-1) over k >= 0, and times the sum's factor. */
NOINLINE void add_pole_sum(const struct li_expansions *li, const struct pole_sum *sum, size_t count,
                           const cvec *a, cvec *total)
{
    const double turn = 2 * pi[0];
    const cvec weight = {v_set(0), v_set(sum->sign * turn * (li->whole + li->offset))};
    cpair log[BLOCK_VECTORS];
    for (int pole = 0; pole < sum->poles + (sum->terms > 0); pole++) {
        const bool closes = pole == sum->poles;
        const cvec step = {v_set(0), v_set(turn * (closes ? pole - 0.5 : pole))};
        EACH_VECTOR(k, count) log[k] = cpair_log(c_add(a[k], step));
        EACH_VECTOR(k, count) {
            cpair exponent = cpair_times_real(log[k], order_less(li, !closes));
            exponent.re = pair_add(exponent.re, pair_set(sum->log_factor));
            cvec factor = weight;
            if (closes)
                factor =
                    c_scale(closing_series(li, sum->terms, c_add(a[k], step)), v_set(-sum->sign));
            total[k] = c_add(total[k], c_exp_times(exponent, factor));
        }
    }
}

/* Jonquiere's inversion formula. */
static void complex_outer_values(const struct li_expansions *li, size_t count, struct block *block)
{
    cvec m[BLOCK_VECTORS], total[BLOCK_VECTORS];
    const cvec phase = {v_set(-li->phase[0]), v_set(-li->phase[1])};
    EACH_VECTOR(k, count) {
        m[k] = complex_at(block, k);
        total[k] = c_real(v_set(0));
        if (li->is_steep) { /* At other orders it is negligible, this far out. */
            cvec reciprocal = c_exp_times(cpair_of(c_negate(m[k])), c_real(v_set(1)));
            total[k] = c_multiply(phase, complex_series(li, reciprocal));
        }
    }
    add_pole_sum(li, &li->outer, count, m, total);
    EACH_VECTOR(k, count) set_complex(block, k, total[k]);
}

/* Gamma(1 - s) times the sum of (2 pi i k - m)^(s-1) over all k. */
static void complex_band_values(const struct li_expansions *li, size_t count, struct block *block)
{
    cvec a[BLOCK_VECTORS], total[BLOCK_VECTORS];
    /* The poles with k <= 0 are taken as their mirror images. */
    EACH_VECTOR(k, count) {
        cvec m = complex_at(block, k);
        a[k] = (cvec){-m.re, m.im}, total[k] = c_real(v_set(0));
    }
    add_pole_sum(li, &li->band, count, a, total);
    EACH_VECTOR(k, count) a[k].im = 2 * pi[0] - a[k].im, total[k].re = -total[k].re;
    add_pole_sum(li, &li->band, count, a, total);
    EACH_VECTOR(k, count) {
        cvec offset = {real_at(block, k), complex_at(block, k).im - pi[0]};
        cvec rest = c_long_polynomial(li->far_poles, li->band.terms ? 0 : COLUMN_TERMS, offset);
        set_complex(block, k, c_subtract((cvec){total[k].im, -total[k].re}, rest));
    }
}

/* At m = 0, and the limit of -(m - i pi)^s/Gamma(s + 1) as Re m grows. */
INLINE cvec by_log_special(const struct li_expansions *li, cvec m)
{
    const double sign = li->whole ? li->whole : li->offset;
    const double above_one = li->whole == 1 ? li->offset : li->whole - 1;
    vec angle = pi[0] - m.im;
    vec im = above_one > 0 ? v_select(v_less(v_set(0), angle), v_set(INFINITY), v_set(0))
                           : angle * (double)(above_one == 0);
    cvec limit = {v_set(sign > 0 ? -INFINITY : sign == 0 ? -1 : 0), im};
    limit = c_select(v_equal(m.re, m.re), limit, (cvec){m.re, m.re});
    return c_select(v_is_finite(m.re), c_real(v_set(li->at_one)), limit);
}

enum by_log_region { BY_SERIES, BY_NEAR_ONE, BY_COLUMNS, BY_OUTER, BY_BAND, BY_SPECIAL };

static inline vec by_log_region(const void *order, cvec m)
{
    const struct li_expansions *li = ((const struct held_order *)order)->near;
    const double series_end = li->series_end[SERIES_COMPLEX].log;
    vec label;
    if (li->is_steep) {
        label = v_select(v_less(m.re, v_set(-series_end)), region_label(BY_BAND),
                         region_label(BY_OUTER));
    } else {
        label = v_select(v_less(m.re, v_set(li->columns_end.log)), region_label(BY_COLUMNS),
                         region_label(BY_OUTER));
        label = v_select(v_less(c_norm(m), v_set(ORDER_NEAR_ONE_RADIUS * ORDER_NEAR_ONE_RADIUS)),
                         region_label(BY_NEAR_ONE), label);
    }
    label = v_select(m_and(v_is_finite(m.re), v_less(v_set(0), c_size(m))), label,
                     region_label(BY_SPECIAL));
    return v_select(v_less(m.re, v_set(series_end)), region_label(BY_SERIES), label);
}

static void by_log_values(const void *order, int region, size_t count, struct block *block)
{
    struct held_order *held = (struct held_order *)order;
    const struct li_expansions *li = held->near;
    switch (region) {
    case BY_SERIES:
        EACH_VECTOR(k, count) {
            cvec z = c_exp_times(cpair_of(complex_at(block, k)), c_real(v_set(1)));
            set_complex(block, k, complex_series(li, z));
        }
        break;
    case BY_NEAR_ONE:
        complex_near_one_values(li, count, block);
        break;
    case BY_COLUMNS:
        if ((li = with_columns(held, count, block)))
            complex_column_values(li, count, block);
        else
            block_fill(block, count, NAN);
        break;
    case BY_OUTER:
        complex_outer_values(li, count, block);
        break;
    case BY_BAND:
        complex_band_values(li, count, block);
        break;
    case BY_SPECIAL:
        EACH_VECTOR(k, count) set_complex(block, k, by_log_special(li, complex_at(block, k)));
        break;
    }
}

/* Replace each m of a padded block by Li_s(e^m), above the cut. */
NOINLINE void li_by_log(struct held_order *held, size_t count, struct block *block)
{
    block_evaluate((struct piecewise){true, by_log_region, by_log_values}, held, count, block);
}

#endif

/* Re Li_s(x) for a real order, from x or from ln|x|. Rare regions are left to by_log.h. */
#ifndef POLYLOGS_ON_AXIS_H
#define POLYLOGS_ON_AXIS_H

#include "by_log.h"

/* Add the axis to each. There is no series in m on the negative axis: the cut has that place. */
enum axis_region {
    AXIS_SERIES = 0,
    AXIS_COLUMNS = 2,
    AXIS_FAR = 4,
    AXIS_ABOVE_ONE = 6,
    AXIS_BELOW_ONE,
    AXIS_SPECIAL
};

INLINE vec axis_region_of(const struct order *order, enum argument_kind given, vec argument)
{
    const bool by_log = given != GIVEN_X;
    const vec size = by_log ? argument : v_abs(argument);
    const struct order_limit one = {0, 1}, infinity = {INFINITY, INFINITY};
    vec labels[2];
#define BELOW(limit, region) \
    (labels[axis] = region_below(size, by_log ? (limit).log : (limit).size, region, labels[axis]))
    UNROLL for (int axis = 0; axis < 2; axis++) {
        labels[axis] = region_label(AXIS_SPECIAL);
        if (given == (axis == NEGATIVE_AXIS ? GIVEN_BOSE : GIVEN_FERMI))
            continue;
        BELOW(infinity, AXIS_FAR + axis);
        BELOW(order->columns_end, AXIS_COLUMNS + axis);
        if (axis == POSITIVE_AXIS) {
            BELOW(order->near_one_end, AXIS_ABOVE_ONE);
            labels[axis] =
                v_select(v_equal(size, v_set(!by_log)), region_label(AXIS_SPECIAL), labels[axis]);
            BELOW(one, AXIS_BELOW_ONE);
        }
        BELOW(order->series_end[axis], AXIS_SERIES + axis);
    }
#undef BELOW
    if (by_log)
        return labels[given == GIVEN_FERMI ? NEGATIVE_AXIS : POSITIVE_AXIS];
    return v_select(v_less(argument, v_set(0)), labels[NEGATIVE_AXIS], labels[POSITIVE_AXIS]);
}

INLINE vec axis_region(const void *context, cvec argument)
{
    const struct held_order *held = context;
    return axis_region_of(&held->order, held->given, argument.re);
}

/* For a multiple of four terms, or for none, which gives 1. */
INLINE vec long_polynomial(const double *c, int terms, vec x)
{
    if (!terms)
        return v_set(1);
    vec square = x * x, fourth = square * square;
    vec chain[4] = {v_set(0), v_set(0), v_set(0), v_set(0)};
    for (int m = terms - 4; m > 0; m -= 4) UNROLL
        for (int k = 0; k < 4; k++)
            chain[k] = v_fma(chain[k], fourth, v_set(c[m + k]));
    /* The leading terms come last, and one by one, so that few roundings are of their size. */
    vec sum = v_fma(v_fma(chain[3], x, chain[2]), square, v_fma(chain[1], x, chain[0]));
    UNROLL for (int k = 3; k >= 0; k--)
        sum = v_fma(sum, x, v_set(c[k]));
    return sum;
}

/* The steps of each method, for one vector. */

INLINE pair axis_log(enum argument_kind given, vec argument)
{
    return given == GIVEN_X ? pair_log(v_abs(argument)) : pair_of(argument);
}

/* x; but for fermions, -x. */
INLINE vec series_variable(enum argument_kind given, vec argument)
{
    return given == GIVEN_X ? argument : v_exp_times(pair_of(argument), v_set(1));
}

INLINE vec series_value(const struct series_piece *series, enum argument_kind given, enum axis axis,
                        vec x)
{
    return x * long_polynomial(series->c, series->terms[axis], given == GIVEN_FERMI ? -x : x);
}

INLINE vec column_variable(struct column_place place, pair log)
{
    return ((log.high - place.centre) + log.low) * place.scale;
}

/* It leaves the first 8 terms in `terms`. */
INLINE vec column_value(const uint64_t *row, vec u, vec terms[8])
{
    const vec square = u * u, fourth = square * square;
    vec sum = v_set(0);
    UNROLL for (int first = SHORT_COLUMN_TERMS - 8; first > 0; first -= 8) {
        column_terms(row, first, terms);
        UNROLL for (int j = 4; j >= 0; j -= 4)
            sum = v_fma(sum, fourth,
                        v_fma(v_fma(terms[j + 3], u, terms[j + 2]), square,
                              v_fma(terms[j + 1], u, terms[j])));
    }
    column_terms(row, 0, terms);
    UNROLL for (int j = 6; j >= 2; j -= 2)
        sum = v_fma(sum, square, v_fma(terms[j + 1], u, terms[j]));
    return v_fma(v_fma(sum, u, terms[1]), u, terms[0]);
}

/* ln|m|, which is scaled as m may be subnormal. */
INLINE pair log_of_log(pair m)
{
    return pair_log_shifted(v_abs(m.high) * 0x1p64, v_set(-64), m.low / m.high);
}

INLINE vec singular_term(const struct order *order, const struct near_one_piece *piece,
                         bool is_above, vec m, pair log)
{
    if (order->whole < 1) {
        const double phase = !is_above ? 1 : (int)order->whole % 2 ? piece->cosine : -piece->cosine;
        return v_exp_times(pair_multiply(log, order_less(order, 1)),
                           v_set(phase * piece->singular));
    }
    const double offset = nonzero_offset(order);
    vec term = v_expm1(pair_multiply(log, pair_of(v_set(offset))));
    if (is_above)
        term = v_fma(term, v_set(piece->cosine), v_set(piece->cosine_less_one));
    return term * (piece->singular / offset) * v_power(m, (int)order->whole - 1);
}

/* The result for Li = `value`, which is refined in these lanes. */
INLINE vec axis_result(struct held_order *held, enum axis axis, vec argument, unsigned lanes,
                       vec value)
{
    if (lanes)
        value = refined(held, lanes, axis == NEGATIVE_AXIS ? ALL_LANES : 0, argument, v_set(0),
                        c_real(value))
                    .re;
    return held->given == GIVEN_FERMI ? 0.0 - value : value;
}

/* The methods for a block. They keep what they have so far in place of the imaginary parts. */

static void axis_series(struct held_order *held, enum axis axis, size_t count, struct block *block)
{
    const enum argument_kind given = held->given;
    const struct series_piece *series = held_piece(held, PIECE_SERIES);
    EACH_VECTOR(k, count)
        set_real(block, k, series_variable(given, real_at(block, k)));
    EACH_VECTOR(k, count)
        set_real(block, k, series_value(series, given, axis, real_at(block, k)));
}

static void axis_columns(struct held_order *held, enum axis axis, size_t count, struct block *block)
{
    const struct order order = held->order;
    const enum argument_kind given = held->given;
    struct block_columns columns;
    EACH_VECTOR(k, count) {
        const pair log = axis_log(given, real_at(block, k));
        const struct column_place place = column_place(&order, PIECE_SHORT_COLUMN, axis, log.high);
        b_store(columns.rows + k * LANES, place.name);
        v_store(block->im + k * LANES, column_variable(place, log));
    }
    find_columns(held, count, &columns);
    const bool may_cancel = has_zeros(&order, axis);
    EACH_VECTOR(k, count) {
        vec terms[8];
        const vec value = column_value(columns.rows + k * LANES, complex_at(block, k).im, terms);
        const unsigned lanes = may_cancel ? m_lanes(v_less(v_abs(value), column_floor(terms))) : 0;
        set_real(block, k, axis_result(held, axis, real_at(block, k), lanes, value));
    }
    release_displaced(&columns);
}

static void axis_near_one(struct held_order *held, bool is_above, size_t count, struct block *block)
{
    const struct order order = held->order;
    const struct near_one_piece *piece = held_piece(held, PIECE_NEAR_ONE);
    pair log[BLOCK_VECTORS];
    EACH_VECTOR(k, count) {
        log[k] = axis_log(held->given, real_at(block, k));
        v_store(block->im + k * LANES, log[k].high);
    }
    EACH_VECTOR(k, count)
        log[k] = log_of_log(log[k]);
    EACH_VECTOR(k, count)
        log[k].high = singular_term(&order, piece, is_above, complex_at(block, k).im, log[k]);
    EACH_VECTOR(k, count) {
        const vec m = complex_at(block, k).im, singular = log[k].high;
        const vec value = long_polynomial(piece->c, piece->terms[is_above], m) + singular;
        const unsigned lanes =
            is_above ? m_lanes(near_one_cancelled(&order, piece, m, singular, value)) : 0;
        set_real(block, k, axis_result(held, POSITIVE_AXIS, real_at(block, k), lanes, value));
    }
}

static void axis_rest(struct held_order *held, int region, size_t count, struct block *block)
{
    const enum axis axis = region % 2 ? POSITIVE_AXIS : NEGATIVE_AXIS;
    EACH_VECTOR(k, count) {
        const vec argument = real_at(block, k), log = axis_log(held->given, argument).high;
        const vec size = held->given == GIVEN_X ? v_abs(argument) : argument;
        const cvec w = c_real(v_select(v_is_finite(argument), log, size));
        const bool is_far = region != AXIS_SPECIAL;
        const vec value = is_far ? far_value(held, axis, w).re : special_value(held, w).re;
        const unsigned lanes = is_far ? ALL_LANES ^ m_lanes(v_equal(value, value)) : 0;
        set_real(block, k, axis_result(held, axis, argument, lanes, value));
    }
}

static void axis_values(const void *context, int region, size_t count, struct block *block)
{
    struct held_order *held = (struct held_order *)context;
    if (region < AXIS_COLUMNS)
        axis_series(held, region - AXIS_SERIES, count, block);
    else if (region < AXIS_FAR)
        axis_columns(held, region - AXIS_COLUMNS, count, block);
    else if (region == AXIS_ABOVE_ONE || region == AXIS_BELOW_ONE)
        axis_near_one(held, region == AXIS_ABOVE_ONE, count, block);
    else
        axis_rest(held, region, count, block);
}

/* Replace the arguments of a padded block by their values. */
NOINLINE void li_on_axis_block(struct held_order *held, size_t count, struct block *block)
{
    block_evaluate((struct piecewise){false, axis_region, axis_values}, held, count, block);
}

static void li_on_axis(struct held_order *held, size_t count, const double *x, double *result)
{
    struct block block;
    for (size_t start = 0; start < count; start += REGION_BLOCK) {
        const size_t size = count - start < REGION_BLOCK ? count - start : REGION_BLOCK;
        block_read(&block, false, size, x + start);
        li_on_axis_block(held, size, &block);
        block_write(&block, false, size, result + start);
    }
}

/* As li_on_axis for one point, where a vector has one lane; or NaN if memory ran out. */
NOINLINE double li_on_axis_held(enum argument_kind given, double order, int increment, double x)
{
    struct held_order held;
    hold_order(&held, given, order, increment, 1);
    const struct piecewise function = {false, axis_region, axis_values};
    const double value = first_lane(evaluate_one(function, &held, c_real(v_set(x))).re);
    return release_order(&held) ? value : NAN;
}

/* The same. The usual point needs one piece that this thread has at hand, and holds nothing. */
INLINE double li_on_axis_of_one(enum argument_kind given, double given_order, int increment,
                                double x)
{
    const struct order order = order_of(given_order, increment);
    const vec argument = v_set(x);
    uint64_t row[LANES];
    b_store(row, v_bits(axis_region_of(&order, given, argument)));
    const int region = lowest_bit((uint32_t)row[0]);
    const enum axis axis = given == GIVEN_X ? region % 2 : given == GIVEN_BOSE;
    if (region < AXIS_COLUMNS) {
        const void *series = polylogs_cache_peek(piece_key(&order, PIECE_SERIES, 0));
        if (series)
            return first_lane(series_value(series, given, axis, series_variable(given, argument)));
    } else if (region < AXIS_FAR) {
        const pair log = axis_log(given, argument);
        const struct column_place place = column_place(&order, PIECE_SHORT_COLUMN, axis, log.high);
        const void *column = polylogs_cache_peek(
            piece_key(&order, PIECE_SHORT_COLUMN + axis, first_lane(place.centre)));
        if (column) {
            vec terms[8];
            b_store(row, b_set((uintptr_t)column));
            const vec value = column_value(row, column_variable(place, log), terms);
            if (!has_zeros(&order, axis) || !m_any(v_less(v_abs(value), column_floor(terms))))
                return first_lane(given == GIVEN_FERMI ? 0.0 - value : value);
        }
    } else if (region == AXIS_ABOVE_ONE || region == AXIS_BELOW_ONE) {
        const struct near_one_piece *piece =
            polylogs_cache_peek(piece_key(&order, PIECE_NEAR_ONE, 0));
        if (piece) {
            const bool is_above = region == AXIS_ABOVE_ONE;
            const pair m = axis_log(given, argument);
            const vec singular = singular_term(&order, piece, is_above, m.high, log_of_log(m));
            const vec value = long_polynomial(piece->c, piece->terms[is_above], m.high) + singular;
            if (!m_any(near_one_cancelled(&order, piece, m.high, singular, value)))
                return first_lane(value);
        }
    }
    return li_on_axis_held(given, given_order, increment, x);
}

#endif

/*
 * Re Li_n(x) for real x and n = 2, 3 or 4, under 1 ULP.
 *
 * For 2^-10 <= |1 - x| < 2^11 the leading bits of 1 - x pick a row of a table, so that rows crowd
 * toward the singular point x = 1, and Li_n(x) = x (high + rest(x - centre)): no logarithm,
 * division or branch. Around the function's zero x0, the factor x gives way to x - x0.
 * Error budget: 0.5 ULP for the last FMA, 0.27 for the worst row's polynomial, and 0.1 for the
 * roundings in `rest`, which is at most 2^-5 of `high`.
 *
 * Closer to 1 and farther out, logarithms take over, with about 0.55 ULP. docs/accuracy.md has the
 * worst inputs found.
 */
#ifndef POLYLOGS_REAL_LI_H
#define POLYLOGS_REAL_LI_H

#include "../../arithmetic/log.h"
#include "../../tables/real_li.h"

#define LI_ROW_SHIFT (MANTISSA_BITS - LI_ROW_BITS)
#define LI_ROW_BYTES_LOG2 6
#define LI_BLOCK 128

/* Two blocks ahead. That may lie past the array, hence the sum of integers. */
INLINE void li_prefetch(const double *x) { PREFETCH((uintptr_t)x + 2 * LI_BLOCK * sizeof *x); }

INLINE vec li_near_one(const struct real_li_table *table, vec x, vec log_distance)
{
    vec u = 1.0 - x; /* exact */
    vec regular = horner(table->near_one_regular, LENGTH(table->near_one_regular), u);
    vec singular = horner(table->near_one_singular, LENGTH(table->near_one_singular), u);
    vec slope = v_fma(singular, log_distance, regular);
    return table->at_one[0] + v_fma(u, slope, v_set(table->at_one[1]));
}

/* The inversion formula, in factors, with g = ln|x|: g^2 is at least 58 and no root exceeds 41. */
INLINE vec li_tail(const struct real_li_table *table, vec x, pair g)
{
    vec magnitude = v_abs(x), reciprocal = 1.0 / x;
    vmask negative = v_less(x, v_set(0));
    pair square = pair_multiply(g, g);

    pair product = pair_set(table->tail_scale);
    if (table->order % 2)
        product = pair_multiply(product, g);
    for (int k = 0; k < table->order / 2; k++) {
        pair root = pair_select(negative, pair_set(table->tail_roots[1][k]),
                                pair_set(table->tail_roots[0][k]));
        product = pair_multiply(product, pair_ordered_subtract(square, root));
    }
    vec series = horner(table->tail_reciprocal, LENGTH(table->tail_reciprocal), reciprocal);
    vec value = product.high + v_fma(reciprocal, series, product.low);
    /* Both infinities give -inf, and NaN stays NaN. */
    return v_select(v_is_finite(x), value, -magnitude);
}

/*
 * Find the rows of x and the offsets from their centres. The result is how far into the table
 * each lane's row lies, as a difference of bit patterns; it wraps around for x too close to 1.
 * Lanes outside the table get its last row.
 */
INLINE vbits li_locate(const struct real_li_table *table, vec x, uint64_t *row, double *offset)
{
    const uint64_t row_step = UINT64_C(1) << LI_ROW_SHIFT;
    vec u = 1.0 - x;
    vbits centre = (v_bits(u) & -row_step) | row_step / 2;
    /* From x, not from u, which is rounded. The centre in x is exact. */
    v_store(offset, x + (v_from_bits(centre) - 1.0));

    vbits depth = (v_bits(u) & (-row_step & ~SIGN_BIT)) - POWER_OF_TWO_BITS(LI_FIRST_OCTAVE);
    vbits clamped = b_min_high(depth, b_set((LI_ROWS_PER_SIDE - 1) * row_step));
    vbits address = (clamped >> (LI_ROW_SHIFT - LI_ROW_BYTES_LOG2)) + (uintptr_t)table->rows;
    b_store(row, b_add_if_negative(address, u, LI_ROWS_PER_SIDE << LI_ROW_BYTES_LOG2));
    return depth;
}

/* Whether all these depths belong to rows of the table with |1 - x| < distance. */
INLINE bool li_all_closer(vbits depth, vec distance)
{
    /* As the mantissas of two doubles, they can be compared on any instruction set. */
    vbits limit = v_bits(distance) - POWER_OF_TWO_BITS(LI_FIRST_OCTAVE);
    return m_all(v_less(v_from_bits(depth >> 12 | POWER_OF_TWO_BITS(1)),
                        v_from_bits(limit >> 12 | POWER_OF_TWO_BITS(1))));
}

/* A row's polynomial. `low` is up to 2^-5 of `high`. */
INLINE pair li_row(const uint64_t *row, vec offset)
{
    vec column[8], square = offset * offset;
    v_load_rows(row, column);
    /* Terms in pairs: one more product than Horner's rule, but a shorter chain. */
    vec slope = v_fma(column[7], offset, column[6]);
    slope = v_fma(slope, square, v_fma(column[5], offset, column[4]));
    slope = v_fma(slope, square, v_fma(column[3], offset, column[2]));
    return (pair){column[0], v_fma(slope, offset, column[1])};
}

/* For x inside the table and outside the zero's window. */
INLINE vec li_plain(vec x, const uint64_t *row, vec offset)
{
    pair ratio = li_row(row, offset);
    return product_plus(x, ratio.high, x * ratio.low);
}

/* For x inside the table. The same bits as li_plain, where that applies. */
INLINE vec li_tabulated(const struct real_li_table *table, vec x, const uint64_t *row, vec offset)
{
    pair ratio = li_row(row, offset);
    vmask near_zero = m_and(v_less_equal(v_set(table->zero_window[0]), x),
                            v_less(x, v_set(table->zero_window[1])));
    vec factor = v_select(near_zero, x - table->zero[0], x); /* exact */
    vec rest = factor * ratio.low;
    rest = v_select(near_zero, v_fma(v_set(-table->zero[1]), ratio.high + ratio.low, rest), rest);
    return product_plus(factor, ratio.high, rest);
}

INLINE vmask li_is_near_one(vec x)
{
    return v_less(v_abs(1.0 - x), v_power_of_two(LI_FIRST_OCTAVE));
}

/* In place, for packed arguments outside the table. Two short loops overlap better than one. */
NOINLINE void li_outliers(const struct real_li_table *table, size_t count, double *x)
{
    pair log[LI_BLOCK / LANES];
    for (size_t i = 0; i < count; i += LANES) {
        vec argument = v_load(x + i);
        log[i / LANES] =
            pair_log(v_abs(v_select(li_is_near_one(argument), 1.0 - argument, argument)));
    }
    for (size_t i = 0; i < count; i += LANES) {
        vec argument = v_load(x + i), value = argument;
        vmask near_one = li_is_near_one(argument);
        if (!m_all(near_one))
            value = li_tail(table, argument, log[i / LANES]);
        if (m_any(near_one))
            value = v_select(near_one, li_near_one(table, argument, log[i / LANES].high), value);
        v_store(x + i, value);
    }
}

/* For a block with any x. Lanes outside the table are packed, so that they fill whole vectors. */
INLINE void li_mixed(const struct real_li_table *table, size_t count, const double *x,
                     const uint64_t *row, const double *offset, double *result)
{
    _Alignas(64) double outliers[LI_BLOCK + LANES];
    unsigned char outside[LI_BLOCK / LANES];
    double *end = outliers;
    for (size_t i = 0; i < count; i += LANES) {
        vec argument = v_load(x + i), distance = v_abs(1.0 - argument);
        unsigned inside =
            m_lanes(m_and(v_less_equal(v_power_of_two(LI_FIRST_OCTAVE), distance),
                          v_less(distance, v_power_of_two(LI_FIRST_OCTAVE + LI_OCTAVES))));
        li_prefetch(x + i);
        outside[i / LANES] = (unsigned char)(inside ^ ALL_LANES);
        end = v_pack(end, inside ^ ALL_LANES, argument);
        if (inside)
            v_store(result + i, li_tabulated(table, argument, row + i, v_load(offset + i)));
    }
    v_store(end, v_set(end[-1])); /* the caller has seen an outlier */
    li_outliers(table, (size_t)(end - outliers), outliers);
    const double *next = outliers;
    for (size_t i = 0; i < count; i += LANES)
        v_store(result + i, v_unpack(&next, outside[i / LANES], v_load(result + i)));
}

/*
 * Up to LI_BLOCK elements, in whole vectors. All rows are found before any is read, so that the
 * loads do not wait for their addresses; and knowing them all, one branch picks the leanest loop.
 */
INLINE void li_block(const struct real_li_table *table, size_t count, const double *x,
                     double *result)
{
    _Alignas(64) uint64_t row[LI_BLOCK];
    _Alignas(64) double offset[LI_BLOCK];
    vbits deepest = b_set(0);
    for (size_t i = 0; i < count; i += LANES)
        deepest = b_max_high(deepest, li_locate(table, v_load(x + i), row + i, offset + i));

    if (li_all_closer(deepest, v_set(table->zero_window[0] - 1))) {
        for (size_t i = 0; i < count; i += LANES) {
            li_prefetch(x + i);
            v_store(result + i, li_plain(v_load(x + i), row + i, v_load(offset + i)));
        }
    } else if (li_all_closer(deepest, v_power_of_two(LI_FIRST_OCTAVE + LI_OCTAVES))) {
        for (size_t i = 0; i < count; i += LANES) {
            li_prefetch(x + i);
            v_store(result + i, li_tabulated(table, v_load(x + i), row + i, v_load(offset + i)));
        }
    } else {
        li_mixed(table, count, x, row, offset, result);
    }
}

static void real_li(const struct real_li_table *table, size_t count, const double *x,
                    double *result)
{
    while (count >= LANES) {
        size_t block = count < LI_BLOCK ? count - count % LANES : LI_BLOCK;
        li_block(table, block, x, result);
        x += block, result += block, count -= block;
    }
    if (count) {
        double padded[LANES] = {0};
        memcpy(padded, x, count * sizeof *x);
        real_li(table, LANES, padded, padded);
        memcpy(result, padded, count * sizeof *x);
    }
}

NOINLINE double li_one_outlier(const struct real_li_table *table, double x)
{
    real_li(table, 1, &x, &x);
    return x;
}

/* The same bits for one x. It stays in registers, which saves a scalar caller half the cost. */
static inline double real_li_of_one(const struct real_li_table *table, double x)
{
    _Alignas(sizeof(vec)) uint64_t row[LANES];
    _Alignas(sizeof(vec)) double lanes[LANES];
    const vbits depth = li_locate(table, v_set(x), row, lanes);
    if (!li_all_closer(depth, v_power_of_two(LI_FIRST_OCTAVE + LI_OCTAVES)))
        return li_one_outlier(table, x);
    /* li_tabulated, with a product for each choice: a branch would often be mispredicted. */
    const double near_zero = (table->zero_window[0] <= x) & (x < table->zero_window[1]);
    const pair ratio = li_row(row, v_load(lanes));
    const vec factor = v_set(x - near_zero * table->zero[0]);
    const vec shift = v_set(-(near_zero * table->zero[1] + 0.0)); /* or -0.0, which is neutral */
    const vec rest = v_fma(shift, ratio.high + ratio.low, factor * ratio.low);
    v_store(lanes, product_plus(factor, ratio.high, rest));
    return lanes[0];
}

#endif

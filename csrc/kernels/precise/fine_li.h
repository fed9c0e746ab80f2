/*
 * Re Li_n(x) as a pair, for n = 2, 3 or 4: the plan of classical/real_li.h, with longer rows.
 *
 * For a double with |x| >= 2^-60, the relative error is under FINE_LI_ERROR, with FMA or without.
 * With u = 2^-53, and 2^-98 for the operations on pairs unless more is said:
 *
 * - 2^-16 <= |1 - x| < 2^16. The offset is exact: x is within a factor of 2 of the centre, or that
 *   is 0. The generator proves 2^-70.4 for each row. In the window, x - zero[0] is exact, and no
 *   double is within 2^-60 of the zero, relatively, so its three parts leave 2^-98 of the factor.
 * - Farther out, |Li| > 57 and |d ln|Li|/dg| < 1, so the logarithm gives 2^-80. The products drop
 *   their two low parts, each under 2^-41, and the terms cancel by less than 4: 2^-77. The series
 *   in 1/x is under 2^-21.8 of the value, is cut at 2^-84, and has 5 u: 2^-72.4.
 * - Next to 1, Li > 1 and 1 - x is exact. The logarithm gives 2^-96. The terms from (1 - x)^2 on
 *   are under 2^-28, are cut at 2^-90, and have 8 u: 2^-78.
 *
 * The low part of the value is under 2^-21 of the high one. An argument that is a pair adds 2^-70.
 */
#ifndef POLYLOGS_FINE_LI_H
#define POLYLOGS_FINE_LI_H

#include "../../arithmetic/fine.h"

#define FINE_LI_ERROR 0x1p-70
#define FINE_LI_SHIFT (MANTISSA_BITS - FINE_LI_ROW_BITS)

INLINE const struct fine_li_table *fine_li_table_of(int64_t n)
{
    static const struct fine_li_table *const tables[] = {&polylogs_fine_li2, &polylogs_fine_li3,
                                                         &polylogs_fine_li4};
    return tables[n - 2];
}

/* How many bytes the row of x lies past the first of its side; negative next to 1. */
INLINE vbits fine_li_depth(vec x)
{
    const vbits row = v_bits(v_abs(1.0 - x)) >> FINE_LI_SHIFT;
    const uint64_t first = POWER_OF_TWO_BITS(FINE_LI_FIRST_OCTAVE) >> FINE_LI_SHIFT;
    return (row - first) << FINE_ROW_BYTES_LOG2;
}

INLINE vmask fine_li_is_inside(vbits depth)
{
    return b_less(depth, b_set(FINE_ROW_BYTES(FINE_LI_ROWS_PER_SIDE)));
}

/* Only a lane inside the table may read its row. */
INLINE fine_place fine_li_place(const struct fine_li_table *table, pair x, bool has_low)
{
    const uint64_t step = UINT64_C(1) << FINE_LI_SHIFT;
    const vec u = 1.0 - x.high, centre = 1.0 - v_from_bits((v_bits(u) & -step) | step / 2);
    const vec offset =
        v_select(v_less_equal(v_abs(centre), v_set(0x1p-5)), x.high, x.high - centre);
    const vbits row = fine_li_depth(x.high) + (uintptr_t)table->rows;
    return (fine_place){b_add_if_negative(row, u, FINE_ROW_BYTES(FINE_LI_ROWS_PER_SIDE)),
                        has_low ? ordered_sum(offset, x.low) : pair_of(offset)};
}

/* `ratio` is the value of the row. */
INLINE pair fine_li_tabulated(const struct fine_li_table *table, pair x, bool has_low, vbits row,
                              pair ratio)
{
    const vmask near_zero = b_less(row - (uintptr_t)(table->rows + table->window[0]),
                                   b_set(FINE_ROW_BYTES(table->window[1])));
    if (!has_low && LIKELY(!m_any(near_zero))) {
        const pair lead = exact_product(x.high, ratio.high);
        return (pair){lead.high, lead.low + x.high * ratio.low};
    }
    if (m_any(near_zero)) {
        /* For a long double too, the first two sums are exact wherever they cancel. */
        const pair gap = exact_sum(x.high - table->zero[0], x.low);
        const pair lead = exact_sum(gap.high, v_set(-table->zero[1]));
        x = pair_select(near_zero, (pair){lead.high, lead.low + (gap.low - table->zero[2])}, x);
    }
    return fine_times(x, ratio);
}

/* The inversion formula, with g = ln|x|. */
INLINE pair fine_li_tail(const struct fine_li_table *table, vec x, pair g)
{
    const vmask negative = v_less(x, v_set(0));
    const pair square = fine_times(g, g);
    int k = table->order / 2;
    pair sum = pair_pick(table->tail[k][0], table->tail[k][1], negative);
    while (k--)
        sum = fine_step(sum, square, pair_pick(table->tail[k][0], table->tail[k][1], negative));
    if (table->order % 2)
        sum = fine_times(sum, g);
    const vec reciprocal = 1.0 / x;
    const vec series = horner(table->reciprocal, LENGTH(table->reciprocal), reciprocal);
    return (pair){sum.high, v_fma(reciprocal, series, sum.low)};
}

NOINLINE pair fine_li_near_one(const struct fine_li_table *table, vec high, vec low)
{
    const vec u = (1.0 - high) - low;                    /* exact, for 64 bits too */
    const pair log = fine_log(pair_of(v_abs(u)), false); /* finite at 0 */
    const vec curve = v_fma(horner(table->singular, LENGTH(table->singular), u), log.high,
                            horner(table->regular, LENGTH(table->regular), u));
    pair slope = pair_set(table->slope);
    if (table->order == 2)
        slope = pair_add(slope, log);
    slope.low = v_fma(u, curve, slope.low);
    return pair_add(pair_set(table->at_one), fine_times(pair_of(u), slope));
}

/* NaN, in its low part at least, for an x that is not finite. */
INLINE pair fine_li_anywhere(const struct fine_li_table *table, pair x, bool has_low)
{
    const vmask is_inside = fine_li_is_inside(fine_li_depth(x.high));
    const pair size = pair_abs(x);
    const fine_place own = fine_li_place(table, x, has_low);
    const fine_place at = fine_place_select(is_inside, own, fine_log_place(size, has_low));
    const pair row = fine_row_value(&at, has_low);
    pair value = fine_li_tail(table, x.high, fine_log_from_row(size.high, row));
    value.low = value.low + (x.high - x.high);
    if (m_any(is_inside))
        value = pair_select(is_inside, fine_li_tabulated(table, x, has_low, at.row, row), value);
    const vmask is_near_one = v_less(v_abs(1.0 - x.high), v_exp2(v_set(FINE_LI_FIRST_OCTAVE)));
    if (!LIKELY(!m_any(is_near_one)))
        value = pair_select(is_near_one, fine_li_near_one(table, x.high, x.low), value);
    return value;
}

INLINE pair fine_li(const struct fine_li_table *table, pair x, bool has_low)
{
    if (!LIKELY(m_all(fine_li_is_inside(fine_li_depth(x.high)))))
        return fine_li_anywhere(table, x, has_low);
    const fine_place at = fine_li_place(table, x, has_low);
    return fine_li_tabulated(table, x, has_low, at.row, fine_row_value(&at, has_low));
}

#endif

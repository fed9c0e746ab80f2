/*
 * Re Li_n(x) for real x and n from 2 to 8. It is under 1 ULP, but next to the zero of an order
 * above 4.
 *
 * For 2^-16 <= |1 - x| < 2^11 the leading bits of 1 - x pick a row of a table, so that rows crowd
 * toward the singular point x = 1, and Li_n(x) = x (high + rest(x - centre)): no logarithm,
 * division or branch. Around the function's zero x0, the factor x gives way to x - x0.
 * Error budget: 0.5 ULP for the last FMA, 0.27 for the worst row's polynomial, and 0.1 for the
 * roundings in `rest`, which is at most 2^-5 of `high`.
 *
 * Farther out, a lane reads a row of the logarithm instead, for the inversion formula. That, and
 * the series next to 1, are off by about 0.6 ULP. docs/accuracy.md has the worst inputs found.
 */
#ifndef POLYLOGS_REAL_LI_H
#define POLYLOGS_REAL_LI_H

#include "../../arithmetic/coarse.h"
#include "../../arithmetic/rows.h"
#include "../../tables/polylog.h"
#include "../../tables/real_li.h"

#define LI_BLOCK 128
/* The rows that a side would have if it went on to infinity. */
#define LI_FINITE_ROWS ((DBL_MAX_EXP - LI_FIRST_OCTAVE) << ROW_BITS)

INLINE bool has_real_table(int64_t n) { return n >= 2 && n <= LI_LAST_ROWS_ORDER; }

INLINE const struct real_li_table *real_li_table_of(int64_t n)
{
    static const struct real_li_table *const tables[] = {
        &polylogs_li2_table, &polylogs_li3_table, &polylogs_li4_table, &polylogs_li5_table,
        &polylogs_li6_table, &polylogs_li7_table, &polylogs_li8_table};
    return tables[n - 2];
}

INLINE vbits li_depth(vec x) { return row_depth(1.0 - x, LI_FIRST_OCTAVE); }
INLINE vmask li_is_inside(vbits depth) { return row_within(depth, LI_ROWS_PER_SIDE); }
INLINE vmask li_is_ordinary(vbits depth) { return row_within(depth, LI_FINITE_ROWS); }

/* Only a lane inside the table may read its row. */
INLINE place li_place(const struct real_li_table *table, vec x)
{
    const vec u = 1.0 - x;
    const vbits row = li_depth(x) + (uintptr_t)table->rows;
    /* The offset comes from x, not from u, which is rounded. The centre in x is exact. */
    return (place){b_add_if_negative(row, u, ROW_BYTES(LI_ROWS_PER_SIDE)),
                   x + (row_centre(u) - 1.0)};
}

INLINE vmask li_is_near_zero(const struct real_li_table *table, const place *at)
{
    return b_less(at->row - (uintptr_t)table->window, b_set(table->window_size));
}

/* For x inside the table and outside the zero's window. `ratio` is the value of its row. */
INLINE vec li_plain(vec x, pair ratio) { return product_plus(x, ratio.high, x * ratio.low); }

/* For x inside the table. The same bits as li_plain, where that applies. */
INLINE vec li_tabulated(const struct real_li_table *table, vec x, vmask near_zero, pair ratio)
{
    const vec factor = x + v_pick(table->minus_zero[0], near_zero); /* exact */
    const vec shift = v_pick(table->minus_zero[1], near_zero);
    return product_plus(factor, ratio.high, v_fma(shift, pair_round(ratio), factor * ratio.low));
}

INLINE pair li_by_sign(const double constant[2][2], vec x)
{
    const vmask negative = v_less(x, v_set(0));
    return (pair){v_pick(constant[0], negative), v_pick(constant[1], negative)};
}

/* In factors, whose leading parts are exact: g^2 is at least 58 and no root exceeds 41. */
INLINE vec li_low_tail(const struct real_li_table *table, vec x, pair log, vec reflected)
{
    const pair g = coarse_of(log), scale = pair_set(table->tail_scale);
    const pair first = coarse_square_plus(g, li_by_sign(table->tail_addends[0], x));
    pair second = scale;
    if (table->order > 2) {
        const pair factor =
            table->order == 3 ? g : coarse_square_plus(g, li_by_sign(table->tail_addends[1], x));
        second = (pair){scale.high * factor.high, /* exact */
                        v_fma(factor.low, pair_round(scale), scale.low * factor.high)};
    }
    const vec rest = v_fma(first.low, pair_round(second), v_fma(first.high, second.low, reflected));
    return product_plus(first.high, second.high, rest);
}

INLINE vec li_high_tail(const struct real_li_table *table, vec x, pair log, vec reflected)
{
    const pair g = pair_normalize(log), square = pair_multiply(g, g);
    pair sum = li_by_sign(table->tail_terms[0], x);
    for (int k = 1; k <= table->order / 2; k++)
        sum = pair_add(pair_multiply(sum, square), li_by_sign(table->tail_terms[k], x));
    if (table->order % 2)
        sum = pair_multiply(sum, g);
    return sum.high + (sum.low + reflected);
}

/* The inversion formula, with g = ln|x|. */
INLINE vec li_tail(const struct real_li_table *table, vec x, pair log_row)
{
    const pair log = log_from_row(x, 0, log_row);
    const vec reciprocal = 1.0 / x;
    const vec reflected =
        reciprocal * horner(table->tail_reciprocal, LENGTH(table->tail_reciprocal), reciprocal);
    return table->order < LI_FIRST_HIGH_ORDER ? li_low_tail(table, x, log, reflected)
                                              : li_high_tail(table, x, log, reflected);
}

/* For an ordinary x. It is at its li_place if it is inside the table, and else at its log_place. */
INLINE vec li_ordinary(const struct real_li_table *table, vec x, vmask is_inside, const place *at)
{
    const pair row = row_value(at);
    const vmask near_zero = li_is_near_zero(table, at);
    const vec inside = m_any(near_zero) ? li_tabulated(table, x, near_zero, row) : li_plain(x, row);
    return v_select(is_inside, inside, li_tail(table, x, row));
}

/* Puts right the lanes that are next to 1 or not finite. */
NOINLINE vec li_mend(const struct real_li_table *table, vec x, vec value)
{
    const vec u = 1.0 - x; /* exact */
    const vec regular = horner(table->near_one_regular, LENGTH(table->near_one_regular), u);
    const vec singular = horner(table->near_one_singular, LENGTH(table->near_one_singular), u);
    const vec slope = v_fma(singular, pair_log(v_abs(u)).high, regular);
    const vec near_one = table->at_one[0] + v_fma(u, slope, v_set(table->at_one[1]));
    /* Both infinities give -inf, and NaN stays NaN. */
    return v_select(li_is_ordinary(li_depth(x)), value,
                    v_select(v_is_finite(x), near_one, -v_abs(x)));
}

/* A lone vector, which stays in registers. */
INLINE vec real_li_of_vector(const struct real_li_table *table, vec x)
{
    place at = li_place(table, x);
    const vmask is_inside = li_is_inside(li_depth(x));
    if (LIKELY(m_all(is_inside))) {
        const vmask near_zero = li_is_near_zero(table, &at);
        return LIKELY(!m_any(near_zero)) ? li_plain(x, row_value(&at))
                                         : li_tabulated(table, x, near_zero, row_value(&at));
    }
    at = place_select(is_inside, at, log_place(x));
    const vec value = li_ordinary(table, x, is_inside, &at);
    return LIKELY(m_all(li_is_ordinary(li_depth(x)))) ? value : li_mend(table, x, value);
}

/* Also fetches two blocks ahead. That may lie past the array, hence the sum of integers. */
INLINE vec li_read(const double *x, size_t k)
{
    PREFETCH((uintptr_t)(x + k * LANES) + 2 * LI_BLOCK * sizeof *x);
    return v_load(x + k * LANES);
}

/*
 * Up to LI_BLOCK elements, in whole vectors. All rows are found before any is read, so that the
 * loads do not wait for their addresses; and knowing them all, one branch picks the leanest loop.
 */
INLINE void li_block(const struct real_li_table *table, size_t vectors, const double *x,
                     double *result)
{
    place at[LI_BLOCK / LANES];
    vbits deepest = b_set(0);
    for (size_t k = 0; k < vectors; k++) {
        const vec argument = v_load(x + k * LANES);
        deepest = b_max(deepest, li_depth(argument));
        at[k] = li_place(table, argument);
    }
    if (m_all(row_within(deepest, (size_t)(table->window - table->rows) - LI_ROWS_PER_SIDE))) {
        for (size_t k = 0; k < vectors; k++)
            v_store(result + k * LANES, li_plain(li_read(x, k), row_value(at + k)));
    } else if (m_all(li_is_inside(deepest))) {
        for (size_t k = 0; k < vectors; k++)
            v_store(result + k * LANES,
                    li_tabulated(table, li_read(x, k), li_is_near_zero(table, at + k),
                                 row_value(at + k)));
    } else if (m_all(li_is_ordinary(deepest))) {
        vmask is_inside[LI_BLOCK / LANES];
        for (size_t k = 0; k < vectors; k++) {
            const vec argument = li_read(x, k);
            is_inside[k] = li_is_inside(li_depth(argument));
            at[k] = place_select(is_inside[k], at[k], log_place(argument));
        }
        for (size_t k = 0; k < vectors; k++)
            v_store(result + k * LANES,
                    li_ordinary(table, v_load(x + k * LANES), is_inside[k], at + k));
    } else {
        for (size_t k = 0; k < vectors; k++)
            v_store(result + k * LANES, real_li_of_vector(table, li_read(x, k)));
    }
}

static inline void real_li(const struct real_li_table *table, size_t count, const double *x,
                           double *result)
{
    while (count >= LANES) {
        size_t block = count < LI_BLOCK ? count - count % LANES : LI_BLOCK;
        li_block(table, block / LANES, x, result);
        x += block, result += block, count -= block;
    }
    if (count) {
        double padded[LANES] = {0};
        memcpy(padded, x, count * sizeof *x);
        real_li(table, LANES, padded, padded);
        memcpy(result, padded, count * sizeof *x);
    }
}

#endif

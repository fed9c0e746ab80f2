/*
 * Re Li_n(x) for n = 2, 3 or 4, correctly rounded, by Ziv's strategy (ACM TOMS 17 (1991) 410): if
 * both ends of the first pass's error interval round alike, that is the result. About one argument
 * in 90,000 is left to multiprecision/. docs/precision.md says what is proved.
 */
#ifndef POLYLOGS_ROUNDED_LI_H
#define POLYLOGS_ROUNDED_LI_H

#include "../../multiprecision/multiprecision.h"
#include "../family.h"
#include "fine_li.h"

#define ROUNDED_BLOCK 128

NOINLINE vec rounded_slowly(int n, vec x, vec value, unsigned settled)
{
    double arguments[LANES], values[LANES];
    v_store(arguments, x), v_store(values, value);
    for (int lane = 0; lane < LANES; lane++)
        if (!(settled >> lane & 1))
            values[lane] = polylogs_big_real_li(n, arguments[lane]);
    return v_load(values);
}

/*
 * FINE_LI_ERROR exceeds the bounds in fine_li.h by more than the rounding of the two inner sums.
 * Below 2^-60, Li_n(x)/x is within 2^-61 of 1, and the result is x.
 */
INLINE vec rounded_from(int n, vec x, pair value)
{
    const vec margin = v_set(FINE_LI_ERROR);
    const vec one_end = value.high + v_fma(value.high, margin, value.low);
    const vec other_end = value.high + v_fma(value.high, -margin, value.low);
    const vmask is_tiny = v_less(v_abs(x), v_set(0x1p-60));
    const vmask is_settled = m_or(is_tiny, v_equal(one_end, other_end));
    const vec result = v_select(is_tiny, x, one_end);
    return LIKELY(m_all(is_settled)) ? result : rounded_slowly(n, x, result, m_lanes(is_settled));
}

NOINLINE vec rounded_li_of_vector(const struct fine_li_table *table, vec x)
{
    return rounded_from(table->order, x, fine_li(table, pair_of(x), false));
}

/* As li_block: all rows are found before any is read. */
INLINE void rounded_block(const struct fine_li_table *table, size_t vectors, const double *x,
                          double *result)
{
    fine_place at[ROUNDED_BLOCK / LANES];
    vbits deepest = b_set(0);
    for (size_t k = 0; k < vectors; k++) {
        const vec argument = v_load(x + k * LANES);
        const fine_place own = fine_li_place(table, pair_of(argument), false);
        deepest = b_max(deepest, fine_li_depth(argument));
        at[k].row = own.row, at[k].offset.high = own.offset.high;
    }
    if (!m_all(fine_li_is_inside(deepest))) {
        for (size_t k = 0; k < vectors; k++)
            v_store(result + k * LANES, rounded_li_of_vector(table, v_load(x + k * LANES)));
        return;
    }
    for (size_t k = 0; k < vectors; k++) {
        const vec argument = v_load(x + k * LANES);
        const pair ratio = fine_row_value(at + k, false);
        const pair value = fine_li_tabulated(table, pair_of(argument), false, at[k].row, ratio);
        v_store(result + k * LANES, rounded_from(table->order, argument, value));
    }
}

NOINLINE void rounded_li(const struct fine_li_table *table, size_t count, const double *x,
                         double *result)
{
    while (count >= LANES) {
        const size_t block = at_most(ROUNDED_BLOCK, count - count % LANES);
        rounded_block(table, block / LANES, x, result);
        x += block, result += block, count -= block;
    }
    if (count) {
        double padded[LANES] = {0};
        memcpy(padded, x, count * sizeof *x);
        v_store(padded, rounded_li_of_vector(table, v_load(padded)));
        memcpy(result, padded, count * sizeof *x);
    }
}

#define ROUNDED_KERNELS(n)                                                                     \
    bool IN_ISA(rounded_li##n##_of_array)(union parameter none, size_t count, const double *x, \
                                          double *results)                                     \
    {                                                                                          \
        (void)none;                                                                            \
        rounded_li(fine_li_table_of(n), count, x, results);                                    \
        return true;                                                                           \
    }                                                                                          \
    ONE_LANE double IN_ISA(rounded_li##n##_of_one)(union parameter none, double x)             \
    {                                                                                          \
        (void)none;                                                                            \
        return first_lane(rounded_li_of_vector(fine_li_table_of(n), v_set(x)));                \
    }

ROUNDED_KERNELS(2)
ROUNDED_KERNELS(3)
ROUNDED_KERNELS(4)

#endif

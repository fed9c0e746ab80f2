/* Piecewise polynomials to 70 bits or more, and the logarithm and the angle made of them. */
#ifndef POLYLOGS_FINE_H
#define POLYLOGS_FINE_H

#include "../tables/elementary.h"
#include "../tables/precise.h"
#include "precise.h"

#define FINE_ROW_BYTES_LOG2 7
#define FINE_ROW_BYTES(rows) ((uint64_t)(rows) << FINE_ROW_BYTES_LOG2)
#define EXPONENT_MASK (~SIGN_BIT & ~MANTISSA_MASK)

/* As `times`, in fewer steps where there is FMA. */
INLINE pair fine_times(pair a, pair b) { return HAS_FMA ? pair_multiply(a, b) : times(a, b); }

/* a b + c */
INLINE pair fine_step(pair a, pair b, pair c) { return pair_add(fine_times(a, b), c); }

/* The address of each lane's row, and the argument's offset from its centre. */
typedef struct {
    vbits row;
    pair offset;
} fine_place;

INLINE fine_place fine_place_select(vmask mask, fine_place a, fine_place b)
{
    return (fine_place){v_bits(v_select(mask, v_from_bits(a.row), v_from_bits(b.row))),
                        pair_select(mask, a.offset, b.offset)};
}

/*
 * Horner's rule, whose last four steps keep their rounding errors. `has_low` is false where the
 * offset is known to be a double. tools/tables/fine_rows.py follows these steps to bound the error
 * of each row, so change the two together.
 */
INLINE pair fine_row_value(const fine_place *at, bool has_low)
{
    const vec t = at->offset.high;
    const vbits second_line = at->row + 64;
    vec c[FINE_TERMS + FINE_PAIRS];
    v_load_rows((const uint64_t *)&second_line, c + 8);
    pair sum = pair_of(c[FINE_TERMS - 1]);
    v_load_rows((const uint64_t *)&at->row, c);
    UNROLL for (int k = FINE_TERMS - 2; k >= FINE_PAIRS; k--)
        sum.high = v_fma(sum.high, t, c[k]);
    UNROLL for (int k = FINE_PAIRS - 1; k >= 0; k--) {
        vec low = k == FINE_PAIRS - 1 ? c[FINE_TERMS + k] : v_fma(sum.low, t, c[FINE_TERMS + k]);
        if (has_low)
            low = v_fma(sum.high, at->offset.low, low);
        /* Where a row has an extremum, c[1] is too small for the shortcut. */
        if (HAS_FMA && k != 1) {
            /* The difference is exact while the product is at most half of the coefficient. */
            const vec high = v_fma(sum.high, t, c[k]);
            sum = (pair){high, low + v_fma(sum.high, t, c[k] - high)};
        } else {
            const pair product = exact_product(sum.high, t), total = exact_sum(c[k], product.high);
            sum = (pair){total.high, low + (total.low + product.low)};
        }
    }
    return sum;
}

/* The bits of x, rounded to the grid of the logarithm's rows. */
INLINE vbits on_log_grid(vec x)
{
    const uint64_t step = UINT64_C(1) << (MANTISSA_BITS - FINE_GRID_BITS);
    return (v_bits(x) + step / 2) & -step;
}

/* For a positive, normal x; below 2^1022 if it has a low part. Any other gets some row. */
INLINE fine_place fine_log_place(pair x, bool has_low)
{
    const vbits grid = on_log_grid(x.high), fraction = grid & MANTISSA_MASK;
    const vbits to_unit = POWER_OF_TWO_BITS(0) - (grid & EXPONENT_MASK);
    const vec offset =
        v_from_bits(v_bits(x.high) + to_unit) - v_from_bits(fraction | POWER_OF_TWO_BITS(0));
    const vbits depth = fraction >> (MANTISSA_BITS - FINE_GRID_BITS - FINE_ROW_BYTES_LOG2);
    const vec scale = v_from_bits(to_unit + POWER_OF_TWO_BITS(0));
    return (fine_place){depth + (uintptr_t)polylogs_fine_log_rows,
                        has_low ? ordered_sum(offset, x.low * scale) : pair_of(offset)};
}

/*
 * ln x, from the value at its place. For a double the absolute error is under 2^-80: 2^-81 from the
 * row, and 2^-83 from the low part of e ln 2, which makes the result's low part 2^-42 of its size.
 */
INLINE pair fine_log_from_row(vec x, pair value)
{
    const vec e = v_from_integer(on_log_grid(x) >> MANTISSA_BITS) - 1023.0;
    const pair lead = ordered_sum(e * ln2[0], value.high); /* the product is exact */
    return (pair){lead.high, v_fma(e, v_set(ln2[1]), lead.low + value.low)};
}

INLINE pair fine_log(pair x, bool has_low)
{
    const fine_place at = fine_log_place(x, has_low);
    return pair_normalize(fine_log_from_row(x.high, fine_row_value(&at, has_low)));
}

/* The angle of a z with Im z >= 0, to 2^-73 of itself. Zero gives NaN. */
INLINE pair fine_angle(cpair z)
{
    const pair x = pair_abs(z.re);
    const vmask is_steep = v_less(x.high, z.im.high);
    const pair shorter = pair_select(is_steep, x, z.im), longer = pair_select(is_steep, z.im, x);
    const vec reciprocal = 1.0 / longer.high, t = shorter.high * reciprocal;
    const pair back = fine_times(pair_of(t), longer);
    const vec t_low = ((shorter.high - back.high) + (shorter.low - back.low)) * reciprocal;

    const double to_grid = 0x1p52 / (1 << FINE_GRID_BITS);
    const vec shifted = v_clamp(t, 0, 1) + to_grid;
    const vbits depth = (v_bits(shifted) & MANTISSA_MASK) << FINE_ROW_BYTES_LOG2;
    const fine_place at = {depth + (uintptr_t)polylogs_fine_atan_rows,
                           exact_sum(t - (shifted - to_grid), t_low)};
    const pair rest = fine_row_value(&at, true);

    /* It is `rest` before or after the nearest axis. */
    const vec direction = v_times_sign(v_set(1), z.re.high);
    const vec half_turns = v_select(is_steep, v_set(0.5), 0.5 - 0.5 * direction);
    return plus(pair_scale(pair_set(pi), half_turns),
                pair_scale(rest, v_select(is_steep, -direction, direction)));
}

/*
 * ln z for Im z >= 0, with 2^-500 < |z| < 2^500. `beside` is Re z - 1, which may have more digits
 * than Re z: they keep the relative accuracy next to 1.
 */
NOINLINE cpair fine_complex_log(const cpair *z, const pair *beside)
{
    const pair height = fine_times(z->im, z->im), norm = plus(fine_times(z->re, z->re), height);
    const pair excess = plus(fine_times(*beside, plus(z->re, pair_of(v_set(1)))), height);
    fine_place at = fine_log_place(norm, true);
    at.offset = pair_select(v_less(v_abs(excess.high), v_set(0x1p-9)), excess, at.offset);
    const pair twice = pair_normalize(fine_log_from_row(norm.high, fine_row_value(&at, true)));
    return (cpair){pair_scale(twice, v_set(0.5)), fine_angle(*z)};
}

/* A coefficient of one of two series; see tables/precise.h. */
INLINE pair pair_pick(const double high[2], const double low[2], vmask mask)
{
    return (pair){v_pick(high, mask), v_pick(low, mask)};
}

#endif

/* Piecewise polynomials, a cache line a piece; and a logarithm that is made of them. */
#ifndef POLYLOGS_ROWS_H
#define POLYLOGS_ROWS_H

#include "../tables/elementary.h"
#include "../tables/rows.h"
#include "exponent.h"
#include "pair.h"

#define ROW_SHIFT (MANTISSA_BITS - ROW_BITS)
#define ROW_BYTES_LOG2 6
#define ROW_BYTES(rows) ((uint64_t)(rows) << ROW_BYTES_LOG2)

/* The address of each lane's row, and the argument's offset from its centre. */
typedef struct {
    vbits row;
    vec offset;
} place;

/* How many bytes the row of |x| lies past that of 2^octave; negative if |x| is smaller. */
INLINE vbits row_depth(vec x, int octave)
{
    return (v_bits(x) >> (ROW_SHIFT - ROW_BYTES_LOG2) & ROW_BYTES(~SIGN_BIT >> ROW_SHIFT)) -
           ROW_BYTES(POWER_OF_TWO_BITS(octave) >> ROW_SHIFT);
}

INLINE vmask row_within(vbits depth, size_t rows) { return b_less(depth, b_set(ROW_BYTES(rows))); }

INLINE vec row_centre(vec x)
{
    const uint64_t step = UINT64_C(1) << ROW_SHIFT;
    return v_from_bits((v_bits(x) & -step) | step / 2);
}

INLINE place place_select(vmask mask, place a, place b)
{
    return (place){v_bits(v_select(mask, v_from_bits(a.row), v_from_bits(b.row))),
                   v_select(mask, a.offset, b.offset)};
}

/* The constant's high part, and all the rest. */
INLINE pair row_value(const place *at)
{
    vec column[8], offset = at->offset, square = offset * offset;
    v_load_rows((const uint64_t *)&at->row, column);
    /* Terms in pairs: one more product than Horner's rule, but a shorter chain. */
    vec slope = v_fma(column[7], offset, column[6]);
    slope = v_fma(slope, square, v_fma(column[5], offset, column[4]));
    slope = v_fma(slope, square, v_fma(column[3], offset, column[2]));
    return (pair){column[0], v_fma(slope, offset, column[1])};
}

INLINE place log_place(vec x)
{
    const vbits depth = v_bits(x) >> (ROW_SHIFT - ROW_BYTES_LOG2) & ROW_BYTES(LOG_ROWS - 1);
    const vec within = v_from_bits((v_bits(x) & MANTISSA_MASK >> ROW_BITS) | POWER_OF_TWO_BITS(0));
    return (place){depth + (uintptr_t)polylogs_log_rows, within - (1 + 0.5 / LOG_ROWS)};
}

/*
 * ln|2^exponent x| for a normal x, from the value at its log_place. The high part is a multiple of
 * 2^-40, the low part is below 2^-7, and the absolute error is under 2^-57.
 */
INLINE pair log_from_row(vec x, int exponent, pair value)
{
    const vbits biased = v_bits(x) << 1 >> (MANTISSA_BITS + 1);
    const vec e = v_from_bits(biased | POWER_OF_TWO_BITS(52)) - (0x1p52 + 1023 - exponent);
    return (pair){v_fma(e, v_set(ln2[0]), value.high), v_fma(e, v_set(ln2[1]), value.low)};
}

#endif

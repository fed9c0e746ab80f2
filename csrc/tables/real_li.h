/* The layout of the tables that tools/tables/real_li.py generates for kernels/classical/. */
#ifndef POLYLOGS_REAL_LI_TABLE_H
#define POLYLOGS_REAL_LI_TABLE_H

#include <stddef.h>

#include "polylog.h"
#include "rows.h"

/* Of |1 - x|. */
#define LI_FIRST_OCTAVE (-16)
#define LI_OCTAVES 27
#define LI_ROWS_PER_SIDE (LI_OCTAVES << ROW_BITS)

/* An array of two is a high and a low part, unless it says otherwise. */
struct real_li_table {
    int order;

    /*
     * x < 1 first, then x > 1, each by rising |1 - x|. A row gives Li(x)/x, or Li(x)/(x - zero) in
     * the zero's window.
     */
    const table_row *rows;
    /* Its first row, and its size in bytes. The zero of a high order lies past the rows. */
    const table_row *window;
    size_t window_size;
    /* Minus that zero: its high part, then its low part, each after a -0.0 for v_pick. */
    double minus_zero[2][2];

    /* Li(1 - u) = at_one + u (regular(u) + singular(u) ln|u|) */
    double at_one[2];
    double near_one_regular[4];
    double near_one_singular[4];

    /*
     * Li(x) = reciprocal(1/x)/x + g^(order mod 2) P(g^2), with g = ln|x|. At a low order, P(y) is
     * scale product(y + addend), whose high parts are multiples of 2^-12 to suit
     * arithmetic/coarse.h. At a high one it has its terms, from the highest down. An addend or a
     * term goes by high and low part, and then for x > 0 and x < 0.
     */
    double tail_scale[2];
    double tail_addends[2][2][2];
    double tail_terms[LI_LAST_ROWS_ORDER / 2 + 1][2][2];
    double tail_reciprocal[4];
};

extern const struct real_li_table polylogs_li2_table, polylogs_li3_table, polylogs_li4_table,
    polylogs_li5_table, polylogs_li6_table, polylogs_li7_table, polylogs_li8_table;

#endif

/* The layout of the tables that precise.py and fine_li.py in tools/tables/ generate. */
#ifndef POLYLOGS_PRECISE_TABLE_H
#define POLYLOGS_PRECISE_TABLE_H

/* A polynomial of degree 11, the constant first; then the low parts of four coefficients. */
#define FINE_TERMS 12
#define FINE_PAIRS 4
typedef double fine_row[FINE_TERMS + FINE_PAIRS];

/* Taylor series of ln(1 + j/64 + t), for j < 64, and of atan(j/64 + t), for j <= 64. */
#define FINE_GRID_BITS 6
extern const fine_row polylogs_fine_log_rows[], polylogs_fine_atan_rows[];

/* Of |1 - x|. */
#define FINE_LI_FIRST_OCTAVE (-16)
#define FINE_LI_OCTAVES 32
#define FINE_LI_ROW_BITS 4
#define FINE_LI_ROWS_PER_SIDE (FINE_LI_OCTAVES << FINE_LI_ROW_BITS)

/* An array of two is a high and a low part, unless it says otherwise. */
struct fine_li_table {
    int order;

    /*
     * x < 1 first, then x > 1, each by rising |1 - x|. A row gives Li(x)/x, or Li(x)/(x - zero) in
     * the zero's window. The two that meet at x = 0 have their centre there.
     */
    const fine_row *rows;
    /* Its first row, and the number of its rows. */
    int window[2];
    /* In three parts. */
    double zero[3];

    /* Li(1 - u) = at_one + u (slope + [order 2] ln|u| + u (regular(u) + singular(u) ln|u|)) */
    double at_one[2], slope[2], regular[4], singular[4];

    /*
     * Li(x) = reciprocal(1/x)/x + g^(order mod 2) tail(g^2), with g = ln|x|. The coefficients go
     * by power; then by high and low part; then for x > 0 and x < 0.
     */
    double tail[3][2][2], reciprocal[4];
};

extern const struct fine_li_table polylogs_fine_li2, polylogs_fine_li3, polylogs_fine_li4;

/* The last index of a series' coefficients picks one of two expansions, as v_pick does. */

#define FINE_PLANE_ORDERS 32
#define FINE_PLANE_TERMS 29
#define FINE_PLANE_PAIRS 9
struct fine_plane_series {
    /* Li_n(z) in -ln(1 - z); or in w = ln z, less its term singular w^(n-1) ln(-w). */
    double high[FINE_PLANE_TERMS][2], low[FINE_PLANE_PAIRS][2];
    double singular[2];
};
/* From order 2. */
extern const struct fine_plane_series polylogs_fine_plane_series[];
/* -2 eta(2k), and 1/k!: the factors of the inversion formula's coefficients. */
extern const double polylogs_fine_minus_twice_eta[][2], polylogs_fine_inverse_factorial[][2];

/* Past this order, Cl_n is a sine or a cosine to 2^-84. */
#define FINE_CIRCLE_ORDERS 86
#define FINE_CIRCLE_TERMS 20
#define FINE_CIRCLE_PAIRS 8
struct fine_circle_series {
    /* Cl_n(k pi + a), over a if n is even, in a^2: for odd k, or for even k less its logarithm. */
    double high[FINE_CIRCLE_TERMS][2], low[FINE_CIRCLE_PAIRS][2];
    /* Of a^(n-1) ln|a|; zero if that term is below 2^-90. */
    double singular[2];
};
/* From order 1. */
extern const struct fine_circle_series polylogs_fine_circle_series[];

#endif

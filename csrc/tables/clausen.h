/* The tables that tools/tables/clausen.py generates. */
#ifndef POLYLOGS_CLAUSEN_TABLE_H
#define POLYLOGS_CLAUSEN_TABLE_H

/* Higher orders equal the last tabulated one of their parity, to 2^-62. */
#define CIRCLE_LAST_ORDER 64

/* From this order on, the singular term is under 2^-63 of the value, and left out. */
#define CIRCLE_FIRST_SMOOTH_ORDER 26
#define CIRCLE_TERMS_AT_ZERO 10
#define CIRCLE_TERMS 16

/*
 * For 0 <= a <= pi/2, with s = a for a sine series and s = 1 for a cosine series,
 *     f(k pi + a) = s regular(a^2) + singular a^(n-1), the last term times ln(a) for Cl_n.
 * Each is given for an odd k, where `singular` is zero, and then for an even one, where `regular`
 * ends after CIRCLE_TERMS_AT_ZERO.
 */
struct circle_series {
    double regular[2][CIRCLE_TERMS];
    double singular[2];
};

/* From order 1. */
extern const struct circle_series polylogs_clausen_series[CIRCLE_LAST_ORDER];
extern const struct circle_series polylogs_glaisher_series[CIRCLE_LAST_ORDER];

#endif

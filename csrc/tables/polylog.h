/* The tables that tools/tables/polylog.py generates for Li_n of any integer order. */
#ifndef POLYLOGS_POLYLOG_TABLE_H
#define POLYLOGS_POLYLOG_TABLE_H

#define LI_MIN_ORDER (-100)
/* Below this order, the inversion formula has real factors. */
#define LI_FIRST_HIGH_ORDER 5
/* Up to this order, which four loops reach, real arguments have the tables of real_li.h. */
#define LI_LAST_ROWS_ORDER 8
/* Past this order the power series converges fast enough on the whole unit disc. */
#define LI_LAST_LOG_ORDER 12
/* Past this order zeta(n) is 1, and Li_n(z) is z + z^2/2^n on the unit disc. */
#define LI_LAST_TABULATED_ORDER 64

#define LI_DISC_TERMS 26
#define LI_NEAR_ONE_TERMS 16
#define LI_FAR_TERMS 32

/*
 * From order 2: Li_n(z) = z + u^2 series(u). Up to LI_LAST_LOG_ORDER, u is -ln(1 - z) and
 * |u| < 1.5; past it, u is z and |z| <= 1.
 */
extern const double polylogs_disc_series[LI_LAST_TABULATED_ORDER - 1][LI_DISC_TERMS];

/* Past LI_LAST_ROWS_ORDER: Li_n(x) = x + x^2 series(x) on [-1, 0.61], to 2^-56. */
extern const double polylogs_real_disc_series[LI_LAST_LOG_ORDER - LI_LAST_ROWS_ORDER]
                                             [LI_DISC_TERMS];

/* From order 2: Li_n(e^m) = series(m) + singular m^(n-1) ln(-m), for |m| < 0.51. */
extern const double polylogs_near_one_singular[LI_LAST_LOG_ORDER - 1];
extern const double polylogs_near_one_series[LI_LAST_LOG_ORDER - 1][LI_NEAR_ONE_TERMS];

/* From order 2: Li_n(1/z) = t + t^2 series(t), for t = 1/(z - 1/2) up to 2/3. */
extern const double polylogs_far_series[LI_FIRST_HIGH_ORDER - 2][LI_FAR_TERMS];

/* For k = 0, 2, 4, ...: Li_k(1), then Li_k(-1), each as a high and a low part. */
extern const double polylogs_inversion_weights[LI_LAST_TABULATED_ORDER / 2 + 1][2][2];

/*
 * For m = 3, 4, ... in turn, (m - 1)/2 numbers c, each as a high and a low part. The Eulerian
 * polynomial A_m(z) is the product of all (z + 1)^2 + c z, times z + 1 if m is even.
 */
#define LI_EULERIAN_START(m) ((((m) - 1) / 2) * (((m) - 2) / 2))
extern const double polylogs_eulerian_factors[LI_EULERIAN_START(1 - LI_MIN_ORDER)][2];

#endif

/*
 * The last resort of kernels/precise/: one number at a time, in some microseconds, for any argument
 * and any format of long double. The orders must be valid.
 */
#ifndef POLYLOGS_MULTIPRECISION_H
#define POLYLOGS_MULTIPRECISION_H

#include <stdbool.h>
#include <stdint.h>

/* Replaces a real and an imaginary part with those of Li_n there. */
void polylogs_big_polylog(int64_t n, bool is_cut_from_above, long double z[2]);
long double polylogs_big_clausen(int64_t n, long double theta);
/* Re Li_n(x) for n >= 2, rounded once, to a double. */
double polylogs_big_real_li(int n, double x);

#endif

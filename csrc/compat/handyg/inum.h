/* The numbers of handyG, and the one call that evaluates them. */
#ifndef HANDYG_INUM_H
#define HANDYG_INUM_H

#include <polylogs.h>

#include "../fortran.h"
#include "../stop.h"

/* handyG counts whatever is smaller as zero, and programs rely on that to absorb their rounding. */
#define ZERO 1e-15

/* The number c + i0 * 0i. */
struct inum {
    double complex c;
    signed char i0;
};

static inline void check_weight(long long weight)
{
    if (weight < 0)
        stop("handyG: G has no argument");
    if (weight > POLYLOGS_MAX_WEIGHT)
        stop("handyG: G has weight %lld, and the most is %d", weight, POLYLOGS_MAX_WEIGHT);
}

/* G of `count` numbers: the letters, and last the argument y. C programs call this one too. */
EXPORT double complex __gpl_module_MOD_g_superflatn(const struct inum *numbers, const int *count);

#endif

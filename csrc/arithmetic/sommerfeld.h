/* The weights of Sommerfeld's expansion, which are also those of the midpoint summation formula. */
#ifndef POLYLOGS_SOMMERFELD_H
#define POLYLOGS_SOMMERFELD_H

#include "../tables/polylog.h"
#include "pair.h"

/* 2 eta(2j) */
INLINE pair sommerfeld_weight(int j)
{
    if (2 * j > LI_LAST_TABULATED_ORDER)
        return pair_of(v_set(2));
    return pair_scale(pair_set(polylogs_inversion_weights[j][1]), v_set(-2));
}

/* zeta(2j), which takes the place of -eta(2j) on the positive axis. */
INLINE vec even_zeta(int j)
{
    return v_set(2 * j > LI_LAST_TABULATED_ORDER ? 1 : polylogs_inversion_weights[j][0][0]);
}

#endif

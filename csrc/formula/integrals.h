/* What a step of loop integrals has prepared. integrals.c has its data. */
#ifndef POLYLOGS_INTEGRALS_H
#define POLYLOGS_INTEGRALS_H

#include "invariants.h"

struct integral {
    struct call call;
    /* The values that the call gives at a point. */
    size_t rows;
    /* Of the error in doubles, relative to the largest of the peers or to the natural size. */
    double bound;
    /* For polylogs.loops: the powers in that size, of the largest argument and of the first. */
    int powers[2];
    /* For each value of the step, its row; and its peers, the rows of its rank and dimension. */
    struct wanted {
        size_t row, first_peer, end_of_peers;
    } wanted[];
};

/* In integral_values.c. The first adjusts the arguments by drop_noise. */
evaluation polylogs_evaluate_integral;
int polylogs_adjusted_integral(struct work, adjustment *, const struct planes *arguments,
                               const struct planes *values);

/* In integral_errors.c. */
evaluation polylogs_estimate_integral;

#endif

/* The plan of a set of words, for both the calls of polylogs.h and the Python glue. */
#ifndef POLYLOGS_GPL_PLAN_H
#define POLYLOGS_GPL_PLAN_H

#include "call.h"

struct polylogs_gpl_plan {
    /* The bands are laid out for its lanes. */
    const struct isa *isa;
    size_t word_count, letter_count, band_count;
    struct word_band *bands;
};

/* As polylogs_gpl_plan_create. It may be stopped as a set_call is, with POLYLOGS_NO_MEMORY. */
int polylogs_make_plan(const struct isa *isa, size_t word_count, const int *weights,
                       const int *words, bool (*should_stop)(void *), void *context,
                       polylogs_gpl_plan **plan);

/* In multivariate.c. The call's pointers are valid; POLYLOGS_NO_MEMORY also stands for a stop. */
int polylogs_run_plan(const polylogs_gpl_plan *plan, const struct set_call *call);

#endif

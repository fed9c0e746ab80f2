/* What the iterated integrals share. In pairs, each of them is a set of G. */
#ifndef POLYLOGS_FORMULA_WORDS_H
#define POLYLOGS_FORMULA_WORDS_H

#include "../api/gpl_plan.h"
#include "step.h"

/* What is prepared for a step. */
struct words {
    polylogs_gpl_plan *plan;
    /* The weight of each word; and their letters in turn, as places in an alphabet. */
    int *weights, *letters;
    /* A sign or 0 for each letter of the alphabet; or NULL. */
    int *i0;
    bool regularize;
    /* Of H, the words for its own kernels. */
    struct word *harmonic;
};

/*
 * In gpl.c. Prepares a step from `size` numbers: for each word its weight, and then its letters,
 * which are from `least` to `most`.
 */
int polylogs_read_words(const struct isa *, struct step *, const double *numbers, size_t size,
                        int least, int most);
void polylogs_release_words(void *words);
/* The arguments are the letters of an alphabet, and then z. */
evaluation polylogs_evaluate_gpl;

/* Of the nested sum of a word whose letter `zero` is 0. Later terms can cancel it. */
static inline double first_term(const int *letters, int weight, int zero, int *depth)
{
    double term = 1;
    *depth = 0;
    while (weight--) {
        *depth += letters[weight] != zero;
        term /= *depth ? *depth : 1;
    }
    return term;
}

static inline void negate_row(const struct planes *values, size_t row, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const struct number z = number_at(values, row, i);
        set_number(values, row, i,
                   (struct number){{-z.value.re, -z.value.im}, z.error, {-z.low.re, -z.low.im}});
    }
}

static inline void fill_row(const struct planes *to, size_t row, double x)
{
    for (size_t i = 0; i < to->stride; i++)
        set_number(to, row, i, (struct number){.value = {x, 0}});
}

#endif

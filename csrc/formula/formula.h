/* A formula, prepared from its tape. docs/tape.md has the format. */
#ifndef POLYLOGS_FORMULA_H
#define POLYLOGS_FORMULA_H

#include "../api/call.h"

struct polylogs_formula {
    const struct isa *isa;
    /* Row 0 holds 1. The variables follow, and then the values of each step in turn. */
    size_t variable_count, row_count;
    size_t output_count, step_count;
    const uint32_t *outputs;
    struct step *steps;
    /* The most `room` that a step has, times its calls; and the most `room` alone. */
    size_t room_for_point, room_for_padding;
    /* Of a point, roughly, in real elements of li2. */
    double cost;
    /* The steps point into these copies. */
    double *tape;
    uint32_t *rows;
};

/* Complex numbers by layer, row and point, with a layer for each of the grade's pairs of planes. */
struct layers {
    enum grade grade;
    struct parts *first;
    ptrdiff_t layer_step, row_step, point_step;
};

static inline struct layers from_point(const struct layers *layers, size_t point)
{
    struct layers rest = *layers;
    if (point && rest.first)
        rest.first += (ptrdiff_t)point * rest.point_step;
    return rest;
}

/* In prepare.c. After a failure, *formula is null. */
int polylogs_prepare_formula(const struct isa *, const double *tape, polylogs_formula **formula);

/*
 * In run.c. The layers that the variables lack are zero. A loop integral that fails is NaN, and
 * gives the status; the other values stand, unless memory ran out. The first that is inaccurate
 * goes to *inaccurate, which must be null before.
 */
int polylogs_run_formula(const polylogs_formula *, size_t count, const struct layers *variables,
                         const struct layers *results, const struct function **inaccurate);

#endif

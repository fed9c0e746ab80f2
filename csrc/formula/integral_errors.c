/* What the errors of its arguments do to a loop integral. */
#include "integrals.h"

/* A step of the estimate may leave the domain, which is no fault of the caller. */
static int nearby(struct work work, const struct planes *arguments, const struct planes *values)
{
    return polylogs_adjusted_integral(work, project, arguments, values);
}

static bool may_be_equal(const struct step *step, const struct planes *arguments, size_t column)
{
    struct number z[MOST_INVARIANTS], equal[MOST_INVARIANTS];
    if (!read_column(arguments, step->arity, column, z))
        return false;
    memcpy(equal, z, step->arity * sizeof *z);
    project(step->function, z), make_equal(step->function, equal);
    return memcmp(equal, z, step->arity * sizeof *z);
}

static int add_errors_of_equality(struct work work, const struct planes *arguments,
                                  const struct planes *values)
{
    size_t first = 0;
    while (first < work.columns && !may_be_equal(work.step, arguments, first))
        first++;
    if (first == work.columns)
        return POLYLOGS_OK;
    const struct planes equal = take_planes(&work, values->grade, work.step->value_count);
    const int status = polylogs_adjusted_integral(work, make_equal, arguments, &equal);
    for (size_t k = 0; k < work.step->value_count; k++)
        for (size_t i = first; i < work.columns; i++) {
            const struct parts change =
                difference(number_at(&equal, k, i), number_at(values, k, i));
            row_in(values, RE_ERROR, k)[i] += fabs(change.re);
            row_in(values, IM_ERROR, k)[i] += fabs(change.im);
        }
    return status;
}

int polylogs_estimate_integral(struct work work, const struct planes *arguments,
                               const struct planes *values)
{
    if (add_errors_of_equality(work, arguments, values) == POLYLOGS_NO_MEMORY)
        return POLYLOGS_NO_MEMORY;
    /* What was dropped as noise may have been none, and have asked for the other side of a cut. */
    for (size_t k = 0; k + 1 < work.step->arity; k++)
        for (size_t i = 0; i < work.columns; i++) {
            const struct number z = number_at(arguments, k, i);
            if (against_i0(work.step->function->invariants + k, z.value) > 2 * z.error.im)
                for (size_t row = 0; row < work.step->value_count; row++)
                    set_layer(values, RE_ERROR, row, i, (struct parts){INFINITY, INFINITY});
        }
    return polylogs_propagate(work, nearby, arguments, values);
}

/* The calls of the loop integrals. */
#include <string.h>

#include "../vector/inline.h"
#include "call.h"

/* From this cost on, a kernel's lanes share the work of one point. */
#define COST_WITH_SHARED_POINTS 256

int polylogs_check_invariants(const struct function *function, size_t count, const double *points)
{
    const size_t width = function->parameters;
    for (const double *end = points + count * width; points < end; points += width) {
        for (size_t k = 0; k < function->masses; k++)
            if (points[k] < 0 || points[k] == INFINITY)
                return POLYLOGS_BAD_MASS;
        if (points[width - 1] <= 0 || points[width - 1] == INFINITY)
            return POLYLOGS_BAD_QQ;
        if (isinf(points[function->masses]))
            return POLYLOGS_BAD_S;
    }
    return POLYLOGS_OK;
}

static size_t parts_of_value(const struct function *function)
{
    return 1 + (function->domain == REAL_TO_COMPLEX);
}

static size_t doubles_of_point(const struct function *function)
{
    return parts_of_value(function) * (function->rows ? function->rows : 1);
}

static bool has_nan(const double *numbers, size_t count, size_t step)
{
    bool is_found = false;
    for (size_t k = 0; k < count; k += step)
        is_found |= isnan(numbers[k]);
    return is_found;
}

/* A kernel gives NaN where it cannot vouch for a value. A divergence has an infinite real part. */
int polylogs_integrate(const struct isa *isa, const struct function *function, size_t count,
                       const double *points, double *results)
{
    const size_t width = function->parameters, doubles = doubles_of_point(function);
    const struct isa *own =
        count == 1 && function->cost < COST_WITH_SHARED_POINTS ? isa->one_lane : isa;
    if (!own->kernels[function->kernels[0]].of_array((union parameter){0}, count, points, results))
        return polylogs_give_nan(POLYLOGS_NO_MEMORY, count * doubles, results);
    for (size_t i = 0; i < count; i++)
        if (has_nan(results + i * doubles, doubles, parts_of_value(function)) &&
            !has_nan(points + i * width, width, 1))
            return POLYLOGS_INACCURATE;
    return POLYLOGS_OK;
}

INLINE int call_loop(const struct function *function, size_t count, const double *points,
                     void *results)
{
    int status = check_operands(count, points, POLYLOGS_PRINCIPAL, results);
    if (!status && count)
        status = polylogs_check_invariants(function, count, points);
    if (status || !count)
        return polylogs_give_nan(status, count * doubles_of_point(function), results);
    return polylogs_integrate(chosen_isa(), function, count, points, results);
}

#define DEFINE(name, call, value)                                  \
    int call(size_t count, const double *points, value *result)    \
    {                                                              \
        return call_loop(&function_##name, count, points, result); \
    }
EACH_LOOP(DEFINE)

_Static_assert(SELF_ENERGY_ROWS == POLYLOGS_SELF_ENERGY_ROWS && VACUUM_ROWS == POLYLOGS_VACUUM_ROWS,
               "polylogs.h states the numbers of rows");

static int row_of(const struct function *function, const char *name)
{
    for (size_t row = 0; name && row < function->rows; row++)
        if (strcmp(name, function->row_names[row]) == 0)
            return (int)row;
    return -1;
}

int polylogs_self_energy_row(const char *name) { return row_of(&function_self_energy, name); }
int polylogs_vacuum_row(const char *name) { return row_of(&function_vacuum, name); }

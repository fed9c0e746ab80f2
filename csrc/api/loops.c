/* The calls of the loop integrals. */
#include <stdlib.h>
#include <string.h>

#include "../vector/inline.h"
#include "call.h"

#include "../tables/loop_spellings.h"

/* From this cost on, a kernel's lanes share the work of one point. */
#define COST_WITH_SHARED_POINTS 256

_Static_assert((int)BAD_MASS == POLYLOGS_BAD_MASS && (int)BAD_S == POLYLOGS_BAD_S &&
                   (int)BAD_QQ == POLYLOGS_BAD_QQ,
               "a fault of an invariant is a status");

/* This and `integrate` are inlined in each call, where the shape of a point is a constant. */
INLINE int check_invariants(const struct function *function, bool is_complex, size_t count,
                            const double *points)
{
    for (size_t i = 0; i < count; i++)
        for (size_t k = 0; k < function->parameters; k++, points += 1 + is_complex) {
            const struct invariant *domain = function->invariants + k;
            if (points[0] < domain->least || points[0] == INFINITY ||
                (is_complex && (points[1] < domain->least_im || points[1] > domain->most_im)))
                return domain->fault;
        }
    return POLYLOGS_OK;
}

static size_t parts_of_value(const struct function *function, bool is_complex)
{
    return 1 + (is_complex || function->domain == REAL_TO_COMPLEX);
}

static size_t doubles_of_point(const struct function *function, bool is_complex)
{
    return parts_of_value(function, is_complex) * (function->rows ? function->rows : 1);
}

static bool has_nan(const double *numbers, size_t count, size_t step)
{
    bool is_found = false;
    for (size_t k = 0; k < count; k += step)
        is_found |= isnan(numbers[k]);
    return is_found;
}

/* A kernel gives NaN where it cannot vouch for a value. A divergence has an infinite real part. */
INLINE int integrate(const struct isa *isa, const struct function *function, bool is_complex,
                     size_t count, const double *points, double *results)
{
    const size_t width = function->parameters << is_complex,
                 doubles = doubles_of_point(function, is_complex);
    const struct isa *own =
        count == 1 && function->cost < COST_WITH_SHARED_POINTS ? isa->one_lane : isa;
    const struct kernel *kernel = own->kernels + function->kernels[is_complex];
    if (!kernel->of_array((union parameter){0}, count, points, results))
        return polylogs_give_nan(POLYLOGS_NO_MEMORY, count * doubles, results);
    for (size_t i = 0; i < count; i++)
        if (has_nan(results + i * doubles, doubles, parts_of_value(function, is_complex)) &&
            !has_nan(points + i * width, width, 1))
            return POLYLOGS_INACCURATE;
    return POLYLOGS_OK;
}

int polylogs_check_invariants(const struct function *function, bool is_complex, size_t count,
                              const double *points)
{
    return check_invariants(function, is_complex, count, points);
}

int polylogs_integrate(const struct isa *isa, const struct function *function, bool is_complex,
                       size_t count, const double *points, double *results)
{
    return integrate(isa, function, is_complex, count, points, results);
}

INLINE int call_loop(const struct function *function, bool is_complex, size_t count,
                     const void *points, void *results)
{
    int status = check_operands(count, points, POLYLOGS_PRINCIPAL, results);
    if (!status && count)
        status = check_invariants(function, is_complex, count, points);
    if (status || !count)
        return polylogs_give_nan(status, count * doubles_of_point(function, is_complex), results);
    return integrate(chosen_isa(), function, is_complex, count, points, results);
}

#define DEFINE(name, call, point, value)                                                           \
    int call(size_t count, const point *points, value *result)                                     \
    {                                                                                              \
        return call_loop(&function_##name, sizeof(point) > sizeof(double), count, points, result); \
    }
EACH_LOOP(DEFINE)

_Static_assert(SELF_ENERGY_ROWS == POLYLOGS_SELF_ENERGY_ROWS && VACUUM_ROWS == POLYLOGS_VACUUM_ROWS,
               "polylogs.h states the numbers of rows");

static int compare_names(const void *name, const void *spelling)
{
    return strcmp(name, ((const struct spelling *)spelling)->name);
}

static int row_of(const char *name, const struct spelling *sorted, size_t count)
{
    const struct spelling *found =
        name ? bsearch(name, sorted, count, sizeof *sorted, compare_names) : NULL;
    return found ? found->row : -1;
}

int polylogs_self_energy_row(const char *name)
{
    return row_of(name, self_energy_spellings, SELF_ENERGY_SPELLINGS);
}

int polylogs_vacuum_row(const char *name)
{
    return row_of(name, vacuum_spellings, VACUUM_SPELLINGS);
}

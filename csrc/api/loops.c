/* The calls of the loop integrals. */
#include <float.h>
#include <stdlib.h>
#include <string.h>

#include "../vector/inline.h"
#include "call.h"

#include "../tables/loop_spellings.h"

/* From this cost on, a kernel's lanes share the work of one point. */
#define COST_WITH_SHARED_POINTS 256

_Static_assert((int)BAD_MASS == POLYLOGS_BAD_MASS && (int)BAD_S == POLYLOGS_BAD_S &&
                   (int)BAD_QQ == POLYLOGS_BAD_QQ && (int)BAD_P == POLYLOGS_BAD_P &&
                   (int)BAD_M == POLYLOGS_BAD_M && (int)BAD_MU2 == POLYLOGS_BAD_MU2,
               "a fault of an invariant is a status");

/* This and `integrate` are inlined in each call, where the shape of a point is a constant. */
INLINE int check_invariants(const struct function *function, bool is_complex, size_t count,
                            const double *points)
{
    const size_t width = function->invariant_count << is_complex;
    int fault = POLYLOGS_OK;
    /* By column, which keeps a domain in registers. Only an earlier point replaces a fault. */
    for (size_t k = 0; k < function->invariant_count; k++) {
        const struct invariant domain = function->invariants[k];
        const double *own = points + (k << is_complex);
        for (size_t i = 0; i < count; i++, own += width)
            if (own[0] < domain.least || own[0] > DBL_MAX ||
                (is_complex && (own[1] < domain.least_im || own[1] > domain.most_im)))
                fault = domain.fault, count = i;
    }
    return fault;
}

static size_t parts_of_value(const struct function *function, bool is_complex)
{
    return 1 + (is_complex || function->domain == REAL_TO_COMPLEX);
}

INLINE size_t doubles_of_point(const struct call *call, bool is_complex)
{
    return parts_of_value(call->function, is_complex) * (call->function->rows ? rows_of(call) : 1);
}

static bool has_nan(const double *numbers, size_t count, size_t step)
{
    for (size_t k = 0; k < count; k += step)
        if (isnan(numbers[k]))
            return true;
    return false;
}

/* A kernel gives NaN where it cannot vouch for a value. A divergence has an infinite real part. */
INLINE int integrate(const struct isa *isa, const struct call *call, bool is_complex, size_t count,
                     const double *points, double *results)
{
    const struct function *function = call->function;
    const size_t width = call->width << is_complex, doubles = doubles_of_point(call, is_complex);
    const struct isa *own =
        count == 1 && function->cost < COST_WITH_SHARED_POINTS ? isa->one_lane : isa;
    const struct kernel *kernel = own->kernels + function->kernels[is_complex];
    if (!kernel->of_array(call->parameter, count, points, results))
        return polylogs_give_nan(POLYLOGS_NO_MEMORY, count * doubles, results);
    if (!has_nan(results, count * doubles, parts_of_value(function, is_complex)))
        return POLYLOGS_OK;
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

int polylogs_integrate(const struct isa *isa, const struct call *call, bool is_complex,
                       size_t count, const double *points, double *results)
{
    return integrate(isa, call, is_complex, count, points, results);
}

INLINE int call_loop(struct call call, bool is_complex, size_t count, const void *points,
                     void *results)
{
    int status =
        call.status ? call.status : check_operands(count, points, POLYLOGS_PRINCIPAL, results);
    if (!status && count)
        status = check_invariants(call.function, is_complex, count, points);
    if (status || !count)
        return polylogs_give_nan(status, count * doubles_of_point(&call, is_complex), results);
    return integrate(chosen_isa(), &call, is_complex, count, points, results);
}

/* By the selectors of a call: how it declares them, and its pole and rank. */
#define DECLARED_NOTHING
#define DECLARED_POLE int pole,
#define DECLARED_POLE_RANK int pole, int rank,
#define GIVEN_NOTHING 0, 0
#define GIVEN_POLE pole, 0
#define GIVEN_POLE_RANK pole, rank

#define DEFINE(name, symbol, point, value, selectors)                                 \
    int symbol(size_t count, const point *points, DECLARED_##selectors value *result) \
    {                                                                                 \
        return call_loop(call_with_selectors(&function_##name, GIVEN_##selectors),    \
                         sizeof(point) > sizeof(double), count, points, result);      \
    }
EACH_LOOP(DEFINE)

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

#define DEFINE_ROWS(name, NAME)                                                                    \
    _Static_assert(NAME##_ROWS == POLYLOGS_##NAME##_ROWS, "polylogs.h states the number of rows"); \
    int polylogs_##name##_row(const char *text)                                                    \
    {                                                                                              \
        return row_of(text, name##_spellings, NAME##_SPELLINGS);                                   \
    }
DEFINE_ROWS(self_energy, SELF_ENERGY)
DEFINE_ROWS(vacuum, VACUUM)
DEFINE_ROWS(oneloop_b, ONELOOP_B)
DEFINE_ROWS(oneloop_c, ONELOOP_C)
DEFINE_ROWS(oneloop_d, ONELOOP_D)

static size_t rows_to_rank(const struct function *function, int rank)
{
    const struct call call = call_with_selectors(function, 0, rank);
    return rows_of(&call);
}

size_t polylogs_oneloop_b_size(int rank) { return rows_to_rank(&function_oneloop_b, rank); }
size_t polylogs_oneloop_c_size(int rank) { return rows_to_rank(&function_oneloop_c, rank); }
size_t polylogs_oneloop_d_size(int rank) { return rows_to_rank(&function_oneloop_d, rank); }

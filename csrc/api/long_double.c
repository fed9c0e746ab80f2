/* The calls in long double. */
#include "call.h"

/* Stands for an order that is out of range. */
#define NO_ORDER INT64_MIN

static inline struct long_call long_call_of(const struct function *function, int64_t n,
                                            bool is_complex, int side)
{
    const int64_t order = function->own_order                     ? function->own_order
                          : call_with_integer(function, n).status ? NO_ORDER
                                                                  : n;
    const enum long_kind kind = function->domain == REAL_ONLY ? LONG_CLAUSEN
                                : is_complex                  ? LONG_COMPLEX_LI
                                                              : LONG_REAL_LI;
    return (struct long_call){order, kind, side == POLYLOGS_ABOVE};
}

int polylogs_call_long(const struct isa *isa, const struct function *function, int64_t n,
                       bool is_complex, size_t count, const void *points, int side, void *results)
{
    const struct long_call call = long_call_of(function, n, is_complex, side);
    const int status =
        call.order == NO_ORDER ? POLYLOGS_BAD_ORDER : check_operands(count, points, side, results);
    if (!status)
        (count == 1 ? isa->one_lane : isa)->long_of_array(call, count, points, results);
    for (size_t i = 0; status && results && i < count << is_complex; i++)
        ((long double *)results)[i] = NAN;
    return status;
}

#define PARAMETERS_NOTHING
#define PARAMETERS_INTEGER int64_t n,
#define FUNCTION_NOTHING(name) &function_##name, 0
#define FUNCTION_INTEGER(name) &function_##name, n

#define DEFINE_REAL_ONLY(name, takes)                                                        \
    long double polylogs_##name##l(PARAMETERS_##takes long double x)                         \
    {                                                                                        \
        const struct long_call call = long_call_of(FUNCTION_##takes(name), false, 0);        \
        return call.order == NO_ORDER ? NAN : chosen_isa()->one_lane->long_of_one(call, &x); \
    }                                                                                        \
    int polylogs_##name##l_array(PARAMETERS_##takes size_t count, const long double *x,      \
                                 long double *result)                                        \
    {                                                                                        \
        return polylogs_call_long(chosen_isa(), FUNCTION_##takes(name), false, count, x,     \
                                  POLYLOGS_PRINCIPAL, result);                               \
    }
#define DEFINE_CUT_PLANE(name, takes)                                                         \
    DEFINE_REAL_ONLY(name, takes)                                                             \
    int polylogs_##name##l_complex_array(PARAMETERS_##takes size_t count,                     \
                                         const polylogs_complexl *z, int side,                \
                                         polylogs_complexl *result)                           \
    {                                                                                         \
        return polylogs_call_long(chosen_isa(), FUNCTION_##takes(name), true, count, z, side, \
                                  result);                                                    \
    }

DEFINE_CUT_PLANE(li2, NOTHING)
DEFINE_CUT_PLANE(li3, NOTHING)
DEFINE_CUT_PLANE(li4, NOTHING)
DEFINE_CUT_PLANE(polylog, INTEGER)
DEFINE_REAL_ONLY(clausen, INTEGER)

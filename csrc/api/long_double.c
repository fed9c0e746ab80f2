/* The calls in long double. */
#include "call.h"

static inline int call_long(const struct isa *isa, const struct function *function, int64_t n,
                            bool is_complex, size_t count, const void *points, int side,
                            long double *results)
{
    int status = function->own_order ? POLYLOGS_OK : call_with_integer(function, n).status;
    status = status ? status : check_operands(count, points, side, results);
    if (status) {
        for (size_t i = 0; results && i < count << is_complex; i++)
            results[i] = NAN;
        return status;
    }
    const enum long_kind kind = function->domain == REAL_ONLY ? LONG_CLAUSEN
                                : is_complex                  ? LONG_COMPLEX_LI
                                                              : LONG_REAL_LI;
    const struct long_call call = {function->own_order ? function->own_order : n, kind,
                                   side == POLYLOGS_ABOVE};
    (count == 1 ? isa->one_lane : isa)->long_of_array(call, count, points, results);
    return POLYLOGS_OK;
}

int polylogs_call_long(const struct isa *isa, const struct function *function, int64_t n,
                       bool is_complex, size_t count, const void *points, int side, void *results)
{
    return call_long(isa, function, n, is_complex, count, points, side, results);
}

#define PARAMETERS_NOTHING
#define PARAMETERS_INTEGER int64_t n,
#define CALL_NOTHING(name, ...) call_long(chosen_isa(), &function_##name, 0, __VA_ARGS__)
#define CALL_INTEGER(name, ...) call_long(chosen_isa(), &function_##name, n, __VA_ARGS__)

#define DEFINE_REAL_ONLY(name, takes)                                                     \
    long double polylogs_##name##l(PARAMETERS_##takes long double x)                      \
    {                                                                                     \
        CALL_##takes(name, false, 1, &x, POLYLOGS_PRINCIPAL, &x);                         \
        return x;                                                                         \
    }                                                                                     \
    int polylogs_##name##l_array(PARAMETERS_##takes size_t count, const long double *x,   \
                                 long double *result)                                     \
    {                                                                                     \
        return CALL_##takes(name, false, count, x, POLYLOGS_PRINCIPAL, result);           \
    }
#define DEFINE_CUT_PLANE(name, takes)                                                     \
    DEFINE_REAL_ONLY(name, takes)                                                         \
    int polylogs_##name##l_complex_array(PARAMETERS_##takes size_t count,                 \
                                         const polylogs_complexl *z, int side,            \
                                         polylogs_complexl *result)                       \
    {                                                                                     \
        return CALL_##takes(name, true, count, z, side, (long double *)result);           \
    }

DEFINE_CUT_PLANE(li2, NOTHING)
DEFINE_CUT_PLANE(li3, NOTHING)
DEFINE_CUT_PLANE(li4, NOTHING)
DEFINE_CUT_PLANE(polylog, INTEGER)
DEFINE_REAL_ONLY(clausen, INTEGER)

/* The calls of every function in the catalog whose point is one number. */
#include "call.h"

/* By what a function takes: its leading parameters, and the call that they make. */
#define PARAMETERS_NOTHING
#define PARAMETERS_INTEGER int64_t n,
#define PARAMETERS_REAL double s,
#define PARAMETERS_WORD size_t length, const int *word,
#define PARAMETERS_COUNTS int n, int p,

#define CALL_NOTHING(name) plain_call(&function_##name, POLYLOGS_OK)
#define CALL_INTEGER(name) call_with_integer(&function_##name, n)
#define CALL_REAL(name) call_with_real(&function_##name, s)
#define CALL_WORD(name) polylogs_call_with_word(&function_##name, length, word)
#define CALL_COUNTS(name) polylogs_call_with_counts(&function_##name, n, p)

/* By its domain: the definitions. */
#define DEFINE_REAL_ONLY(name, takes)                                                             \
    double polylogs_##name(PARAMETERS_##takes double x)                                           \
    {                                                                                             \
        const struct call call = CALL_##takes(name);                                              \
        return call.status ? NAN : chosen_real_kernel(call.kernels[0])(call.parameter, x);        \
    }                                                                                             \
    int polylogs_##name##_array(PARAMETERS_##takes size_t count, const double *x, double *result) \
    {                                                                                             \
        return call_on_numbers(chosen_isa(), CALL_##takes(name), false, count, x,                 \
                               POLYLOGS_PRINCIPAL, result);                                       \
    }
#define DEFINE_CUT_PLANE(name, takes)                                                           \
    DEFINE_REAL_ONLY(name, takes)                                                               \
    int polylogs_##name##_complex_array(PARAMETERS_##takes size_t count, const struct parts *z, \
                                        int side, struct parts *result)                         \
    {                                                                                           \
        return call_on_numbers(chosen_isa(), CALL_##takes(name), true, count, z, side, result); \
    }

#define DEFINE(name, takes, domain) DEFINE_##domain(name, takes)
EACH_ELEMENTWISE_FUNCTION(DEFINE)

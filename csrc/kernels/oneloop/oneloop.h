/* The kernels of the one-loop coefficients. Each asks ladder.h for some rows of one integral. */
#ifndef POLYLOGS_ONELOOP_H
#define POLYLOGS_ONELOOP_H

#include "../family.h"
#include "ladder.h"

#define ONELOOP_KERNEL(kernel, is_complex, ...)                                               \
    bool IN_ISA(kernel##_of_array)(union parameter given, size_t count, const double *points, \
                                   double *results)                                           \
    {                                                                                         \
        const struct one_loop_call call = {.pole = given.selectors.pole, __VA_ARGS__};        \
        one_loop_values(call, is_complex, count, points, results);                            \
        return true;                                                                          \
    }

/* For real masses and for complex ones. The other arguments set members of the call. */
#define ONELOOP_KERNELS(name, ...)           \
    ONELOOP_KERNEL(name, false, __VA_ARGS__) \
    ONELOOP_KERNEL(name##_complex, true, __VA_ARGS__)

EACH_ONE_LOOP_CALL(ONELOOP_KERNELS, given.selectors.rank)

#endif

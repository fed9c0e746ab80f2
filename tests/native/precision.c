/*
 * The kernels of kernels/precise/ on each instruction set; check_precision.py is the other end.
 * A request is a kind, an order and a count, and then the numbers. Its answer has the values of an
 * array for each set in turn. The kind after the long ones asks for correctly rounded doubles.
 */
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#if LDBL_MANT_DIG == DBL_MANT_DIG
/* Under -mlong-double-64, which the C library does not follow. Only these kernels are compiled. */
#define frexpl frexp
#define ldexpl ldexp
#define HAS_FMA 0
#define IN_ISA(name) narrow_##name
#include "../../csrc/vector/scalar.h"

#include "../../csrc/isa/isa.h"
#include "../../csrc/kernels/precise/long_double.h"
#include "../../csrc/multiprecision/multiprecision.c"

static const struct isa *polylogs_available_isa(size_t rank)
{
    static const struct isa only = {.long_of_array = narrow_long_of_array};
    return rank ? NULL : &only;
}
#else
#include "../../csrc/dispatch/dispatch.h"
#endif

int main(void)
{
    int64_t head[3];
    while (fread(head, sizeof head, 1, stdin)) {
        const size_t count = (size_t)head[2];
        const bool is_long = head[0] <= LONG_CLAUSEN;
        const size_t size =
            is_long ? sizeof(long double) << (head[0] == LONG_COMPLEX_LI) : sizeof(double);
        void *points = malloc(count * size), *values = calloc(count, size);
        if (!points || !values || fread(points, size, count, stdin) != count)
            return 1;
        const struct isa *isa;
        for (size_t rank = 0; (isa = polylogs_available_isa(rank)); rank++) {
            if (is_long)
                isa->long_of_array((struct long_call){head[1], (enum long_kind)head[0], false},
                                   count, points, values);
            else
                isa->rounded[head[1] - 2].of_array((union parameter){0}, count, points, values);
            fwrite(values, size, count, stdout);
        }
        free(points), free(values);
    }
    return 0;
}

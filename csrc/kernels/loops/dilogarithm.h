/* Li2 of one vector, from the classical family. It rounds nothing itself. */
#ifndef POLYLOGS_DILOGARITHM_H
#define POLYLOGS_DILOGARITHM_H

#include "../../arithmetic/complex.h"
#include "../family.h"

/* On the cut, it is the value from below. */
INLINE cvec dilogarithm(cvec z)
{
#if LANES == 1
    const struct parts value =
        IN_ISA(li2_complex_of_one)((union parameter){0}, (struct parts){z.re, z.im});
    return (cvec){value.re, value.im};
#else
    double parts[2 * LANES];
    v_store_parts(parts, z.re, z.im);
    IN_ISA(li2_complex_of_array)((union parameter){0}, LANES, parts, parts);
    v_load_parts(parts, &z.re, &z.im);
    return z;
#endif
}

INLINE vec real_dilogarithm(vec x)
{
#if LANES == 1
    return IN_ISA(li2_of_one)((union parameter){0}, x);
#else
    double lanes[LANES];
    v_store(lanes, x);
    IN_ISA(li2_of_array)((union parameter){0}, LANES, lanes, lanes);
    return v_load(lanes);
#endif
}

#endif

/* The kernels of one instruction set. The file of its name compiles a UNIT of them. */
#ifndef POLYLOGS_ISA_H
#define POLYLOGS_ISA_H

#include "../kernels/kernel.h"
#include "../kernels/planes.h"
#include "architecture.h"

struct kernel {
    array_kernel *of_array;
    /* Only where a vector has one lane. */
    real_kernel *of_real;
    complex_kernel *of_complex;
};

struct isa {
    const char *name;
    int lanes;
    struct kernel kernels[KERNEL_COUNT];
    /* Li2, Li3 and Li4, correctly rounded. */
    struct kernel rounded[3];
    long_kernel *long_of_array;
    /* Only where a vector has one lane. */
    long_real_kernel *long_of_one;
    table_kernel *hpl_table;
    band_kernel *hpl_band;
    set_kernel *gpl_band;
    paired_set_kernel *gpl_band_in_pairs;
    paired_loop_kernel *one_loop_with_lows;
    sum_kernel *formula_sum;
    quotient_kernel *formula_quotient;
    function_kernel *formula_function;
    product_kernel *equation_product;
    primitive_kernel *equation_primitives;
    /* From floats to doubles and back, in arrays that are apart. Take them from chosen_isa(). */
    void (*widen)(size_t count, const float *, double *);
    void (*narrow)(size_t count, const double *, float *);
    /* One lane wide, with the same results: a lone element need not wake the vector unit. */
    const struct isa *one_lane;
};

extern const struct isa polylogs_avx512_isa, polylogs_avx2_isa, polylogs_scalar_fma_isa,
    polylogs_sse2_isa, polylogs_neon_isa, polylogs_scalar_isa;

static inline bool run_kernel(const struct isa *isa, int kernel, union parameter parameter,
                              size_t count, const double *arguments, double *results)
{
    const struct isa *own = count == 1 ? isa->one_lane : isa;
    return own->kernels[kernel].of_array(parameter, count, arguments, results);
}

#endif

/*
 * The kernels that the families define. isa/CMakeLists.txt lists the families, and compiles each
 * apart for each instruction set: after its vector layer, and with IN_ISA(name) for a symbol of its
 * own. One family reaches another only through these.
 */
#ifndef POLYLOGS_FAMILY_H
#define POLYLOGS_FAMILY_H

#include "kernel.h"
#include "planes.h"

/* Each entry of the catalog has name_of_array. */
#define DECLARE_OF_ARRAY(name, arguments) array_kernel IN_ISA(name##_of_array);
EACH_KERNEL(DECLARE_OF_ARRAY)
array_kernel IN_ISA(rounded_li2_of_array), IN_ISA(rounded_li3_of_array),
    IN_ISA(rounded_li4_of_array);
long_kernel IN_ISA(long_of_array);
table_kernel IN_ISA(hpl_table);
band_kernel IN_ISA(hpl_band);
set_kernel IN_ISA(gpl_band);
paired_set_kernel IN_ISA(gpl_band_in_pairs);
paired_loop_kernel IN_ISA(one_loop_with_lows);
sum_kernel IN_ISA(formula_sum);
quotient_kernel IN_ISA(formula_quotient);
function_kernel IN_ISA(formula_function);
product_kernel IN_ISA(equation_product);
primitive_kernel IN_ISA(equation_primitives);

/* Unless its arguments are POINTS, it also has name_of_one, with the same bits. */
#if LANES == 1
#define ONE_LANE
#define DECLARE_OF_REAL(name) real_kernel IN_ISA(name##_of_one);
#define DECLARE_OF_COMPLEX(name) complex_kernel IN_ISA(name##_of_one);
#define DECLARE_OF_POINTS(name)
#define DECLARE_OF_ONE(name, arguments) DECLARE_OF_##arguments(name)
EACH_KERNEL(DECLARE_OF_ONE)
real_kernel IN_ISA(rounded_li2_of_one), IN_ISA(rounded_li3_of_one), IN_ISA(rounded_li4_of_one);
long_real_kernel IN_ISA(long_of_one);
#else
/* Wider vectors leave a lone element to their twin of one lane, so the compiler drops these. */
#define ONE_LANE static inline
#endif

#endif

/* The unit that gathers the kernels of all families in the table of one instruction set. */
#include "../kernels/family.h"

#if LANES == 1
#define OF_ONE(name) IN_ISA(name##_of_one)
#else
#define OF_ONE(name) NULL
#endif
#define ENTRY_REAL(name) {IN_ISA(name##_of_array), OF_ONE(name), NULL}
#define ENTRY_COMPLEX(name) {IN_ISA(name##_of_array), NULL, OF_ONE(name)}
#define ENTRY_POINTS(name) {IN_ISA(name##_of_array), NULL, NULL}
#define ENTRY(name, arguments) [KERNEL_##name] = ENTRY_##arguments(name),

/* At -O2, a compiler vectorises only a loop of a fixed length. */
#define CONVERSION(name, source, target)                                                   \
    static void name(size_t count, const source *restrict from, target *restrict to)       \
    {                                                                                      \
        for (; count >= 2 * LANES; count -= 2 * LANES, from += 2 * LANES, to += 2 * LANES) \
            for (int i = 0; i < 2 * LANES; i++)                                            \
                to[i] = (target)from[i];                                                   \
        for (size_t i = 0; i < count; i++)                                                 \
            to[i] = (target)from[i];                                                       \
    }
CONVERSION(widen, float, double)
CONVERSION(narrow, double, float)

const struct isa IN_ISA(isa) = {
    .name = ISA_NAME,
    .lanes = LANES,
    .kernels = {EACH_KERNEL(ENTRY)},
    .rounded = {ENTRY_REAL(rounded_li2), ENTRY_REAL(rounded_li3), ENTRY_REAL(rounded_li4)},
    .long_of_array = IN_ISA(long_of_array),
    .long_of_one = OF_ONE(long),
    .hpl_table = IN_ISA(hpl_table),
    .hpl_band = IN_ISA(hpl_band),
    .gpl_band = IN_ISA(gpl_band),
    .gpl_band_in_pairs = IN_ISA(gpl_band_in_pairs),
    .one_loop_with_lows = IN_ISA(one_loop_with_lows),
    .formula_sum = IN_ISA(formula_sum),
    .formula_quotient = IN_ISA(formula_quotient),
    .formula_function = IN_ISA(formula_function),
    .equation_product = IN_ISA(equation_product),
    .equation_primitives = IN_ISA(equation_primitives),
    .widen = widen,
    .narrow = narrow,
    .one_lane = &ONE_LANE_ISA,
};

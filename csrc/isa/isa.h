/* The kernels of one instruction set. Each source file here compiles them for one. */
#ifndef POLYLOGS_ISA_H
#define POLYLOGS_ISA_H

#include "../kernels/kernel.h"
#include "../kernels/word_set.h"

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
    /* One lane wide, with the same results: a lone element need not wake the vector unit. */
    const struct isa *one_lane;
};

#define OF_ONE_REAL(name) .of_real = LANES == 1 ? name##_of_one : NULL
#define OF_ONE_COMPLEX(name) .of_complex = LANES == 1 ? name##_of_one : NULL
#define OF_ONE_POINTS(name)
#define KERNEL_ENTRY(name, arguments) \
    [KERNEL_##name] = {.of_array = name##_of_array, OF_ONE_##arguments(name)},
#define ROUNDED_ENTRY(name) {.of_array = rounded_##name##_of_array, OF_ONE_REAL(rounded_##name)}
/* For a source file that has included a vector layer, and then kernels/all.h. */
#define ISA(name, one_lane)                                        \
    {name,                                                         \
     LANES,                                                        \
     {EACH_KERNEL(KERNEL_ENTRY)},                                  \
     {ROUNDED_ENTRY(li2), ROUNDED_ENTRY(li3), ROUNDED_ENTRY(li4)}, \
     long_of_array,                                                \
     LANES == 1 ? long_of_one : NULL,                              \
     hpl_table,                                                    \
     hpl_band,                                                     \
     gpl_band,                                                     \
     &one_lane}

#if defined(__GNUC__) && defined(__x86_64__)
#define POLYLOGS_X86 1
#elif defined(__GNUC__) && defined(__aarch64__)
#define POLYLOGS_NEON 1
#endif

extern const struct isa polylogs_isa_avx512, polylogs_isa_avx2, polylogs_isa_scalar_fma,
    polylogs_isa_sse2, polylogs_isa_neon, polylogs_isa_scalar;

static inline bool run_kernel(const struct isa *isa, int kernel, union parameter parameter,
                              size_t count, const double *arguments, double *results)
{
    const struct isa *own = count == 1 ? isa->one_lane : isa;
    return own->kernels[kernel].of_array(parameter, count, arguments, results);
}

#endif

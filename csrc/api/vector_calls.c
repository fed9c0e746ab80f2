/*
 * The variants of polylogs_li2, li3 and li4 that a compiler calls from a loop that it vectorises.
 * Their names and registers are those of the vector function ABIs of x86-64 and AArch64.
 */
#include "call.h"

#if POLYLOGS_HAS_VECTOR_CALLS

#define VECTOR(lanes) double __attribute__((vector_size(8 * lanes)))

/* A kernel of that width serves if the chosen one is as wide: all with FMA give the same bits. */
#define VARIANT(order, letter, width, attributes, kernel, least_lanes)                            \
    attributes POLYLOGS_API VECTOR(width)                                                         \
        _ZGV##letter##N##width##v_polylogs_li##order(VECTOR(width) x)                             \
    {                                                                                             \
        const struct isa *isa = atomic_load_explicit(&polylogs_isa_in_use, memory_order_relaxed); \
        return isa && isa->lanes >= least_lanes ? kernel(order, x)                                \
                                                : by_lane_##letter(KERNEL_li##order, x);          \
    }
#define VARIANTS(letter, width, attributes, ...)                                 \
    attributes __attribute__((noinline)) static VECTOR(width)                    \
        by_lane_##letter(int kernel, VECTOR(width) x)                            \
    {                                                                            \
        for (int lane = 0; lane < width; lane++)                                 \
            x[lane] = chosen_real_kernel(kernel)((union parameter){0}, x[lane]); \
        return x;                                                                \
    }                                                                            \
    VARIANT(2, letter, width, attributes, __VA_ARGS__)                           \
    VARIANT(3, letter, width, attributes, __VA_ARGS__)                           \
    VARIANT(4, letter, width, attributes, __VA_ARGS__)

#if POLYLOGS_X86
#define TARGET(features) __attribute__((target(features)))

/* From isa/vector_calls.h. */
VECTOR(2) polylogs_scalar_fma_li_of_two(int n, VECTOR(2) x);
TARGET("avx") VECTOR(4) polylogs_avx2_li(int n, VECTOR(4) x);
TARGET("avx512f") VECTOR(8) polylogs_avx512_li(int n, VECTOR(8) x);

VARIANTS(b, 2, , polylogs_scalar_fma_li_of_two, 4)
VARIANTS(c, 4, TARGET("avx"), polylogs_avx2_li, 4)
VARIANTS(d, 4, TARGET("avx2"), polylogs_avx2_li, 4)
VARIANTS(e, 8, TARGET("avx512f"), polylogs_avx512_li, 8)
#else
VECTOR(2) polylogs_neon_li(int n, VECTOR(2) x);

VARIANTS(n, 2, __attribute__((aarch64_vector_pcs)), polylogs_neon_li, 2)
#endif

#endif

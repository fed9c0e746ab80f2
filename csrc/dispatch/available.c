/* Which instruction sets this CPU runs. */
#include "dispatch.h"

const struct isa *polylogs_available_isa(size_t rank)
{
    const struct isa *available[MOST_ISAS];
    size_t count = 0;
#if POLYLOGS_X86
    /* These built-ins also check that the operating system saves the registers. */
    __builtin_cpu_init();
    if (__builtin_cpu_supports("fma")) {
        if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
            available[count++] = &polylogs_avx512_isa;
        if (__builtin_cpu_supports("avx2"))
            available[count++] = &polylogs_avx2_isa;
        available[count++] = &polylogs_scalar_fma_isa;
    }
    available[count++] = &polylogs_sse2_isa;
#elif POLYLOGS_NEON
    available[count++] = &polylogs_neon_isa;
#endif
    available[count++] = &polylogs_scalar_isa;
    return rank < count ? available[rank] : NULL;
}

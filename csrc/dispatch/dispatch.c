#include "dispatch.h"

#include <stdlib.h>
#include <string.h>

const struct isa *polylogs_available_isa(size_t rank)
{
    const struct isa *available[5];
    size_t count = 0;
#if POLYLOGS_X86
    /* These built-ins also check that the operating system saves the registers. */
    __builtin_cpu_init();
    if (__builtin_cpu_supports("fma")) {
        if (__builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
            available[count++] = &polylogs_isa_avx512;
        if (__builtin_cpu_supports("avx2"))
            available[count++] = &polylogs_isa_avx2;
        available[count++] = &polylogs_isa_scalar_fma;
    }
    available[count++] = &polylogs_isa_sse2;
#elif POLYLOGS_NEON
    available[count++] = &polylogs_isa_neon;
#endif
    available[count++] = &polylogs_isa_scalar;
    return rank < count ? available[rank] : NULL;
}

static const struct isa *choose(void)
{
    const char *wanted = getenv("POLYLOGS_ISA");
    const struct isa *isa;
    for (size_t rank = 0; wanted && (isa = polylogs_available_isa(rank)); rank++)
        if (strcmp(isa->name, wanted) == 0)
            return isa;
    return polylogs_available_isa(0);
}

const struct isa *_Atomic polylogs_isa_in_use;

const struct isa *polylogs_choose_isa(void)
{
    /* Threads that race here store the same pointer to constant data. */
    const struct isa *isa = choose();
    atomic_store_explicit(&polylogs_isa_in_use, isa, memory_order_relaxed);
    return isa;
}

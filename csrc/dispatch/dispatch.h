/* Which instruction sets this CPU runs, and which one is used. */
#ifndef POLYLOGS_DISPATCH_H
#define POLYLOGS_DISPATCH_H

#include <stdatomic.h>

#include "../isa/isa.h"

#define MOST_ISAS 5

/* The library of a wheel exports one call beyond polylogs.h. By it the extension finds the kernels.
 */
#if !defined(POLYLOGS_SHARING_KERNELS)
#define POLYLOGS_SHARED
#elif defined(_WIN32)
#define POLYLOGS_SHARED __declspec(dllexport)
#else
#define POLYLOGS_SHARED __attribute__((visibility("default")))
#endif

/* The best is at rank 0; NULL past the last. */
POLYLOGS_SHARED const struct isa *polylogs_available_isa(size_t rank);

/* The one that polylogs.h uses; NULL until the first call, unless the Python glue has set it. */
extern const struct isa *_Atomic polylogs_isa_in_use;
/* Its kernels of one real number, which a call reaches in one jump; until then, stand-ins. */
extern real_kernel *_Atomic polylogs_real_kernels_in_use[KERNEL_COUNT];

void polylogs_use_isa(const struct isa *isa);
/* Uses the one that polylogs_isa() in polylogs.h describes. */
const struct isa *polylogs_choose_isa(void);

static inline const struct isa *chosen_isa(void)
{
    const struct isa *isa = atomic_load_explicit(&polylogs_isa_in_use, memory_order_relaxed);
    return isa ? isa : polylogs_choose_isa();
}

static inline real_kernel *chosen_real_kernel(int kernel)
{
    return atomic_load_explicit(polylogs_real_kernels_in_use + kernel, memory_order_relaxed);
}

#endif

#include "dispatch.h"

#include <stdlib.h>
#include <string.h>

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

#define STAND_IN(name, arguments) STAND_IN_##arguments(name)
#define STAND_IN_COMPLEX(name)
#define STAND_IN_POINTS(name)
#define STAND_IN_REAL(name)                                                      \
    static double first_##name(union parameter given, double x)                  \
    {                                                                            \
        return chosen_isa()->one_lane->kernels[KERNEL_##name].of_real(given, x); \
    }
EACH_KERNEL(STAND_IN)

#undef STAND_IN_REAL
#define STAND_IN_REAL(name) [KERNEL_##name] = first_##name,
real_kernel *_Atomic polylogs_real_kernels_in_use[KERNEL_COUNT] = {EACH_KERNEL(STAND_IN)};

/* Threads that race here store the same pointers to constant data. */
void polylogs_use_isa(const struct isa *isa)
{
    atomic_store_explicit(&polylogs_isa_in_use, isa, memory_order_relaxed);
    for (int kernel = 0; kernel < KERNEL_COUNT; kernel++)
        atomic_store_explicit(polylogs_real_kernels_in_use + kernel,
                              isa->one_lane->kernels[kernel].of_real, memory_order_relaxed);
}

const struct isa *polylogs_choose_isa(void)
{
    const struct isa *isa = choose();
    polylogs_use_isa(isa);
    return isa;
}

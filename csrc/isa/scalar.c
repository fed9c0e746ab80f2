#include "isa.h"

#include <math.h>

/* Without the instruction, fma() is a slow emulation, and the kernels do better on their own. */
#if defined(FP_FAST_FMA) || POLYLOGS_NEON
#define HAS_FMA 1
#else
#define HAS_FMA 0
#endif
#include "../vector/scalar.h"

#include "../kernels/all.h"

const struct isa polylogs_isa_scalar = ISA("scalar", polylogs_isa_scalar);

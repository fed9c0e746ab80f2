#include "isa.h"

#define ISA_NAME "scalar"
#define IN_ISA(name) polylogs_scalar_##name
#define ONE_LANE_ISA polylogs_scalar_isa

/* Without the instruction, fma() is a slow emulation, and the kernels do better on their own. */
#if defined(FP_FAST_FMA) || POLYLOGS_NEON
#define HAS_FMA 1
#else
#define HAS_FMA 0
#endif
#include "../vector/scalar.h"
#include UNIT

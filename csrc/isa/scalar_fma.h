#include "isa.h"

#if POLYLOGS_X86
#define ISA_NAME "scalar-fma"
#define IN_ISA(name) polylogs_scalar_fma_##name
#define ONE_LANE_ISA polylogs_scalar_fma_isa

#include "target.h"

BEGIN_TARGET("fma")
#define HAS_FMA 1
#include "../vector/scalar.h"
#include UNIT
END_TARGET
#endif

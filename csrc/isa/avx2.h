#include "isa.h"

#if POLYLOGS_X86
#define ISA_NAME "avx2"
#define IN_ISA(name) polylogs_avx2_##name
#define ONE_LANE_ISA polylogs_scalar_fma_isa

#include "target.h"

BEGIN_TARGET("avx2,fma")
#include "../vector/avx2.h"
#include UNIT
END_TARGET
#endif

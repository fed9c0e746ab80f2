#include "isa.h"

#if POLYLOGS_X86
#define ISA_NAME "avx512"
#define IN_ISA(name) polylogs_avx512_##name
#define ONE_LANE_ISA polylogs_scalar_fma_isa

#include "target.h"

BEGIN_TARGET("avx512f,avx512dq,fma")
#include "../vector/avx512.h"
#include UNIT
END_TARGET
#endif

#include "isa.h"

#if POLYLOGS_X86
#define ISA_NAME "sse2"
#define IN_ISA(name) polylogs_sse2_##name
#define ONE_LANE_ISA polylogs_scalar_isa

#include "../vector/sse2.h"
#include UNIT
#endif

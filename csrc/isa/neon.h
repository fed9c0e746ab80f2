#include "isa.h"

#if POLYLOGS_NEON
#define ISA_NAME "neon"
#define IN_ISA(name) polylogs_neon_##name
#define ONE_LANE_ISA polylogs_scalar_isa

#include "../vector/neon.h"
#include UNIT
#endif

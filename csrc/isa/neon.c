#include "isa.h"

#if POLYLOGS_NEON
#include "../vector/neon.h"

#include "../kernels/all.h"

const struct isa polylogs_isa_neon = ISA("neon", polylogs_isa_scalar);
#endif

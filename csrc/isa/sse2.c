#include "isa.h"

#if POLYLOGS_X86
#include "../vector/sse2.h"

#include "../kernels/all.h"

const struct isa polylogs_isa_sse2 = ISA("sse2", polylogs_isa_scalar);
#endif

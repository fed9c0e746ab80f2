#include "isa.h"

#if POLYLOGS_X86
#include "target.h"

BEGIN_TARGET("avx2,fma")
#include "../vector/avx2.h"

#include "../kernels/all.h"
END_TARGET

const struct isa polylogs_isa_avx2 = ISA("avx2", polylogs_isa_scalar_fma);
#endif

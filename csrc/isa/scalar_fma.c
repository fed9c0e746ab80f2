#include "isa.h"

#if POLYLOGS_X86
#include "target.h"

BEGIN_TARGET("fma")
#define HAS_FMA 1
#include "../vector/scalar.h"

#include "../kernels/all.h"
END_TARGET

const struct isa polylogs_isa_scalar_fma = ISA("scalar-fma", polylogs_isa_scalar_fma);
#endif

#include "isa.h"

#if POLYLOGS_X86
#include "target.h"

BEGIN_TARGET("avx2,fma")
#include "../vector/avx2.h"

#include "../kernels/all.h"

/* For api/vector_calls.c. */
vec polylogs_avx2_li(int n, vec x) { return real_li_of_vector(real_li_table_of(n), x); }
END_TARGET

const struct isa polylogs_isa_avx2 = ISA("avx2", polylogs_isa_scalar_fma);
#endif

#include "isa.h"

#if POLYLOGS_X86
#include "target.h"

BEGIN_TARGET("avx512f,avx512dq,fma")
#include "../vector/avx512.h"

#include "../kernels/all.h"

/* For api/vector_calls.c. */
vec polylogs_avx512_li(int n, vec x) { return real_li_of_vector(real_li_table_of(n), x); }
END_TARGET

const struct isa polylogs_isa_avx512 = ISA("avx512", polylogs_isa_scalar_fma);
#endif

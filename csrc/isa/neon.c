#include "isa.h"

#if POLYLOGS_NEON
#include "../vector/neon.h"

#include "../kernels/all.h"

/* For api/vector_calls.c. */
vec polylogs_neon_li(int n, vec x) { return real_li_of_vector(real_li_table_of(n), x); }

const struct isa polylogs_isa_neon = ISA("neon", polylogs_isa_scalar);
#endif

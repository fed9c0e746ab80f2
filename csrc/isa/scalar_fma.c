#include "isa.h"

#if POLYLOGS_X86
#include "target.h"

BEGIN_TARGET("fma")
#define HAS_FMA 1
#include "../vector/scalar.h"

#include "../kernels/all.h"

/* For api/vector_calls.c. Two lanes are too few to pay for transposing their rows. */
__m128d polylogs_fma_li_of_two(int n, __m128d x)
{
    const struct real_li_table *table = real_li_table_of(n);
    return (__m128d){real_li_of_vector(table, x[0]), real_li_of_vector(table, x[1])};
}
END_TARGET

const struct isa polylogs_isa_scalar_fma = ISA("scalar-fma", polylogs_isa_scalar_fma);
#endif

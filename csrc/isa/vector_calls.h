/* The unit behind api/vector_calls.c: Li2, Li3 and Li4 of one register. */
#include "../kernels/classical/real_li.h"

#if LANES > 1
vec IN_ISA(li)(int n, vec x) { return real_li_of_vector(real_li_table_of(n), x); }
#elif POLYLOGS_X86
/* Two lanes are too few to pay for transposing their rows. */
typedef double two_lanes __attribute__((vector_size(16)));

two_lanes IN_ISA(li_of_two)(int n, two_lanes x)
{
    const struct real_li_table *table = real_li_table_of(n);
    return (two_lanes){real_li_of_vector(table, x[0]), real_li_of_vector(table, x[1])};
}
#endif

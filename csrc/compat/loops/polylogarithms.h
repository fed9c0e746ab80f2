/* Li2 and Li3. Both programs take the cut from below, which is the principal side. */
#ifndef POLYLOGS_COMPAT_POLYLOGARITHMS_H
#define POLYLOGS_COMPAT_POLYLOGARITHMS_H

#include "numbers.h"

/* The calls in long double are slower, and are kept for parts that a double would lose. */
static inline bool fits_doubles(number z)
{
    return (creall(z) == 0 || isnormal((double)creall(z))) &&
           (cimagl(z) == 0 || isnormal((double)cimagl(z)));
}

static inline number dilogarithm(number z)
{
    return fits_doubles(z) ? polylogs_li2_complex(z, POLYLOGS_PRINCIPAL)
                           : polylogs_li2l_complex(z, POLYLOGS_PRINCIPAL);
}

static inline number trilogarithm(number z)
{
    return fits_doubles(z) ? polylogs_li3_complex(z, POLYLOGS_PRINCIPAL)
                           : polylogs_li3l_complex(z, POLYLOGS_PRINCIPAL);
}

#endif

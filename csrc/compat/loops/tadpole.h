/* The expansion of AA, which is only a polynomial in a logarithm. The mass may be negative. */
#ifndef POLYLOGS_COMPAT_TADPOLE_H
#define POLYLOGS_COMPAT_TADPOLE_H

#include "numbers.h"

/* ln(x/qq), for x + i0 or x - i0 as `side` is POLYLOGS_ABOVE or POLYLOGS_BELOW. */
static inline number log_bar(real x, real qq, int side)
{
    return __builtin_complex(logl(fabsl(x) / qq), x < 0 ? side * PI : 0);
}

static inline number tadpole(real x, real qq, int side)
{
    return x == 0 ? 0 : x * (log_bar(x, qq, side) - 1);
}

static inline number tadpole_eps(real x, real qq, int side)
{
    if (x == 0)
        return 0;
    const number log = log_bar(x, qq, side);
    return x * (log * (1 - log / 2) - 1 - ZETA2 / 2);
}

static inline number tadpole_eps2(real x, real qq, int side)
{
    if (x == 0)
        return 0;
    const number log = log_bar(x, qq, side);
    return tadpole_eps(x, qq, side) + x * (log * (log * log + 3 * ZETA2) + 2 * ZETA3) / 6;
}

#endif

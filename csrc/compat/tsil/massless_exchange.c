/*
 * M(x, x, y, y, 0) in closed form. A photon or a gluon gives this kite, and the quadrature takes
 * several times as long.
 *
 * Let t + 1/t = (x + y - s)/sqrt(x y), with t in the upper half of the unit disc. Then
 *
 *     -s M = F(1) + F(t^2) - F(t sqrt(x/y)) - F(t sqrt(y/x)),
 *     F(z) = 6 Li3(z) - 4 ln z Li2(z) - ln^2 z ln(1 - z).
 *
 * F has no cut at z > 1, and the logarithm of t^2 is twice that of t.
 */
#include "internal.h"

/* The terms cancel at least as s over the larger mass. */
#define LEAST_S 0x1p-6L
/* From the threshold, over s. The rounding of t grows as the inverse of that distance. */
#define LEAST_DISTANCE 1e-6L

static number f_of(number z, number log)
{
    const number last = z == 1 ? 0 : log * log * clogl(1 - z);
    return 6 * TSIL_Trilog(z) - 4 * log * TSIL_Dilog(z) - last;
}

static number t_of(real x, real y, real s)
{
    const real trace = x + y - s, mean = 2 * sqrtl(x * y);
    const real kallen = (trace - mean) * (trace + mean), root = sqrtl(fabsl(kallen));
    return kallen < 0 ? __builtin_complex(trace, root) / mean
                      : mean / (trace + copysignl(root, trace));
}

bool tsil_massless_exchange(const real *m, number *value)
{
    const real resolution = resolution_of(6, m), s = m[5];
    const real x = resolved(m[0], resolution), y = resolved(m[2], resolution);
    if (!(tsil_is_massless_exchange(m) && x >= 0 && y >= 0 && isfinite(x + y + s)))
        return false;
    if (tsil_is_threshold(x, y, s)) {
        *value = DIVERGENT;
        return true;
    }
    const real past = s - (x + y + 2 * sqrtl(x * y));
    if (x * y == 0 || fabsl(s) < LEAST_S * fmaxl(x, y) || fabsl(past) < LEAST_DISTANCE * s)
        return false;
    const number t = t_of(x, y, s), log = clogl(t);
    const real ratio = sqrtl(x / y), log_ratio = logl(ratio);
    const number sum = 6 * ZETA3 + f_of(t * t, 2 * log) - f_of(t * ratio, log + log_ratio) -
                       f_of(t / ratio, log - log_ratio);
    *value = (past > 0 ? sum : creall(sum)) / -s;
    return true;
}

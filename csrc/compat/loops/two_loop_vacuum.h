/*
 * I(x, y, z), also for the negative squared masses of an effective potential, which polylogs.h
 * refuses. Both programs read those as x - i0.
 */
#ifndef POLYLOGS_COMPAT_TWO_LOOP_VACUUM_H
#define POLYLOGS_COMPAT_TWO_LOOP_VACUUM_H

#include "tadpole.h"

/* Turning every mass by half a circle only shifts each logarithm, by -i pi. */
static inline number i_of_negative_masses(const char *caller, const real *m, real qq)
{
    const real sizes[] = {-m[0], -m[1], -m[2]};
    const number shift = -PI * I;
    number value = -real_integral(caller, polylogs_loop_i_array, 3, sizes, qq);
    for (int i = 0; i < 3; i++)
        if (m[i] != 0)
            value += m[i] * shift * (2 - shift / 2 - log_bar(sizes[i], qq, POLYLOGS_BELOW));
    return value;
}

/*
 * The closed form of Ford, Jack and Jones, Nucl. Phys. B387 (1992) 373, for x/z < 0 <= y/z <= 1.
 * With x/z = a (1 - b) and y/z = b (1 - a), a is negative and b is below 1. So the logarithm of a
 * has the phase of x/z, and every other function is real.
 */
static inline number i_of_mixed_masses(real x, real y, real z, real qq)
{
    const number log_z = log_bar(z, qq, POLYLOGS_BELOW);
    const real phase = x < 0 ? -PI : PI;
    x /= z, y /= z;
    const real root = sqrtl((1 - y) * (1 - y) - x * (2 + 2 * y - x));
    const real rest_a = (1 - x + y + root) / 2, sum = 1 + x - y;
    const real rest_b = sum > 0 ? (sum + root) / 2 : 2 * x / (sum - root);
    const real a = x / rest_b, b = y / rest_a;

    const number log_x = logl(-x) + phase * I;
    const real log_y = y == 0 ? 0 : logl(y), log_rest_a = logl(rest_a), log_rest_b = logl(rest_b);
    const number bracket = log_x * log_rest_a + (log_y - log_rest_a) * log_rest_b +
                           polylogs_li2l(a) + polylogs_li2l(b) - ZETA2;
    return z * (a * b * log_x * log_y + root * bracket + (2 - log_z) * (x * log_x + y * log_y) +
                (1 + x + y) * (log_z * (2 - log_z / 2) - 2.5L));
}

static inline number two_loop_vacuum(const char *caller, real x, real y, real z, real qq)
{
    const real m[] = {x, y, z};
    if (!(x < 0 || y < 0 || z < 0))
        return real_integral(caller, polylogs_loop_i_array, 3, m, qq);
    if (!(x > 0 || y > 0 || z > 0))
        return i_of_negative_masses(caller, m, qq);
    if (qq <= 0)
        refuse_unless_ok(caller, POLYLOGS_BAD_QQ);

    const real low = fminl(fminl(x, y), z), high = fmaxl(fmaxl(x, y), z);
    const real middle = fmaxl(fminl(x, y), fminl(fmaxl(x, y), z));
    if (isnan(x + y + z))
        return NAN;
    return middle < 0 ? i_of_mixed_masses(high, middle, low, qq)
                      : i_of_mixed_masses(low, middle, high, qq);
}

#endif

/*
 * I(x, y, z) in closed form (Ford, Jack and Jones, Nucl. Phys. B387 (1992) 373), as Eq. (29) of
 * docs/loop-derivations.md.
 *
 * Let the largest mass z and qq be 1, x = a (1 - b), y = b (1 - a), and R = 1 - a - b, which is the
 * root of lambda. It may be imaginary. Written so that no logarithm of a light mass cancels,
 *
 *     I = a b ln x ln y + 2 x ln x + 2 y ln y - 5 (1 + x + y)/2
 *         + R [ln a ln(1 - a) + ln b ln(1 - b) + ln(1 - a) ln(1 - b) + Li2(a) + Li2(b) - zeta2].
 *
 * Error: lambda is good to an ULP, and each term to a few ULPs of z (1 + ln^2(z/qq)), which bounds
 * its size up to a small factor.
 */
#ifndef POLYLOGS_TWO_LOOP_VACUUM_H
#define POLYLOGS_TWO_LOOP_VACUUM_H

#include "bubble.h"
#include "dilogarithm.h"

NOINLINE vec loop_i(vec x, vec y, vec z, vec qq)
{
    const units unit = TO_UNITS(qq, &x, &y, &z);
    const vec largest = v_max(v_max(x, y), z), heavy = or_one(largest);
    const vec middle = v_max(v_min(x, y), v_min(v_max(x, y), z)), light = v_min(v_min(x, y), z);
    const vec lambda = kallen(light, middle, heavy), size = v_sqrt(v_abs(lambda)) / heavy;
    const cvec root = c_select(v_less(lambda, v_set(0)), (cvec){v_set(0), size}, c_real(size));
    x = light / heavy, y = middle / heavy;

    const cvec rest_a = {0.5 * ((1.0 - x + y) + root.re), 0.5 * root.im};
    const cvec rest_b = {0.5 * (((heavy - middle) / heavy + x) + root.re), 0.5 * root.im};
    const cvec b = c_scale(c_reciprocal(rest_a), y);
    const cvec a = c_select(v_is_zero(x), c_real(x), c_scale(c_reciprocal(rest_b), x));
    const cvec log_rest_a = c_log(rest_a), log_rest_b = c_log(rest_b);
    cvec sum = c_fma(c_add(c_log(a), log_rest_b), log_rest_a, c_multiply(c_log(b), log_rest_b));
    sum = c_add(sum, c_add(dilogarithm(a), dilogarithm(b)));

    const vec log_x = v_log(or_one(x)), log_y = v_log(or_one(y)), log_z = v_log(heavy) + unit.log;
    const vec linear = (2.0 - log_z) * v_fma(x, log_x, y * log_y);
    const vec mixed = v_fma(c_multiply(a, b).re, log_x * log_y, linear);
    const vec value = v_fma(root.re, sum.re - zeta2[0], v_fma(-root.im, sum.im, mixed));
    const vec of_scale = v_fma(log_z, 2.0 - 0.5 * log_z, v_set(-2.5));
    return v_scale(largest * v_fma(1.0 + x + y, of_scale, value), unit.exponent) + 0.0;
}

#endif

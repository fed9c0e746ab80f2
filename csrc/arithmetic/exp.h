/* The real and the complex exponential of pairs, to about one ULP of the modulus. */
#ifndef POLYLOGS_EXP_H
#define POLYLOGS_EXP_H

#include "../tables/elementary.h"
#include "complex.h"

/* To the nearest whole number, for |x| < 2^51. */
INLINE vec v_round(vec x) { return (x + 0x1.8p52) - 0x1.8p52; }

/* e^x = 2^exponent (1 + excess) */
typedef struct {
    vec exponent, excess;
} split_exp;

INLINE split_exp exp_parts(pair x)
{
    /* Past this, no factor that a caller has brings the result back into range. */
    vec high = v_clamp(x.high, -1400, 1400), low = v_select(v_equal(high, x.high), x.low, v_set(0));
    vec k = v_round(high * (1 / ln2[0]));
    vec r = v_fma(k, v_set(-ln2[0]), high) + v_fma(k, v_set(-ln2[1]), low);
    return (split_exp){k, v_fma(r * r, horner_split(exp_series, LENGTH(exp_series), r), r)};
}

INLINE vec times_power_of_two(vec a, vec exponent)
{
    vec half = v_round(0.5 * exponent);
    return a * v_exp2(half) * v_exp2(exponent - half);
}

/* factor e^x, which overflows only if the product does. */
INLINE vec v_exp_times(pair x, vec factor)
{
    split_exp e = exp_parts(x);
    return times_power_of_two(v_fma(factor, e.excess, factor), e.exponent);
}

/* e^x, for |x| < 700. */
INLINE vec v_exp(pair x)
{
    split_exp e = exp_parts(x);
    vec power = v_exp2(e.exponent);
    return v_fma(power, e.excess, power);
}

/* e^x - 1, for |x| < 700. */
INLINE vec v_expm1(pair x)
{
    split_exp e = exp_parts(x);
    vec power = v_exp2(e.exponent);
    return v_fma(power, e.excess, power - 1.0);
}

/* i^k has one part that is 0, and one that is 1 or -1. */
INLINE cvec power_of_i(vec k)
{
    vec quarter = v_fma(v_round(0.25 * k), v_set(-4), k), size = v_abs(quarter);
    return (cvec){1.0 - size, quarter * (2.0 - size)};
}

/* e^(i angle) - less, for |angle| < 2^20 and less = 0 or 1. */
INLINE cvec c_turn(pair angle, double less)
{
    vec k = v_round(angle.high * (2 / pi[0]));
    vec r = v_fma(k, v_set(-0.5 * pi_parts[1]), v_fma(k, v_set(-0.5 * pi_parts[0]), angle.high));
    r = r + v_fma(k, v_set(-0.5 * pi_parts[2]), angle.low);
    vec square = r * r, sine = v_fma(r * square, horner(sin_series, LENGTH(sin_series), square), r);
    vec cosine_less_one = square * horner(cos_series, LENGTH(cos_series), square);
    cvec unit = power_of_i(k);
    return c_fma(unit, (cvec){cosine_less_one, sine}, (cvec){unit.re - less, unit.im});
}

INLINE cvec c_exp_times(cpair z, cvec factor)
{
    split_exp e = exp_parts(z.re);
    cvec w = c_multiply(c_turn(z.im, 0), factor);
    return (cvec){times_power_of_two(v_fma(w.re, e.excess, w.re), e.exponent),
                  times_power_of_two(v_fma(w.im, e.excess, w.im), e.exponent)};
}

#endif

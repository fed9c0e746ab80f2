/*
 * What preparing an order needs, in pairs, on the scalar layer. Sums over poles cancel by up to 45
 * bits, so unlike the kernels' pairs these are good to about 2^-102.
 */
#ifndef POLYLOGS_TRANSCENDENTAL_H
#define POLYLOGS_TRANSCENDENTAL_H

#include "../arithmetic/complex_log.h"
#include "../arithmetic/exp.h"
#include "../arithmetic/precise.h"
#include "../tables/orders.h"

/* The sum of c[k stride] x^k for k < terms. From `rough` on, doubles are enough. */
static pair polynomial(const double (*c)[2], int stride, int rough, int terms, pair x)
{
    pair sum = pair_of(0);
    for (int k = terms - 1; k >= rough; k--)
        sum.high = sum.high * x.high + c[k * stride][0];
    for (int k = rough - 1; k >= 0; k--)
        sum = pair_add(times(sum, x), pair_set(c[k * stride]));
    return sum;
}

static pair exponential(pair x)
{
    if (fabs(x.high) > 1400)
        return pair_of(x.high < 0 ? 0 : INFINITY);
    const double steps = v_round(x.high * (TABLE_STEPS / ln2[0]));
    const pair r = minus(x, times(pair_of(steps / TABLE_STEPS), pair_set(whole_logs[1])));
    const int j = (int)((unsigned)(int)steps % TABLE_STEPS);
    const pair mantissa = pair_normalize(
        times(polynomial(inverse_factorials, 1, 7, 13, r), pair_set(roots_of_two[j])));
    const double exponent = (steps - j) / TABLE_STEPS;
    return (pair){times_power_of_two(mantissa.high, exponent),
                  times_power_of_two(mantissa.low, exponent)};
}

/* (e^x - 1)/x */
static pair exprel(pair x)
{
    return fabs(x.high) <= 0.01 ? polynomial(inverse_factorials + 1, 1, 7, 13, x)
                                : over(minus(exponential(x), pair_of(1)), x);
}

/* For a normal x > 0: one step of Newton's method from the kernels' logarithm of the mantissa. */
static pair logarithm(pair x)
{
    const double exponent = v_exponent(1.5 * x.high);
    x = pair_scale(x, v_exp2(-exponent));
    const pair guess = pair_log_scaled(x, 0);
    const pair log = plus(guess, minus(times(x, exponential(pair_negate(guess))), pair_of(1)));
    return plus(log, times(pair_of(exponent), pair_set(whole_logs[1])));
}

static pair whole_log(int n)
{
    return n <= LENGTH(whole_logs) ? pair_set(whole_logs[n - 1]) : logarithm(pair_of(n));
}

/* e^(i pi turns). Each part keeps its relative accuracy next to its zeros, which are exact. */
static cpair half_turns_of(pair turns)
{
    const double steps = v_round(turns.high * TABLE_STEPS);
    const pair rest = exact_sum(turns.high - steps / TABLE_STEPS, turns.low);
    const pair r = times(rest, pair_set(pi)), square = pair_negate(times(r, r));
    const cpair small = {polynomial(inverse_factorials, 2, 5, 9, square),
                         times(r, polynomial(inverse_factorials + 1, 2, 5, 9, square))};
    const unsigned quarter = TABLE_STEPS / 2, place = (unsigned)(int)steps % (4 * quarter);
    cpair unit = {pair_set(sines[quarter - place % quarter]), pair_set(sines[place % quarter])};
    for (unsigned turn = 0; turn < place / quarter; turn++)
        unit = (cpair){pair_negate(unit.im), unit.re};
    return complex_times(unit, small);
}

/* e^log_factor w^exponent, for w in the first quadrant. On either axis the angle is exact. */
static cpair complex_power(cpair w, pair exponent, pair log_factor)
{
    pair turns = pair_of(w.im.high ? 0.5 : 0);
    if (w.re.high && w.im.high) {
        turns = over(pair_angle(w.re.high, w.im.high), pair_set(pi));
        const cpair residual = complex_times(w, cpair_conjugate(half_turns_of(turns)));
        turns = plus(turns, pair_of(residual.im.high / (residual.re.high * pi[0])));
    }
    const pair log = logarithm(plus(times(w.re, w.re), times(w.im, w.im)));
    const pair size = exponential(plus(times(exponent, pair_scale(log, 0.5)), log_factor));
    return complex_scaled(half_turns_of(times(exponent, turns)), size);
}

/* (1/Gamma(1 + e) - 1)/e, for |e| <= 1/2. */
static pair inverse_gamma_slope(double e)
{
    return polynomial(inverse_gamma_series, 1, 19, LENGTH(inverse_gamma_series), pair_of(e));
}

/* ln|Gamma(1 + n + e)|, for e = 0 or 2^-300 <= |e| <= 1/2. At a pole the sign is 0. */
static pair log_gamma(int n, double e, double *sign)
{
    pair product = pair_of(1);
    int exponent = 0;
    for (int k = n > 0 ? 1 : n + 1; k <= (n > 0 ? n : 0); k++) {
        product = times(product, exact_sum(k, e));
        if (fabs(product.high) > 0x1p500)
            product = pair_scale(product, 0x1p-500), exponent += 500;
    }
    *sign = (product.high > 0) - (product.high < 0);
    if (!*sign)
        return pair_of(0);
    product = pair_normalize(pair_scale(product, *sign));
    const pair inverse = plus(pair_of(1), times(pair_of(e), inverse_gamma_slope(e)));
    const pair log = plus(logarithm(n > 0 ? over(product, inverse) : times(product, inverse)),
                          times(pair_of(exponent), pair_set(whole_logs[1])));
    return n > 0 ? log : pair_negate(log);
}

#endif

/* What preparing an order needs, in pairs, on the scalar layer. Good to about 2^-68. */
#ifndef POLYLOGS_TRANSCENDENTAL_H
#define POLYLOGS_TRANSCENDENTAL_H

#include "../arithmetic/complex_log.h"
#include "../arithmetic/sommerfeld.h"

static pair plus(pair a, pair b) { return pair_normalize(pair_add(a, b)); }
static pair minus(pair a, pair b) { return plus(a, pair_negate(b)); }
static pair times(pair a, pair b) { return pair_multiply(a, b); }

static pair over(pair a, pair b)
{
    double high = a.high / b.high;
    return ordered_sum(high, pair_round(minus(a, times(pair_of(high), b))) / b.high);
}

/* (e^x - 1)/x, for |x| <= 0.4. */
static pair small_exprel(pair x)
{
    pair sum = pair_of(1);
    for (int k = 19; k >= 2; k--)
        sum = plus(pair_of(1), pair_divide_by(times(sum, x), k));
    return sum;
}

static pair exponential(pair x)
{
    if (fabs(x.high) > 1500)
        return pair_of(x.high < 0 ? 0 : INFINITY);
    double k = rint(x.high / ln2[0]);
    pair r = minus(minus(x, pair_of(k * ln2[0])), times(pair_of(k), pair_of(ln2[1])));
    pair mantissa = plus(pair_of(1), times(r, small_exprel(r)));
    return (pair){ldexp(mantissa.high, (int)k), ldexp(mantissa.low, (int)k)};
}

static pair exprel(pair x)
{
    return fabs(x.high) <= 0.4 ? small_exprel(x) : over(minus(exponential(x), pair_of(1)), x);
}

/* For x between 2^-900 and 2^900: one step of Newton's method from the kernels' logarithm. */
static pair logarithm(pair x)
{
    pair guess = pair_log(x.high);
    return plus(guess, minus(times(x, exponential(pair_negate(guess))), pair_of(1)));
}

/* e^(i angle), for |angle| up to 64. */
static cpair rotation(pair angle)
{
    int halvings = 0;
    for (; fabs(angle.high) > 0.4; halvings++)
        angle = pair_scale(angle, 0.5);
    cpair sum = {pair_of(1), pair_of(0)};
    for (int k = 19; k >= 1; k--) {
        pair step = pair_divide_by(angle, k);
        sum = (cpair){minus(pair_of(1), times(sum.im, step)), times(sum.re, step)};
    }
    while (halvings--)
        sum = cpair_square(sum);
    return sum;
}

/* Zeta is summed up to here. Its Euler-Maclaurin tail then converges to e^(-2 pi 8.5). */
#define ZETA_TERMS 8

/* x, with k^-x for k up to ZETA_TERMS and for ZETA_TERMS + 1/2 in place of k = 0. */
struct zeta_argument {
    pair x, log_end, power[ZETA_TERMS + 1];
};

static struct zeta_argument zeta_argument(pair x)
{
    struct zeta_argument at = {x, logarithm(pair_of(ZETA_TERMS + 0.5)), {{0, 0}}};
    for (int k = 0; k <= ZETA_TERMS; k++)
        at.power[k] = exponential(times(pair_negate(x), k ? logarithm(pair_of(k)) : at.log_end));
    return at;
}

/* x becomes x + 1. */
static void zeta_advance(struct zeta_argument *at)
{
    at->x = plus(at->x, pair_of(1));
    for (int k = 0; k <= ZETA_TERMS; k++)
        at->power[k] = over(at->power[k], pair_of(k ? k : ZETA_TERMS + 0.5));
}

/* zeta(x) - 1/(x - 1), for x >= -1/2. */
static pair zeta_regular(const struct zeta_argument *at)
{
    const pair end = pair_of(ZETA_TERMS + 0.5), turn = pair_scale(pair_set(pi), 2);
    const pair excess = minus(at->x, pair_of(1));
    pair sum = pair_negate(times(at->log_end, exprel(pair_negate(times(excess, at->log_end)))));
    for (int k = ZETA_TERMS; k >= 1; k--)
        sum = plus(sum, at->power[k]);

    const pair step = over(pair_of(-1), times(times(turn, end), times(turn, end)));
    pair term = times(times(times(at->power[0], end), at->x), step);
    for (int j = 1; fabs(term.high) > 0x1p-76; j++) {
        sum = plus(sum, times(term, sommerfeld_weight(j)));
        pair next = plus(at->x, pair_of(2 * j));
        pair ratio = times(times(next, minus(next, pair_of(1))), step);
        if (fabs(ratio.high) >= 1)
            break;
        term = times(term, ratio);
    }
    return sum;
}

static pair zeta(const struct zeta_argument *at)
{
    return plus(zeta_regular(at), over(pair_of(1), minus(at->x, pair_of(1))));
}

/*
 * The logarithm of Gamma(1 - e) over the product of 1 + e/k for k < n, divided by e; |e| <= 1/2.
 * As a series in e, it loses nothing when e is tiny.
 */
static pair log_gamma_slope(double e, int n)
{
    pair sum = pair_of(0), power = pair_of(1), reciprocal_powers[ORDER_NEAR_ONE_TERMS];
    for (int k = 1; k < n; k++)
        reciprocal_powers[k] = pair_of(1);
    struct zeta_argument at = zeta_argument(pair_of(1));
    for (int m = 1; fabs(power.high) > 0x1p-68; m++, zeta_advance(&at)) {
        pair coefficient = m == 1 ? zeta_regular(&at) : zeta(&at);
        for (int k = 1; k < n; k++) {
            reciprocal_powers[k] = pair_divide_by(pair_negate(reciprocal_powers[k]), k);
            coefficient = plus(coefficient, reciprocal_powers[k]);
        }
        sum = plus(sum, pair_divide_by(times(power, coefficient), m));
        power = times(power, pair_of(e));
    }
    return sum;
}

/* ln|Gamma(1 + n + e)|, given `log_at_e` for n = 0. At a pole the sign is 0. */
static pair log_gamma(int n, double e, pair log_at_e, double *sign)
{
    pair product = pair_of(1);
    int exponent = 0, own;
    for (int k = n > 0 ? 1 : n + 1; k <= (n > 0 ? n : 0); k++) {
        pair factor = exact_sum(k, e);
        factor.high = frexp(factor.high, &own), factor.low = ldexp(factor.low, -own);
        product = times(product, factor), exponent += own;
        product.high = frexp(product.high, &own), product.low = ldexp(product.low, -own);
        exponent += own;
    }
    *sign = (product.high > 0) - (product.high < 0);
    if (!*sign)
        return pair_of(0);
    pair log = times(pair_of(exponent), ordered_sum(ln2[0], ln2[1]));
    log = plus(log, logarithm(pair_scale(product, *sign)));
    return n > 0 ? plus(log_at_e, log) : minus(log_at_e, log);
}

#endif

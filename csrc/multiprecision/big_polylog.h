/*
 * Li_n(z) for Im z >= 0, with the cut from above, in numbers of many limbs. The formulas are those
 * of D. C. Wood, "The computation of polylogarithms" (1992). Each series runs until
 * a term is below the last limb. Only integers and zeta values make their coefficients.
 */
#ifndef POLYLOGS_BIG_POLYLOG_H
#define POLYLOGS_BIG_POLYLOG_H

#include "big_complex.h"

/* Past this order, Li_n(z) - z is below every long double. Up to it, n^2 fits a limb. */
#define BIG_LAST_ORDER 60000
#define BIG_FIRST_ORDER (-100)
/* A term below 2 to this power is nothing to a long double, even times a logarithm. */
#define VANISHING_EXPONENT (-17000)

/* Li_s(1) = zeta(s), or Li_s(-1) = -eta(s), for s >= 0. The pole gives 0. */
static big li_at_unit(int s, bool is_minus)
{
    if (s < 2)
        return big_negate(s == 0 ? big_shift(big_one, -1) : is_minus ? big_ln2() : big_zero);
    const big zeta = s > LAST_ZETA ? big_one : big_of_constant(polylogs_constant_zeta[s - 2]);
    return is_minus ? big_subtract(big_shift(zeta, 1 - s), zeta) : zeta;
}

/* w^k/k! */
static cbig taylor_term(cbig w, int k)
{
    cbig term = cbig_real(big_one);
    for (int j = 1; j <= k; j++) {
        term = cbig_over(cbig_multiply(term, w), (uint32_t)j);
        if (term.re.exponent < VANISHING_EXPONENT && term.im.exponent < VANISHING_EXPONENT)
            return cbig_real(big_zero);
    }
    return term;
}

/* The sum of z^k/k^n, for a small z. */
static cbig li_by_powers(int n, cbig z)
{
    cbig sum = z, power = z, term;
    uint32_t k = 1;
    do {
        term = power = cbig_multiply(power, z), k++;
        for (int left = n; left;) {
            uint64_t divisor = 1;
            for (; left && divisor * k <= UINT32_MAX; left--)
                divisor *= k;
            term = cbig_over(term, (uint32_t)divisor);
        }
    } while (cbig_accumulate(&sum, term));
    return sum;
}

/*
 * Li_n(e^w), or Li_n(-e^w), for |w| < 2: the sum of Li_(n-k)(1 or -1) w^k/k!. About 1, the pole's
 * term has H_(n-1) - ln(-w) in its place, and so w must not be 0 for n = 1.
 */
static cbig li_by_log(int n, cbig w, bool is_minus)
{
    const cbig at_pole = taylor_term(w, n - 1);
    cbig sum = cbig_real(big_zero), power = cbig_real(big_one);
    if (!is_minus && (at_pole.re.sign || at_pole.im.sign)) {
        cbig factor = cbig_negate(cbig_log(cbig_negate(w)));
        for (int k = 1; k < n; k++)
            factor.re = big_add(factor.re, big_over(big_one, (uint32_t)k));
        sum = cbig_multiply(at_pole, factor);
    }
    for (int k = 0; k <= n; power = cbig_over(cbig_multiply(power, w), (uint32_t)++k))
        if (!cbig_accumulate(&sum, cbig_scale(power, li_at_unit(n - k, is_minus))) && k != n - 1)
            return sum;

    /* zeta(1 - m) = 2 (m - 1)! zeta(m)/(2 pi i)^m for even m, and -eta has 2^m - 1 times that. */
    const big turn = big_shift(big_pi(), 1);
    const cbig ratio =
        cbig_scale(cbig_multiply(w, w), big_negate(big_reciprocal(big_multiply(turn, turn))));
    power = cbig_add(at_pole, at_pole);
    for (uint32_t m = 2;; m += 2) {
        const uint32_t k = (uint32_t)n - 1 + m;
        power = cbig_over(cbig_multiply(power, ratio), (k - 1) * k);
        const big zeta = li_at_unit((int)m, false);
        const big factor = is_minus ? big_subtract(big_shift(zeta, (int)m), zeta) : zeta;
        if (!cbig_accumulate(&sum, cbig_scale(power, factor)))
            return sum;
        power = (cbig){big_times(power.re, m * (m + 1)), big_times(power.im, m * (m + 1))};
    }
}

/*
 * Li_n(z) + (-1)^n Li_n(1/z), where z is e^w or -e^w: twice the sum of Li_(n-k)(1 or -1) w^k/k!
 * over even n - k >= 0; and for e^w, i pi w^(n-1)/(n-1)! too.
 */
static cbig inversion_polynomial(int n, cbig w, bool is_minus)
{
    const cbig square = cbig_multiply(w, w);
    cbig power = n % 2 ? w : cbig_real(big_one), sum = cbig_real(big_zero);
    for (uint32_t k = (uint32_t)n % 2; k <= (uint32_t)n; k += 2) {
        const big factor = big_shift(li_at_unit(n - (int)k, is_minus), 1);
        if (!cbig_accumulate(&sum, cbig_scale(power, factor)))
            break;
        power = cbig_over(cbig_multiply(power, square), (k + 1) * (k + 2));
    }
    const cbig i_pi = {big_zero, big_pi()};
    return is_minus ? sum : cbig_add(sum, cbig_multiply(taylor_term(w, n - 1), i_pi));
}

/* Li_-m(z) = z A_m(z)/(1 - z)^(m+1), with the Eulerian polynomial. Its terms cancel by 2^66. */
static cbig li_by_eulerian(int m, cbig z)
{
    const cbig gap = cbig_subtract(cbig_real(big_one), z), base = cbig_reciprocal(gap);
    cbig value = cbig_multiply(z, base);
    value.im = big_divide(z.im, cbig_norm(gap)); /* which that product loses for a large z */
    if (m == 0)
        return value;
    /* The first half, as they are symmetric. */
    big eulerian[1 - BIG_FIRST_ORDER / 2];
    eulerian[0] = big_one;
    for (int row = 3; row <= m; row++)
        for (int k = (row - 1) / 2; k > 0; k--) {
            const big above = eulerian[2 * k == row - 1 ? k - 1 : k];
            eulerian[k] = big_add(big_times(above, (uint32_t)k + 1),
                                  big_times(eulerian[k - 1], (uint32_t)(row - k)));
        }
    /* For an even m it has the factor 1 + z. Rounding would move that root, so it is taken out. */
    const bool has_root = m % 2 == 0;
    const int terms = m - has_root;
    for (int k = 1; has_root && 2 * k < terms; k++)
        eulerian[k] = big_subtract(eulerian[k], eulerian[k - 1]);
    if (has_root)
        value = cbig_multiply(value, cbig_multiply(cbig_add(z, cbig_real(big_one)), base));
    cbig sum = cbig_real(big_zero);
    for (int k = 0; k < terms; k++) {
        sum = cbig_multiply(sum, z);
        sum.re = big_add(sum.re, eulerian[2 * k < terms ? k : terms - 1 - k]);
        value = cbig_multiply(value, base);
    }
    return cbig_multiply(value, sum);
}

/* For a z that is neither 0 nor a pole, and an order from BIG_FIRST_ORDER to BIG_LAST_ORDER. */
static cbig big_polylog(int n, cbig z)
{
    if (n < 1)
        return li_by_eulerian(-n, z);
    const int size = cbig_norm(z).exponent;
    if (size <= -3) /* |z|^2 < 1/8 */
        return li_by_powers(n, z);
    if (n == 1)
        return cbig_negate(cbig_log(cbig_subtract(cbig_real(big_one), z)));
    const bool is_minus = z.re.sign < 0;
    const cbig w = cbig_log(is_minus ? cbig_negate(z) : z);
    if (size <= 3) /* |z|^2 < 8 */
        return li_by_log(n, w, is_minus);
    const cbig inside = li_by_powers(n, cbig_reciprocal(z));
    return cbig_add(inversion_polynomial(n, w, is_minus), n % 2 ? inside : cbig_negate(inside));
}

#endif

/*
 * Li_n(z) as two pairs, for n from 1 to 32 and Im z >= 0, to about 2^-69 of its modulus.
 *
 *   the disc     |z| <= 1, Re z <= 1/2      a series in u = -ln(1 - z)
 *   next to 1    |1 - z| <= 1, Re z > 1/2   a series in w = ln z, and a term in w^(n-1) ln(-w)
 *   far          the rest                   inversion, with the disc's series at ln(-z) - ln(1 - z)
 *
 * Each variable is at most pi/3, a sixth of its radius of convergence. The regions share their two
 * logarithms and one pass over the series, so a vector that mixes them needs no sorting.
 */
#ifndef POLYLOGS_FINE_PLANE_H
#define POLYLOGS_FINE_PLANE_H

#include "../../arithmetic/fine.h"

INLINE cpair fine_select(vmask mask, cpair a, cpair b)
{
    return (cpair){pair_select(mask, a.re, b.re), pair_select(mask, a.im, b.im)};
}

/* Unlike complex_times, it leaves the sums as they come, which shortens a chain of them. */
INLINE cpair fine_product(cpair a, cpair b)
{
    return (cpair){pair_add(fine_times(a.re, b.re), pair_negate(fine_times(a.im, b.im))),
                   pair_add(fine_times(a.re, b.im), fine_times(a.im, b.re))};
}

/* Real coefficients need only the recurrence of v's quadratic (Knuth, TAOCP 2, section 4.6.4). */
INLINE cpair fine_plane_sum(const struct fine_plane_series *series, vmask which, cpair v)
{
    const pair trace = pair_scale(v.re, v_set(2));
    const pair minus_norm = pair_negate(pair_add(fine_times(v.re, v.re), fine_times(v.im, v.im)));
    pair last = pair_of(v_pick(series->high[FINE_PLANE_TERMS - 1], which));
    pair before = pair_of(v_set(0));
    UNROLL for (int k = FINE_PLANE_TERMS - 2; k >= FINE_PLANE_PAIRS; k--) {
        const vec rest = v_fma(before.high, minus_norm.high, v_pick(series->high[k], which));
        before.high = last.high, last.high = v_fma(last.high, trace.high, rest);
    }
    UNROLL for (int k = FINE_PLANE_PAIRS - 1; k >= 0; k--) {
        const pair coefficient = pair_pick(series->high[k], series->low[k], which);
        const pair rest = fine_step(before, minus_norm, coefficient);
        before = last, last = fine_step(last, k ? trace : v.re, rest);
    }
    return (cpair){last, fine_times(before, v.im)};
}

/* Li_n(z) + (-1)^n Li_n(1/z): the sum of -2 eta(n - k) g^k/k! over even n - k, with g = ln(-z). */
INLINE cpair fine_inversion(int n, cpair g)
{
    const cpair square = fine_product(g, g);
    const pair lead = pair_negate(pair_set(polylogs_fine_inverse_factorial[n]));
    cpair sum = complex_scaled(square, lead);
    for (int k = n - 2;; k -= 2) {
        sum.re = fine_step(pair_set(polylogs_fine_minus_twice_eta[(n - k) / 2]),
                           pair_set(polylogs_fine_inverse_factorial[k]), sum.re);
        if (k < 2)
            return k ? fine_product(sum, g) : sum;
        sum = fine_product(sum, square);
    }
}

/*
 * Each part of z is 0, or from 2^-256 on. The real part of the value is NaN where pairs do not
 * suffice: at 0, at 1, past 2^256, and on or beside the cut where one part is far below the other.
 */
NOINLINE cpair fine_plane(int n, const cpair *argument)
{
    const cpair z = *argument;
    const pair one = pair_of(v_set(1)), gap = minus(one, z.re), minus_x = pair_negate(z.re);
    const vec x = z.re.high, y = z.im.high, size = v_abs(x) + y;
    const vmask is_near = m_and(v_less(v_set(n > 1 ? 0.5 : INFINITY), x),
                                v_less_equal(c_norm((cvec){gap.high, y}), v_set(1)));
    const vmask is_far = v_less(v_set(1), v_select(is_near, v_set(0), c_norm((cvec){x, y})));

    /* ln z, or the conjugate of ln(1 - z). */
    const pair beside = pair_select(is_near, pair_negate(gap), minus_x);
    cpair v = fine_complex_log(&(cpair){pair_select(is_near, z.re, gap), z.im}, &beside);
    v.re = pair_select(is_near, v.re, pair_negate(v.re));
    cpair value = v;
    vmask is_lost = m_or(v_is_zero(size), v_less(v_set(0x1p256), size));
    if (n > 1) {
        const struct fine_plane_series *series = polylogs_fine_plane_series + (n - 2);
        cpair log = v, rest = {pair_of(v_set(0)), pair_of(v_set(0))};
        if (m_any(m_or(is_near, is_far))) {
            /* ln(-w) or ln(-z), from the conjugate. */
            const cpair of = {pair_select(is_near, pair_negate(v.re), minus_x),
                              pair_select(is_near, v.im, z.im)};
            const pair of_less_one = minus(of.re, one);
            log = fine_complex_log(&of, &of_less_one);
            log.im = pair_negate(log.im);
        }
        if (m_any(is_near)) {
            cpair term = complex_scaled(log, pair_set(series->singular));
            for (int k = 1; k < n; k++)
                term = fine_product(term, v);
            rest = fine_select(is_near, term, rest);
        }
        if (m_any(is_far)) {
            rest = fine_select(is_far, fine_inversion(n, log), rest);
            v = fine_select(is_far, complex_plus(log, v), v);
        }
        const vec sign = v_select(is_far, v_set(n % 2 ? 1 : -1), v_set(1));
        value = complex_plus(cpair_scale(fine_plane_sum(series, is_near, v), sign), rest);

        const vec re = v_abs(value.re.high), im = v_abs(value.im.high);
        const vmask im_is_lost = v_less(im, v_select(is_far, re * 0x1p-14, v_set(0x1p-700)));
        const vmask re_is_lost = m_and(v_less(y, x * 0x1p-10), v_less(re * n, im * 0x1p-10));
        is_lost = m_or(is_lost, m_and(v_less(gap.high, v_set(0)), m_or(im_is_lost, re_is_lost)));
    }
    is_lost = m_or(is_lost, v_is_zero(v_abs(gap.high) + y));
    value.re.high = v_select(is_lost, v_set(NAN), value.re.high + (size - size));
    return value;
}

#endif

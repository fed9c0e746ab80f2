/*
 * Shorter ways to Li_n(z) for n = 2, 3 or 4 and Im z >= 0.
 *
 * Outside the unit disc, with l = ln(-z) and the factors that tables/real_li.h has for x < 0,
 *
 *     Li_n(z) = (-1)^(n-1) Li_n(1/z) + scale l^(n mod 2) product(l^2 + addend).
 *
 * Where |z - 1/2| >= 3/2, Li_n(1/z) is a series in 1/(z - 1/2), and needs no logarithm. We also ask
 * for |z|^2 >= 2, as next to z = -1 the four roundings in that quotient would count in full.
 */
#ifndef POLYLOGS_LI_LOW_COMPLEX_H
#define POLYLOGS_LI_LOW_COMPLEX_H

#include "../../arithmetic/coarse.h"
#include "li_order.h"
#include "real_li.h"

INLINE bool is_low_order(int64_t n) { return n >= 2 && n < LI_FIRST_HIGH_ORDER; }

/* Here |l| < 2^7, so that the product's high part is exact; and Im z/Re z does not underflow. */
INLINE vmask is_moderate(cvec z)
{
    return m_and(v_less(c_norm(z), v_set(0x1p200)), v_less(v_set(0x1p-800), z.im));
}

INLINE vmask is_far(cvec z)
{
    const vec norm = c_norm(z);
    return m_and(v_less_equal(v_set(2), v_min(norm, norm - z.re)), is_moderate(z));
}

INLINE vmask is_on_axis(cvec z) { return m_and(v_equal(z.im, v_set(0)), v_is_finite(z.re)); }

/* Li_n(1/z), for a z that is far. */
INLINE cvec far_reflection(int n, cvec z)
{
    const cvec t = c_reciprocal((cvec){z.re - 0.5, z.im});
    const cvec series = c_split_polynomial(polylogs_far_series[n - 2], LI_FAR_TERMS, t);
    return c_fma(series, c_multiply(t, t), t);
}

INLINE pair negative_addend(const struct real_li_table *table, int factor)
{
    return (pair){v_set(table->tail_addends[factor][0][1]),
                  v_set(table->tail_addends[factor][1][1])};
}

/* Li_n(z), from l and Li_n(1/z). */
INLINE cvec low_inversion(int n, cpair log, cvec reflected)
{
    const struct real_li_table *table = real_li_table_of(n);
    const cpair square = coarse_multiply(log, log);
    cpair product = {coarse_add(square.re, negative_addend(table, 0)), square.im};
    if (n == 3)
        product = coarse_multiply(product, log);
    if (n == 4)
        product = coarse_multiply(
            product, (cpair){coarse_add(square.re, negative_addend(table, 1)), square.im});

    const pair scale = pair_set(table->tail_scale);
    const vec whole_scale = pair_round(scale);
    cvec rest = c_scale(reflected, v_set(n % 2 ? 1 : -1));
    rest.re = rest.re + v_fma(product.re.low, whole_scale, product.re.high * scale.low);
    rest.im = rest.im + v_fma(product.im.low, whole_scale, product.im.high * scale.low);
    return (cvec){v_fma(product.re.high, scale.high, rest.re),
                  v_fma(product.im.high, scale.high, rest.im)};
}

/* The imaginary part on the real axis: pi ln^(n-1)(x)/(n-1)! above the cut. */
INLINE vec cut_height(int n, vec x)
{
    const vmask on_cut = v_less(v_set(1), x);
    if (!m_any(on_cut))
        return v_set(0);
    const pair log = pair_log(v_abs(x));
    pair product = pair_divide_by(pair_set(pi), n == 4 ? 6 : n - 1);
    for (int k = 1; k < n; k++)
        product = pair_multiply(product, log);
    return v_select(on_cut, pair_round(product), v_set(0));
}

#endif

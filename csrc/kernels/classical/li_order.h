/*
 * What real and complex Li_n share for n >= 2: the regions, and the coefficients of an order.
 *
 *   disc      |z| <= 1           z + u^2 series(u), with u = -ln(1 - z), or u = z at high orders
 *                                and for real z
 *   near one  |1-z|^2 < |z|/4    series(m) - m^(n-1) ln(-m)/(n-1)!, with m = ln z; low orders only
 *   outside   |z| > 1            (-1)^(n-1) Li_n(1/z) + 2 sum of Li_k(s) l^(n-k)/(n-k)!, k even,
 *                                with s the sign of Re z and l = ln(s z); for s = 1 there is also
 *                                i pi l^(n-1)/(n-1)!, which makes the cut
 *
 * Taking z out of the series leaves a remainder of a fraction 2^-n z, whose errors hardly count.
 * Taking l from s z keeps |Im l| <= pi/2, so little cancels, and next to the real axis every
 * imaginary part is a tiny number in its own right. The sum magnifies an error of l up to n times,
 * so it is done in pairs; the lowest orders mostly go by li_low_complex.h instead.
 * Formulas: R. Crandall, Note on fast polylogarithm computation (2006).
 */
#ifndef POLYLOGS_LI_ORDER_H
#define POLYLOGS_LI_ORDER_H

#include "../../tables/polylog.h"
#include "../kernel.h"
#include "../regions.h"

enum li_region {
    LI_DISC,
    LI_OUTSIDE,
    LI_NEAR_ONE,
    LI_LEADING_TERMS,
    LI_NOT_FINITE,
    /* These are for li_low_complex.h. The first two are parts of the outside. */
    LI_FAR,
    LI_CRESCENT,
    LI_ON_AXIS
};

/* A complex method takes so many vectors at a time, which bounds its use of the stack. */
#define LI_BATCH (LANES < 8 ? 8 : 4)

/* From this order on, pi ln^(n-1)(x)/(n-1)! underflows for every double x: the cut is gone. */
#define LI_FIRST_ORDER_WITHOUT_CUT 2800

struct li_order {
    int n;
    bool uses_logs;
    const double *disc, *real_disc, *near_one;
    double singular; /* -1/(n-1)! */
    /* Li_n(z) is z + z^2/2^n to 2^-63, apart from the cut, while c_size(z) is below this. */
    double leading_terms_radius;
};

static inline struct li_order li_order_of(int64_t n)
{
    struct li_order order = {0};
    order.n = n < LI_FIRST_ORDER_WITHOUT_CUT ? (int)n : LI_FIRST_ORDER_WITHOUT_CUT;
    order.uses_logs = n <= LI_LAST_LOG_ORDER;
    /* Where a higher order reads the last table, it is for a term under 2^-64 of the value. */
    int tabulated = n < LI_LAST_TABULATED_ORDER ? (int)n : LI_LAST_TABULATED_ORDER;
    order.disc = order.real_disc = polylogs_disc_series[tabulated - 2];
    if (order.uses_logs) {
        order.singular = polylogs_near_one_singular[n - 2];
        order.near_one = polylogs_near_one_series[n - 2];
        if (n > LI_LAST_ROWS_ORDER)
            order.real_disc = polylogs_real_disc_series[n - LI_LAST_ROWS_ORDER - 1];
    }
    int excess = order.n - LI_LAST_TABULATED_ORDER;
    if (excess > 0)
        order.leading_terms_radius = excess < 1024 ? ldexp(1, excess) : INFINITY;
    return order;
}

/* For real z the caller passes a literal zero as Im z. */
INLINE vec li_region_of(const struct li_order *order, cvec z)
{
    vec norm = c_norm(z), gap = c_norm((cvec){1.0 - z.re, z.im});
    vec label =
        v_select(v_less_equal(norm, v_set(1)), region_label(LI_DISC), region_label(LI_OUTSIDE));
    if (order->uses_logs)
        label = v_select(v_less(16.0 * gap * gap, norm), region_label(LI_NEAR_ONE), label);
    if (order->leading_terms_radius)
        label = v_select(v_less(c_size(z), v_set(order->leading_terms_radius)),
                         region_label(LI_LEADING_TERMS), label);
    return v_select(c_is_finite(z), label, region_label(LI_NOT_FINITE));
}

/* z + z^2/2^n, without overflow on the way. */
INLINE cvec li_leading_terms(const struct li_order *order, cvec z)
{
    vec exponent = v_set(-order->n);
    cvec ratio = {v_scale(z.re, exponent), v_scale(z.im, exponent)};
    return c_multiply(z, (cvec){1.0 + ratio.re, ratio.im});
}

/* Li_k(1) and Li_k(-1). */
struct inversion_weight {
    pair positive, negative;
};

/* For an even k. */
INLINE struct inversion_weight li_inversion_weight(int k)
{
    if (k > LI_LAST_TABULATED_ORDER)
        return (struct inversion_weight){pair_of(v_set(1)), pair_of(v_set(-1))};
    const double(*weights)[2] = polylogs_inversion_weights[k / 2];
    return (struct inversion_weight){pair_set(weights[0]), pair_set(weights[1])};
}

INLINE pair weight_for(struct inversion_weight weight, vec re)
{
    return pair_select(v_less(re, v_set(0)), weight.negative, weight.positive);
}

#endif

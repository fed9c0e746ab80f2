/* Re Li_n(x) for real x and the orders past those of real_li.h, by the methods of li_order.h. */
#ifndef POLYLOGS_LI_HIGH_REAL_H
#define POLYLOGS_LI_HIGH_REAL_H

#include "../../arithmetic/log.h"
#include "li_order.h"

INLINE vec real_disc(const struct li_order *order, vec x)
{
    return v_fma(x, x * horner_split(order->real_disc, LI_DISC_TERMS, x), x);
}

INLINE vec real_near_one(const struct li_order *order, vec x)
{
    vec m = pair_log(x).high;
    vec singular = order->singular * v_power(m, order->n - 1);
    vec regular = horner_split(order->near_one, LI_NEAR_ONE_TERMS, m);
    return v_fma(singular, pair_log(v_abs(m)).high, regular);
}

INLINE void real_outside(const struct li_order *order, size_t count, struct block *block)
{
    const int n = order->n;
    pair log[BLOCK_VECTORS], square[BLOCK_VECTORS], sum[BLOCK_VECTORS];
    EACH_VECTOR(k, count) {
        log[k] = pair_log(v_abs(real_at(block, k)));
        square[k] = pair_multiply(log[k], log[k]);
        sum[k] = pair_of(v_set(-0.5)); /* Li_0(1) and Li_0(-1), as the formula reads them */
    }
    /* Horner's rule in l^2, nested so that no factorial is formed. */
    for (int j = n; j >= 2; j -= 2) {
        const struct inversion_weight weight = li_inversion_weight(n - j + 2);
        const pair factor = pair_divide_by(pair_of(v_set(1)), j * (j - 1.0));
        EACH_VECTOR(k, count)
            sum[k] = pair_add(pair_multiply(sum[k], pair_multiply(square[k], factor)),
                              weight_for(weight, real_at(block, k)));
    }
    EACH_VECTOR(k, count) {
        vec reflected = real_disc(order, 1.0 / real_at(block, k));
        pair half = n % 2 ? pair_multiply(sum[k], log[k]) : sum[k];
        vec rest = v_fma(reflected, v_set(n % 2 ? 0.5 : -0.5), half.low);
        set_real(block, k, 2.0 * (half.high + rest));
    }
}

static inline vec high_real_region(const void *order, cvec x)
{
    return li_region_of(order, c_real(x.re));
}

static void high_real_values(const void *order, int region, size_t count, struct block *block)
{
    switch (region) {
    case LI_DISC:
        EACH_VECTOR(k, count) {
            vec x = real_at(block, k);
            set_real(block, k, v_select(v_equal(x, v_set(0)), x, real_disc(order, x)));
        }
        break;
    case LI_OUTSIDE:
        real_outside(order, count, block);
        break;
    case LI_NEAR_ONE:
        EACH_VECTOR(k, count)
            set_real(block, k, real_near_one(order, real_at(block, k)));
        break;
    case LI_NOT_FINITE:
        EACH_VECTOR(k, count)
            set_real(block, k, -v_abs(real_at(block, k)));
        break;
    case LI_LEADING_TERMS:
        break; /* x itself: the second term is under half an ULP */
    }
}

#define HIGH_REAL_PIECES ((struct piecewise){false, high_real_region, high_real_values})

#endif

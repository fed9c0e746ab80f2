/*
 * Cl_n(theta) as a pair, expanded about the nearest multiple of pi as in classical/clausen.h. A sine
 * series is good to about 2^-70 of itself, and a cosine series to 2^-82 next to its zero.
 */
#ifndef POLYLOGS_FINE_CIRCLE_H
#define POLYLOGS_FINE_CIRCLE_H

#include "../../arithmetic/angle.h"
#include "../../arithmetic/fine.h"

/* theta - k pi, to 2^-100, for |theta| < MODERATE_ANGLE. The products with k are exact. */
INLINE pair fine_remainder(pair theta, vec k)
{
    const pair first = exact_sum(v_fma(k, v_set(-pi_parts[0]), theta.high), k * -pi_parts[1]);
    const pair second = exact_sum(theta.low, k * -pi_parts[2]);
    const pair sum = pair_add(first, second);
    return exact_sum(sum.high, v_fma(k, v_set(-pi_parts[3]), sum.low));
}

/* NaN where pairs do not suffice: for a large angle, and next to a zero or a pole. */
INLINE pair fine_clausen(int64_t order, pair theta)
{
    const int n = order <= FINE_CIRCLE_ORDERS ? (int)order : FINE_CIRCLE_ORDERS - (int)(order % 2);
    const struct fine_circle_series *series = polylogs_fine_circle_series + (n - 1);
    vmask k_is_even;
    const vec k = nearest_multiple(theta.high, &k_is_even);
    const pair a = fine_remainder(theta, k), square = fine_times(a, a);

    pair sum = pair_of(v_pick(series->high[FINE_CIRCLE_TERMS - 1], k_is_even));
    UNROLL for (int j = FINE_CIRCLE_TERMS - 2; j >= FINE_SERIES_PAIRS; j--)
        sum.high = v_fma(sum.high, square.high, v_pick(series->high[j], k_is_even));
    UNROLL for (int j = FINE_SERIES_PAIRS - 1; j >= 0; j--)
        sum = pair_add(fine_times(sum, square), pair_pick(series->high[j], series->low[j], k_is_even));
    if (series->singular[0] && m_any(k_is_even)) {
        pair factor = pair_scale(pair_set(series->singular), v_set(0.5));
        for (int power = 2; power < n; power += 2)
            factor = fine_times(factor, square);
        sum = pair_select(k_is_even, pair_add(sum, fine_times(fine_log(square, true), factor)), sum);
    }
    sum = exact_sum(sum.high, sum.low);

    const vec least_remainder = v_select(v_is_zero(k), v_set(0), v_set(0x1p-30));
    const vmask is_good = m_and(m_and(v_less(v_abs(theta.high), v_set(MODERATE_ANGLE)),
                                      v_less(least_remainder, v_abs(a.high))),
                                v_less(v_set(0x1p-15), v_abs(sum.high)));
    if (n % 2 == 0)
        sum = fine_times(sum, a);
    return (pair){v_select(is_good, sum.high, v_set(NAN)), sum.low};
}

#endif

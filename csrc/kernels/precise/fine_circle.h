/*
 * Cl_n(theta) as a pair, expanded about the nearest multiple of pi as in classical/clausen.h. A
 * value that is not NaN is good to about 2^-68 of itself.
 */
#ifndef POLYLOGS_FINE_CIRCLE_H
#define POLYLOGS_FINE_CIRCLE_H

#include "../../arithmetic/angle.h"
#include "../../arithmetic/fine.h"

/* theta - k pi, to 2^-100 if it is above 2^-30, for |theta| < MODERATE_ANGLE. */
INLINE pair fine_remainder(pair theta, vec k)
{
    /* The products of k with the first three parts are exact. */
    const pair first = exact_sum(v_fma(k, v_set(-pi_parts[0]), theta.high), k * -pi_parts[1]);
    const pair second = exact_sum(theta.low, k * -pi_parts[2]);
    const pair sum = pair_add(first, second);
    return ordered_sum(sum.high, v_fma(k, v_set(-pi_parts[3]), sum.low));
}

/* NaN where pairs do not suffice: for a large angle, and next to a zero or a pole. */
INLINE pair fine_clausen(int64_t order, pair theta)
{
    const int n = order <= FINE_CIRCLE_ORDERS ? (int)order : FINE_CIRCLE_ORDERS - (int)(order % 2);
    const struct fine_circle_series *series = polylogs_fine_circle_series + (n - 1);
    vmask k_is_even;
    const vec k = nearest_multiple(theta.high, &k_is_even);
    const pair a = fine_remainder(theta, k), square = fine_times(a, a);

    /* Even and odd terms in two chains, which overlap. */
    const pair fourth = fine_times(square, square);
    pair chain[2];
    UNROLL for (int j = FINE_CIRCLE_TERMS - 1; j >= 0; j--) {
        const vec high = v_pick(series->high[j], k_is_even);
        pair *own = chain + j % 2;
        if (j < FINE_CIRCLE_PAIRS)
            *own = fine_step(*own, fourth, (pair){high, v_pick(series->low[j], k_is_even)});
        else
            *own = pair_of(j < FINE_CIRCLE_TERMS - 2 ? v_fma(own->high, fourth.high, high) : high);
    }
    pair sum = fine_step(chain[1], square, chain[0]);
    if (series->singular[0] && m_any(k_is_even)) {
        pair factor = pair_set(series->singular);
        for (int power = 2; power < n; power += 2)
            factor = fine_times(factor, square);
        const fine_place at = fine_log_place(pair_abs(a), true);
        const pair log = fine_log_from_row(v_abs(a.high), fine_row_value(&at, true));
        sum = pair_select(k_is_even, fine_step(log, factor, sum), sum);
    }

    const vec least_remainder = v_select(v_is_zero(k), v_set(0), v_set(0x1p-30));
    const vmask is_good = m_and(m_and(v_less(v_abs(theta.high), v_set(MODERATE_ANGLE)),
                                      v_less(least_remainder, v_abs(a.high))),
                                v_less(v_set(0x1p-15), v_abs(sum.high)));
    if (n % 2 == 0)
        sum = fine_times(sum, a);
    return (pair){v_select(is_good, sum.high, v_set(NAN)), sum.low};
}

#endif

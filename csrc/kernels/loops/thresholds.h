/*
 * Where s lies beside a threshold. The integrals go as the root of that distance, so it must keep
 * its relative accuracy, even if s is the double next to the threshold.
 *
 * Error: lambda is summed from exact products, and rounded once. The distance is lambda over a sum
 * of positive terms, or else a sum of negative ones, and so is good to a few ULPs.
 */
#ifndef POLYLOGS_THRESHOLDS_H
#define POLYLOGS_THRESHOLDS_H

#include "units.h"

/* lambda(x, y, s) = (s - x - y)^2 - 4 x y, to an ULP. It is 0 only if it truly is. */
NOINLINE vec kallen(vec x, vec y, vec s)
{
    /* It is symmetric. With the largest first, the excess is exact wherever the terms cancel. */
    const vec heavy = v_max(x, y), light = v_min(x, y), largest = v_max(heavy, s);
    const vec rival = v_min(heavy, s), middle = v_max(rival, light), least = v_min(rival, light);
    const pair excess = minus(exact_sum(largest, -middle), pair_of(least));
    const pair square = exact_product(excess.high, excess.high);
    const pair cross = exact_product(2.0 * excess.high, excess.low);
    const pair product = exact_product(4.0 * middle, least);
    const pair lows = exact_sum(square.low, -product.low);
    pair sum = pair_add(exact_sum(square.high, -product.high), pair_of(lows.high));
    sum = pair_add(sum, pair_of(cross.high));
    return sum.high + (sum.low + (lows.low + v_fma(excess.low, excess.low, cross.low)));
}

/* excess - root, where lambda = excess^2 - root^2 and root >= 0. */
INLINE vec difference_from(vec lambda, vec excess, vec root)
{
    return v_select(v_less(v_set(0), excess), lambda / (excess + root), excess - root);
}

/* s - (sqrt x + sqrt y)^2 */
NOINLINE vec past_threshold(vec x, vec y, vec s)
{
    const vec excess = (s - v_max(x, y)) - v_min(x, y);
    return difference_from(kallen(x, y, s), excess, 2.0 * v_sqrt(x * y));
}

INLINE vmask is_past_two_body(vec x, vec y, vec s)
{
    return v_less(v_set(0), past_threshold(x, y, s));
}

/* Whether s is past (sqrt x + sqrt y + sqrt z)^2. Within 2^-100 of it, either answer may come. */
NOINLINE vmask is_past_three_body(vec x, vec y, vec z, vec s)
{
    const pair two = plus(square_root(pair_of(x)), square_root(pair_of(y)));
    const pair three = plus(two, square_root(pair_of(z)));
    return v_less(v_set(0), minus(pair_of(s), times(three, three)).high);
}

#endif

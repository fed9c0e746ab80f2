/* Double-double arithmetic (Dekker, Numer. Math. 18 (1971) 224), good to 2^-75 or better. */
#ifndef POLYLOGS_PAIR_H
#define POLYLOGS_PAIR_H

#include "arithmetic.h"

/* The number high + low, where low is within a few ULP of the terms that made it. */
typedef struct {
    vec high, low;
} pair;

INLINE pair pair_set(const double value[2]) { return (pair){v_set(value[0]), v_set(value[1])}; }

INLINE pair pair_of(vec a) { return (pair){a, v_set(0)}; }
INLINE vec pair_round(pair a) { return a.high + a.low; }
INLINE pair pair_negate(pair a) { return (pair){-a.high, -a.low}; }
INLINE pair pair_abs(pair a) { return (pair){v_abs(a.high), v_times_sign(a.low, a.high)}; }
/* Exact, for a factor that is zero or a power of two. */
INLINE pair pair_scale(pair a, vec factor) { return (pair){a.high * factor, a.low * factor}; }

INLINE pair pair_select(vmask mask, pair a, pair b)
{
    return (pair){v_select(mask, a.high, b.high), v_select(mask, a.low, b.low)};
}

/* a + b, exactly, if |a| >= |b| or a = 0. */
INLINE pair ordered_sum(vec a, vec b)
{
    vec sum = a + b;
    return (pair){sum, b - (sum - a)};
}

/* a + b, exactly. */
INLINE pair exact_sum(vec a, vec b)
{
    vec sum = a + b, b_share = sum - a;
    return (pair){sum, (a - (sum - b_share)) + (b - b_share)};
}

/* a + b. Where they cancel, the low part is left as large as it was. */
INLINE pair pair_add(pair a, pair b)
{
    pair sum = exact_sum(a.high, b.high);
    return (pair){sum.high, sum.low + (a.low + b.low)};
}

INLINE pair pair_normalize(pair a) { return ordered_sum(a.high, a.low); }

/* a - b, if |a| >= |b|. */
INLINE pair pair_ordered_subtract(pair a, pair b)
{
    pair difference = ordered_sum(a.high, -b.high);
    return (pair){difference.high, difference.low + (a.low - b.low)};
}

INLINE pair exact_square(vec a) { return (pair){a * a, product_minus(a, a, a * a)}; }

INLINE pair pair_multiply(pair a, pair b)
{
    vec high = a.high * b.high;
    vec error = product_minus(a.high, b.high, high);
    return (pair){high, v_fma(a.high, b.low, v_fma(a.low, b.high, error))};
}

/* a / divisor, for a whole divisor below 2^26. */
INLINE pair pair_divide_by(pair a, double divisor)
{
    double reciprocal = 1 / divisor;
    vec high = a.high * reciprocal;
    return (pair){high, (a.low - product_minus(high, v_set(divisor), a.high)) * reciprocal};
}

#endif

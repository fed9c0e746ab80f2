/*
 * Sums and products that carry a running bound of their error (Higham, Accuracy and Stability of
 * Numerical Algorithms, section 3.3), in doubles or in pairs.
 *
 * In pairs, the sum and the product of two doubles are known to be exact. So 1 - x has no error,
 * and a function of it need not be evaluated again at moved arguments.
 */
#ifndef POLYLOGS_RUNNING_ERROR_H
#define POLYLOGS_RUNNING_ERROR_H

#include "estimate.h"

INLINE cvec c_parts(cvec z) { return (cvec){v_abs(z.re), v_abs(z.im)}; }
INLINE cvec high_parts(cpair z) { return (cvec){z.re.high, z.im.high}; }

/* Bounds for the parts of a product, from those of its factors. */
INLINE cvec crossed(cvec a, cvec b)
{
    return (cvec){a.re * b.re + a.im * b.im, a.re * b.im + a.im * b.re};
}

INLINE estimate load_estimate(const struct planes *from, size_t row, size_t column)
{
    return (estimate){load_value(from, row, column), load_layer(from, RE_ERROR, row, column)};
}

/* What is lost if a number of this size underflows, unless `least_factor` makes it truly 0. */
INLINE vec underflow(vec size, vec least_factor, bool in_pairs)
{
    const vec tiny = v_set(in_pairs ? PAIR_TINY : TINY);
    return unless_zero(least_factor, v_select(v_less(size, tiny), tiny, v_set(0)));
}

INLINE vec rounding_of(pair result, pair a, pair b, bool in_pairs)
{
    const vec size = v_abs(result.high);
    return in_pairs ? unless_zero(v_abs(a.low) + v_abs(b.low), PAIR_ROUNDING * size)
                    : ROUNDING * size;
}

/* Each of these two adds its own error to `error`. */
INLINE pair part_times(pair a, pair b, bool is_exact, bool in_pairs, vec *error)
{
    const pair product = in_pairs ? pair_normalize(times(a, b)) : pair_of(a.high * b.high);
    *error = *error + underflow(v_abs(product.high), v_min(v_abs(a.high), v_abs(b.high)), in_pairs);
    if (!is_exact)
        *error = *error + rounding_of(product, a, b, in_pairs);
    return product;
}

/* Unlike `plus`, it is right relative to the sum, however much cancels. */
INLINE pair part_plus(pair a, pair b, bool in_pairs, vec *error)
{
    pair sum = pair_of(a.high + b.high);
    if (in_pairs) {
        const pair high = exact_sum(a.high, b.high), low = exact_sum(a.low, b.low);
        sum = ordered_sum(high.high, high.low + low.high);
        sum = ordered_sum(sum.high, sum.low + low.low);
    }
    const vec smaller = v_min(v_abs(a.high), v_abs(b.high));
    *error = *error + unless_zero(smaller, rounding_of(sum, a, b, in_pairs));
    return sum;
}

INLINE void multiply_by(estimate *a, const estimate *b, bool is_complex, bool in_pairs)
{
    const cpair x = a->value, y = b->value;
    const cvec own = c_parts(high_parts(x)), other = c_add(c_parts(high_parts(y)), b->error);
    if (!is_complex) {
        a->error.re = a->error.re * other.re + own.re * b->error.re;
        a->value.re = part_times(x.re, y.re, false, in_pairs, &a->error.re);
        return;
    }
    a->error = c_add(crossed(a->error, other), crossed(own, b->error));
    const pair straight = part_times(x.re, y.re, false, in_pairs, &a->error.re);
    const pair turned = part_times(x.im, y.im, false, in_pairs, &a->error.re);
    const pair left = part_times(x.re, y.im, false, in_pairs, &a->error.im);
    const pair right = part_times(x.im, y.re, false, in_pairs, &a->error.im);
    a->value.re = part_plus(straight, pair_negate(turned), in_pairs, &a->error.re);
    a->value.im = part_plus(left, right, in_pairs, &a->error.im);
}

#endif

/* Division. By a real number each part is divided, so x/x is 1, and the sign of a zero is lost. */
#ifndef POLYLOGS_QUOTIENT_H
#define POLYLOGS_QUOTIENT_H

#include "running_error.h"

/* The roundings of a complex quotient, relative to the products in a conj(b)/|b|^2. */
#define COMPLEX_ROUNDINGS 6

/* One part is infinite, and neither is NaN. Halving keeps the sum from overflowing. */
INLINE vmask is_infinity(cvec z)
{
    return v_equal(0.5 * v_abs(z.re) + 0.5 * v_abs(z.im), v_set(INFINITY));
}

INLINE cpair quotient_in_doubles(cvec a, cvec b)
{
    const vmask is_real = v_is_zero(b.im);
    cvec value = c_real(a.re / (b.re + 0.0));
    if (!m_all(m_and(is_real, v_is_zero(a.im)))) {
        value.im = unless_zero(a.im, a.im / (b.re + 0.0));
        const vmask vanishes = m_and(c_is_finite(a), is_infinity(b));
        value = c_select(is_real, value, c_select(vanishes, c_real(v_set(0)), c_divide(a, b)));
    }
    return cpair_of(value);
}

INLINE cpair quotient_in_pairs(cpair a, cpair b)
{
    const vmask is_real = v_is_zero(b.im.high);
    const cpair value = {over(a.re, b.re), over(a.im, b.re)};
    return m_all(is_real) ? value : cpair_select(is_real, value, complex_over(a, b));
}

INLINE cvec error_of_quotient(const estimate *above, const estimate *below, bool in_pairs)
{
    const cvec a = c_parts(high_parts(above->value)), b = c_parts(high_parts(below->value));
    const vec modulus = c_modulus(b), inverse = 1.0 / modulus;
    const vec least = v_max(modulus - (below->error.re + below->error.im), v_set(0));
    const cvec direction = c_scale(b, inverse), size = c_scale(crossed(a, direction), inverse);
    const cvec passed = crossed(c_add(above->error, crossed(size, below->error)),
                                c_add(direction, c_scale(below->error, inverse)));
    const vec roundings = v_select(v_is_zero(b.im), v_set(1), v_set(COMPLEX_ROUNDINGS));
    const cvec own = c_scale(size, roundings * (in_pairs ? 2 * PAIR_ROUNDING : ROUNDING));
    /* In pairs the remainder can underflow too, and it is as large as a. */
    const vec reach = in_pairs ? v_max(inverse, v_set(1)) : v_set(1);
    const cvec lost = {
        underflow(size.re / reach, v_min(a.re, b.re) + v_min(a.im, b.im), in_pairs) * reach,
        underflow(size.im / reach, v_min(a.re, b.im) + v_min(a.im, b.re), in_pairs) * reach};
    return c_add(c_add((cvec){passed.re / least, passed.im / least}, own), lost);
}

void IN_ISA(formula_quotient)(size_t count, const struct planes *arguments,
                              const struct planes *values)
{
    for (size_t column = 0; column < count; column += LANES) {
        if (values->grade == PLAIN) {
            const cpair value = quotient_in_doubles(load_layer(arguments, RE, 0, column),
                                                    load_layer(arguments, RE, 1, column));
            store_layer(values, RE, 0, column, high_parts(value));
            continue;
        }
        const estimate a = load_estimate(arguments, 0, column);
        const estimate b = load_estimate(arguments, 1, column);
        const bool in_pairs = values->grade == IN_PAIRS;
        const cpair value = in_pairs
                                ? quotient_in_pairs(a.value, b.value)
                                : quotient_in_doubles(high_parts(a.value), high_parts(b.value));
        store_estimate(values, 0, column, (estimate){value, error_of_quotient(&a, &b, in_pairs)});
    }
}

#endif

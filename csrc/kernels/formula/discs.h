/* Complex pairs with one bound for the modulus of their error, and power series of them. */
#ifndef POLYLOGS_DISCS_H
#define POLYLOGS_DISCS_H

#include "complex_pairs.h"

typedef struct {
    cpair value;
    vec error;
} disc;

INLINE disc disc_of(cpair z, double units)
{
    return (disc){z, total_size(z) * (units * PAIR_UNIT)};
}

INLINE disc disc_around(estimate z) { return (disc){z.value, z.error.re + z.error.im}; }
/* For a factor that is a power of two, of either sign. */
INLINE disc disc_scale(disc z, vec factor)
{
    return (disc){cpair_scale(z.value, factor), z.error * v_abs(factor)};
}

INLINE disc disc_select(vmask mask, disc a, disc b)
{
    return (disc){cpair_select(mask, a.value, b.value), v_select(mask, a.error, b.error)};
}

INLINE estimate real_where(vmask is_real, disc z)
{
    return (estimate){cpair_select(is_real, on_real_axis(z.value.re), z.value),
                      {z.error, zero_where(is_real, z.error)}};
}

NOINLINE void add_disc(disc *sum, const disc *term)
{
    const vec size = total_size(sum->value) + total_size(term->value);
    sum->error = v_fma(size, v_set(PAIR_UNIT), sum->error + term->error);
    const cpair total = cpair_add(sum->value, term->value);
    sum->value =
        (cpair){exact_sum(total.re.high, total.re.low), exact_sum(total.im.high, total.im.low)};
}

NOINLINE void multiply_disc(disc *product, const disc *factor)
{
    const vec size = total_size(factor->value);
    product->error = total_size(product->value) * v_fma(size, v_set(2 * PAIR_UNIT), factor->error) +
                     product->error * (size + factor->error);
    product->value = inline_product(&product->value, &factor->value);
}

/* Real coefficients, the constant first. The terms from `fine` on are below 2^-53 of the sum. */
struct series {
    const double (*usual)[2], (*other)[2];
    int fine, terms;
};

/*
 * By the recurrence b_k = c_k + t b_(k+1) - q b_(k+2) of c_strided_polynomial, where z^2 = t z - q.
 * A real z takes t = z and q = 0, which is Horner's rule. A rounding in b_k acts as one in c_k, so
 * the error is a few units of the sum of |b_k z^k|.
 */
INLINE disc recurrence(const struct series *series, vmask is_other, const cpair *z, bool is_complex)
{
    const vmask is_real = is_on_real_axis(*z);
    const pair trace = pair_scale(z->re, v_select(is_real, v_set(1), v_set(2)));
    const pair norm = is_complex
                          ? pair_select(is_real, pair_constant(0), pair_negate(precise_norm(*z)))
                          : pair_constant(0);
    const vec radius = v_select(is_real, v_abs(z->re.high), v_sqrt(-norm.high));
    pair last = pair_constant(0), before = last;
    vec size = v_set(0);
    for (int k = series->terms - 1; k >= series->fine; k--) {
        vec c = v_select(is_other, v_set(series->other[k][0]), v_set(series->usual[k][0]));
        if (is_complex)
            c = v_fma(before.high, norm.high, c);
        before.high = last.high, last.high = v_fma(last.high, trace.high, c);
        size = v_fma(size, radius, v_abs(last.high));
    }
    size = size * 0x1p52; /* a rounding of a double, in units */
    for (int k = series->fine - 1; k >= 0; k--) {
        pair c = pair_select(is_other, pair_set(series->other[k]), pair_set(series->usual[k]));
        if (is_complex)
            c = fine_step(before, norm, c);
        before = last, last = fine_step(last, k ? trace : z->re, c);
        /* Left alone, a low part grows as the square of the steps, and its roundings with it. */
        if (k % 4 == 3)
            last = pair_normalize(last), before = pair_normalize(before);
        size = v_fma(size, radius, v_abs(last.high));
    }
    return (disc){{exact_sum(last.high, last.low), real_product(before, z->im)},
                  size * (4 * PAIR_UNIT)};
}

/* The lanes of `is_other` take the other coefficients. Those that are left out are not counted. */
NOINLINE disc sum_of_either(const struct series *series, vmask is_other, const cpair *z)
{
    return m_all(is_on_real_axis(*z)) ? recurrence(series, is_other, z, false)
                                      : recurrence(series, is_other, z, true);
}

INLINE disc sum_of_series(const double (*c)[2], int fine, int terms, const cpair *z)
{
    return sum_of_either(&(struct series){c, c, fine, terms}, is_on_real_axis(*z), z);
}

#endif

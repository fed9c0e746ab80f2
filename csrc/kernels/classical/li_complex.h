/* Li_n(z) for n >= 2 and Im z >= 0, above the cut, by the methods of li_order.h. */
#ifndef POLYLOGS_LI_COMPLEX_H
#define POLYLOGS_LI_COMPLEX_H

#include "../../arithmetic/complex_log.h"
#include "li_order.h"

NOINLINE void complex_disc(const struct li_order *order, size_t count, struct block *block)
{
    cvec u[BLOCK_VECTORS];
    EACH_VECTOR(k, count) {
        cvec z = complex_at(block, k);
        u[k] = order->uses_logs ? c_negate(c_log1p(c_negate(z))) : z;
    }
    EACH_VECTOR(k, count) {
        cvec series = c_polynomial(order->disc, LI_DISC_TERMS, u[k]);
        set_complex(block, k, c_fma(c_multiply(u[k], u[k]), series, complex_at(block, k)));
    }
}

INLINE cvec complex_near_one(const struct li_order *order, cvec z)
{
    cvec m = c_log1p((cvec){z.re - 1.0, z.im}); /* the difference is exact */
    cvec singular = c_scale(m, v_set(order->singular));
    for (int k = 2; k < order->n; k++)
        singular = c_multiply(singular, m);
    /* The constant comes last, so that only one rounding is of its size. */
    cvec slope = c_polynomial(order->near_one + 1, LI_NEAR_ONE_TERMS - 1, m);
    cvec rest = c_fma(singular, c_log(c_negate(m)), c_multiply(m, slope));
    return (cvec){order->near_one[0] + rest.re, rest.im};
}

/* The inversion formula's sum, halved, is l sum + Li_n(s) if n is even, and l sum if it is odd. */
struct inversion {
    cpair log, sum;
    cpair power; /* l^j/j!, with j rising to n - 1, where it makes the cut */
};

INLINE struct inversion_weight divided_weight(int n, int j)
{
    struct inversion_weight weight = li_inversion_weight(n - j - 1);
    return (struct inversion_weight){pair_divide_by(weight.positive, j + 1),
                                     pair_divide_by(weight.negative, j + 1)};
}

/* Given each `log`, find `sum` and `power`. */
INLINE void inversion_sums(int n, size_t count, const struct block *block, struct inversion *terms)
{
    const int first = (n - 1) % 2;
    struct inversion_weight weight = divided_weight(n, first);
    cpair square[BLOCK_VECTORS];
    EACH_VECTOR(k, count) {
        struct inversion *term = terms + k;
        pair factor = weight_for(weight, real_at(block, k));
        term->power = term->log; /* for an odd n it is 1, which the first step below knows */
        term->sum =
            first ? cpair_times_real(term->log, factor) : (cpair){factor, pair_of(v_set(0))};
        if (n > 2)
            square[k] = cpair_square(term->log);
    }
    for (int j = first + 2; j < n; j += 2) {
        const pair factor = pair_divide_by(pair_of(v_set(1)), j * (j - 1.0));
        weight = divided_weight(n, j);
        EACH_VECTOR(k, count) {
            struct inversion *term = terms + k;
            cpair step = cpair_times_real(square[k], factor);
            term->power = j == 2 ? step : cpair_multiply(term->power, step);
            term->sum = cpair_add(
                term->sum, cpair_times_real(term->power, weight_for(weight, real_at(block, k))));
        }
    }
}

/*
 * Im z/Re z may underflow while the result's imaginary part does not. That close to the axis it is
 * linear in Im z, the cut aside: so it is computed a little farther out, and scaled back.
 */
INLINE vec lifted_im(cvec z) { return v_max(z.im, v_abs(z.re) * 0x1p-100); }

INLINE cvec inversion_total(int n, cvec z, const struct inversion *term, cvec reflected)
{
    cpair rest = cpair_of(c_scale(reflected, v_set(n % 2 ? 0.5 : -0.5)));
    if (n % 2 == 0)
        rest.re = pair_add(rest.re, weight_for(li_inversion_weight(n), z.re));
    cpair half = cpair_add(cpair_multiply(term->sum, term->log), rest);
    vec lifted = lifted_im(z);
    vmask was_lifted = v_less(z.im, lifted);
    if (m_any(was_lifted))
        half.im = pair_select(was_lifted, pair_of(pair_round(half.im) / lifted * z.im), half.im);

    pair half_pi = pair_scale(pair_set(pi), v_select(v_less(z.re, v_set(0)), v_set(0), v_set(0.5)));
    cpair cut = cpair_times_real((cpair){pair_negate(term->power.im), term->power.re}, half_pi);
    return c_scale(cpair_round(cpair_add(half, cut)), v_set(2));
}

INLINE void complex_outside(const struct li_order *order, size_t count, struct block *block)
{
    struct inversion terms[BLOCK_VECTORS];
    struct block reflected;
    cvec unit[BLOCK_VECTORS];
    EACH_VECTOR(k, count) {
        cvec z = complex_at(block, k);
        vec exponent = v_exponent(c_size(z)), scale = v_exp2(-exponent);
        unit[k] = c_scale((cvec){z.re, lifted_im(z)}, scale);
        terms[k].log.re = pair_log_modulus(unit[k], exponent);
        cvec reciprocal = c_scale((cvec){unit[k].re, -unit[k].im}, 1.0 / c_norm(unit[k]));
        set_complex(&reflected, k, c_scale(reciprocal, scale));
    }
    EACH_VECTOR(k, count) {
        pair angle = pair_angle(v_abs(unit[k].re), unit[k].im);
        terms[k].log.im = pair_select(v_less(real_at(block, k), v_set(0)),
                                      pair_negate(angle), angle);
    }
    complex_disc(order, count, &reflected);
    inversion_sums(order->n, count, block, terms);
    EACH_VECTOR(k, count) {
        cvec z = complex_at(block, k);
        set_complex(block, k, inversion_total(order->n, z, terms + k, complex_at(&reflected, k)));
    }
}

/* The limit of -ln^n(-z)/n!. Toward -inf, with a finite Im z, the imaginary part dies away. */
INLINE cvec complex_infinity(cvec z)
{
    vmask along_axis = m_and(v_less(z.re, v_set(0)), v_is_finite(z.im));
    return (cvec){v_set(-INFINITY), v_select(along_axis, v_set(0), v_set(INFINITY))};
}

static inline vec complex_li_region(const void *context, cvec z)
{
    const struct li_order *order = context;
    vec label = li_region_of(order, z);
    if (order->leading_terms_radius && order->n < LI_FIRST_ORDER_WITHOUT_CUT) {
        /* Beside the cut, its tiny term shows in the imaginary part. */
        vmask beside_cut = m_and(v_less(v_set(1), z.re), v_less(z.im, z.re * 0x1p-8));
        label = v_select(m_and(beside_cut, v_is_finite(z.re)), region_label(LI_OUTSIDE), label);
    }
    return label;
}

static void complex_li_values(const void *order, int region, size_t count, struct block *block)
{
    switch (region) {
    case LI_DISC:
        complex_disc(order, count, block);
        break;
    case LI_OUTSIDE:
        complex_outside(order, count, block);
        break;
    case LI_NEAR_ONE:
        EACH_VECTOR(k, count) set_complex(block, k, complex_near_one(order, complex_at(block, k)));
        break;
    case LI_LEADING_TERMS:
        EACH_VECTOR(k, count) set_complex(block, k, li_leading_terms(order, complex_at(block, k)));
        break;
    case LI_NOT_FINITE:
        EACH_VECTOR(k, count) set_complex(block, k, complex_infinity(complex_at(block, k)));
        break;
    }
}

static void li_complex_block(const struct li_order *order, size_t count, struct block *block)
{
    const struct piecewise function = {true, complex_li_region, complex_li_values};
    block_evaluate(function, order, count, block);
}

#endif

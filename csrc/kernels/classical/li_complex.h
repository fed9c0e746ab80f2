/* Li_n(z) for n >= 2 and Im z >= 0, above the cut, by the methods of li_order.h. */
#ifndef POLYLOGS_LI_COMPLEX_H
#define POLYLOGS_LI_COMPLEX_H

#include "../../arithmetic/complex_log.h"
#include "li_low_complex.h"
#include "li_order.h"

/* -ln(1 - z). It enters squared, so an absolute error does no harm where it is small. */
INLINE cvec disc_variable(cvec z) { return c_negate(c_quick_log((cvec){1.0 - z.re, -z.im})); }

/* In place, for up to LI_BATCH vectors. */
NOINLINE void complex_disc(const struct li_order *order, size_t count, cvec *z)
{
    cvec u[LI_BATCH];
    EACH_VECTOR(k, count)
        u[k] = order->uses_logs ? disc_variable(z[k]) : z[k];
    EACH_VECTOR(k, count) {
        cvec series = c_split_polynomial(order->disc, LI_DISC_TERMS, u[k]);
        z[k] = c_fma(c_multiply(u[k], u[k]), series, z[k]);
    }
}

NOINLINE cvec complex_near_one(const struct li_order *order, cvec z)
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
INLINE void inversion_sums(int n, size_t count, const cvec *z, struct inversion *terms)
{
    const int first = (n - 1) % 2;
    struct inversion_weight weight = divided_weight(n, first);
    cpair square[LI_BATCH];
    EACH_VECTOR(k, count) {
        struct inversion *term = terms + k;
        pair factor = weight_for(weight, z[k].re);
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
            term->sum =
                cpair_add(term->sum, cpair_times_real(term->power, weight_for(weight, z[k].re)));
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

NOINLINE void complex_outside(const struct li_order *order, size_t count, cvec *z)
{
    struct inversion terms[LI_BATCH];
    cvec unit[LI_BATCH], reflected[LI_BATCH];
    EACH_VECTOR(k, count) {
        vec exponent = v_exponent(c_size(z[k])), scale = v_exp2(-exponent);
        unit[k] = c_scale((cvec){z[k].re, lifted_im(z[k])}, scale);
        terms[k].log.re = pair_log_modulus(unit[k], exponent);
        reflected[k] = c_scale(c_reciprocal(unit[k]), scale);
    }
    EACH_VECTOR(k, count) {
        pair angle = pair_angle(v_abs(unit[k].re), unit[k].im);
        terms[k].log.im = pair_select(v_less(z[k].re, v_set(0)), pair_negate(angle), angle);
    }
    complex_disc(order, count, reflected);
    inversion_sums(order->n, count, z, terms);
    EACH_VECTOR(k, count)
        z[k] = inversion_total(order->n, z[k], terms + k, reflected[k]);
}

INLINE void complex_low_outside(const struct li_order *order, bool are_far, size_t count, cvec *z)
{
    cpair log[LI_BATCH];
    EACH_VECTOR(k, count)
        log[k] = coarse_log_of_negated(z[k]);
    if (are_far) {
        EACH_VECTOR(k, count)
            z[k] = far_reflection(order->n, z[k]);
    } else {
        EACH_VECTOR(k, count)
            z[k] = c_reciprocal(z[k]);
        complex_disc(order, count, z);
    }
    EACH_VECTOR(k, count)
        z[k] = low_inversion(order->n, log[k], z[k]);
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
    if (is_low_order(order->n)) {
        const vmask is_outside = v_equal(label, region_label(LI_OUTSIDE));
        label = v_select(m_and(is_outside, is_moderate(z)), region_label(LI_CRESCENT), label);
        label = v_select(is_far(z), region_label(LI_FAR), label);
        return v_select(is_on_axis(z), region_label(LI_ON_AXIS), label);
    }
    if (order->leading_terms_radius && order->n < LI_FIRST_ORDER_WITHOUT_CUT) {
        /* Beside the cut, its tiny term shows in the imaginary part. */
        vmask beside_cut = m_and(v_less(v_set(1), z.re), v_less(z.im, z.re * 0x1p-8));
        label = v_select(m_and(beside_cut, v_is_finite(z.re)), region_label(LI_OUTSIDE), label);
    }
    return label;
}

/* In place, for up to LI_BATCH vectors. On the axis, the real part is left to the real kernels. */
INLINE void complex_li_batch(const struct li_order *order, int region, size_t count, cvec *z)
{
    switch (region) {
    case LI_DISC:
        complex_disc(order, count, z);
        break;
    case LI_OUTSIDE:
        complex_outside(order, count, z);
        break;
    case LI_FAR:
    case LI_CRESCENT:
        complex_low_outside(order, region == LI_FAR, count, z);
        break;
    case LI_ON_AXIS:
        EACH_VECTOR(k, count)
            z[k].im = cut_height(order->n, z[k].re);
        break;
    case LI_NEAR_ONE:
        EACH_VECTOR(k, count)
            z[k] = complex_near_one(order, z[k]);
        break;
    case LI_LEADING_TERMS:
        EACH_VECTOR(k, count)
            z[k] = li_leading_terms(order, z[k]);
        break;
    case LI_NOT_FINITE:
        EACH_VECTOR(k, count)
            z[k] = complex_infinity(z[k]);
        break;
    }
}

static void complex_li_values(const void *order, int region, size_t count, struct block *block)
{
    for (size_t first = 0; first * LANES < count; first += LI_BATCH) {
        const size_t size = at_most(LI_BATCH * LANES, count - first * LANES);
        cvec z[LI_BATCH];
        EACH_VECTOR(k, size)
            z[k] = complex_at(block, first + k);
        complex_li_batch(order, region, size, z);
        EACH_VECTOR(k, size)
            set_complex(block, first + k, z[k]);
    }
}

#define COMPLEX_LI_PIECES ((struct piecewise){true, complex_li_region, complex_li_values})

#endif

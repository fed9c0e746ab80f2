/* Li_n for n <= 1: a logarithm, and rational functions. Complex z has Im z >= 0. */
#ifndef POLYLOGS_LI_ELEMENTARY_H
#define POLYLOGS_LI_ELEMENTARY_H

#include "../../arithmetic/complex_log.h"
#include "../../tables/polylog.h"
#include "../regions.h"

enum elementary_region { ELEMENTARY_GENERAL, ELEMENTARY_SMALL, ELEMENTARY_SPECIAL };

/* Bring c_size(z) to between 1 and 4, subnormals too, and return the exponent taken out. */
INLINE vec normalize(cpair *z)
{
    vec total = v_set(0);
    UNROLL for (int pass = 0; pass < 2; pass++) {
        vec exponent = v_exponent(c_size((cvec){z->re.high, z->im.high}));
        *z = cpair_scale(*z, v_exp2(-exponent));
        total = total + exponent;
    }
    return total;
}

/*
 * Li_-m(z) = z A_m(z)/(1 - z)^(m+1). The terms of the Eulerian polynomial A_m cancel by up to 20
 * digits for z < 0, so it is taken as a product over its roots, in pairs and with the exponents
 * kept apart. That leaves an error of about one ULP, and no overflow but that of the result.
 */
INLINE cvec li_rational(int m, cvec z)
{
    /* A subnormal Im z would lose its digits in the products. The result is linear in it. */
    vmask faint = m_and(m_and(v_less(z.im, v_set(0x1p-700)), v_less(v_set(0x1p-150), v_abs(z.re))),
                        v_less(v_set(0), v_abs(1.0 - z.re)));
    vec lift = v_select(faint, v_set(450), v_set(0));
    z.im = z.im * v_exp2(lift);

    cpair base = {exact_sum(v_set(1), -z.re), pair_of(-z.im)}, numerator = cpair_of(z);
    vec z_exponent = normalize(&numerator), base_exponent = normalize(&base);
    vec shrink = v_max(v_exponent(c_size(z)), v_set(0)), one = v_exp2(-shrink);
    vec exponent = z_exponent + (m ? m - 1.0 : 0.0) * shrink - (m + 1.0) * base_exponent;

    cpair shifted = {exact_sum(z.re * one, one), pair_of(z.im * one)}; /* z + 1 */
    cpair shifted_square = cpair_square(shifted), linear = cpair_of(c_scale(c_scale(z, one), one));
    cpair base_square = cpair_square(base), denominator = m % 2 ? base_square : base;
    if (m && m % 2 == 0)
        numerator = cpair_multiply(numerator, shifted);
    for (int k = 0; k < (m - 1) / 2; k++) {
        pair c = pair_set(polylogs_eulerian_factors[LI_EULERIAN_START(m) + k]);
        cpair factor = cpair_add(shifted_square, cpair_times_real(linear, c));
        factor = (cpair){pair_normalize(factor.re), pair_normalize(factor.im)};
        numerator = cpair_multiply(numerator, factor);
    }
    for (int k = 0; k < m / 2; k++)
        denominator = cpair_multiply(denominator, base_square);

    cvec top = cpair_round(cpair_multiply(numerator, cpair_conjugate(denominator)));
    vec im_exponent = exponent - lift;
    if (m == 0) {
        /* Im(z conj(1 - z)) is Im z, which the product above loses when z is large. */
        top.im = pair_round(numerator.im);
        im_exponent = im_exponent - base_exponent;
    }
    vec norm = pair_round(cpair_norm(denominator));
    return (cvec){v_scale(top.re / norm, exponent), v_scale(top.im / norm, im_exponent)};
}

/* Zero, the pole at 1, and the limits at infinity. */
INLINE cvec elementary_special(int n, cvec z)
{
    cvec limit = {v_set(n == 0 ? -1 : 0), v_set(0)};
    if (n == 1) {
        /* -ln(-z): the angle of z decides, in steps of pi/4. */
        vec turn = v_select(v_is_finite(z.im), v_set(0.5), v_set(0.25));
        turn = v_select(v_is_finite(z.re), v_set(0), turn);
        limit = (cvec){v_set(-INFINITY), (0.5 + v_times_sign(turn, z.re)) * pi[0]};
    }
    limit.re = v_select(v_equal(z.re, z.re), limit.re, z.re);
    cvec zero_or_pole = {v_select(v_equal(z.re, v_set(1)), v_set(INFINITY), z.re), z.im};
    return c_select(c_is_finite(z), zero_or_pole, limit);
}

INLINE vec elementary_region(int n, cvec z)
{
    vec label = region_label(ELEMENTARY_GENERAL);
    if (n == 1)
        label = v_select(v_less(c_norm(z), v_set(0.25)), region_label(ELEMENTARY_SMALL), label);
    vec clearance = v_min(c_size(z), c_size((cvec){1.0 - z.re, z.im}));
    return v_select(m_and(c_is_finite(z), v_less(v_set(0), clearance)), label,
                    region_label(ELEMENTARY_SPECIAL));
}

static inline vec complex_elementary_region(const void *n, cvec z)
{
    return elementary_region(*(const int *)n, z);
}

static inline vec real_elementary_region(const void *n, cvec x)
{
    return elementary_region(*(const int *)n, c_real(x.re));
}

NOINLINE cvec elementary_value(int n, int region, cvec z)
{
    if (region == ELEMENTARY_SPECIAL)
        return elementary_special(n, z);
    if (n < 1)
        return li_rational(-n, z);
    cvec log = region == ELEMENTARY_SMALL ? c_log1p(c_negate(z)) : c_log((cvec){1.0 - z.re, -z.im});
    return (cvec){0.0 - log.re, -log.im};
}

static void complex_elementary_values(const void *n, int region, size_t count, struct block *block)
{
    EACH_VECTOR(k, count)
        set_complex(block, k, elementary_value(*(const int *)n, region, complex_at(block, k)));
}

/* -ln|1 - x| */
INLINE vec real_li1(vec x)
{
    pair gap = exact_sum(v_set(1), -x);
    gap = pair_select(v_less(gap.high, v_set(0)), pair_negate(gap), gap);
    return 0.0 - pair_log_scaled(gap, v_set(0)).high;
}

static void real_elementary_values(const void *order, int region, size_t count, struct block *block)
{
    const int n = *(const int *)order;
    if (n == 1 && region != ELEMENTARY_SPECIAL)
        EACH_VECTOR(k, count)
            set_real(block, k, real_li1(real_at(block, k)));
    else
        EACH_VECTOR(k, count)
            set_real(block, k, elementary_value(n, region, c_real(real_at(block, k))).re);
}

#define REAL_ELEMENTARY_PIECES \
    ((struct piecewise){false, real_elementary_region, real_elementary_values})
#define COMPLEX_ELEMENTARY_PIECES \
    ((struct piecewise){true, complex_elementary_region, complex_elementary_values})

#endif

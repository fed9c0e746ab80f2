/* Complex arithmetic over the vector layer, in doubles and in pairs. */
#ifndef POLYLOGS_COMPLEX_H
#define POLYLOGS_COMPLEX_H

#include "exponent.h"
#include "pair.h"

typedef struct {
    vec re, im;
} cvec;

typedef struct {
    pair re, im;
} cpair;

INLINE cvec c_real(vec x) { return (cvec){x, v_set(0)}; }
INLINE cvec c_add(cvec a, cvec b) { return (cvec){a.re + b.re, a.im + b.im}; }
INLINE cvec c_subtract(cvec a, cvec b) { return (cvec){a.re - b.re, a.im - b.im}; }
INLINE cvec c_negate(cvec z) { return (cvec){-z.re, -z.im}; }
INLINE cvec c_scale(cvec z, vec factor) { return (cvec){z.re * factor, z.im * factor}; }
INLINE vec c_norm(cvec z) { return v_fma(z.re, z.re, z.im * z.im); }
/* Within a factor of sqrt(2) of |z|, and cannot overflow. */
INLINE vec c_size(cvec z) { return v_max(v_abs(z.re), v_abs(z.im)); }
INLINE vmask c_is_finite(cvec z) { return m_and(v_is_finite(z.re), v_is_finite(z.im)); }

INLINE cvec c_select(vmask mask, cvec a, cvec b)
{
    return (cvec){v_select(mask, a.re, b.re), v_select(mask, a.im, b.im)};
}

INLINE cvec c_multiply(cvec a, cvec b)
{
    return (cvec){v_fma(a.re, b.re, -(a.im * b.im)), v_fma(a.re, b.im, a.im * b.re)};
}

/* For a z whose square is in range. */
INLINE cvec c_reciprocal(cvec z) { return c_scale((cvec){z.re, -z.im}, 1.0 / c_norm(z)); }

/* For b of any size. */
INLINE cvec c_divide(cvec a, cvec b)
{
    vec scale = v_exp2(-v_exponent(c_size(b)));
    cvec conjugate = c_scale((cvec){b.re, -b.im}, scale);
    return c_scale(c_multiply(c_scale(a, scale), conjugate), 1.0 / c_norm(conjugate));
}

/* |z|, for z of any size. */
INLINE vec c_modulus(cvec z)
{
    const vec exponent = v_exponent(c_size(z));
    return v_sqrt(c_norm(c_scale(z, v_exp2(-exponent)))) * v_exp2(exponent);
}

/* The principal root. A tiny part keeps its relative accuracy. */
INLINE cvec c_sqrt(cvec z)
{
    const vec larger = v_sqrt(0.5 * (c_modulus(z) + v_abs(z.re)));
    const vec smaller = 0.5 * z.im / v_max(larger, v_set(DBL_MIN));
    return c_select(v_less(z.re, v_set(0)), (cvec){v_abs(smaller), v_times_sign(larger, z.im)},
                    (cvec){larger, smaller});
}

/* a b + c */
INLINE cvec c_fma(cvec a, cvec b, cvec c)
{
    return (cvec){v_fma(a.re, b.re, v_fma(-a.im, b.im, c.re)),
                  v_fma(a.re, b.im, v_fma(a.im, b.re, c.im))};
}

/*
 * The sum of c[k] z^k for real, quickly falling c[k], by division with the real quadratic that z
 * is a root of (Knuth, TAOCP 4.6.4): two FMAs a term, and a tiny Im z keeps its relative accuracy.
 */
INLINE cvec c_strided_polynomial(const double *c, int stride, int terms, cvec z)
{
    vec trace = z.re + z.re, norm = c_norm(z);
    vec current = v_set(c[stride * (terms - 1)]), previous = v_set(0);
    UNROLL for (int k = terms - 2; k >= 1; k--) {
        vec next = v_fma(trace, current, v_fma(-norm, previous, v_set(c[stride * k])));
        previous = current;
        current = next;
    }
    return (cvec){v_fma(z.re, current, v_fma(-norm, previous, v_set(c[0]))), z.im * current};
}

INLINE cvec c_polynomial(const double *c, int terms, cvec z)
{
    return c_strided_polynomial(c, 1, terms, z);
}

/* c_long_polynomial, unrolled for a constant number of terms, which may be odd. */
INLINE cvec c_split_polynomial(const double *c, int terms, cvec z)
{
    cvec square = c_multiply(z, z);
    return c_fma(c_strided_polynomial(c + 1, 2, terms / 2, square), z,
                 c_strided_polynomial(c, 2, (terms + 1) / 2, square));
}

/* Coefficient m: that of all lanes if `spacing` is 0, or else the vector at m * spacing. */
INLINE vec v_coefficient(const double *c, int spacing, int m)
{
    return spacing ? v_load(c + m * spacing) : v_set(c[m]);
}

/* c_polynomial in s^2, for the even and for the odd terms. Their number is even, and may be 0. */
INLINE cvec c_spaced_polynomial(const double *c, int spacing, int terms, cvec s)
{
    cvec square = c_multiply(s, s), halves[2];
    vec trace = square.re + square.re, norm = c_norm(square);
    vec current[2] = {v_set(0), v_set(0)}, previous[2] = {v_set(0), v_set(0)};
    if (!terms)
        return c_real(v_set(0));
    for (int m = terms - 2; m > 0; m -= 2) {
        UNROLL for (int k = 0; k < 2; k++) {
            vec term = v_coefficient(c, spacing, m + k);
            vec next = v_fma(trace, current[k], v_fma(-norm, previous[k], term));
            previous[k] = current[k], current[k] = next;
        }
    }
    UNROLL for (int k = 0; k < 2; k++) {
        vec rest = v_fma(-norm, previous[k], v_coefficient(c, spacing, k));
        halves[k] = (cvec){v_fma(square.re, current[k], rest), square.im * current[k]};
    }
    return c_fma(halves[1], s, halves[0]);
}

INLINE cvec c_long_polynomial(const double *c, int terms, cvec s)
{
    return c_spaced_polynomial(c, 0, terms, s);
}

INLINE cpair cpair_of(cvec z) { return (cpair){pair_of(z.re), pair_of(z.im)}; }
INLINE cvec cpair_round(cpair z) { return (cvec){pair_round(z.re), pair_round(z.im)}; }
INLINE cpair cpair_conjugate(cpair z) { return (cpair){z.re, pair_negate(z.im)}; }

INLINE cpair cpair_add(cpair a, cpair b)
{
    return (cpair){pair_add(a.re, b.re), pair_add(a.im, b.im)};
}

/* Exact, for a factor that is zero or a power of two. */
INLINE cpair cpair_scale(cpair z, vec factor)
{
    return (cpair){pair_scale(z.re, factor), pair_scale(z.im, factor)};
}

INLINE cpair cpair_subtract(cpair a, cpair b)
{
    return cpair_add(a, (cpair){pair_negate(b.re), pair_negate(b.im)});
}

INLINE cpair cpair_select(vmask mask, cpair a, cpair b)
{
    return (cpair){pair_select(mask, a.re, b.re), pair_select(mask, a.im, b.im)};
}

INLINE cpair cpair_times_real(cpair z, pair factor)
{
    return (cpair){pair_multiply(z.re, factor), pair_multiply(z.im, factor)};
}

INLINE cpair cpair_multiply(cpair a, cpair b)
{
    return (cpair){pair_add(pair_multiply(a.re, b.re), pair_negate(pair_multiply(a.im, b.im))),
                   pair_add(pair_multiply(a.re, b.im), pair_multiply(a.im, b.re))};
}

INLINE cpair cpair_square(cpair z)
{
    return (cpair){pair_add(pair_multiply(z.re, z.re), pair_negate(pair_multiply(z.im, z.im))),
                   pair_scale(pair_multiply(z.re, z.im), v_set(2))};
}

INLINE pair cpair_norm(cpair z)
{
    return pair_add(pair_multiply(z.re, z.re), pair_multiply(z.im, z.im));
}

#endif

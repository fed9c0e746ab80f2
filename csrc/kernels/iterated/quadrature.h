/*
 * Iterated integrals over s from -1 to 1, by Gauss-Legendre collocation at 16 nodes.
 *
 * If no pole lies within the ellipse with foci -1 and 1 whose half-axes add up to rho, the samples
 * are good to rho^-16 only, but their errors cancel: the values at s = 1 are good to rho^-32
 * (Butcher, Math. Comp. 18 (1964) 50).
 *
 * `is_real` promises that every imaginary part is zero. It saves work and changes no bit.
 */
#ifndef POLYLOGS_QUADRATURE_H
#define POLYLOGS_QUADRATURE_H

#include "../../tables/gauss.h"
#include "number.h"

/* By the sign of the node. The same shape holds their sums and then their differences. */
struct samples {
    vec re[2][GAUSS_PAIRS], im[2][GAUSS_PAIRS];
};

INLINE cvec sample_at(const struct samples *f, int half, int i)
{
    return (cvec){f->re[half][i], f->im[half][i]};
}

INLINE void set_constant_samples(struct samples *f, double constant)
{
    for (int half = 0; half < 2; half++)
        for (int i = 0; i < GAUSS_PAIRS; i++)
            f->re[half][i] = v_set(constant), f->im[half][i] = v_set(0);
}

/* The weights times 1/(s - 1/q) = (|q|^2 s - q)/|q s - 1|^2. */
NOINLINE void sample_form(cvec q, struct samples *form)
{
    const vec norm = c_norm(q), height = q.im * q.im;
    for (int i = 0; i < GAUSS_PAIRS; i++) {
        const vec s = v_set(gauss_nodes[i]), lift = height * (s * s);
        const vec right = v_fma(q.re, s, v_set(-1)), left = v_fma(q.re, s, v_set(1));
        const vec right_norm = v_fma(right, right, lift), left_norm = v_fma(left, left, lift);
        const vec shared = gauss_weights[i] / (right_norm * left_norm);
        const vec on_right = shared * left_norm, on_left = shared * right_norm;
        form->re[0][i] = v_fma(norm, s, -q.re) * on_right, form->im[0][i] = -q.im * on_right;
        form->re[1][i] = v_fma(-norm, s, -q.re) * on_left, form->im[1][i] = -q.im * on_left;
    }
}

/* One part of the samples of an integral, from its folded integrand. */
NOINLINE void sample_integral(vec mean, vec (*restrict folded)[GAUSS_PAIRS],
                              vec (*restrict f)[GAUSS_PAIRS])
{
    UNROLL for (int half = 0; half < 2; half++) {
        const double(*shares)[GAUSS_PAIRS] = half ? gauss_of_odd : gauss_of_even;
        vec sum[GAUSS_PAIRS];
        UNROLL for (int i = 0; i < GAUSS_PAIRS; i++)
            sum[i] = shares[0][i] * folded[half][0];
        for (int j = 1; j < GAUSS_PAIRS; j++) UNROLL
            for (int i = 0; i < GAUSS_PAIRS; i++)
                sum[i] = v_fma(v_set(shares[j][i]), folded[half][j], sum[i]);
        UNROLL for (int i = 0; i < GAUSS_PAIRS; i++) {
            if (half)
                f[1][i] = mean + (sum[i] - f[0][i]), f[0][i] = mean + (sum[i] + f[0][i]);
            else
                f[0][i] = sum[i];
        }
    }
}

/* `start` plus the integral of form times inner. Its samples go to `outer`, unless that is NULL. */
INLINE cvec integrate_samples(cvec start, const struct samples *form, const struct samples *inner,
                              struct samples *outer, bool is_real)
{
    struct samples folded;
    cvec sums[2];
    UNROLL for (int i = 0; i < GAUSS_PAIRS; i++) {
        const cvec w = sample_at(form, 0, i), f = sample_at(inner, 0, i);
        const cvec left = is_real ? c_real(form->re[1][i] * inner->re[1][i])
                                  : c_multiply(sample_at(form, 1, i), sample_at(inner, 1, i));
        const cvec both = is_real ? c_real(v_fma(w.re, f.re, left.re)) : c_fma(w, f, left);
        sums[i % 2] = i < 2 ? both : c_add(sums[i % 2], both);
        if (outer)
            folded.re[0][i] = both.re, folded.re[1][i] = v_fma(v_set(-2), left.re, both.re);
        if (outer && !is_real)
            folded.im[0][i] = both.im, folded.im[1][i] = v_fma(v_set(-2), left.im, both.im);
    }
    const cvec gain = c_add(sums[0], sums[1]);
    if (outer)
        sample_integral(v_fma(v_set(0.5), gain.re, start.re), folded.re, outer->re);
    if (outer && !is_real)
        sample_integral(v_fma(v_set(0.5), gain.im, start.im), folded.im, outer->im);
    return is_real ? c_real(start.re + gain.re) : c_add(start, gain);
}

#endif

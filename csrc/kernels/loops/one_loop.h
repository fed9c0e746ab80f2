/*
 * The one-loop integrals A and B, and their terms of order epsilon: Eqs. (2), (56) and (60) to (62)
 * of docs/loop-derivations.md.
 *
 * Error, of the larger of the value and its natural size: A, Aeps and B round a few times. Beps has
 * a few ULPs of its dilogarithms over |1 - q|, which is at least 1/8 where they are used.
 */
#ifndef POLYLOGS_ONE_LOOP_H
#define POLYLOGS_ONE_LOOP_H

#include "dilogarithm.h"
#include "factored_bubble.h"

typedef struct {
    vec A, Aeps;
    /* ln(x/qq), or 0 for x = 0. */
    vec log;
} tadpole;

INLINE tadpole tadpole_of(vec x, vec qq)
{
    const vec log = log_of_ratio(v_select(v_is_zero(x), qq, x), qq);
    const vec order_one = v_fma(log, 1.0 - 0.5 * log, v_set(-1 - 0.5 * zeta2[0]));
    return (tadpole){x * (log - 1.0) + 0.0, x * order_one + 0.0, log};
}

/*
 * What Eqs. (56) and (60) are made of. Where |p| > 1, x takes the place of w and 1/p that of p, so
 * that no large logarithms cancel.
 */
typedef struct {
    /* ln(w/qq), p Q(p) and q Q(q). */
    cvec log_w, of_p, of_q;
    /* ln q, and the logarithms beside of_p and of_q in Eq. (60), less log_w. */
    cvec log_q, beside_p, beside_q;
} bubble_terms;

INLINE bubble_terms terms_of(const factored_bubble *b)
{
    const vec angle = shared_angle(b), norm = c_norm(b->w);
    const factor_logs p = logs_of_factor(b->p, one_minus(b->p), angle);
    const factor_logs q = logs_of_factor(b->q, one_minus(b->q), angle);
    const vmask is_outside = v_less(norm, b->x * b->x);
    const vec twice = log_total(log_terms_of(v_max(norm, b->x * b->x), v_set(0), v_set(0)));
    const cvec half_q = c_scale(q.log, v_set(0.5));
    return (bubble_terms){
        .log_w = {v_fma(twice, v_set(0.5), b->unit.log), v_select(is_outside, v_set(0), -angle)},
        .of_p = c_select(is_outside, p.quotient, c_multiply(b->p, p.quotient)),
        .of_q = c_multiply(b->q, q.quotient),
        .log_q = q.log,
        .beside_p = c_scale(p.log, v_select(is_outside, v_set(-0.5), v_set(0.5))),
        .beside_q = c_select(is_outside, c_subtract(half_q, p.log), half_q)};
}

INLINE vmask has_no_scale(const factored_bubble *b) { return both_zero(b->x, c_size(b->s)); }

/* Eq. (56). */
NOINLINE cvec complex_b(vec x, vec y, cvec s, vec qq)
{
    const factored_bubble b = factored(x, y, s, qq);
    const bubble_terms terms = terms_of(&b);
    cvec value = c_subtract(c_add(terms.of_p, terms.of_q), terms.log_w);
    value.re = value.re + 2.0;
    /* Unlike the general formula, this one is accurate where the imaginary part is small. */
    value.im = v_select(v_is_zero(b.s.im), -pi[0] * b.root.re / b.s.re, value.im);
    return on_given_side(&b, 0, has_no_scale(&b), value);
}

INLINE cvec loop_b(vec x, vec y, vec s, vec qq) { return complex_b(x, y, c_real(s), qq); }

/*
 * Within this distance of q = 1, Beps takes a series. Then |1 - 1/p| < 1/7 too, so the first term
 * left out is below 7^-18 (1 + 1/2 + ... + 1/19)/20 = 1e-16, and its factor is below 0.3.
 */
#define BEPS_SERIES_RADIUS 0.125
#define BEPS_SERIES_TERMS 18

/* The last term of Eq. (60), by Eq. (62). */
INLINE cvec mixed_term_by_series(const factored_bubble *b)
{
    const cvec alpha = one_minus(c_scale(b->w, 1.0 / b->x)), beta = one_minus(b->q);
    cvec power = c_real(v_set(1)), term = c_real(v_set(0)), sum = term;
    UNROLL for (int n = 1; n <= BEPS_SERIES_TERMS; n++) {
        term = c_fma(term, alpha, c_scale(power, v_set(1.0 / n)));
        sum = c_add(sum, c_scale(term, v_set(1.0 / (n + 1))));
        power = c_multiply(power, beta);
    }
    return c_multiply(c_subtract(alpha, beta), sum);
}

/* The same by Eq. (61). It vanishes with lambda. */
INLINE cvec mixed_term_by_dilogarithms(const factored_bubble *b, cvec log_q)
{
    cvec k = c_multiply((cvec){b->w.re - b->x, b->w.im}, c_reciprocal(b->root));
    /* The term is analytic at k = 0, and its limit is reached to rounding. */
    k = c_select(v_less(c_size(k), v_set(0x1p-60)), c_real(v_set(0x1p-60)), k);
    /* Rounding must not take k across the cut, which it meets from below. */
    k.im = v_select(v_less(v_set(1), k.re), -v_abs(k.im), k.im);
    const cvec kq = c_multiply(k, b->q);
    const cvec difference = c_subtract(dilogarithm(kq), dilogarithm(k));
    const cvec sum = c_fma(c_multiply(b->q, log_q), log_quotient(one_minus(kq)),
                           c_multiply(difference, c_reciprocal(k)));
    return c_select(v_is_zero(c_size(b->root)), c_real(v_set(0)),
                    c_multiply(sum, c_reciprocal(one_minus(b->q))));
}

/* Eq. (60). */
NOINLINE cvec complex_beps(vec x, vec y, cvec s, vec qq)
{
    const factored_bubble b = factored(x, y, s, qq);
    const bubble_terms terms = terms_of(&b);
    const vmask is_near =
        v_less(c_norm(one_minus(b.q)), v_set(BEPS_SERIES_RADIUS * BEPS_SERIES_RADIUS));
    cvec value = c_real(v_set(0));
    if (!m_all(is_near))
        value = mixed_term_by_dilogarithms(&b, terms.log_q);
    if (m_any(is_near))
        value = c_select(is_near, mixed_term_by_series(&b), value);
    const cvec rest = {2.0 - terms.log_w.re, -terms.log_w.im};
    value = c_fma(terms.of_p, c_subtract(rest, terms.beside_p), value);
    value = c_fma(terms.of_q, c_subtract(rest, terms.beside_q), value);
    value = c_fma(rest, c_scale(rest, v_set(0.5)), value);
    value.re = value.re + (2 + 0.5 * zeta2[0]);
    return on_given_side(&b, 0, has_no_scale(&b), value);
}

#endif

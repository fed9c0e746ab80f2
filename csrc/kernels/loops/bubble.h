/*
 * The one-loop integral B(x, m; s) for real x and s, and a squared mass m below the real axis.
 *
 * Let w be the larger root of w^2 - (x + m - s) w + x m, and Q(a) = ln(a)/(1 - a). Then Eqs. (6)
 * and (7) of docs/loop-derivations.md are
 *
 *     B(m) = 2 - ln x + Q(x/w) + (m/w) Q(m/w),
 *     B(m) - B(0) = (m/w) [Q(m/w) + Q((x - s)/w) - Q((x - s)/x)],
 *
 * with principal logarithms. Where x or x - s is 0, its logarithm drops out, and 1 stands in for it
 * there.
 *
 * Error: w is a sum that does not cancel, and Q is well conditioned. So each form is good to a few
 * ULPs of its largest term, also for small s, equal masses or a pseudo-threshold, and the second is
 * as accurate as it is small.
 */
#ifndef POLYLOGS_BUBBLE_H
#define POLYLOGS_BUBBLE_H

#include "rule.h"
#include "thresholds.h"

/* ln(b)/(1 - a), where b is a unless it stands in for a = 0. */
INLINE cvec log_quotient_with(cvec a, cvec b)
{
    /*
     * Next to b = 1, what rounding takes from the norm is most of the logarithm. Within 1/4 of 1,
     * norm - 1 is exact, and tells what was lost.
     */
    const vec norm = c_norm(b), excess = v_fma(b.re - 1.0, b.re + 1.0, b.im * b.im);
    const vec lost = v_select(v_less(v_abs(excess), v_set(0.25)), excess - (norm - 1.0), v_set(0));
    const vec angle = log_total(quick_angle((cvec){b.re, v_abs(b.im)}));
    const cvec log = {0.5 * log_total(log_terms_of(norm, v_set(0), lost)),
                      v_times_sign(angle, b.im)};
    const cvec rest = {1.0 - a.re, -a.im};
    /* Q is -1 - rest/2 - ..., which rounds to -1 long before the square of `rest` underflows. */
    return c_select(v_less(c_size(rest), v_set(0x1p-60)), c_real(v_set(-1)),
                    c_multiply(log, c_reciprocal(rest)));
}

NOINLINE cvec log_quotient(cvec a) { return log_quotient_with(a, a); }
INLINE vec or_one(vec a) { return v_select(v_is_zero(a), v_set(1), a); }

/* A mass m, with what B needs to know of it. Each keeps its relative accuracy. */
typedef struct {
    /* m, x + m - s, and lambda(x, m, s) */
    cvec mass, root_sum, lambda;
} line;

/* The same for m + offset. */
INLINE line shifted(const line *from, vec x, cvec offset)
{
    const cvec slope = {2.0 * from->root_sum.re - 4.0 * x, 2.0 * from->root_sum.im};
    return (line){c_add(from->mass, offset), c_add(from->root_sum, offset),
                  c_fma(c_add(slope, offset), offset, from->lambda)};
}

/*
 * A real m is read as m - i0, which is the side of s + i0. Even the root of 2^-130 is far below
 * rounding. For m = 0, 2^-470 is 2^-70 of the kite's least mass, and its square is still normal.
 */
INLINE vec just_below(vec m) { return v_fma(v_abs(m), v_set(-0x1p-130), v_set(-0x1p-470)); }

INLINE line below_axis(vec x, vec m, vec root_sum, vec lambda)
{
    const line real = {c_real(m), c_real(root_sum), c_real(lambda)};
    return shifted(&real, x, (cvec){v_set(0), just_below(m)});
}

INLINE line line_of(vec x, vec m, vec s)
{
    return below_axis(x, m, minus(exact_sum(x, m), pair_of(s)).high, kallen(x, m, s));
}

/*
 * Of Eq. (5). `massless_root` is x - s. If it is negative, the larger root is below the axis; ties
 * must be so too.
 */
INLINE cvec larger_root(const line *m, vec massless_root)
{
    const cvec root = c_sqrt(m->lambda);
    const vec alignment = v_fma(root.re, m->root_sum.re, root.im * m->root_sum.im);
    cvec w =
        c_add(c_scale(m->root_sum, v_set(0.5)), c_scale(root, v_times_sign(v_set(0.5), alignment)));
    w.im = v_select(v_less(massless_root, v_set(0)), -v_abs(w.im), w.im);
    return w;
}

/* B(x, m; s), where `log_unit` is the logarithm of the unit over qq. */
NOINLINE cvec bubble_value(vec x, vec s, const line *m, vec log_unit)
{
    const cvec inverse = c_reciprocal(larger_root(m, x - s)), ratio = c_multiply(m->mass, inverse);
    const cvec of_x = log_quotient_with(c_scale(inverse, x), c_scale(inverse, or_one(x)));
    const cvec sum = c_fma(ratio, log_quotient_with(ratio, ratio), of_x);
    return (cvec){(sum.re + 2.0) - (v_log(or_one(x)) + log_unit), sum.im};
}

/* What B(m) - B(0) needs to know of x and s. */
typedef struct {
    /* x - s, and what stands for it in logarithms. */
    vec x, massless_root, stand_in;
    /* Q((x - s)/x) */
    cvec constant;
} bubble;

/*
 * Another number in the logarithms of x - s only adds a constant. So if x - s is far below every m,
 * and not about x, 1 stands in for it too: its large logarithm would round. The stand-in gives the
 * two Q poles at w = x - s and at s = 0, which the factors 16 and 1/2 keep away.
 */
NOINLINE bubble bubble_of(vec x, vec massless_root, vec least_mass)
{
    const vmask is_far_below = m_and(v_less(16.0 * v_abs(massless_root), least_mass),
                                     v_less_equal(0.5 * x, v_abs(x - massless_root)));
    const vec stand_in = v_select(is_far_below, v_set(1), or_one(massless_root));
    const vec inverse = 1.0 / or_one(x);
    const cvec constant =
        log_quotient_with(c_real(massless_root * inverse), (cvec){stand_in * inverse, v_set(-0.0)});
    return (bubble){x, massless_root, stand_in, c_select(v_is_zero(x), c_real(v_set(0)), constant)};
}

/* From m to where B branches: at (sqrt s - sqrt x)^2 if s > x, and else at 0. */
NOINLINE cvec branch_from(const bubble *of, const line *m)
{
    const vec spread = 2.0 * v_sqrt(of->x * v_abs(of->x - of->massless_root));
    const cvec excess = {2.0 * of->x - m->root_sum.re, -m->root_sum.im};
    const cvec way = c_select(v_less(v_set(0), excess.re),
                              c_divide(m->lambda, (cvec){excess.re + spread, excess.im}),
                              (cvec){excess.re - spread, excess.im});
    return c_select(v_less(of->massless_root, v_set(0)), way, c_negate(m->mass));
}

/* B(m) - B(0) at m = from + offset. With a stand-in, another constant replaces B(0). */
NOINLINE void bubble_differences(const bubble *of, const line *from, int count, const cvec *offsets,
                                 cvec *differences)
{
    cvec inverse[BLOCK], ratio[BLOCK];
    for (int i = 0; i < count; i++) {
        const line m = shifted(from, of->x, offsets[i]);
        inverse[i] = larger_root(&m, of->massless_root);
    }
    for (int i = 0; i < count; i++) {
        inverse[i] = c_reciprocal(inverse[i]);
        ratio[i] = c_multiply(c_add(from->mass, offsets[i]), inverse[i]);
    }
    for (int i = 0; i < count; i++)
        differences[i] = c_subtract(log_quotient_with(ratio[i], ratio[i]), of->constant);
    for (int i = 0; i < count; i++) {
        const cvec a = c_scale(inverse[i], of->massless_root),
                   b = c_scale(inverse[i], of->stand_in);
        differences[i] = c_multiply(ratio[i], c_add(differences[i], log_quotient_with(a, b)));
    }
}

#endif

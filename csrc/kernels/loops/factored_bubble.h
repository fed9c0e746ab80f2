/*
 * The two factors of the denominator of B, for a complex s: Eq. (55) of docs/loop-derivations.md.
 * B, Beps and the derivatives of B are closed forms in p = x/w and q = y/w, where x >= y.
 *
 * A value below the real axis is the conjugate of the one above. So Im s >= 0 here, w lies in the
 * lower half-plane, and p and q share an angle from 0 to pi. That also holds for a real s, which
 * needs no formula of its own.
 *
 * Error: lambda loses three bits at most, and no part of w cancels. So p, q and sqrt(lambda)/w are
 * good to a few ULPs, also next to a threshold.
 */
#ifndef POLYLOGS_FACTORED_BUBBLE_H
#define POLYLOGS_FACTORED_BUBBLE_H

#include "bubble.h"

/*
 * A smaller Im s, or a w of 0, is raised to this, which keeps the square of x/w in range. That
 * changes nothing but the derivatives at the threshold itself.
 */
#define LEAST_HEIGHT 0x1p-400
/* A mass that was read as 0 changes those by NEGLIGIBLE/(Im s)^2, which is 2^-60 here. */
#define LEAST_HEIGHT_BESIDE_NEGLIGIBLE 0x1p-70

typedef struct {
    units unit;
    /* In those units, with x >= y and Im s >= 0. */
    vec x, y;
    cvec s;
    /* -1 if the given s lies below the real axis, and else 1. */
    vec side;
    /* Whether the value has an imaginary part; and whether s cannot be told from the threshold. */
    vmask is_complex, is_at_threshold;
    /* sqrt(lambda) is 2 w - (x + y - s). */
    cvec root, w, inverse, p, q;
} factored_bubble;

/* The principal root of a + i b, as the moduli of its parts. */
INLINE cvec root_in_first_quadrant(vec a, vec b)
{
    /* This gives the same bits, in a third of the time. */
    if (m_all(v_is_zero(b))) {
        const vec size = v_sqrt(v_abs(a));
        return c_select(v_less(a, v_set(0)), (cvec){v_set(0), size}, c_real(size));
    }
    return c_sqrt((cvec){a, v_abs(b)});
}

/* lambda, from `root_sum` = x + y - s. Doubles serve unless they would lose more than three bits.
 */
INLINE vec quick_kallen(vec x, vec y, vec s, vec root_sum)
{
    const vec product = 4.0 * x * y, plain = v_fma(root_sum, root_sum, -product);
    const vmask has_cancelled = v_less(8.0 * v_abs(plain), product);
    return m_any(has_cancelled) ? v_select(has_cancelled, kallen(x, y, s), plain) : plain;
}

INLINE factored_bubble factored(vec first, vec second, cvec s, vec qq)
{
    factored_bubble b = {.x = v_max(first, second), .y = v_min(first, second), .s = s};
    vec size = v_max(b.x, c_size(s));
    b.unit = TO_UNITS(qq, &b.x, &b.y, &b.s.re, &size);
    b.side = v_select(v_less(s.im, v_set(0)), v_set(-1), v_set(1));
    const vmask is_off_axis = v_less(v_set(0), v_abs(s.im));
    const vec height = m_any(is_off_axis) ? v_scale(v_abs(s.im), -b.unit.exponent) : v_set(0);
    b.s.im = v_select(is_off_axis, v_max(height, v_set(LEAST_HEIGHT)), v_set(0));

    /* The difference is exact for s from x/2 to 2 x. Elsewhere it rounds by an ULP of w. */
    const vec root_sum = (b.x - b.s.re) + b.y;
    const vec on_axis = quick_kallen(b.x, b.y, b.s.re, root_sum);
    const vec least =
        v_select(b.unit.has_dropped, v_set(LEAST_HEIGHT_BESIDE_NEGLIGIBLE), v_set(LEAST_HEIGHT));
    b.is_at_threshold =
        m_and(m_and(v_is_zero(on_axis), v_less_equal(root_sum, v_set(0))), v_less(height, least));
    b.is_complex = m_or(is_off_axis, m_and(v_less(v_set(0), on_axis), v_less(root_sum, v_set(0))));

    /* The root lies in the quadrant of x + y - s. */
    const cvec root =
        root_in_first_quadrant(v_fma(-b.s.im, b.s.im, on_axis), 2.0 * root_sum * b.s.im);
    b.root = (cvec){v_times_sign(root.re, root_sum), -root.im};
    b.w = (cvec){0.5 * (root_sum + b.root.re), -0.5 * (b.s.im + root.im)};
    b.w.re = v_select(v_is_zero(c_size(b.w)), v_set(LEAST_HEIGHT), b.w.re);
    b.inverse = c_reciprocal(b.w);
    b.p = c_scale(b.inverse, b.x), b.q = c_scale(b.inverse, b.y);
    return b;
}

/* The angle of p and q. */
INLINE vec shared_angle(const factored_bubble *b)
{
    /* Outside the two thresholds, a real s makes it 0 or pi, with these bits. */
    if (m_all(v_is_zero(b->w.im)))
        return v_select(v_less(b->w.re, v_set(0)), v_set(pi[0] + pi[1]), v_set(0));
    return log_total(quick_angle((cvec){b->w.re, -b->w.im}));
}

INLINE cvec one_minus(cvec a) { return (cvec){1.0 - a.re, -a.im}; }

/* ln a and Q(a) = ln(a)/(1 - a). Both are large but finite at a = 0. */
typedef struct {
    cvec log, quotient;
} factor_logs;

/* `rest` is 1 - a. Next to a = 1, it alone decides ln |a|, as rounding the norm would spoil that.
 */
INLINE factor_logs logs_of_factor(cvec a, cvec rest, vec angle)
{
    const vec excess = v_fma(rest.re, rest.re - 2.0, rest.im * rest.im);
    const vmask is_near = v_less(c_size(rest), v_set(0.25));
    const vec norm = v_select(is_near, 1.0 + excess, c_norm(a));
    const vec lost = v_select(is_near, excess - (norm - 1.0), v_set(0));
    const cvec log = {0.5 * log_total(log_terms_of(norm, v_set(0), lost)), angle};
    /* Q is -1 + log/2 - ..., which rounds to -1 long before the square of `rest` underflows. */
    return (factor_logs){log, c_select(v_less(c_size(log), v_set(0x1p-60)), c_real(v_set(-1)),
                                       c_multiply(log, c_reciprocal(rest)))};
}

/* As from_units, for the side of the axis that was given too. The dimension is 0 or -1. */
INLINE cvec on_given_side(const factored_bubble *b, int dimension, vmask diverges, cvec value)
{
    /* Off the axis nothing diverges. If it seems to, Im s was too small to count. */
    const vmask is_inexact = m_or(b->unit.has_dropped, v_less(v_set(0), b->s.im));
    const vmask is_spoilt = m_or(b->unit.is_doubtful, m_and(is_inexact, diverges));
    value = real_unless(b->is_complex, (cvec){value.re, value.im * b->side});
    /* The unit may be subnormal, but the exponent is small enough for two factors. */
    if (dimension) {
        const vec exponent = b->unit.exponent * (double)dimension;
        value =
            (cvec){times_power_of_two(value.re, exponent), times_power_of_two(value.im, exponent)};
    }
    return c_select(is_spoilt, (cvec){v_set(NAN), v_set(NAN)}, unless_divergent(diverges, value));
}

#endif

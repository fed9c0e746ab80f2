/*
 * The two-loop integrals in which one loop sits on a line of the other. The inner loop is a
 * dispersion integral over the mass m of that line, and FP is the finite part of cut.h. Eqs. (14),
 * (16), (17) and (18) of docs/loop-derivations.md derive these, with their constants:
 *
 *     S(x, y, z)    = I(x, y, z) + 7 s/8 + FP int rho(x, y) [B(z, m; s) - B(z, m; 0)] dm
 *     T(x, y, z)    = zeta2 + 1/2 - FP int d/dx rho(x, y) B(z, m) dm
 *     U(x, y, z, u) = 2 B(x, y) + 1/2 - zeta2 + FP int rho(z, u) [B(x, y) - B(x, m)]/(m - y) dm
 *     V(x, y, z, u) = -B(z, u; y) d/dy B(x, y) + int rho(z, u) [B(x, m) - B(x, y)]/(m - y)^2 dm
 *
 * The lanes hold one point, and run over the nodes.
 *
 * Error, of the larger of the value and its natural size: the rule leaves under 1e-14. Rounding
 * leaves more, as a finite part cancels terms of the size ln m over 22 e-folds of m and more. That
 * is a few times 22^2/2 ULPs, and grows as the squared logarithm of a ratio of masses. Against a
 * finer rule, at ratios up to 1e10, the largest errors measured are 1e-13 for S, 2e-13 for T and U,
 * and 5e-14 for V.
 */
#ifndef POLYLOGS_INSERTIONS_H
#define POLYLOGS_INSERTIONS_H

#include "subtracted_bubble.h"
#include "cut.h"
#include "one_loop.h"
#include "two_loop_vacuum.h"

/* A loop of two masses, on a line that makes a loop with the mass x. */
typedef struct {
    cut ray;
    bubble outer;
    line start;
    pair threshold;
} insertion;

/*
 * `other` is a further mass at which B is taken, and `to_pole` leads to a true pole. Either may be
 * 0.
 */
NOINLINE insertion insertion_of(vec first, vec second, vec x, vec s, vec other, vec to_pole)
{
    /* In pairs, as the threshold of all three masses may be within rounding of s. */
    const pair root = square_root(exact_product(first, second));
    const pair start = plus(exact_sum(first, second), pair_scale(root, v_set(2)));
    const pair root_sum = plus(start, exact_sum(x, -s)), square = times(root_sum, root_sum);
    vec lambda = minus(square, times(start, pair_of(4.0 * x))).high;
    /* Pairs round at 2^-104. Within 64 times that, s is at the threshold. */
    lambda = v_select(v_less(v_abs(lambda), square.high * 0x1p-98), v_set(0), lambda);

    const bubble outer = bubble_of(x, x - s, v_min(start.high, start.high + to_pole));
    const line at_start = {c_real(start.high), c_real(root_sum.high), c_real(lambda)};
    const vec to_branch = branch_from(&outer, &at_start).re;
    /* B is singular at m = (sqrt s +- sqrt x)^2 = x + s +- `half_gap`, so within `size` of 0. */
    const vec half_gap = 2.0 * v_sqrt(x * v_abs(s)), size = v_max(2.0 * (x + v_abs(s)), other);
    /*
     * From a branch point, the ray reaches other sheets, and their singular points count too. As
     * lambda is the product of the distances to those two, lambda/size is about the lesser.
     */
    const vmask is_smooth = v_less(v_set(0), v_min(v_abs(to_branch), start.high));
    const vec on_any_sheet =
        nearer(nearer(nearer(size, half_gap), lambda / or_one(size)), other - start.high);
    const vec nearest =
        nearer(nearer(v_select(is_smooth, size + start.high, on_any_sheet), to_branch), to_pole);
    const other_factor rest = {
        v_select(v_less(v_set(0), v_max(to_branch, to_pole)), nearest, -nearest), size, is_smooth,
        v_set(FULL_EFOLDS), v_set(2 * PLAIN_REACH)};
    return (insertion){cut_of(first, second, &rest), outer, at_start, start};
}

/* B(x, m; s) - B(x, m; 0) by Eq. (8), with an error that falls as 1/m. */
INLINE cvec momentum_subtracted(const bubble *of, vec s, const line *m, cvec inverse_mass)
{
    static const double series[] = {0,        1.0 / 2,  1.0 / 6,  1.0 / 12, 1.0 / 20,  1.0 / 30,
                                    1.0 / 42, 1.0 / 56, 1.0 / 72, 1.0 / 90, 1.0 / 110, 1.0 / 132};
    const cvec inverse = c_reciprocal(larger_root(m, of->massless_root));
    const cvec now = c_scale(inverse, of->x), at_rest = c_scale(inverse_mass, of->x);
    /*
     * 1 + Q(1/(1 - a)) is the sum of a^k/(k (k + 1)). For m over 32 times x and |s|, |a| < 1/30,
     * and eleven terms leave 2^-60 of it. For a smaller m, the cancellation costs five bits.
     */
    const cvec a =
        c_multiply(c_scale(inverse_mass, s), c_reciprocal((cvec){1.0 - now.re, -now.im}));
    const cvec lead = c_select(v_less(32.0 * v_max(of->x, v_abs(s)), c_size(m->mass)),
                               c_polynomial(series, LENGTH(series), a),
                               c_add(log_quotient(c_multiply(m->mass, inverse)), c_real(v_set(1))));
    if (m_any(v_is_zero(of->x)))
        return lead;
    return c_add(lead, c_subtract(c_multiply(now, log_quotient(now)),
                                  c_multiply(at_rest, log_quotient(at_rest))));
}

NOINLINE cvec loop_s(vec x, vec y, vec z, vec s, vec qq)
{
    const vec at_rest = loop_i(x, y, z, qq);
    units unit = TO_UNITS(qq, &x, &y, &z, &s);
    const insertion loops = insertion_of(x, y, z, s, z, v_set(0));
    const asymptote asymptote = asymptote_of(&loops.ray, unit.log, c_real(0.5 * s), v_set(0));
    total sum = {0};
    node_block at;
    EACH_NODE_BLOCK(first, &loops.ray, &at)
        for (int i = 0; i < at.count; i++) {
            const line m = shifted(&loops.start, z, at.offset[i]);
            const cvec change = momentum_subtracted(&loops.outer, s, &m, at.inverse[i]);
            add_to(&sum, i,
                   c_subtract(c_multiply(density(&loops.ray, &at, i), change),
                              asymptote_at(&asymptote, &loops.ray, at.nodes + i)));
        }
    cvec change = c_add(finite_part(&asymptote, &sum), c_real(0.875 * s));
    change = c_select(v_is_zero(s), c_real(s), real_unless(is_past_three_body(x, y, z, s), change));
    unit.is_doubtful = never(); /* S is finite for all arguments */
    return c_add(from_units(&unit, 1, never(), change), (cvec){at_rest, v_set(0)});
}

typedef struct {
    cvec T, Tbar;
} dotted_sunrise;

/*
 * FP int d/dx rho dm is ln x, by Eq. (15). So B at the threshold takes all that diverges for x = 0.
 */
NOINLINE dotted_sunrise loop_t(vec x, vec second, vec third, vec s, vec qq)
{
    /* Beside a heavy y, d/dx rho would multiply the rounding of ln(z/y) in B by ln(x/y). */
    vec y = v_min(second, third), z = v_max(second, third);
    const vec log_x = tadpole_of(x, qq).log;
    const vmask is_massless = v_is_zero(x);
    const cvec without_x = loop_b(y, z, s, qq);
    const units unit = TO_UNITS(qq, &x, &y, &z, &s);
    const insertion loops = insertion_of(x, y, z, s, v_set(0), v_set(0));
    const pole_line pole = {loops.threshold, exact_sum(z, -s), loops.start.lambda.re};
    const line start = line_at(z, &pole);
    const cvec at_start = bubble_value(z, s, &start, unit.log);
    const subtracted_bubble subtracted =
        subtracted_bubble_of(&loops.outer, &pole, &loops.start, c_real(v_set(0)));
    const asymptote asymptote =
        asymptote_of(&loops.ray, unit.log, (cvec){1.0 - at_start.re, -at_start.im}, v_set(-1));
    total sum = {0};
    node_block at;
    EACH_NODE_BLOCK(first, &loops.ray, &at) {
        cvec differences[BLOCK];
        subtracted_values(&subtracted, at.count, at.offset, NULL, differences);
        for (int i = 0; i < at.count; i++)
            add_to(&sum, i,
                   c_subtract(c_multiply(dotted_density(&loops.ray, &at, i), differences[i]),
                              asymptote_at(&asymptote, &loops.ray, at.nodes + i)));
    }
    const cvec regular = c_add(finite_part(&asymptote, &sum), c_real(v_set(zeta2[0] + 0.5)));
    const cvec t =
        real_unless(is_past_three_body(x, y, z, s), c_subtract(regular, c_scale(at_start, log_x)));
    const cvec tbar = real_unless(is_past_two_body(y, z, s), c_add(t, c_scale(without_x, log_x)));
    return (dotted_sunrise){unless_divergent(is_massless, from_units(&unit, 0, never(), t)),
                            from_units(&unit, 0, both_zero(y + z, s), tbar)};
}

typedef struct {
    cvec U, V;
} bubble_chain;

/* `b_dotted` is -dB(x, y)/dy. Only V depends on it. */
NOINLINE bubble_chain loop_u(vec x, vec y, vec z, vec u, vec s, vec qq, cvec b_dotted)
{
    const cvec at_y = loop_b(x, y, s, qq);
    cvec inner = loop_b(z, u, y, qq);
    const units unit = TO_UNITS(qq, &x, &y, &z, &u, &s);
    b_dotted = (cvec){v_scale(b_dotted.re, unit.exponent), v_scale(b_dotted.im, unit.exponent)};
    const pole_line pole = {pair_of(y), exact_sum(x, -s), kallen(x, y, s)};
    const vec past = past_threshold(z, u, y);
    const insertion loops = insertion_of(z, u, x, s, y, past);
    const subtracted_bubble subtracted =
        subtracted_bubble_of(&loops.outer, &pole, &loops.start, c_real(-past));
    const asymptote of_u =
        asymptote_of(&loops.ray, unit.log, (cvec){at_y.re - 1.0, at_y.im}, v_set(1));
    total u_sum = {0}, v_sum = {0};
    node_block at;
    EACH_NODE_BLOCK(first, &loops.ray, &at) {
        cvec propagators[BLOCK], weights[BLOCK], amplifications[BLOCK], differences[BLOCK];
        for (int i = 0; i < at.count; i++) {
            propagators[i] = c_reciprocal((cvec){at.offset[i].re - past, at.offset[i].im});
            weights[i] = c_multiply(density(&loops.ray, &at, i), propagators[i]);
            amplifications[i] = c_multiply(weights[i], propagators[i]);
        }
        subtracted_values(&subtracted, at.count, at.offset, amplifications, differences);
        for (int i = 0; i < at.count; i++) {
            add_to(&u_sum, i,
                   c_subtract(c_multiply(weights[i], c_negate(differences[i])),
                              asymptote_at(&of_u, &loops.ray, at.nodes + i)));
            add_to(&v_sum, i, c_multiply(amplifications[i], differences[i]));
        }
    }
    cvec u_value = c_add(finite_part(&of_u, &u_sum), c_scale(at_y, v_set(2)));
    u_value.re = u_value.re + (0.5 - zeta2[0]);
    /*
     * `b_dotted` may be huge, and B(z, u; y) almost 0, as it is for a light y and qq = z = u. Pairs
     * take over once B has cancelled four bits, and `b_dotted` is 64 times as large as it.
     */
    if (m_any(v_less(16.0 * c_size(inner), v_min(c_size(b_dotted) / 4.0, v_set(1)))))
        inner.re = precise_bubble(v_max(z, u), v_min(z, u), y, v_scale(qq, -unit.exponent));
    cvec v_value = c_fma(b_dotted, inner, value_of(&v_sum));
    /*
     * Even pairs then leave 2^-101 2^60 = 5e-13. And if the integral cancels the product, as it
     * does for s = x, a light y and qq = y, its rounding leaves 3e-16 2^15 = 1e-11. In units, the
     * natural size is at least 1/2.
     */
    const vec largest_term = c_size(b_dotted) * v_max(c_size(inner) * 0x1p-15, v_set(0x1p-60));
    const vmask is_lost = v_less(v_max(c_size(v_value), v_set(0.5)), largest_term);
    v_value.re = v_select(is_lost, v_set(NAN), v_value.re);
    const vmask is_open = m_or(is_past_two_body(x, y, s), is_past_three_body(x, z, u, s));
    const vmask v_diverges = m_or(v_is_zero(y), v_is_zero(past_threshold(x, y, s)));
    return (bubble_chain){from_units(&unit, 0, both_zero(x + y, s), real_unless(is_open, u_value)),
                          from_units(&unit, -1, v_diverges, real_unless(is_open, v_value))};
}

#endif

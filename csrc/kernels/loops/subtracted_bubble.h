/*
 * B(m) - B(pole) along a ray, for an integrand that divides it by m - pole. Both terms are Eq. (7)
 * of docs/loop-derivations.md. Where the ray starts next to the pole, the division would magnify
 * their rounding errors. Those few nodes are done in pairs.
 *
 * Error: a node in doubles adds at most MOST_AMPLIFICATION times the error of bubble.h to the
 * integral. One in pairs has its difference to about 2^-101, or to 2^-50 of itself if that is more.
 */
#ifndef POLYLOGS_SUBTRACTED_BUBBLE_H
#define POLYLOGS_SUBTRACTED_BUBBLE_H

#include "bubble.h"

/*
 * The most that a node may magnify the rounding of doubles. Measured: the largest error of V is
 * 5e-14 with 32, 5e-13 with 256, and 5e-10 with no pairs at all.
 */
#define MOST_AMPLIFICATION 32.0

/* The mass m at the pole, x - s and lambda(x, m, s). */
typedef struct {
    pair mass, massless_root;
    vec lambda;
} pole_line;

INLINE line line_at(vec x, const pole_line *pole)
{
    return below_axis(x, pole->mass.high, plus(pole->massless_root, pole->mass).high, pole->lambda);
}

typedef struct {
    bubble outer;
    pole_line pole;
    line start;
    /* start - pole, and B(pole) - B(0) */
    cvec from_pole, difference_at_pole;
} subtracted_bubble;

NOINLINE subtracted_bubble subtracted_bubble_of(const bubble *outer, const pole_line *pole,
                                                const line *start, cvec from_pole)
{
    subtracted_bubble subtracted = {*outer, *pole, *start, from_pole, c_real(v_set(0))};
    const vec x = outer->x;
    const line at_pole = line_at(x, pole);
    bubble_differences(outer, &at_pole, 1, &(cvec){v_set(0), v_set(0)},
                       &subtracted.difference_at_pole);

    /*
     * Close together, the two must agree on where the branch point is. Beyond a quarter of the
     * mass, their distance has lost no more than two bits.
     */
    const vmask is_close = v_less(4.0 * c_size(from_pole), v_abs(pole->mass.high));
    const line beside = shifted(&at_pole, x, from_pole);
    const cvec product = c_scale(start->mass, -4.0 * x);
    /* Of the two ways to lambda, the one with the smaller terms. */
    const cvec lambda = c_select(v_less(c_size(product), v_abs(pole->lambda)),
                                 c_fma(beside.root_sum, beside.root_sum, product), beside.lambda);
    subtracted.start.root_sum = c_select(is_close, beside.root_sum, start->root_sum);
    subtracted.start.lambda = c_select(is_close, lambda, start->lambda);
    return subtracted;
}

/* Q(a) = 2 Q(sqrt a)/(1 + sqrt a), until the series of atanh((a - 1)/(a + 1)) is short. */
NOINLINE cpair precise_log_quotient(cpair a)
{
    const cpair one = cpair_of(c_real(v_set(1)));
    cpair divisor = one;
    /* Each root halves ln a, which starts below 2^10. So 16 roots reach 2^-4 from any a. */
    for (int roots = 0; roots < 16; roots++) {
        const vmask is_far = v_less(v_set(0x1p-4), c_size(cpair_round(complex_minus(a, one))));
        if (!m_any(is_far))
            break;
        a = cpair_select(is_far, complex_root(a), a);
        const cpair mean = cpair_scale(complex_plus(a, one), v_set(0.5));
        divisor = cpair_select(is_far, complex_times(divisor, mean), divisor);
    }
    const cpair sum = complex_plus(a, one), ratio = complex_over(complex_minus(a, one), sum);
    const cpair square = complex_times(ratio, ratio);
    cpair series = cpair_of(c_real(v_set(0)));
    /* |ratio| < 0.05, so the first term left out is below 2^-108. */
    for (int k = 23; k > 0; k -= 2) {
        series = complex_times(series, square);
        series.re = minus(series.re, over(pair_of(v_set(2)), pair_of(v_set(k))));
    }
    return complex_over(series, complex_times(sum, divisor));
}

/* Q((x - s)/w), with the stand-in of bubble.h for x = s. */
NOINLINE cpair precise_root_quotient(pair massless_root, cpair inverse)
{
    const cpair a = complex_scaled(inverse, (pair){or_one(massless_root.high), massless_root.low});
    const cpair quotient = precise_log_quotient(a),
                rest = complex_minus(cpair_of(c_real(v_set(1))), a);
    return cpair_select(v_is_zero(massless_root.high), complex_times(quotient, rest), quotient);
}

/* The constant of bubble_of, on the side of the axis that just_below gives. */
NOINLINE cpair precise_constant(vec x, pair massless_root)
{
    const pair inverse = over(pair_of(v_set(1)), pair_of(or_one(x)));
    const cpair above = {inverse, pair_of(inverse.high * 0x1p-130)};
    return cpair_select(v_is_zero(x), cpair_of(c_real(x)),
                        precise_root_quotient(massless_root, above));
}

/*
 * As bubble_differences, at pole + offset. All is expanded about the pole, so that a tiny offset
 * counts.
 */
NOINLINE cpair precise_difference(const bubble *of, const pole_line *pole, cpair constant,
                                  cvec offset)
{
    const pair zero = pair_of(v_set(0)), fourfold = pair_of(4.0 * of->x);
    const cpair at_pole = {plus(pole->massless_root, pole->mass), zero};
    const cpair lambda = {minus(times(at_pole.re, at_pole.re), times(fourfold, pole->mass)), zero};
    const cpair step = cpair_of((cvec){offset.re, offset.im + just_below(pole->mass.high)});
    const cpair root_sum = complex_plus(at_pole, step);
    const cpair slope = complex_minus(complex_plus(at_pole, root_sum), (cpair){fourfold, zero});
    const cpair root = complex_root(complex_plus(lambda, complex_times(slope, step)));
    const vec alignment = v_fma(root.re.high, root_sum.re.high, root.im.high * root_sum.im.high);
    /* Of two roots that tie, the side of the axis picks one. */
    const cpair first =
        complex_plus(root_sum, cpair_scale(root, v_times_sign(v_set(1), alignment)));
    const vmask is_wrong =
        m_and(v_less(of->massless_root, v_set(0)), v_less(v_set(0), first.im.high));
    const cpair twice =
        cpair_select(is_wrong, complex_minus(cpair_scale(root_sum, v_set(2)), first), first);
    const cpair inverse = complex_over(cpair_of(c_real(v_set(2))), twice);

    const cpair ratio = complex_times(complex_plus((cpair){pole->mass, zero}, step), inverse);
    const cpair other =
        complex_minus(precise_root_quotient(pole->massless_root, inverse), constant);
    return complex_times(ratio, complex_plus(precise_log_quotient(ratio), other));
}

/* The real part of B(x, m; s), for x > 0, with an absolute error of about 2^-101. */
NOINLINE vec precise_bubble(vec x, vec m, vec s, vec qq)
{
    const bubble outer = bubble_of(x, x - s, v_set(0));
    const pole_line at = {pair_of(m), exact_sum(x, -s), kallen(x, m, s)};
    const cpair constant = precise_constant(x, at.massless_root);
    const cpair ratio = {over(pair_of(x), pair_of(qq)), pair_of(v_set(0))};
    const pair log = times(precise_log_quotient(ratio).re, minus(pair_of(v_set(1)), ratio.re));
    const pair massless =
        plus(minus(pair_of(v_set(2)), log), times(over(at.massless_root, pair_of(x)), constant.re));
    return plus(massless, precise_difference(&outer, &at, constant, c_real(v_set(0))).re).high;
}

/* Replaces the differences whose amplification is too large. */
NOINLINE void redo_in_pairs(const subtracted_bubble *subtracted, int count, const cvec *offsets,
                            const vmask *is_noisy, cvec *differences)
{
    const bubble *outer = &subtracted->outer;
    const pole_line *pole = &subtracted->pole;
    const cpair constant = precise_constant(outer->x, pole->massless_root);
    const cpair at_pole = precise_difference(outer, pole, constant, c_real(v_set(0)));
    /*
     * Over a shorter step B is a straight line, and even pairs would lose its slope. At 2^-52 of
     * the way to the branch point, the curvature and the rounding of pairs cost the same.
     */
    const line own = line_at(outer->x, pole);
    const vec shortest = c_size(branch_from(outer, &own)) * 0x1p-52;
    for (int i = 0; i < count; i++) {
        if (!m_any(is_noisy[i]))
            continue;
        const cvec step = c_add(subtracted->from_pole, offsets[i]);
        const vec factor = v_max(shortest / c_size(step), v_set(1));
        const cpair difference = complex_minus(
            precise_difference(outer, pole, constant, c_scale(step, factor)), at_pole);
        differences[i] =
            c_select(is_noisy[i], c_scale(cpair_round(difference), 1.0 / factor), differences[i]);
    }
}

/*
 * From the `values` of bubble_differences at start + offset, which may be `differences` itself.
 * `amplifications` are what the caller will multiply those by.
 */
NOINLINE void subtract_pole(const subtracted_bubble *subtracted, int count, const cvec *offsets,
                            const cvec *amplifications, const cvec *values, cvec *differences)
{
    const vec size = v_abs(subtracted->pole.mass.high);
    vmask is_noisy[BLOCK], has_noise = never();
    for (int i = 0; i < count; i++) {
        differences[i] = c_subtract(values[i], subtracted->difference_at_pole);
        const vmask is_close = v_less(4.0 * c_size(c_add(subtracted->from_pole, offsets[i])), size);
        is_noisy[i] =
            m_and(is_close, v_less(v_set(MOST_AMPLIFICATION), c_size(amplifications[i]) * size));
        has_noise = m_or(has_noise, is_noisy[i]);
    }
    if (m_any(has_noise))
        redo_in_pairs(subtracted, count, offsets, is_noisy, differences);
}

INLINE void subtracted_values(const subtracted_bubble *subtracted, int count, const cvec *offsets,
                              const cvec *amplifications, cvec *differences)
{
    bubble_differences(&subtracted->outer, &subtracted->start, count, offsets, differences);
    subtract_pole(subtracted, count, offsets, amplifications, differences, differences);
}

#endif

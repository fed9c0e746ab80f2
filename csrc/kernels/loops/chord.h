/*
 * B(m) - B(pole) along a ray, for an integrand that divides it by m - pole. Where the ray starts
 * next to the pole, that would magnify the rounding errors. Those few nodes are done in pairs.
 */
#ifndef POLYLOGS_CHORD_H
#define POLYLOGS_CHORD_H

#include "bubble.h"

/* The most that a node may magnify the rounding of doubles. */
#define MOST_GAIN 32.0

typedef struct {
    bubble outer;
    line pole, start;
    /* start - pole, and B(pole) - B(0) */
    cvec from_pole, rise_to_pole;
} chord;

NOINLINE chord chord_of(const bubble *outer, const line *pole, const line *start, cvec from_pole)
{
    chord chord = {*outer, *pole, *start, from_pole, c_real(v_set(0))};
    /* Close together, the two must agree on where the branch point is. */
    const vmask is_close = v_less(4.0 * c_size(from_pole), c_size(pole->mass));
    const line beside = moved(pole, outer->x, from_pole);
    chord.start.trace = c_select(is_close, beside.trace, start->trace);
    chord.start.lambda = c_select(is_close, beside.lambda, start->lambda);
    bubble_rises(outer, pole, 1, &(cvec){v_set(0), v_set(0)}, &chord.rise_to_pole);
    return chord;
}

/* Q(a) = 2 Q(sqrt a)/(1 + sqrt a), until the series of atanh((a - 1)/(a + 1)) is short. */
NOINLINE cpair precise_log_quotient(cpair a)
{
    const cpair one = cpair_of(c_real(v_set(1)));
    cpair divisor = one;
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
    for (int k = 23; k > 0; k -= 2) {
        series = complex_times(series, square);
        series.re = minus(series.re, over(pair_of(v_set(2)), pair_of(v_set(k))));
    }
    return complex_over(series, complex_times(sum, divisor));
}

/*
 * As bubble_rises, at pole + offset. The doubles of the pole count as exact: what they lack changes
 * B smoothly, and so cancels in a difference.
 */
NOINLINE cpair precise_rise(const bubble *of, const line *pole, cvec offset)
{
    const cpair step = cpair_of(offset), trace = complex_plus(cpair_of(pole->trace), step);
    cpair slope = complex_plus(cpair_of(pole->trace), trace);
    slope.re = minus(slope.re, pair_of(4.0 * of->x));
    const cpair root = complex_root(complex_plus(cpair_of(pole->lambda), complex_times(slope, step)));
    const vec alignment = v_fma(root.re.high, trace.re.high, root.im.high * trace.im.high);
    /* Of two roots that tie, the side of the axis picks one. */
    const cpair first = complex_plus(trace, cpair_scale(root, v_times_sign(v_set(1), alignment)));
    const vmask is_wrong = m_and(v_less(of->deficit, v_set(0)), v_less(v_set(0), first.im.high));
    const cpair twice = cpair_select(is_wrong, complex_minus(cpair_scale(trace, v_set(2)), first), first);
    const cpair inverse = complex_over(cpair_of(c_real(v_set(2))), twice), one = cpair_of(c_real(v_set(1)));

    const cpair ratio = complex_times(complex_plus(cpair_of(pole->mass), step), inverse);
    const cpair b = complex_scaled(inverse, pair_of(or_one(of->deficit)));
    cpair other = precise_log_quotient(b);
    other = cpair_select(v_is_zero(of->deficit), complex_times(other, complex_minus(one, b)), other);
    other = complex_minus(other, cpair_of(of->constant));
    return complex_times(ratio, complex_plus(precise_log_quotient(ratio), other));
}

/* At start + offset. `gains` are what the caller will multiply them by, if that may be large. */
NOINLINE void chord_rises(const chord *chord, int count, const cvec *offsets, const cvec *gains, cvec *rises)
{
    bubble_rises(&chord->outer, &chord->start, count, offsets, rises);
    cpair at_pole = cpair_of(chord->rise_to_pole);
    bool has_pole = false;
    for (int i = 0; i < count; i++) {
        rises[i] = c_subtract(rises[i], chord->rise_to_pole);
        if (!gains)
            continue;
        const cvec offset = c_add(chord->from_pole, offsets[i]);
        const vec size = c_size(chord->pole.mass);
        const vmask is_noisy =
            m_and(v_less(v_set(MOST_GAIN), c_size(gains[i]) * size), v_less(4.0 * c_size(offset), size));
        if (LIKELY(!m_any(is_noisy)))
            continue;
        if (!has_pole)
            at_pole = precise_rise(&chord->outer, &chord->pole, c_real(v_set(0))), has_pole = true;
        const cpair rise = precise_rise(&chord->outer, &chord->pole, offset);
        rises[i] = c_select(is_noisy, cpair_round(complex_minus(rise, at_pole)), rises[i]);
    }
}

#endif

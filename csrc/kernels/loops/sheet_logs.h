/*
 * Logarithms that are continued off the principal sheet, several at once so that they overlap in
 * the CPU. Each is good to 2 ULPs of itself, also next to 1.
 */
#ifndef POLYLOGS_SHEET_LOGS_H
#define POLYLOGS_SHEET_LOGS_H

#include "estimate.h"

#define QUARTER_TURN (0.5 * pi[0])

typedef struct {
    /* a, and 1 - a, which alone decides the logarithm next to 1. */
    cvec number, rest;
    /* The angle lies within pi of this. */
    vec centre;
} sheet_number;

/*
 * 1 - part/whole, given whole - part and 1/whole. A difference of 0 has no weight or drops out, so
 * -1 stands in for it.
 */
INLINE sheet_number rest_of(cvec difference, cvec part, cvec inverse, vec centre)
{
    difference.re = v_select(v_is_zero(c_size(difference)), v_set(-1), difference.re);
    return (sheet_number){c_multiply(difference, inverse), c_multiply(part, inverse), centre};
}

/* (t - zero)/(one - zero) for a t below the axis. If `span` = one - zero is 0, 1 stands in for it.
 */
INLINE sheet_number share_of(cvec from_zero, cvec from_one, vec span)
{
    const vmask is_void = v_is_zero(span);
    const vec inverse = 1.0 / v_select(is_void, v_set(1), span);
    return (sheet_number){c_scale(from_zero, inverse),
                          c_select(is_void, c_real(inverse), c_scale(from_one, -inverse)),
                          v_times_sign(v_set(-QUARTER_TURN), inverse)};
}

INLINE vec angle_near(vec centre, vec angle)
{
    return v_fma(v_round((centre - angle) * (0.5 / pi[0])), v_set(2 * pi[0]), angle);
}

NOINLINE void take_logs(int count, sheet_number *of, estimate *logs)
{
    for (int i = 0; i < count; i++) {
        const cvec rest = of[i].rest;
        const vmask is_near = v_less(c_size(rest), v_set(0.25));
        const vec excess = v_fma(rest.re, rest.re - 2.0, rest.im * rest.im);
        logs[i].value.re = v_select(is_near, 1.0 + excess, c_norm(of[i].number));
        logs[i].noise = v_select(is_near, excess - (logs[i].value.re - 1.0), v_set(0));
        of[i].number = c_select(is_near, (cvec){1.0 - rest.re, -rest.im}, of[i].number);
    }
    for (int i = 0; i < count; i++)
        logs[i].value.re = 0.5 * log_total(log_terms_of(logs[i].value.re, v_set(0), logs[i].noise));
    for (int i = 0; i < count; i++) {
        const cvec a = of[i].number;
        /* This gives the same bits. */
        const bool is_positive = m_all(m_and(v_is_zero(a.im), v_less(v_set(0), a.re)));
        logs[i].value.im =
            is_positive ? v_set(0) : log_total(quick_angle((cvec){a.re, v_abs(a.im)}));
    }
    for (int i = 0; i < count; i++) {
        const vec angle = v_times_sign(logs[i].value.im, of[i].number.im);
        logs[i] = rounded((cvec){logs[i].value.re, angle_near(of[i].centre, angle)}, 2);
    }
}

#endif

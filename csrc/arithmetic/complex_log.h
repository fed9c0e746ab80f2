/* The complex logarithm. Each part keeps its relative accuracy next to the real axis. */
#ifndef POLYLOGS_COMPLEX_LOG_H
#define POLYLOGS_COMPLEX_LOG_H

#include "complex.h"
#include "log.h"

/*
 * The angle of (x, y) for x, y >= 0 with x + y finite, to about 2^-56; 0 at the origin.
 * It is a multiple of pi/4, plus atan(t) with |t| <= tan(pi/8).
 */
INLINE pair pair_angle(vec x, vec y)
{
    vmask flat = v_less_equal(y, x * tan_eighth[0]), steep = v_less(x, y * tan_eighth[0]);
    vec quarters = v_select(flat, v_set(0), v_select(steep, v_set(0.5), v_set(0.25)));
    /* Turn the point back by that multiple. */
    vec cosine = v_select(steep, v_set(0), v_set(1)), sine = v_select(flat, v_set(0), v_set(1));
    pair rise = exact_sum(y * cosine, -(x * sine)), run = exact_sum(x * cosine, y * sine);

    vec reciprocal = 1.0 / v_max(run.high, v_set(DBL_MIN));
    vec t = rise.high * reciprocal, square = t * t;
    vec t_low = (v_fma(-t, run.low, rise.low) - product_minus(t, run.high, rise.high)) * reciprocal;
    vec rest = v_fma(-t_low, square, v_fma(quarters, v_set(pi[1]), t_low));
    rest = v_fma(t * square, horner_split(atan_series, LENGTH(atan_series), square), rest);

    pair lead = ordered_sum(quarters * pi[0], t);
    return ordered_sum(lead.high, lead.low + rest);
}

/* ln(2^exponent |z|), for a z scaled so that its square is in range. */
INLINE pair pair_log_modulus(cvec z, vec exponent)
{
    pair twice = pair_log_scaled(pair_add(exact_square(z.re), exact_square(z.im)), 2.0 * exponent);
    return pair_scale(twice, v_set(0.5));
}

/* ln(2^exponent z) for any finite z. A zero gives a large, finite real part. */
NOINLINE cpair cpair_log_scaled(cvec z, vec exponent)
{
    vec own_exponent = v_exponent(c_size(z));
    cvec unit = c_scale(z, v_exp2(-own_exponent));
    pair angle = pair_angle(v_abs(unit.re), v_abs(unit.im));
    pair obtuse = pair_normalize(pair_ordered_subtract(pair_set(pi), angle));
    angle = pair_select(v_less(z.re, v_set(0)), obtuse, angle);
    return (cpair){pair_log_modulus(unit, own_exponent + exponent),
                   {v_times_sign(angle.high, z.im), v_times_sign(angle.low, z.im)}};
}

INLINE cpair cpair_log(cvec z) { return cpair_log_scaled(z, v_set(0)); }

INLINE cvec c_log(cvec z)
{
    cpair log = cpair_log(z);
    return (cvec){log.re.high, log.im.high};
}

/*
 * The parts of ln z at half the cost, for a z whose square is a normal number. Each is off by up
 * to 2^-53, but a tiny angle keeps its relative accuracy.
 */
INLINE log_terms quick_log_modulus(cvec z)
{
    log_terms twice = log_terms_of(c_norm(z), v_set(0), v_set(-0.0));
    return (log_terms){0.5 * twice.whole, 0.5 * twice.lead, 0.5 * twice.rest};
}

/* For Im z >= 0. As pair_angle, but signs make the choices, so that one lane needs no branch. */
INLINE log_terms quick_angle(cvec z)
{
    vec x = v_abs(z.re), y = z.im, run = v_max(x, y), rise = v_min(x, y);
    vec turned = 0.5 + v_times_sign(v_set(0.5), v_fma(run, v_set(-tan_eighth[0]), rise));
    vec t = v_fma(-turned, run, rise) / v_fma(turned, rise, run);

    /* From the first octant, where the angle is `turned` pi/4 + atan(t), to that of z. */
    vec flat = v_times_sign(v_set(1), x - y), right = v_times_sign(v_set(1), z.re);
    vec half_turns = v_fma(v_fma(flat, turned - 1.0, v_set(-1)), 0.25 * right, v_set(0.5));
    t = t * (flat * right);
    vec square = t * t, series = horner_split(atan_series, LENGTH(atan_series), square);
    return (log_terms){half_turns * pi[0], t, v_fma(t * square, series, half_turns * pi[1])};
}

INLINE cvec c_quick_log(cvec z)
{
    vec angle = log_total(quick_angle((cvec){z.re, v_abs(z.im)}));
    return (cvec){log_total(quick_log_modulus(z)), v_times_sign(angle, z.im)};
}

/* ln(1 + w), for |w| up to about 1, Re w >= -1 and |1 + w| > 1/3. */
INLINE cvec c_log1p(cvec w)
{
    vec norm_minus_one = v_fma(w.re, w.re, v_fma(w.im, w.im, w.re + w.re));
    vec angle = pair_angle(1.0 + w.re, v_abs(w.im)).high;
    return (cvec){0.5 * v_log1p(norm_minus_one), v_times_sign(angle, w.im)};
}

#endif

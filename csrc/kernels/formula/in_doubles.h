/*
 * The commonest functions in doubles: of a real number to 2 ULP, and of a complex one to 4 ULP of
 * each part. Each gives NaN for an argument that it leaves to the pairs. Only a power reads `y`.
 */
#ifndef POLYLOGS_FORMULA_IN_DOUBLES_H
#define POLYLOGS_FORMULA_IN_DOUBLES_H

#include "../../arithmetic/complex_log.h"
#include "complex_pairs.h"

/* The limit of v_exp, and that of exact products with pi_parts. */
#define QUICK_EXPONENT 700
#define QUICK_ANGLE 0x1p20

INLINE vec declined_unless(vmask mask, vec x) { return v_select(mask, x, v_set(NAN)); }
INLINE cvec c_declined_unless(vmask mask, cvec z)
{
    return (cvec){declined_unless(mask, z.re), z.im};
}
INLINE vmask is_below(vec x, double limit) { return v_less(v_abs(x), v_set(limit)); }

INLINE vmask is_between(vec x, double least, double most)
{
    return m_and(v_less_equal(v_set(least), x), v_less_equal(x, v_set(most)));
}

/* Its square is normal, with room for a low part. */
INLINE vmask is_moderate(cvec z)
{
    return is_between(v_abs(z.re) + v_abs(z.im), 0x1p-450, 0x1p450);
}

INLINE cvec real_sqrt(vec x)
{
    const vec root = v_sqrt(v_abs(x));
    const vmask is_negative = v_less(x, v_set(0));
    return (cvec){zero_where(is_negative, root), only_where(is_negative, root)};
}

INLINE cvec real_log(vec x)
{
    return (cvec){declined_unless(is_between(v_abs(x), DBL_MIN, DBL_MAX), v_log(v_abs(x))),
                  only_where(v_less(x, v_set(0)), v_set(pi[0]))};
}

/* Close to the unit circle, the real part needs more bits of the norm than it has here. */
INLINE cvec complex_log(cvec z)
{
    const cvec log = c_log(z);
    return c_declined_unless(m_and(is_moderate(z), v_less(v_set(0x1p-18), v_abs(log.re))), log);
}

INLINE vec real_exp(vec x)
{
    return declined_unless(is_below(x, QUICK_EXPONENT), v_exp(pair_of(x)));
}

/*
 * e^(i angle), for an angle with this error, which no part may be small enough to show. Unlike
 * c_turn, it keeps the low part of the remainder, so each part is right to an ULP.
 */
INLINE cvec quick_turn(pair angle, vec error)
{
    const vec k = v_round(angle.high * (2 / pi[0])), step = -0.5 * k;
    const pair lead = exact_sum(v_fma(step, v_set(pi_parts[0]), angle.high), step * pi_parts[1]);
    const vec rest = v_fma(step, v_set(pi_parts[2]), v_fma(step, v_set(pi_parts[3]), angle.low));
    const pair r = exact_sum(lead.high, lead.low + rest);
    const vec square = r.high * r.high;
    const vec odd = v_fma(r.high * square, horner(sin_series, LENGTH(sin_series), square), r.low);
    const vec even = v_fma(square, horner(cos_series, LENGTH(cos_series), square), -r.high * r.low);
    const vmask is_clear =
        m_and(is_below(angle.high, QUICK_ANGLE), v_less_equal(error * 0x1p56, v_abs(r.high)));
    return c_multiply(power_of_i(declined_unless(is_clear, k)), (cvec){1.0 + even, r.high + odd});
}

/* The error is that of rounding the product with pi_parts[2]. */
INLINE cvec turn_of_double(vec x) { return quick_turn(pair_of(x), v_abs(x) * 0x1p-112); }

INLINE cvec complex_sine(cvec z, bool is_cosine)
{
    const cvec turn = turn_of_double(z.re);
    const vec height = v_abs(z.im);
    const vec excess = declined_unless(is_below(height, QUICK_EXPONENT), v_expm1(pair_of(height)));
    const vec ratio = excess / (excess + 1.0);
    const vec sinh = v_times_sign(0.5 * (excess + ratio), z.im);
    const vec cosh = v_fma(0.5 * excess, ratio, v_set(1));
    return is_cosine ? (cvec){turn.re * cosh, -turn.im * sinh}
                     : (cvec){turn.im * cosh, turn.re * sinh};
}

/*
 * Unlike v_exp, this keeps the low parts of r and 1 + r. It is then off by under 0.4 ULP before
 * its last rounding, so a power that is a double comes out exactly.
 */
INLINE vec faithful_exp(pair x)
{
    const vec k = v_round(x.high * (1 / ln2[0]));
    const pair r = exact_sum(v_fma(k, v_set(-ln2[0]), x.high), v_fma(k, v_set(-ln2[1]), x.low));
    const pair lead = ordered_sum(v_set(1), r.high);
    const vec series = horner_split(exp_series, LENGTH(exp_series), r.high);
    const vec rest = v_fma(r.high * r.high, series, v_fma(r.low, lead.high, lead.low));
    return declined_unless(is_below(x.high, QUICK_EXPONENT), (lead.high + rest) * v_exp2(k));
}

INLINE vec real_power(vec x, vec y)
{
    const vec size = faithful_exp(fine_times(fine_log(pair_of(v_abs(x)), false), pair_of(y)));
    const vec odd = v_abs(y - 2.0 * v_nearest(0.5 * y));
    const vec sign = declined_unless(v_equal(odd, odd * odd), 1.0 - 2.0 * odd);
    return declined_unless(is_between(v_abs(x), DBL_MIN, DBL_MAX),
                           v_select(v_less(x, v_set(0)), sign * size, size));
}

/* Each part of the logarithm is right to 2^-72 of 1 or of itself. */
INLINE cvec complex_power(cvec z, cvec y)
{
    const cpair upper = cpair_of((cvec){z.re, v_abs(z.im)}), exponent = cpair_of(y);
    const pair beside = exact_sum(z.re, v_set(-1));
    cpair log = fine_complex_log(&upper, &beside);
    log.im = pair_scale(log.im, sign_of(z.im));
    const cpair t = product_of(&log, &exponent);
    const cvec sizes = {v_abs(log.re.high) + 1.0, v_abs(log.im.high)};
    const cvec error = c_scale(crossed_sizes(sizes, part_sizes(exponent)), v_set(0x1p-72));
    const cvec power =
        c_scale(quick_turn(t.im, error.im + (1.0 + v_abs(y.re)) * DBL_MIN), faithful_exp(t.re));
    return c_declined_unless(m_and(is_moderate(z), v_less(error.re, v_set(0x1p-56))), power);
}

INLINE cvec of_real_in_doubles(enum operation operation, vec x, vec y)
{
    switch (operation) {
    case OP_ABS:
        return c_real(v_abs(x));
    case OP_SQRT:
        return real_sqrt(x);
    case OP_LOG:
        return real_log(x);
    case OP_EXP:
        return c_real(real_exp(x));
    case OP_SIN:
        return c_real(turn_of_double(x).im);
    case OP_COS:
        return c_real(turn_of_double(x).re);
    default:
        return c_real(real_power(x, y));
    }
}

INLINE cvec of_complex_in_doubles(enum operation operation, cvec z, cvec y)
{
    switch (operation) {
    case OP_ABS:
        return c_real(c_modulus(z));
    case OP_SQRT:
        return c_declined_unless(m_and(is_moderate(z), v_less(v_set(LEAST_FULL_PAIR), v_abs(z.im))),
                                 c_sqrt(z));
    case OP_LOG:
        return complex_log(z);
    case OP_EXP:
        return c_scale(turn_of_double(z.im), real_exp(z.re));
    case OP_SIN:
    case OP_COS:
        return complex_sine(z, operation == OP_COS);
    default:
        return complex_power(z, y);
    }
}

#endif

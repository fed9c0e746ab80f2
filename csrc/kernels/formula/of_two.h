/* The functions of two arguments, in pairs. Their parts can cancel, so errors are carried along. */
#ifndef POLYLOGS_OF_TWO_H
#define POLYLOGS_OF_TWO_H

#include "exponentials.h"
#include "inverses.h"

/* The product of this with any logarithm is in range. */
#define LARGEST_FACTOR 0x1p900
/* Up to this, an error may be followed to first order, with 1% to spare. */
#define LARGEST_SMALL_ERROR 0x1p-10

NOINLINE estimate estimated_product(const estimate *a, const estimate *b)
{
    const cvec a_size = part_sizes(a->value), b_size = part_sizes(b->value);
    const cvec b_error = c_add(b->error, c_scale(b_size, v_set(2 * PAIR_UNIT)));
    return (estimate){
        product_of(&a->value, &b->value),
        c_add(crossed_sizes(a_size, b_error), crossed_sizes(a->error, c_add(b_size, b->error)))};
}

INLINE pair held_to(pair x, double largest)
{
    const vec high = v_clamp(x.high, -largest, largest);
    return (pair){high, only_where(v_equal(high, x.high), x.low)};
}

INLINE cpair parts_held_to(cpair z, double largest)
{
    return (cpair){held_to(z.re, largest), held_to(z.im, largest)};
}

/* e^t, with the error that t brings. */
NOINLINE scaled_estimate exp_of_estimate(const estimate *t)
{
    scaled_estimate power = scaled_exp(&t->value);
    estimate *m = &power.mantissa;
    const cvec moved = {v_fma(t->error.im, t->error.im, t->error.re), t->error.im};
    m->error = c_add(m->error, c_scale(crossed_sizes(part_sizes(m->value), moved), v_set(1.01)));
    const vmask is_lost = v_less(v_set(LARGEST_SMALL_ERROR), t->error.re + t->error.im);
    m->error = c_select(is_lost, (cvec){v_set(INFINITY), v_set(INFINITY)}, m->error);
    /* Whatever its phase, this one is far below every double. */
    const vmask is_nothing = v_less(t->value.re.high + t->error.re, v_set(-LARGEST_EXPONENT));
    m->error = c_select(is_nothing, part_sizes(m->value), m->error);
    return power;
}

/*
 * z^y = exp(y ln w - pi h Im y) exp(i pi h Re y), where z = w exp(i pi h), h is a multiple of 1/2,
 * and w is within pi/4 of the positive axis. The zeros of the second factor are exact, so a part
 * that vanishes when z is on an axis keeps its relative accuracy next to it.
 */
NOINLINE estimate power_in_pairs(const cpair *base, const cpair *exponent)
{
    const cpair z = parts_held_to(*base, DBL_MAX), y = parts_held_to(*exponent, LARGEST_FACTOR);
    const vmask is_steep = v_less(v_abs(z.re.high), v_abs(z.im.high));
    const vec side = sign_of(z.im.high), direction = sign_of(z.re.high);
    const cpair w =
        cpair_scale(cpair_select(is_steep, over_i(z), z), v_select(is_steep, side, direction));
    const vec h = side * v_select(is_steep, v_set(0.5), 0.5 - 0.5 * direction);

    /* An angle may underflow, and yet show in a large power. */
    const vec lost =
        zero_where(m_and(is_on_real_axis(w), is_on_real_axis(y)), v_set(UNDERFLOW_ERROR));
    estimate log = log_in_pairs(&w);
    log.error.im += zero_where(is_on_real_axis(w), lost);
    estimate t = estimated_product(&(estimate){y, c_real(v_set(0))}, &log);
    const pair damping = fine_times(pair_scale(y.im, h), pair_set(pi));
    t.error.im += lost;
    t.value.re = minus(t.value.re, damping);
    t.error.re = v_fma(v_abs(damping.high), v_set(3 * PAIR_UNIT), t.error.re);

    /* For a base of 0 or infinity, only the sign of Re y counts. */
    const vmask is_zero = v_is_zero(total_size(z));
    const vmask is_extreme = m_or(is_zero, m_not(c_is_finite(high_parts(*base))));
    const vec far = v_select(is_zero, v_set(-2), v_set(2)) * (double)LARGEST_EXPONENT;
    const vec limit = zero_where(v_is_zero(y.re.high), v_times_sign(far, y.re.high));
    t = estimate_select(is_extreme, with_units(on_real_axis(pair_of(limit)), 0), t);

    scaled_estimate power = exp_of_estimate(&t);
    if (!m_all(v_is_zero(h))) {
        const pair turns = pair_scale(held_to(exponent->re, DBL_MAX), h);
        const estimate turn = with_units(precise_half_turns(&turns), 6);
        power.mantissa = estimate_select(v_is_zero(h), power.mantissa,
                                         estimated_product(&power.mantissa, &turn));
    }
    estimate result = unscaled(&power);
    const vmask is_held = v_less_equal(v_set(LARGEST_FACTOR), total_size(y));
    result.error = c_select(is_held, (cvec){v_set(INFINITY), v_set(INFINITY)}, result.error);
    const vmask is_real = m_and(is_on_real_axis(z), is_on_real_axis(y));
    result.error.im = zero_where(m_and(is_real, v_is_zero(h)), result.error.im);
    const vmask is_undefined =
        m_and(m_and(is_extreme, v_is_zero(y.re.high)), m_or(is_zero, m_not(is_on_real_axis(y))));
    /* An infinite exponent that leaves the size in range turns the phase without end. */
    const vmask spins = m_and(
        m_not(m_or(is_real, c_is_finite(high_parts(*exponent)))),
        m_and(c_is_finite(high_parts(result.value)), m_not(v_is_zero(total_size(result.value)))));
    result.value.re.high = v_select(m_or(is_undefined, spins), v_set(NAN), result.value.re.high);
    result.value.im.high = v_select(spins, v_set(NAN), result.value.im.high);
    return result;
}

/* Whether rounding may have put z on the other side of the negative axis. */
INLINE vmask may_cross_cut(const estimate *z)
{
    return m_and(v_less(z->value.re.high, z->error.re),
                 v_less(v_abs(z->value.im.high), z->error.im));
}

/* The error of z over its modulus, or infinity if that is not small. */
INLINE vec relative_error(const estimate *z)
{
    const vec error = (z->error.re + z->error.im) / c_size(high_parts(z->value));
    return v_select(v_less(error, v_set(LARGEST_SMALL_ERROR)), error, v_set(INFINITY));
}

/*
 * The angle a + ib of (x, y) has the cosine x/s and the sine y/s, with s = sqrt(x^2 + y^2). So a is
 * the angle of (Re x conj s, Re y conj s), and e^4b = |x - iy|^2/|x + iy|^2, where the two norms
 * differ by 4 Im(y conj x). x and y are scaled to about 2^HEADROOM, and `lost` is what
 * underflow may cost a product of them.
 */
NOINLINE estimate complex_angle(const cpair *x, const cpair *y, vec lost)
{
    const estimate exact[] = {with_units(*x, 0), with_units(*y, 0)};
    const estimate xx = estimated_product(exact, exact),
                   yy = estimated_product(exact + 1, exact + 1);
    estimate square = {complex_plus(xx.value, yy.value),
                       c_scale(c_add(xx.error, yy.error), v_set(1.5))};
    square.error.im += lost;
    const vec loss = relative_error(&square);
    estimate s = with_relative_error(cpair_conjugate(root_of(&square.value)), loss + 4 * PAIR_UNIT);
    const vec across = square.error.im / c_size(high_parts(s.value));
    s.error = c_add(s.error, (cvec){across, across});

    const estimate run = estimated_product(exact, &s), rise = estimated_product(exact + 1, &s);
    const estimate point = {{run.value.re, rise.value.re}, {run.error.re, rise.error.re + lost}};
    const pair a = log_of(&point.value).im;
    vec a_error = 1.01 * crossed_sizes(part_sizes(point.value), point.error).im /
                  c_norm(high_parts(point.value));
    const vmask is_lost = m_not(v_is_finite(relative_error(&point)));
    a_error = v_select(m_or(is_lost, m_or(may_cross_cut(&square), may_cross_cut(&point))),
                       v_set(INFINITY), a_error);

    const estimate cross =
        estimated_product(exact + 1, &(estimate){cpair_conjugate(*x), exact->error});
    const vec sign = sign_of(cross.value.im.high);
    const pair lesser = precise_norm(complex_plus(*x, cpair_scale(times_i(*y), sign)));
    const pair ratio = quotient(pair_scale(cross.value.im, 4.0 * sign), lesser);
    estimate angle = with_units((cpair){a, pair_scale(log1p_of(&ratio), 0.25 * sign)}, 12);
    const vec b_error = cross.error.im / (lesser.high * (1.0 + ratio.high)) + UNDERFLOW_ERROR;
    angle.error = c_add(angle.error, (cvec){a_error, b_error + v_abs(angle.value.im.high) * loss});
    return angle;
}

/* Beside an infinite coordinate, a finite one is nothing but its sign. */
INLINE pair direction_of(pair x)
{
    return pair_of(v_times_sign(v_select(v_is_finite(x.high), v_set(0), v_set(1)), x.high));
}

NOINLINE estimate angle_in_pairs(const cpair *x, const cpair *y)
{
    const vmask is_real = m_and(is_on_real_axis(*x), is_on_real_axis(*y));
    cpair point = {x->re, pair_abs(y->re)};
    point = cpair_select(c_is_finite(high_parts(point)), point,
                         (cpair){direction_of(point.re), direction_of(point.im)});
    pair a = pair_scale(log_of(&point).im, sign_of(y->re.high));
    a.high = v_select(v_is_zero(total_size(point)), v_set(NAN), a.high);
    estimate of_real = with_units(on_real_axis(a), 10);
    of_real.error.re += zero_where(v_is_zero(y->re.high), v_set(UNDERFLOW_ERROR));
    if (m_all(is_real))
        return of_real;
    const vec largest = v_max(v_max(exponent_of(*x), exponent_of(*y)), v_set(HEADROOM - 1022));
    const vec scale = v_exp2((double)HEADROOM - largest);
    const cpair scaled[] = {cpair_scale(*x, scale), cpair_scale(*y, scale)};
    /* On the axes, a part of a product that vanishes does so exactly. */
    const vec lost = zero_where(m_and(is_on_axis(high_parts(*x)), is_on_axis(high_parts(*y))),
                                UNDERFLOW_ERROR * v_exp2(v_set(HEADROOM)));
    return estimate_select(is_real, of_real, complex_angle(scaled, scaled + 1, lost));
}

#endif

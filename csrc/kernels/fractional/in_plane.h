/* Li_s for a real order, from a complex z or from a complex eta. The cut is read from below. */
#ifndef POLYLOGS_IN_PLANE_H
#define POLYLOGS_IN_PLANE_H

#include "../../arithmetic/angle.h"
#include "on_axis.h"

/* An argument on its way through by_log.h. */
struct plane_point {
    /* Its w, or in the regions of the series its z, in the upper half-plane. */
    cvec variable;
    vec label;
    /* Its sign is that of Im z. It is NaN if the result is. */
    vec height;
};

/*
 * Im z/Re z may underflow while the result's imaginary part does not. Off the cut that is linear in
 * Im z: so it is computed a little farther out, and scaled back.
 */
INLINE vec lifted_height(cvec z) { return v_max(v_abs(z.im), z.re * -0x1p-300); }

INLINE struct plane_point point_of_z(const struct order *order, cvec given)
{
    const vmask is_number = m_and(v_equal(given.re, given.re), v_equal(given.im, given.im));
    const vmask is_finite = c_is_finite(given);
    const cvec z = c_select(is_finite, (cvec){given.re, lifted_height(given)}, c_real(v_set(0)));
    struct plane_point point = {z, region_label(BY_SERIES),
                                v_select(is_number, given.im, v_set(NAN))};
    if (!order->is_steep && m_all(m_and(is_finite, v_less(c_norm(z), v_set(0.24)))))
        return point;

    cvec w = c_log((cvec){v_abs(z.re), z.im});
    const cvec from_one = {z.re - 1.0, z.im};
    const vmask is_near_one = v_less(c_norm(from_one), v_set(0.25));
    if (m_any(is_near_one))
        w = c_select(is_near_one, c_log1p(from_one), w);
    w = c_select(is_finite, w,
                 (cvec){v_set(INFINITY), v_select(v_is_finite(given.im), v_set(0), v_set(1))});
    w.im = v_select(v_less(given.re, v_set(0)), -w.im, w.im);
    point.label = log_region(order, w);
    point.variable = c_select(v_less_equal(point.label, region_label(BY_IDENTITY)), z, w);
    return point;
}

INLINE struct plane_point point_of_eta(const struct order *order, bool is_fermi, cvec eta)
{
    vmask is_large = m_and(v_less_equal(v_set(MODERATE_ANGLE), v_abs(eta.im)), v_is_finite(eta.im));
    reduced_angle angle = reduce_moderate(eta.im);
    const vec if_even = v_set(is_fermi ? -1 : 1);
    vec side = v_select(angle.k_is_even, if_even, -if_even);
    if (m_any(is_large)) {
        reduced_angle large = reduce_large(v_select(is_large, eta.im, v_set(MODERATE_ANGLE)));
        angle.remainder = v_select(is_large, large.remainder, angle.remainder);
        side = v_select(is_large, v_select(large.k_is_even, if_even, -if_even), side);
    }
    /* A lane that is to give NaN gets a harmless argument. */
    const vmask is_number = m_and(v_equal(eta.re, eta.re), v_is_finite(eta.im));
    const cvec w =
        c_select(is_number, (cvec){eta.re, side * v_abs(angle.remainder)}, c_real(v_set(INFINITY)));
    return (struct plane_point){w, log_region(order, w),
                                v_select(is_number, side * angle.remainder, v_set(NAN))};
}

NOINLINE struct plane_point plane_point(const struct held_order *held, cvec argument)
{
    return held->given == GIVEN_X
               ? point_of_z(&held->order, argument)
               : point_of_eta(&held->order, held->given == GIVEN_FERMI, argument);
}

/* From the value in the upper half-plane. If the argument is real, its real part is yet to be set.
 */
INLINE cvec plane_result(struct held_order *held, cvec argument, vec height, cvec above)
{
    const enum argument_kind given = held->given;
    const vmask is_number = v_equal(height, height), is_real = v_equal(argument.im, v_set(0));
    const unsigned cancelled =
        m_lanes(is_number) & ~m_lanes(is_real) & ~m_lanes(v_equal(above.re, above.re));
    if (cancelled) {
        const cvec w = plane_point(held, argument).variable;
        above = refined(held, cancelled, m_lanes(is_of_negative_axis(w)), argument.re, w.im, above);
    }
    if (given == GIVEN_X) {
        const vec lifted = lifted_height(argument);
        const vmask was_lifted = m_and(v_less(v_abs(argument.im), lifted), c_is_finite(argument));
        if (m_any(was_lifted))
            above.im = v_select(was_lifted, above.im / lifted * v_abs(argument.im), above.im);
    }
    above = c_scale(above, v_set(given == GIVEN_FERMI ? -1 : 1));
    const double cut_start = given == GIVEN_X ? 1 : given == GIVEN_BOSE ? 0 : INFINITY;
    const vec on_axis = v_select(v_less(v_set(cut_start), argument.re), -above.im, argument.im);
    const cvec value = {above.re, v_select(is_real, on_axis, v_times_sign(above.im, height))};
    return c_select(is_number, value, (cvec){v_set(NAN), v_set(NAN)});
}

/* Replace the arguments of a padded block by their values. */
NOINLINE void li_in_plane_block(struct held_order *held, size_t count, const cvec *arguments,
                                struct block *block)
{
    vec labels[BLOCK_VECTORS], heights[BLOCK_VECTORS];
    vbits seen = b_set(0);
    EACH_VECTOR(k, count) {
        const struct plane_point point = plane_point(held, arguments[k]);
        set_complex(block, k, point.variable);
        labels[k] = point.label, heights[k] = point.height, seen = seen | v_bits(point.label);
    }
    block_evaluate_labelled((struct piecewise){true, NULL, log_values}, held, count, block, labels,
                            regions_in(seen));
    EACH_VECTOR(k, count)
        set_complex(block, k, plane_result(held, arguments[k], heights[k], complex_at(block, k)));
}

static void li_in_plane(struct held_order *held, size_t count, const double *z, double *result)
{
    struct block block;
    cvec arguments[BLOCK_VECTORS];
    for (size_t start = 0; start < count; start += REGION_BLOCK) {
        const size_t size = count - start < REGION_BLOCK ? count - start : REGION_BLOCK;
        block_read(&block, true, size, z + 2 * start);
        unsigned any_real = 0;
        EACH_VECTOR(k, size) {
            arguments[k] = complex_at(&block, k);
            any_real |= m_lanes(v_equal(arguments[k].im, v_set(0)));
        }
        li_in_plane_block(held, size, arguments, &block);
        block_write(&block, true, size, result + 2 * start);
        if (!any_real)
            continue;
        /* On the axis the real kernel knows better. The other lanes get a point that costs nothing.
         */
        EACH_VECTOR(k, size)
            set_real(&block, k,
                     v_select(v_equal(arguments[k].im, v_set(0)), arguments[k].re, v_set(NAN)));
        li_on_axis_block(held, size, &block);
        EACH_VECTOR(k, size)
            v_store(block.im + k * LANES, arguments[k].im);
        for (size_t i = 0; i < size; i++)
            if (block.im[i] == 0)
                result[2 * (start + i)] = block.re[i];
    }
}

/* The same for one point, where a vector has one lane; or NaN if memory ran out. */
static struct parts li_in_plane_of_one(enum argument_kind given, double order, struct parts z)
{
    const int increment = given != GIVEN_X;
    const double cut_start = given == GIVEN_X ? 1 : given == GIVEN_BOSE ? 0 : INFINITY;
    if (z.im == 0 && z.re <= cut_start)
        return (struct parts){li_on_axis_of_one(given, order, increment, z.re), z.im};
    struct held_order held;
    hold_order(&held, given, order, increment, 1);
    const cvec argument = {v_set(z.re), v_set(z.im)};
    const struct plane_point point = plane_point(&held, argument);
    struct block block;
    set_complex(&block, 0, point.variable);
    log_values(&held, lowest_bit(regions_in(v_bits(point.label))), 1, &block);
    const cvec value = plane_result(&held, argument, point.height, complex_at(&block, 0));
    if (!release_order(&held))
        return (struct parts){NAN, NAN};
    const double re = z.im ? first_lane(value.re) : li_on_axis_held(given, order, increment, z.re);
    return (struct parts){re, first_lane(value.im)};
}

#endif

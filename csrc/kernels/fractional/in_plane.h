/* Li_s for a real order, from a complex z or from a complex eta. */
#ifndef POLYLOGS_IN_PLANE_H
#define POLYLOGS_IN_PLANE_H

#include "../../arithmetic/angle.h"
#include "on_axis.h"

enum plane_region { PLANE_SERIES, PLANE_NEAR_ONE, PLANE_FINITE, PLANE_INFINITE };

static inline vec plane_region(const void *order, cvec z)
{
    const struct li_expansions *li = ((const struct held_order *)order)->near;
    const vec shrink = v_set(1 / li->series_end[SERIES_COMPLEX].size);
    vec label = v_select(v_less(c_norm((cvec){z.re - 1.0, z.im}), v_set(0.25)),
                         region_label(PLANE_NEAR_ONE), region_label(PLANE_FINITE));
    label =
        v_select(v_less(c_norm(c_scale(z, shrink)), v_set(1)), region_label(PLANE_SERIES), label);
    return v_select(c_is_finite(z), label, region_label(PLANE_INFINITE));
}

static void plane_values(const void *order, int region, size_t count, struct block *block)
{
    struct held_order *held = (struct held_order *)order;
    EACH_VECTOR(k, count) {
        cvec z = complex_at(block, k);
        if (region == PLANE_SERIES) {
            z = complex_series(held->near, z);
        } else if (region == PLANE_INFINITE) {
            vmask along_axis = m_and(v_less(z.re, v_set(0)), v_is_finite(z.im));
            z = (cvec){v_set(INFINITY), v_select(along_axis, v_set(pi[0]), v_set(0))};
        } else {
            z = region == PLANE_NEAR_ONE ? c_log1p((cvec){z.re - 1.0, z.im}) : c_log(z);
        }
        set_complex(block, k, z);
    }
    if (region != PLANE_SERIES)
        li_by_log(held, count, block);
}

/* Im eta as an angle from -pi to pi, after half a turn if `is_fermi`. */
INLINE vec principal_angle(vec theta, bool is_fermi)
{
    vmask is_large = m_and(v_less_equal(v_set(MODERATE_ANGLE), v_abs(theta)), v_is_finite(theta));
    reduced_angle angle = reduce_moderate(theta);
    vec parity = v_select(angle.k_is_even, v_set(is_fermi), v_set(!is_fermi));
    if (m_any(is_large)) {
        reduced_angle large = reduce_large(v_select(is_large, theta, v_set(MODERATE_ANGLE)));
        angle.remainder = v_select(is_large, large.remainder, angle.remainder);
        parity = v_select(is_large, v_select(large.k_is_even, v_set(is_fermi), v_set(!is_fermi)),
                          parity);
    }
    vec turned = angle.remainder - v_times_sign(v_set(pi[0]), angle.remainder);
    return v_select(v_less(v_set(0), parity), turned, angle.remainder);
}

/* Replace the arguments of a padded block by their values. The cut is read from below. */
static void li_in_plane(struct held_order *held, enum axis_argument given, size_t count,
                        struct block *block)
{
    const double sign = given == GIVEN_FERMI ? -1 : 1;
    const double cut_start = given == GIVEN_X ? 1 : given == GIVEN_BOSE ? 0 : INFINITY;
    struct block values;
    vec height[BLOCK_VECTORS];
    unsigned any_on_axis = 0;
    EACH_VECTOR(k, count) {
        cvec z = complex_at(block, k);
        any_on_axis |= m_lanes(v_equal(z.im, v_set(0)));
        height[k] = given == GIVEN_X ? z.im : principal_angle(z.im, given == GIVEN_FERMI);
        /* A lane that is to give NaN gets a harmless argument. */
        vmask is_number = m_and(v_equal(z.re, z.re), v_equal(height[k], height[k]));
        set_complex(&values, k,
                    c_select(is_number, (cvec){z.re, v_abs(height[k])}, c_real(v_set(0))));
    }
    if (given == GIVEN_X)
        block_evaluate((struct piecewise){true, plane_region, plane_values}, held, count, &values);
    else
        li_by_log(held, count, &values);

    /* On the axis the real kernel knows better, and off the cut there is no imaginary part. */
    _Alignas(64) double on_axis[REGION_BLOCK];
    if (any_on_axis)
        li_on_axis(held, given, (count + LANES - 1) / LANES * LANES, block->re, on_axis);
    EACH_VECTOR(k, count) {
        cvec z = complex_at(block, k), above = c_scale(complex_at(&values, k), v_set(sign));
        cvec value = {above.re, v_times_sign(above.im, height[k])};
        if (any_on_axis) {
            vec im = v_select(v_less(v_set(cut_start), z.re), -above.im, z.im);
            value =
                c_select(v_equal(z.im, v_set(0)), (cvec){v_load(on_axis + k * LANES), im}, value);
        }
        vmask is_number = m_and(v_equal(z.re, z.re), v_equal(height[k], height[k]));
        set_complex(block, k, c_select(is_number, value, (cvec){v_set(NAN), v_set(NAN)}));
    }
}

#endif

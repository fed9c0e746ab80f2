/* The kernels of a real order. */
#ifndef POLYLOGS_FRACTIONAL_H
#define POLYLOGS_FRACTIONAL_H

#include "../kernel.h"
#include "in_plane.h"
#include "inverse.h"

static bool of_real_order(enum axis_argument given, bool is_complex, double order, size_t count,
                          const double *argument, double *result)
{
    struct held_order held;
    if (!hold_order(&held, order, given != GIVEN_X)) {
        fill_with_nan(count << is_complex, result);
    } else if (!is_complex) {
        li_on_axis(&held, given, count, argument, result);
    } else {
        struct block block;
        for (size_t start = 0; start < count; start += REGION_BLOCK) {
            size_t size = count - start < REGION_BLOCK ? count - start : REGION_BLOCK;
            block_read(&block, true, size, argument + 2 * start);
            li_in_plane(&held, given, size, &block);
            block_write(&block, true, size, result + 2 * start);
        }
    }
    return release_order(&held);
}

#define REAL_ORDER_KERNELS(name, given)                                                       \
    static bool name##_of_array(union parameter order, size_t count, const double *x,         \
                                double *results)                                              \
    {                                                                                         \
        return of_real_order(given, false, order.real, count, x, results);                    \
    }                                                                                         \
    static bool name##_complex_of_array(union parameter order, size_t count, const double *z, \
                                        double *results)                                      \
    {                                                                                         \
        return of_real_order(given, true, order.real, count, z, results);                     \
    }                                                                                         \
    REAL_THROUGH_ARRAY(name)                                                                  \
    COMPLEX_THROUGH_ARRAY(name##_complex)

REAL_ORDER_KERNELS(polylog_fractional, GIVEN_X)
REAL_ORDER_KERNELS(fermi_dirac, GIVEN_FERMI)
REAL_ORDER_KERNELS(bose_einstein, GIVEN_BOSE)

static bool inverse_of_array(enum axis_argument given, double order, size_t count, const double *y,
                             double *result)
{
    const double j = order > -1 ? order : NAN;
    struct held_order value, slope;
    bool has_value = hold_order(&value, j, 1), has_slope = hold_order(&slope, j, 0);
    struct block block;
    for (size_t start = 0; start < count; start += REGION_BLOCK) {
        size_t size = count - start < REGION_BLOCK ? count - start : REGION_BLOCK;
        block_read(&block, false, size, y + start);
        if (has_value && has_slope)
            inverse_block(&value, &slope, given, size, &block);
        else
            block_fill(&block, size, NAN);
        block_write(&block, false, size, result + start);
    }
    const bool had_memory = release_order(&value);
    return release_order(&slope) && had_memory;
}

#define INVERSE_KERNELS(name, given)                                                  \
    static bool name##_of_array(union parameter order, size_t count, const double *y, \
                                double *results)                                      \
    {                                                                                 \
        return inverse_of_array(given, order.real, count, y, results);                \
    }                                                                                 \
    REAL_THROUGH_ARRAY(name)

INVERSE_KERNELS(fermi_dirac_inverse, GIVEN_FERMI)
INVERSE_KERNELS(bose_einstein_inverse, GIVEN_BOSE)

#endif

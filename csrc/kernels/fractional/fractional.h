/* The kernels of a real order. */
#ifndef POLYLOGS_FRACTIONAL_H
#define POLYLOGS_FRACTIONAL_H

#include "../family.h"
#include "in_plane.h"
#include "inverse.h"

static bool of_real_order(enum argument_kind given, bool is_complex, double order, size_t count,
                          const double *argument, double *result)
{
    if (!is_real_order(order, given != GIVEN_X)) {
        fill_with_nan(count << is_complex, result);
        return true;
    }
    struct held_order held;
    hold_order(&held, given, order, given != GIVEN_X, count);
    (is_complex ? li_in_plane : li_on_axis)(&held, count, argument, result);
    return release_order(&held);
}

#define REAL_ORDER_KERNELS(name, given)                                                        \
    bool IN_ISA(name##_of_array)(union parameter order, size_t count, const double *x,         \
                                 double *results)                                              \
    {                                                                                          \
        return of_real_order(given, false, order.real, count, x, results);                     \
    }                                                                                          \
    bool IN_ISA(name##_complex_of_array)(union parameter order, size_t count, const double *z, \
                                         double *results)                                      \
    {                                                                                          \
        return of_real_order(given, true, order.real, count, z, results);                      \
    }                                                                                          \
    ONE_LANE double IN_ISA(name##_of_one)(union parameter order, double x)                     \
    {                                                                                          \
        const bool is_valid = is_real_order(order.real, given != GIVEN_X);                     \
        return is_valid ? li_on_axis_of_one(given, order.real, given != GIVEN_X, x) : NAN;     \
    }                                                                                          \
    ONE_LANE struct parts IN_ISA(name##_complex_of_one)(union parameter order, struct parts z) \
    {                                                                                          \
        const bool is_valid = is_real_order(order.real, given != GIVEN_X);                     \
        return is_valid ? li_in_plane_of_one(given, order.real, z) : (struct parts){NAN, NAN}; \
    }

REAL_ORDER_KERNELS(polylog_fractional, GIVEN_X)
REAL_ORDER_KERNELS(fermi_dirac, GIVEN_FERMI)
REAL_ORDER_KERNELS(bose_einstein, GIVEN_BOSE)

static inline bool has_inverse(double j) { return j > -1 && j <= DBL_MAX; }

#define INVERSE_KERNELS(name, given)                                                   \
    bool IN_ISA(name##_of_array)(union parameter order, size_t count, const double *y, \
                                 double *results)                                      \
    {                                                                                  \
        if (has_inverse(order.real))                                                   \
            return inverse_of_array(given, order.real, count, y, results);             \
        fill_with_nan(count, results);                                                 \
        return true;                                                                   \
    }                                                                                  \
    ONE_LANE double IN_ISA(name##_of_one)(union parameter order, double y)             \
    {                                                                                  \
        return has_inverse(order.real) ? inverse_of_one(given, order.real, y) : NAN;   \
    }

INVERSE_KERNELS(fermi_dirac_inverse, GIVEN_FERMI)
INVERSE_KERNELS(bose_einstein_inverse, GIVEN_BOSE)

#endif

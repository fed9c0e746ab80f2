/* Li_n for every integer order: the choice of method, and the symmetry Li(conj z) = conj Li(z). */
#ifndef POLYLOGS_POLYLOG_H
#define POLYLOGS_POLYLOG_H

#include "../kernel.h"
#include "li_complex.h"
#include "li_elementary.h"
#include "li_high_real.h"
#include "real_li.h"

static inline bool has_real_table(int64_t n) { return n >= 2 && n < LI_FIRST_HIGH_ORDER; }

static const struct real_li_table *const real_li_tables[] = {
    &polylogs_li2_table, &polylogs_li3_table, &polylogs_li4_table};

static void real_polylog(int64_t n, size_t count, const double *x, double *result)
{
    if (has_real_table(n))
        real_li(real_li_tables[n - 2], count, x, result);
    else if (n >= LI_FIRST_HIGH_ORDER)
        li_high_real(n, count, x, result);
    else if (n >= LI_MIN_ORDER)
        li_elementary_real((int)n, count, x, result);
    else
        fill_with_nan(count, result);
}

INLINE vmask hugs_real_axis(cvec z) { return v_less_equal(v_abs(z.im), v_abs(z.re) * 0x1p-60); }

/* From values in the upper half-plane to those at z. The cut itself belongs to the lower. */
INLINE cvec reflect_back(cvec z, cvec value)
{
    vmask on_cut = m_and(v_equal(z.im, v_set(0)), v_less(v_set(1), z.re));
    value.im = v_times_sign(value.im + 0.0, v_select(on_cut, v_set(-1), z.im));
    value.re = v_select(v_equal(c_size(z), v_set(0)), z.re, value.re); /* keeps -0.0 */
    vmask is_number = m_and(v_equal(z.re, z.re), v_equal(z.im, z.im));
    return c_select(is_number, value, (cvec){v_set(NAN), v_set(NAN)});
}

static void complex_polylog(int64_t n, size_t count, const double *z, double *result)
{
    if (n < LI_MIN_ORDER) {
        fill_with_nan(2 * count, result);
        return;
    }
    const struct li_order order = li_order_of(n > 1 ? n : 2);
    struct block arguments, values;
    _Alignas(64) double on_axis[REGION_BLOCK];
    for (size_t start = 0; start < count; start += REGION_BLOCK) {
        size_t size = count - start < REGION_BLOCK ? count - start : REGION_BLOCK;
        block_read(&arguments, true, size, z + 2 * start);
        unsigned any_on_axis = 0;
        EACH_VECTOR(k, size) {
            cvec argument = complex_at(&arguments, k);
            any_on_axis |= m_lanes(hugs_real_axis(argument));
            set_complex(&values, k, (cvec){argument.re, v_abs(argument.im)});
        }
        if (n > 1)
            li_complex_block(&order, size, &values);
        else
            li_elementary_block((int)n, size, &values);

        /* On the axis, the real kernels know the real part better, above all at its zero. */
        bool refine = any_on_axis && has_real_table(n);
        if (refine)
            real_polylog(n, (size + LANES - 1) / LANES * LANES, arguments.re, on_axis);
        EACH_VECTOR(k, size) {
            cvec argument = complex_at(&arguments, k), value = complex_at(&values, k);
            if (refine)
                value.re =
                    v_select(hugs_real_axis(argument), v_load(on_axis + k * LANES), value.re);
            set_complex(&values, k, reflect_back(argument, value));
        }
        block_write(&values, true, size, result + 2 * start);
    }
}

/* The kernels of Li_n. `n` is an expression, which may use `given`. */
#define LI_KERNELS(name, n)                                                                  \
    static bool name##_of_array(union parameter given, size_t count, const double *x,        \
                                double *results)                                             \
    {                                                                                        \
        (void)given;                                                                         \
        real_polylog(n, count, x, results);                                                  \
        return true;                                                                         \
    }                                                                                        \
    static inline double name##_of_one(union parameter given, double x)                      \
    {                                                                                        \
        if (has_real_table(n))                                                               \
            return real_li_of_one(real_li_tables[n - 2], x);                                 \
        name##_of_array(given, 1, &x, &x);                                                   \
        return x;                                                                            \
    }                                                                                        \
    static bool name##_complex_of_array(union parameter given, size_t count, const double *z, \
                                        double *results)                                     \
    {                                                                                        \
        (void)given;                                                                         \
        complex_polylog(n, count, z, results);                                               \
        return true;                                                                         \
    }                                                                                        \
    COMPLEX_THROUGH_ARRAY(name##_complex)

LI_KERNELS(li2, 2)
LI_KERNELS(li3, 3)
LI_KERNELS(li4, 4)
LI_KERNELS(polylog, given.integer)

#endif

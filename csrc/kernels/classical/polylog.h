/* Li_n for every integer order: the choice of method, and the symmetry Li(conj z) = conj Li(z). */
#ifndef POLYLOGS_POLYLOG_H
#define POLYLOGS_POLYLOG_H

#include "../family.h"
#include "li_complex.h"
#include "li_elementary.h"
#include "li_high_real.h"
#include "real_li.h"

/* Its own function, so that its blocks are on the stack only while they are in use. */
NOINLINE void real_polylog_in_pieces(int64_t n, size_t count, const double *x, double *result)
{
    if (n > LI_LAST_ROWS_ORDER) {
        const struct li_order order = li_order_of(n);
        evaluate_piecewise(HIGH_REAL_PIECES, &order, count, x, result);
    } else if (n >= LI_MIN_ORDER) {
        evaluate_piecewise(REAL_ELEMENTARY_PIECES, &(int){(int)n}, count, x, result);
    } else {
        fill_with_nan(count, result);
    }
}

static void real_polylog(int64_t n, size_t count, const double *x, double *result)
{
    if (has_real_table(n))
        real_li(real_li_table_of(n), count, x, result);
    else
        real_polylog_in_pieces(n, count, x, result);
}

INLINE vec real_polylog_of_one(int64_t n, vec x)
{
    if (has_real_table(n))
        return real_li_of_vector(real_li_table_of(n), x);
    if (n > LI_LAST_ROWS_ORDER) {
        const struct li_order order = li_order_of(n);
        return evaluate_one(HIGH_REAL_PIECES, &order, c_real(x)).re;
    }
    if (n >= LI_MIN_ORDER)
        return evaluate_one(REAL_ELEMENTARY_PIECES, &(int){(int)n}, c_real(x)).re;
    return v_set(NAN);
}

INLINE vmask hugs_real_axis(cvec z) { return v_less_equal(v_abs(z.im), v_abs(z.re) * 0x1p-60); }

INLINE cvec in_upper_half(cvec z) { return (cvec){z.re, v_abs(z.im)}; }

/* From values in the upper half-plane to those at z. The cut itself belongs to the lower. */
INLINE cvec reflect_back(cvec z, cvec value)
{
    vmask on_cut = m_and(v_equal(z.im, v_set(0)), v_less(v_set(1), z.re));
    value.im = v_times_sign(value.im + 0.0, v_select(on_cut, v_set(-1), z.im));
    value.re = v_select(v_equal(c_size(z), v_set(0)), z.re, value.re); /* keeps -0.0 */
    vmask is_number = m_and(v_equal(z.re, z.re), v_equal(z.im, z.im));
    return c_select(is_number, value, (cvec){v_set(NAN), v_set(NAN)});
}

/* On the axis, the real kernels know the real part better, above all at its zero. */
INLINE cvec finished(int64_t n, cvec z, cvec value)
{
    const vmask on_axis = hugs_real_axis(z);
    if (has_real_table(n) && m_any(on_axis))
        value.re = v_select(on_axis, real_li_of_vector(real_li_table_of(n), z.re), value.re);
    return reflect_back(z, value);
}

/* It reads the arguments again, as a copy of them would have added to the deepest stack. */
INLINE void finish_block(int64_t n, size_t count, const double *z, struct block *values)
{
    struct block arguments;
    block_read(&arguments, true, count, z);
    EACH_VECTOR(k, count)
        set_complex(values, k, finished(n, complex_at(&arguments, k), complex_at(values, k)));
}

static void complex_polylog(int64_t n, size_t count, const double *z, double *result)
{
    if (n < LI_MIN_ORDER) {
        fill_with_nan(2 * count, result);
        return;
    }
    const struct li_order order = li_order_of(n > 1 ? n : 2);
    struct block block;
    for (size_t start = 0; start < count; start += REGION_BLOCK) {
        const size_t size = at_most(REGION_BLOCK, count - start);
        block_read(&block, true, size, z + 2 * start);
        EACH_VECTOR(k, size)
            set_complex(&block, k, in_upper_half(complex_at(&block, k)));
        if (n > 1)
            block_evaluate(COMPLEX_LI_PIECES, &order, size, &block);
        else
            block_evaluate(COMPLEX_ELEMENTARY_PIECES, &(int){(int)n}, size, &block);
        finish_block(n, size, z + 2 * start, &block);
        block_write(&block, true, size, result + 2 * start);
    }
}

/* For Im z >= 0. */
FLATTEN NOINLINE cvec complex_polylog_in_pieces(int64_t n, vec re, vec im)
{
    if (n > 1) {
        const struct li_order order = li_order_of(n);
        return evaluate_one(COMPLEX_LI_PIECES, &order, (cvec){re, im});
    }
    if (n >= LI_MIN_ORDER)
        return evaluate_one(COMPLEX_ELEMENTARY_PIECES, &(int){(int)n}, (cvec){re, im});
    return (cvec){v_set(NAN), v_set(NAN)};
}

/* The two regions that need no others' help come first, before any branch is mispredicted. */
static inline struct parts complex_polylog_of_one(int64_t n, double re, double im)
{
    const cvec z = {v_set(re), v_set(im)}, upper = in_upper_half(z);
    if (is_low_order(n) && m_all(is_on_axis(z))) {
        const double height = re > 1 ? -first_lane(cut_height((int)n, z.re)) : im;
        return (struct parts){first_lane(real_li_of_vector(real_li_table_of(n), z.re)), height};
    }
    cvec value;
    if (is_low_order(n) && m_all(is_far(upper)))
        value = low_inversion((int)n, coarse_log_of_negated(upper), far_reflection((int)n, upper));
    else
        value = complex_polylog_in_pieces(n, upper.re, upper.im);
    value = finished(n, z, value);
    return (struct parts){first_lane(value.re), first_lane(value.im)};
}

/* The kernels of Li_n. `n` is an expression, which may use `given`. */
#define LI_KERNELS(name, n)                                                                    \
    bool IN_ISA(name##_of_array)(union parameter given, size_t count, const double *x,         \
                                 double *results)                                              \
    {                                                                                          \
        (void)given;                                                                           \
        real_polylog(n, count, x, results);                                                    \
        return true;                                                                           \
    }                                                                                          \
    FLATTEN ONE_LANE double IN_ISA(name##_of_one)(union parameter given, double x)             \
    {                                                                                          \
        (void)given;                                                                           \
        return first_lane(real_polylog_of_one(n, v_set(x)));                                   \
    }                                                                                          \
    bool IN_ISA(name##_complex_of_array)(union parameter given, size_t count, const double *z, \
                                         double *results)                                      \
    {                                                                                          \
        (void)given;                                                                           \
        complex_polylog(n, count, z, results);                                                 \
        return true;                                                                           \
    }                                                                                          \
    FLATTEN ONE_LANE struct parts IN_ISA(name##_complex_of_one)(union parameter given,         \
                                                                struct parts z)                \
    {                                                                                          \
        (void)given;                                                                           \
        return complex_polylog_of_one(n, z.re, z.im);                                          \
    }

LI_KERNELS(li2, 2)
LI_KERNELS(li3, 3)
LI_KERNELS(li4, 4)
LI_KERNELS(polylog, given.integer)

#endif

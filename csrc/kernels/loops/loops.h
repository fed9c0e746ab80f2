/* The kernels of the loop integrals: from arrays of points to the formulas, and back. It rounds
 * nothing. */
#ifndef POLYLOGS_LOOPS_H
#define POLYLOGS_LOOPS_H

#include "../family.h"
#include "self_energy.h"
#include "vacuum.h"
#include "vacuum_slopes.h"

/*
 * Sets the rows of a vector of points. Where the points are complex, each invariant is followed by
 * its imaginary part.
 */
typedef void loop_formula(const vec *point, cvec *rows);

/* Most take a point in each lane. The longest quadratures, and all with rows, take one in all. */
enum sharing { POINT_IN_EACH_LANE, ONE_POINT };

/* The first `count` lanes, one after the other. */
INLINE void store_lanes(cvec value, size_t parts, size_t count, double *results)
{
    double spare[2 * LANES], *target = count == LANES ? results : spare;
    if (parts == 2)
        v_store_parts(target, value.re, value.im);
    else
        v_store(target, value.re);
    for (size_t k = 0; count < LANES && k < count * parts; k++)
        results[k] = spare[k];
}

/*
 * A point with a NaN gives NaN in every row; the formula sees ones in its place. It is inlined, so
 * that the shape of a point is a constant.
 */
INLINE void at_each_point(const struct function *function, bool is_complex, loop_formula *formula,
                          enum sharing sharing, size_t count, const double *points, double *results,
                          cvec *values)
{
    const size_t width = function->invariant_count << is_complex;
    const size_t rows = function->rows ? function->rows : 1;
    const size_t parts = 1 + (is_complex || function->domain == REAL_TO_COMPLEX);
    /* A whole block is gathered first, as a vector cannot be read from stores still in flight. */
    const size_t most = sharing == ONE_POINT || LANES == 1 ? 1 : BLOCK * LANES;
    for (size_t first = 0; first < count; first += most) {
        const size_t size = at_most(most, count - first), vectors = (size + LANES - 1) / LANES;
        double lanes[2 * MOST_INVARIANTS][BLOCK * LANES];
        size_t done = 0;
        for (; width == 2 && done + LANES <= size; done += LANES) {
            vec left, right;
            v_load_parts(points + (first + done) * width, &left, &right);
            v_store(lanes[0] + done, left), v_store(lanes[1] + done, right);
        }
        for (size_t i = done; i < vectors * LANES; i++) UNROLL
            for (size_t k = 0; k < width; k++)
                lanes[k][i] = points[(first + (i < size ? i : 0)) * width + k];
        for (size_t i = 0; i < size; i += LANES) {
            vec given[2 * MOST_INVARIANTS];
            vmask is_number = always();
            UNROLL for (size_t k = 0; k < width; k++) {
                given[k] = v_load(lanes[k] + i);
                is_number = m_and(is_number, v_equal(given[k], given[k]));
            }
            UNROLL for (size_t k = 0; k < width; k++)
                given[k] = v_select(is_number, given[k], v_set(1));
            formula(given, values);
            for (size_t row = 0; row < rows; row++)
                store_lanes(c_select(is_number, values[row], (cvec){v_set(NAN), v_set(NAN)}), parts,
                            sharing == ONE_POINT ? 1 : at_most(LANES, size - i),
                            results + ((first + i) * rows + row) * parts);
        }
    }
}

/* `statement` sets so many `rows` from the point p. */
#define LOOP_KERNEL(kernel, function, is_complex, sharing, most_rows, statement)                \
    static inline void kernel##_formula(const vec *p, cvec *rows) { statement; }                \
    bool IN_ISA(kernel##_of_array)(union parameter given, size_t count, const double *points,   \
                                   double *results)                                             \
    {                                                                                           \
        (void)given;                                                                            \
        cvec values[most_rows];                                                                 \
        at_each_point(&function, is_complex, kernel##_formula, sharing, count, points, results, \
                      values);                                                                  \
        return true;                                                                            \
    }

#define SINGLE_LOOP(name, sharing, value) \
    LOOP_KERNEL(name, function_##name, false, sharing, 1, *rows = value)
#define LOOP_WITH_ROWS(name) \
    LOOP_KERNEL(name, function_##name, false, ONE_POINT, MOST_ROWS, name##_at(p, rows))

/* Both kernels of a function of x, y, s and qq. They share a formula, and so its bits. */
#define BUBBLE_LOOP(name, formula)                                                 \
    SINGLE_LOOP(name, POINT_IN_EACH_LANE, formula(p[0], p[1], c_real(p[2]), p[3])) \
    LOOP_KERNEL(name##_complex, function_##name, true, POINT_IN_EACH_LANE, 1,      \
                *rows = formula(p[0], p[2], (cvec){p[4], p[5]}, p[6]))

SINGLE_LOOP(loop_a, POINT_IN_EACH_LANE, c_real(tadpole_of(p[0], p[1]).A))
SINGLE_LOOP(loop_aeps, POINT_IN_EACH_LANE, c_real(tadpole_of(p[0], p[1]).Aeps))
BUBBLE_LOOP(loop_b, complex_b)
BUBBLE_LOOP(loop_beps, complex_beps)
BUBBLE_LOOP(loop_db_ds, complex_db_ds)
BUBBLE_LOOP(loop_db_dx, complex_db_dx)

SINGLE_LOOP(loop_i, POINT_IN_EACH_LANE, c_real(loop_i(p[0], p[1], p[2], p[3])))
SINGLE_LOOP(loop_di_dx, POINT_IN_EACH_LANE, c_real(loop_di_dx(p[0], p[1], p[2], p[3])))
SINGLE_LOOP(loop_d2i_dx2, POINT_IN_EACH_LANE, c_real(loop_d2i_dx2(p[0], p[1], p[2], p[3])))
SINGLE_LOOP(loop_d2i_dxdy, POINT_IN_EACH_LANE, c_real(loop_d2i_dxdy(p[0], p[1], p[2])))
SINGLE_LOOP(loop_d3i_dx3, POINT_IN_EACH_LANE, c_real(loop_d3i_dx3(p[0], p[1], p[2], p[3])))
SINGLE_LOOP(loop_s, POINT_IN_EACH_LANE,
            loop_s(p[0], p[1], p[2], p[3], p[4], loop_i(p[0], p[1], p[2], p[4])))
SINGLE_LOOP(loop_t, POINT_IN_EACH_LANE, loop_t(p[0], p[1], p[2], p[3], p[4], no_dotted_parts()).T)
SINGLE_LOOP(loop_tbar, POINT_IN_EACH_LANE,
            loop_t(p[0], p[1], p[2], p[3], p[4], no_dotted_parts()).Tbar)
SINGLE_LOOP(loop_u, POINT_IN_EACH_LANE, loop_u(p[0], p[1], p[2], p[3], p[4], p[5]).U)
SINGLE_LOOP(loop_v, POINT_IN_EACH_LANE, loop_u(p[0], p[1], p[2], p[3], p[4], p[5]).V)
SINGLE_LOOP(loop_m, ONE_POINT, loop_m(p[0], p[1], p[2], p[3], p[4], p[5], p[6]))
LOOP_WITH_ROWS(self_energy)

SINGLE_LOOP(loop_e, ONE_POINT, c_real(loop_e(p, p[4])))
SINGLE_LOOP(loop_f, ONE_POINT, f_unless_massless(p[0], regular_f(p, p[4], loop_fbar(p, p[4]))))
SINGLE_LOOP(loop_fbar, ONE_POINT, c_real(loop_fbar(p, p[4])))
SINGLE_LOOP(loop_g, ONE_POINT, c_real(loop_g(p, p[5])))
SINGLE_LOOP(loop_h, ONE_POINT, c_real(loop_h(p, p[6])))
LOOP_WITH_ROWS(vacuum)

#endif

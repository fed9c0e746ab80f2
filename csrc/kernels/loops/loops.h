/* The kernels of the loop integrals: from arrays of points to the formulas, and back. It rounds
 * nothing. */
#ifndef POLYLOGS_LOOPS_H
#define POLYLOGS_LOOPS_H

#include "../family.h"
#include "self_energy.h"
#include "vacuum.h"

/* For so many vectors of points, whose invariants and whose rows follow each other. */
typedef void loop_formula(int count, const vec *points, cvec *rows);

/* A closed form takes a point in each lane of a block. A quadrature takes one point in all. */
enum sharing { POINT_IN_EACH_LANE, ONE_POINT };

/* A point with a NaN gives NaN in every row; the formula sees ones in its place. */
NOINLINE void at_each_point(const struct function *function, loop_formula *formula,
                            enum sharing sharing, size_t count, const double *points,
                            double *results)
{
    const size_t width = function->parameters, rows = function->rows ? function->rows : 1;
    const size_t parts = 1 + (function->domain == REAL_TO_COMPLEX);
    const size_t most = sharing == ONE_POINT ? 1 : BLOCK * LANES;
    for (size_t first = 0; first < count; first += most) {
        const size_t size = at_most(most, count - first), vectors = (size + LANES - 1) / LANES;
        double lanes[BLOCK * MOST_INVARIANTS][LANES];
        for (size_t i = 0; i < vectors * LANES; i++)
            for (size_t k = 0; k < width; k++)
                lanes[i / LANES * width + k][i % LANES] =
                    points[(first + (i < size ? i : 0)) * width + k];
        vec given[BLOCK * MOST_INVARIANTS];
        vmask is_number[BLOCK];
        for (size_t i = 0; i < vectors; i++) {
            is_number[i] = always();
            for (size_t k = i * width; k < (i + 1) * width; k++)
                is_number[i] = m_and(is_number[i], v_equal(v_load(lanes[k]), v_load(lanes[k])));
            for (size_t k = i * width; k < (i + 1) * width; k++)
                given[k] = v_select(is_number[i], v_load(lanes[k]), v_set(1));
        }
        cvec values[MOST_ROWS];
        formula((int)vectors, given, values);
        for (size_t i = 0; i < vectors; i++)
            for (size_t row = 0; row < rows; row++) {
                v_store(lanes[0], v_select(is_number[i], values[i * rows + row].re, v_set(NAN)));
                v_store(lanes[1], v_select(is_number[i], values[i * rows + row].im, v_set(NAN)));
                for (size_t lane = 0; lane < at_most(LANES, size - i * LANES); lane++)
                    for (size_t part = 0; part < parts; part++)
                        results[((first + i * LANES + lane) * rows + row) * parts + part] =
                            lanes[part][lane];
            }
    }
}

#define LOOP_KERNEL(name, sharing, formula)                                                 \
    bool IN_ISA(name##_of_array)(union parameter given, size_t count, const double *points, \
                                 double *results)                                           \
    {                                                                                       \
        (void)given;                                                                        \
        at_each_point(&function_##name, formula, sharing, count, points, results);          \
        return true;                                                                        \
    }

/* `statement` sets `*rows`, or all rows, from the point p. */
#define LOOP_OF_POINT(name, sharing, statement)                     \
    static void name##_formula(int count, const vec *p, cvec *rows) \
    {                                                               \
        for (; count--; p += function_##name.parameters, rows++)    \
            statement;                                              \
    }                                                               \
    LOOP_KERNEL(name, sharing, name##_formula)
#define SINGLE_LOOP(name, sharing, value) LOOP_OF_POINT(name, sharing, *rows = value)

INLINE cvec negated(cvec value)
{
    return unless_divergent(v_equal(value.re, v_set(INFINITY)), (cvec){-value.re, 0.0 - value.im});
}

SINGLE_LOOP(loop_a, POINT_IN_EACH_LANE, c_real(tadpole_of(p[0], p[1]).A))
LOOP_KERNEL(loop_b, POINT_IN_EACH_LANE, bubbles_at)
SINGLE_LOOP(loop_i, POINT_IN_EACH_LANE, c_real(loop_i(p[0], p[1], p[2], p[3])))
SINGLE_LOOP(loop_db_ds, ONE_POINT, relatives_of_bubble(p[0], p[1], p[2], p[3]).dB_ds)
SINGLE_LOOP(loop_db_dx, ONE_POINT, negated(relatives_of_bubble(p[0], p[1], p[2], p[3]).B_dotted))
SINGLE_LOOP(loop_s, ONE_POINT, loop_s(p[0], p[1], p[2], p[3], p[4]))
SINGLE_LOOP(loop_t, ONE_POINT, loop_t(p[0], p[1], p[2], p[3], p[4]).T)
SINGLE_LOOP(loop_tbar, ONE_POINT, loop_t(p[0], p[1], p[2], p[3], p[4]).Tbar)
SINGLE_LOOP(loop_u, ONE_POINT, loop_u(p[0], p[1], p[2], p[3], p[4], p[5], c_real(v_set(0))).U)
SINGLE_LOOP(loop_v, ONE_POINT,
            loop_u(p[0], p[1], p[2], p[3], p[4], p[5],
                   relatives_of_bubble(p[1], p[0], p[4], p[5]).B_dotted)
                .V)
SINGLE_LOOP(loop_m, ONE_POINT, loop_m(p[0], p[1], p[2], p[3], p[4], p[5], p[6]))
LOOP_OF_POINT(self_energy, ONE_POINT, self_energy_at(p, rows))

SINGLE_LOOP(loop_e, ONE_POINT, c_real(loop_e(p, p[4])))
SINGLE_LOOP(loop_f, ONE_POINT, f_unless_massless(p[0], regular_f(p, p[4], loop_fbar(p, p[4]))))
SINGLE_LOOP(loop_fbar, ONE_POINT, c_real(loop_fbar(p, p[4])))
SINGLE_LOOP(loop_g, ONE_POINT, c_real(loop_g(p, p[5])))
SINGLE_LOOP(loop_h, ONE_POINT, c_real(loop_h(p, p[6])))
LOOP_OF_POINT(vacuum, ONE_POINT, vacuum_at(p, rows))

#endif

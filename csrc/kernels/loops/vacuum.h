/*
 * Every integral that shares the lines of one tetrahedron, in the order of VACUUM in loop_names.py.
 * The subtractions are those of Martin and Robertson, Phys. Rev. D 95 (2017) 016008.
 */
#ifndef POLYLOGS_VACUUM_H
#define POLYLOGS_VACUUM_H

#include "tetrahedron.h"
#include "three_loop.h"

/* eps^3 times a divergent integral, or eps times a tadpole: the coefficients of eps^0 to eps^3. */
typedef struct {
    vec of[4];
} expansion;

/* sum += (a + b eps + c eps^2) term */
INLINE void add_multiple(expansion *sum, vec a, vec b, vec c, const expansion *term)
{
    for (int k = 0; k < 4; k++)
        sum->of[k] += a * term->of[k] + (k > 0 ? b * term->of[k - 1] : v_set(0)) +
                      (k > 1 ? c * term->of[k - 2] : v_set(0));
}

NOINLINE void add_scaled(expansion *sum, double a, double b, double c, const expansion *term)
{
    add_multiple(sum, v_set(a), v_set(b), v_set(c), term);
}

NOINLINE void add_product(expansion *sum, const expansion *a, const expansion *b)
{
    add_multiple(sum, a->of[0], a->of[1], a->of[2], b);
    sum->of[3] += a->of[3] * b->of[0];
}

INLINE expansion constant_of(vec value)
{
    return (expansion){{value, v_set(0), v_set(0), v_set(0)}};
}
INLINE expansion finite_of(vec value) { return (expansion){{v_set(0), v_set(0), v_set(0), value}}; }

/* -eps dAA/dx, which is (x/qq)^-eps Gamma(1 + eps) exp(gamma eps); and eps AA. */
typedef struct {
    expansion dotted, value, mass;
} full_tadpole;

NOINLINE full_tadpole full_tadpole_of(vec x, vec qq)
{
    const vec log = tadpole_of(x, qq).log, second = 0.5 * v_fma(log, log, v_set(zeta2[0]));
    const vec third = (log * v_fma(log, log, v_set(3 * zeta2[0])) + 2 * zeta3[0]) / -6.0;
    full_tadpole own = {{{v_set(1), -log, second, third}}, constant_of(-x), constant_of(x)};
    for (int k = 1; k < 4; k++)
        own.value.of[k] = v_fma(-x, own.dotted.of[k], own.value.of[k - 1]);
    return own;
}

/* eps^2 II, but for I and what vacuum_order_eps gives. */
NOINLINE void add_vacuum_poles(expansion *sum, const full_tadpole *line)
{
    add_scaled(sum, 1, 0, 0, &line->value);
    add_scaled(sum, 0.5, -0.5, 0, &line->mass);
}

/* The lines are m[0] to m[3]. */
NOINLINE expansion expansion_of_e(const full_tadpole *const *m, vec e)
{
    expansion sum = finite_of(e);
    for (int i = 0; i < 4; i++) {
        expansion factor = constant_of(v_set(0)), of_mass = factor;
        add_scaled(&factor, 0, 0.25, 0, &m[i]->mass);
        add_scaled(&of_mass, 0, 1.0 / 6, -0.375, &m[i]->mass);
        for (int j = 0; j < 4; j++) {
            if (j == i)
                continue;
            add_scaled(&factor, 0.5, 0, 0, &m[j]->value);
            add_scaled(&factor, 0.5, -0.5, 0, &m[j]->mass);
            add_scaled(&of_mass, 1.0 / 6, -1.0 / 3, 1.0 / 6, &m[j]->mass);
        }
        add_product(&sum, &factor, &m[i]->value);
        add_product(&sum, &of_mass, &m[i]->mass);
    }
    return sum;
}

/* Minus the derivative of that by the first mass. */
NOINLINE expansion expansion_of_f(const full_tadpole *const *m, vec f)
{
    expansion sum = finite_of(f), factor = constant_of(v_set(0));
    add_scaled(&factor, 0, 0.25, 0, &m[0]->mass);
    add_scaled(&sum, 0, -0.25, 0, &m[0]->value);
    add_scaled(&sum, 0, -1.0 / 3, 0.75, &m[0]->mass);
    for (int j = 1; j < 4; j++) {
        add_vacuum_poles(&factor, m[j]);
        add_scaled(&sum, -0.5, 0.5, 0, &m[j]->value);
        add_scaled(&sum, -1.0 / 3, 2.0 / 3, -1.0 / 3, &m[j]->mass);
    }
    add_product(&sum, &factor, &m[0]->dotted);
    return sum;
}

/* `vertices` is the sum of the two eps^2 II at the ends of the line m[0]. */
NOINLINE expansion expansion_of_g(const full_tadpole *const *m, vec g, const expansion *vertices)
{
    expansion sum = *vertices;
    sum.of[3] += g;
    add_scaled(&sum, -1, 0, 0, &m[0]->value);
    add_scaled(&sum, -1.0 / 3, 1.0 / 3, 1.0 / 3, &m[0]->mass);
    for (int j = 1; j < 5; j++) {
        add_scaled(&sum, -0.5, 0.5, 0, &m[j]->value);
        add_scaled(&sum, -1.0 / 6, 0.5, -2.0 / 3, &m[j]->mass);
    }
    return sum;
}

/* The coefficients of 1, 1/eps and so on. */
INLINE void set_poles(cvec *rows, int poles, const expansion *from, vmask diverges)
{
    for (int n = 0; n <= poles; n++)
        rows[n] = unless_divergent(diverges, c_real(from->of[poles - n] + 0.0));
}

/* The lines that the name of a row lists after its capitals. */
typedef struct {
    int count;
    unsigned set;
    vec mass[6];
    const full_tadpole *tadpole[6];
} named_lines;

NOINLINE named_lines lines_of_row(int row, const vec *point, const full_tadpole *tadpoles)
{
    named_lines lines = {0};
    for (const char *letter = function_vacuum.row_names[row]; *letter; letter++)
        if (*letter >= 'u') {
            lines.set |= 1u << (*letter - 'u');
            lines.mass[lines.count] = point[*letter - 'u'];
            lines.tadpole[lines.count++] = tadpoles + (*letter - 'u');
        }
    return lines;
}

/* For a name with one capital. */
INLINE int line_of_row(int row, int place)
{
    return function_vacuum.row_names[row][1 + place] - 'u';
}

/* The lanes hold one point: u, v, w, x, y, z and qq. */
static void vacuum_at(const vec *point, cvec *rows)
{
    const vec qq = point[6];
    full_tadpole tadpoles[6];
    for (int i = 0; i < 6; i++)
        tadpoles[i] = full_tadpole_of(point[i], qq);

    /* By line: the sum of eps^2 II over the vertices at its ends. */
    expansion at_ends[6] = {0};
    for (int i = 0; i < VACUUM_Ewuxy - VACUUM_Iuvx; i++) {
        const int row = VACUUM_Iuvx + i;
        const named_lines m = lines_of_row(row, point, tadpoles);
        const vec value = loop_i(m.mass[0], m.mass[1], m.mass[2], qq);
        expansion sum = {{v_set(0), v_set(0), value, value}};
        for (int k = 0; k < 3; k++)
            add_vacuum_poles(&sum, m.tadpole[k]);
        rows[row] = c_real(value);
        set_poles(rows + VACUUM_IIuvx0 + 3 * i, 2, &sum, never());
        if (row == VACUUM_Iuvx || row == VACUUM_Ixyz || row == VACUUM_Iuwz || row == VACUUM_Ivwy) {
            sum.of[3] += vacuum_order_eps(m.mass, qq);
            for (int k = 0; k < 3; k++)
                add_scaled(at_ends + line_of_row(row, k), 1, 0, 0, &sum);
        }
    }

    /* By the first line that the four lack, and by the dotted line. */
    vec f[3][6];
    for (int i = 0; i < VACUUM_FBARwuxy - VACUUM_Fwuxy; i++) {
        const named_lines m = lines_of_row(VACUUM_Fwuxy + i, point, tadpoles);
        const vec fbar = loop_fbar(m.mass, qq), regular = regular_f(m.mass, qq, fbar);
        const expansion sum = expansion_of_f(m.tadpole, regular);
        f[lowest_bit(~m.set)][line_of_row(VACUUM_Fwuxy + i, 0)] = regular;
        rows[VACUUM_Fwuxy + i] = f_unless_massless(m.mass[0], regular);
        rows[VACUUM_FBARwuxy + i] = c_real(fbar);
        set_poles(rows + VACUUM_FFwuxy0 + 4 * i, 3, &sum, v_is_zero(m.mass[0]));
    }
    for (int i = 0; i < VACUUM_Fwuxy - VACUUM_Ewuxy; i++) {
        const named_lines m = lines_of_row(VACUUM_Ewuxy + i, point, tadpoles);
        vec own[4];
        for (int k = 0; k < 4; k++)
            own[k] = f[lowest_bit(~m.set)][line_of_row(VACUUM_Ewuxy + i, k)];
        rows[VACUUM_Ewuxy + i] = c_real(e_from(m.mass, own, qq));
        const expansion sum = expansion_of_e(m.tadpole, rows[VACUUM_Ewuxy + i].re);
        set_poles(rows + VACUUM_EEwuxy0 + 4 * i, 3, &sum, never());
    }
    for (int i = 0; i < VACUUM_Huvwxyz - VACUUM_Gwuzvy; i++) {
        const named_lines m = lines_of_row(VACUUM_Gwuzvy + i, point, tadpoles);
        const vec value = loop_g(m.mass, qq);
        const expansion sum =
            expansion_of_g(m.tadpole, value, at_ends + line_of_row(VACUUM_Gwuzvy + i, 0));
        rows[VACUUM_Gwuzvy + i] = c_real(value);
        set_poles(rows + VACUUM_GGwuzvy0 + 4 * i, 3, &sum, never());
    }
    rows[VACUUM_Huvwxyz] = rows[VACUUM_HHuvwxyz0] = c_real(loop_h(point, qq));
    rows[VACUUM_HHuvwxyz1] = c_real(v_set(2 * zeta3[0]));
}

#endif

/*
 * Every integral that shares the lines of one tetrahedron. The subtractions are those of Martin and
 * Robertson, Phys. Rev. D 95 (2017) 016008, and Eqs. (51) to (54) of docs/loop-derivations.md. The
 * error is that of each integral, and a few ULPs of the terms added.
 */
#ifndef POLYLOGS_VACUUM_H
#define POLYLOGS_VACUUM_H

#include "../../tables/loop_rows.h"
#include "tetrahedron.h"
#include "three_loop.h"

/* eps^3 times a divergent integral, or eps times a tadpole: the coefficients of eps^0 to eps^3. */
typedef struct {
    double of[4];
} expansion;

/* sum += (a + b eps + c eps^2) term. The factors are constants, so a 0 costs nothing. */
INLINE void add_scaled(expansion *sum, double a, double b, double c, const expansion *term)
{
    const double factors[] = {a, b, c};
    UNROLL for (int i = 0; i < 3; i++) UNROLL
        for (int k = i; k < 4; k++)
            sum->of[k] += factors[i] ? factors[i] * term->of[k - i] : -0.0;
}

/* sum += (a + b eps + c eps^2) x */
INLINE void add_mass(expansion *sum, double a, double b, double c, double x)
{
    add_scaled(sum, 1, 0, 0, &(expansion){{a ? a * x : -0.0, b * x, c * x, -0.0}});
}

INLINE void add_product(expansion *sum, const expansion *a, const expansion *b)
{
    UNROLL for (int i = 0; i < 4; i++) UNROLL
        for (int k = i; k < 4; k++)
            sum->of[k] += a->of[i] * b->of[k - i];
}

typedef struct {
    double mass;
    /* -eps dAA/dx, which is (x/qq)^-eps Gamma(1 + eps) exp(gamma eps); and eps AA. Eq. (2). */
    expansion dotted, value;
} full_tadpole;

INLINE full_tadpole full_tadpole_of(double x, double log)
{
    const double second = 0.5 * (log * log + zeta2[0]);
    const double third = (log * (log * log + 3 * zeta2[0]) + 2 * zeta3[0]) / -6;
    full_tadpole own = {x, {{1, -log, second, third}}, {{-x}}};
    UNROLL for (int k = 1; k < 4; k++)
        own.value.of[k] = scalar_fma(-x, own.dotted.of[k], own.value.of[k - 1]);
    return own;
}

/* One call. */
typedef struct {
    vacuum_lines lines;
    full_tadpole tadpoles[MOST_VACUUM_LINES];
    /* eps^2 II, by the row of its I. Those rows come first. */
    expansion two_loop[LENGTH(vacuum_triple_rows)];
    cvec *rows;
} vacuum_call;

/* The sum of the masses of so many lines, and of their eps AA. */
INLINE full_tadpole sum_of_lines(const vacuum_call *call, int count, const int *lines)
{
    full_tadpole sum = call->tadpoles[lines[0]];
    UNROLL for (int i = 1; i < count; i++) {
        sum.mass += call->tadpoles[lines[i]].mass;
        add_scaled(&sum.value, 1, 0, 0, &call->tadpoles[lines[i]].value);
    }
    return sum;
}

/* What a line, or a sum of them, adds to eps^2 II in Eq. (51). */
INLINE expansion vacuum_poles(const full_tadpole *line)
{
    expansion sum = line->value;
    add_mass(&sum, 0.5, -0.5, 0, line->mass);
    return sum;
}

/* Eq. (52). A pair of lines has the product of their poles, and (1 - eps)^2/12 of their masses. */
INLINE expansion expansion_of_e(const vacuum_call *call, const int *lines, double e)
{
    expansion sum = {{0, 0, 0, e}};
    full_tadpole earlier = {0};
    for (int i = 0; i < 4; i++) {
        const full_tadpole *own = call->tadpoles + lines[i];
        const expansion poles = vacuum_poles(own), others = vacuum_poles(&earlier);
        add_product(&sum, &poles, &others);
        add_product(&sum, &(expansion){{0, own->mass / 4}}, &own->value);
        add_mass(&sum, 1.0 / 12, -1.0 / 6, 1.0 / 12, own->mass * earlier.mass);
        add_mass(&sum, 0, 1.0 / 6, -0.375, own->mass * own->mass);
        earlier.mass += own->mass, add_scaled(&earlier.value, 1, 0, 0, &own->value);
    }
    return sum;
}

/* Eq. (53): minus the derivative of that by the first mass. */
INLINE expansion expansion_of_f(const vacuum_call *call, const int *lines, double f)
{
    const full_tadpole *own = call->tadpoles + lines[0], others = sum_of_lines(call, 3, lines + 1);
    expansion sum = {{0, 0, 0, f}}, factor = vacuum_poles(&others);
    add_mass(&factor, 0, 0.25, 0, own->mass);
    add_product(&sum, &factor, &own->dotted);
    add_scaled(&sum, 0, -0.25, 0, &own->value);
    add_mass(&sum, 0, -1.0 / 3, 0.75, own->mass);
    add_scaled(&sum, -0.5, 0.5, 0, &others.value);
    add_mass(&sum, -1.0 / 3, 2.0 / 3, -1.0 / 3, others.mass);
    return sum;
}

/* Eq. (54). */
INLINE expansion expansion_of_g(const vacuum_call *call, const struct vacuum_five *at, double g)
{
    const full_tadpole *own = call->tadpoles + at->lines[0];
    const full_tadpole others = sum_of_lines(call, 4, at->lines + 1);
    expansion sum = {{0, 0, 0, g}};
    for (int end = 0; end < 2; end++)
        add_scaled(&sum, 1, 0, 0, call->two_loop + at->I[end]);
    add_scaled(&sum, -1, 0, 0, &own->value);
    add_mass(&sum, -1.0 / 3, 1.0 / 3, 1.0 / 3, own->mass);
    add_scaled(&sum, -0.5, 0.5, 0, &others.value);
    add_mass(&sum, -1.0 / 6, 0.5, -2.0 / 3, others.mass);
    return sum;
}

INLINE void set_row(vacuum_call *call, int row, double value)
{
    call->rows[row] = c_real(v_set(value));
}
INLINE double value_in_row(const vacuum_call *call, int row)
{
    return first_lane(call->rows[row].re);
}

/* The coefficients of 1, 1/eps and so on. */
INLINE void set_poles(vacuum_call *call, int row, int poles, expansion from, bool diverges)
{
    UNROLL for (int n = 0; n <= poles; n++)
        set_row(call, row + n, diverges ? INFINITY : from.of[poles - n] + 0.0);
}

INLINE void set_triple_rows(vacuum_call *call)
{
    double masses[LENGTH(vacuum_triple_rows)][3], values[LENGTH(vacuum_triple_rows)];
    EACH_DIAGRAM(vacuum_triple, at)
        for (int k = 0; k < 3; k++)
            masses[at->I][k] = call->tadpoles[at->lines[k]].mass;
    set_two_loop_values(LENGTH(values), masses, call->lines.qq, values);
    EACH_DIAGRAM(vacuum_triple, at) {
        const full_tadpole all = sum_of_lines(call, 3, at->lines);
        expansion sum = vacuum_poles(&all);
        sum.of[2] += values[at->I], sum.of[3] += values[at->I];
        call->two_loop[at->I] = sum, set_row(call, at->I, values[at->I]);
        set_poles(call, at->II, 2, sum, false);
    }
}

INLINE void set_dotted_four_rows(vacuum_call *call, const struct vacuum_dotted_four *at)
{
    const bool diverges = mass_of(&call->lines, at->lines[0]) == 0;
    const double fbar = fbar_of(&call->lines, at->lines);
    const double f =
        f_from(fbar, value_in_row(call, at->I), log_of_line(&call->lines, at->lines[0]));
    set_row(call, at->F, diverges ? INFINITY : f), set_row(call, at->FBAR, fbar);
    set_poles(call, at->FF, 3, expansion_of_f(call, at->lines, f), diverges);
}

INLINE void set_four_rows(vacuum_call *call, const struct vacuum_four *at)
{
    /* Each F is multiplied by its dotted mass, which leaves nothing of a divergent one. */
    double f[4];
    for (int k = 0; k < 4; k++)
        f[k] = mass_of(&call->lines, at->lines[k]) == 0 ? 0 : value_in_row(call, at->F[k]);
    const double value = e_from(&call->lines, at->lines, f);
    set_row(call, at->E, value);
    set_poles(call, at->EE, 3, expansion_of_e(call, at->lines, value), false);
}

INLINE void set_five_rows(vacuum_call *call, const struct vacuum_five *at)
{
    const double value = g_of(&call->lines, at->lines);
    set_row(call, at->G, value);
    set_poles(call, at->GG, 3, expansion_of_g(call, at, value), false);
}

/* At u, v, w, x, y, z and qq, in all lanes. Each kind of diagram may use those before it. */
static void vacuum_at(const vec *point, cvec *rows)
{
    vacuum_call call;
    call.rows = rows;
    set_lines(&call.lines, MOST_VACUUM_LINES, point, point[6]);
    for (int i = 0; i < MOST_VACUUM_LINES; i++)
        call.tadpoles[i] = full_tadpole_of(mass_of(&call.lines, i), log_of_line(&call.lines, i));
    set_triple_rows(&call);
    /* Only GG needs the order eps of II, and only at the vertices of the tetrahedron. */
    EACH_DIAGRAM(vacuum_vertex, at)
        call.two_loop[at->I].of[3] += order_eps_of(&call.lines, at->lines);
    EACH_DIAGRAM(vacuum_dotted_four, at)
        set_dotted_four_rows(&call, at);
    EACH_DIAGRAM(vacuum_four, at)
        set_four_rows(&call, at);
    EACH_DIAGRAM(vacuum_five, at)
        set_five_rows(&call, at);
    const struct vacuum_whole *at = vacuum_whole_rows;
    rows[at->H] = rows[at->HH] = c_real(loop_h(point, point[6]));
    set_row(&call, at->HH + 1, 2 * zeta3[0]);
}

#endif

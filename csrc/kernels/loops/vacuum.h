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

/* -eps dAA/dx, which is (x/qq)^-eps Gamma(1 + eps) exp(gamma eps); and eps AA. Eq. (2). */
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

/* What one line adds to eps^2 II, in Eq. (51). */
NOINLINE void add_vacuum_poles(expansion *sum, const full_tadpole *line)
{
    add_scaled(sum, 1, 0, 0, &line->value);
    add_scaled(sum, 0.5, -0.5, 0, &line->mass);
}

/* Eq. (52), for the lines m[0] to m[3]. */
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

/* Eq. (53): minus the derivative of that by the first mass. */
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

/* Eq. (54). `vertices` is the sum of the two eps^2 II at the ends of the line m[0]. */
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

/* One call. Its lanes hold one point. */
typedef struct {
    const vec *m;
    vec qq;
    full_tadpole tadpoles[LENGTH(vacuum_whole_rows->lines)];
    /* eps^2 II, by the row of its I. Those rows come first. */
    expansion two_loop[LENGTH(vacuum_triple_rows)];
    cvec *rows;
} vacuum_call;

typedef struct {
    vec mass[MOST_VACUUM_LINES];
    const full_tadpole *tadpole[MOST_VACUUM_LINES];
} diagram_lines;

#define LINES_OF(call, at) lines_of(call, LENGTH((at)->lines), (at)->lines)

NOINLINE diagram_lines lines_of(const vacuum_call *call, int count, const int *places)
{
    diagram_lines lines = {0};
    for (int k = 0; k < count; k++)
        lines.mass[k] = call->m[places[k]], lines.tadpole[k] = call->tadpoles + places[k];
    return lines;
}

INLINE void set_triple_rows(vacuum_call *call, const struct vacuum_triple *at)
{
    const diagram_lines m = LINES_OF(call, at);
    const vec value = loop_i(m.mass[0], m.mass[1], m.mass[2], call->qq);
    expansion sum = {{v_set(0), v_set(0), value, value}};
    for (int k = 0; k < 3; k++)
        add_vacuum_poles(&sum, m.tadpole[k]);
    call->two_loop[at->I] = sum, call->rows[at->I] = c_real(value);
    set_poles(call->rows + at->II, 2, &sum, never());
}

/* Only GG needs the order eps of II, and only at the vertices of the tetrahedron. */
INLINE void complete_vertex(vacuum_call *call, const struct vacuum_vertex *at)
{
    const diagram_lines m = LINES_OF(call, at);
    call->two_loop[at->I].of[3] += vacuum_order_eps(m.mass, call->qq);
}

INLINE void set_dotted_four_rows(vacuum_call *call, const struct vacuum_dotted_four *at)
{
    const diagram_lines m = LINES_OF(call, at);
    const vec fbar = loop_fbar(m.mass, call->qq), regular = regular_f(m.mass, call->qq, fbar);
    const expansion sum = expansion_of_f(m.tadpole, regular);
    call->rows[at->F] = f_unless_massless(m.mass[0], regular);
    call->rows[at->FBAR] = c_real(fbar);
    set_poles(call->rows + at->FF, 3, &sum, v_is_zero(m.mass[0]));
}

INLINE void set_four_rows(vacuum_call *call, const struct vacuum_four *at)
{
    const diagram_lines m = LINES_OF(call, at);
    /* Each F is multiplied by its dotted mass, which leaves nothing of a divergent one. */
    vec f[4];
    for (int k = 0; k < 4; k++)
        f[k] = v_select(v_is_zero(m.mass[k]), v_set(0), call->rows[at->F[k]].re);
    const vec value = e_from(m.mass, f, call->qq);
    const expansion sum = expansion_of_e(m.tadpole, value);
    call->rows[at->E] = c_real(value);
    set_poles(call->rows + at->EE, 3, &sum, never());
}

INLINE void set_five_rows(vacuum_call *call, const struct vacuum_five *at)
{
    const diagram_lines m = LINES_OF(call, at);
    expansion vertices = constant_of(v_set(0));
    for (int end = 0; end < 2; end++)
        add_scaled(&vertices, 1, 0, 0, call->two_loop + at->I[end]);
    const vec value = loop_g(m.mass, call->qq);
    const expansion sum = expansion_of_g(m.tadpole, value, &vertices);
    call->rows[at->G] = c_real(value);
    set_poles(call->rows + at->GG, 3, &sum, never());
}

/* At u, v, w, x, y, z and qq. Each kind of diagram may use those before it. */
static void vacuum_at(const vec *point, cvec *rows)
{
    vacuum_call call;
    call.m = point, call.qq = point[6], call.rows = rows;
    for (int i = 0; i < LENGTH(call.tadpoles); i++)
        call.tadpoles[i] = full_tadpole_of(point[i], call.qq);
    EACH_DIAGRAM(vacuum_triple, at)
        set_triple_rows(&call, at);
    EACH_DIAGRAM(vacuum_vertex, at)
        complete_vertex(&call, at);
    EACH_DIAGRAM(vacuum_dotted_four, at)
        set_dotted_four_rows(&call, at);
    EACH_DIAGRAM(vacuum_four, at)
        set_four_rows(&call, at);
    EACH_DIAGRAM(vacuum_five, at)
        set_five_rows(&call, at);
    const struct vacuum_whole *at = vacuum_whole_rows;
    rows[at->H] = rows[at->HH] = c_real(loop_h(point, call.qq));
    rows[at->HH + 1] = c_real(v_set(2 * zeta3[0]));
}

#endif

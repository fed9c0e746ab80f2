/*
 * Every integral that shares the lines of one kite. The expansions are Eqs. (48) to (50) of
 * docs/loop-derivations.md. The error is that of each integral, and a few ULPs of the terms added.
 */
#ifndef POLYLOGS_SELF_ENERGY_H
#define POLYLOGS_SELF_ENERGY_H

#include "../../tables/loop_rows.h"
#include "bubble_slopes.h"
#include "dotted_beps.h"
#include "insertions.h"
#include "kite.h"

/* a + b, of which a may diverge, and then b too. */
INLINE cvec sum_of(cvec a, cvec b)
{
    return unless_divergent(v_equal(a.re, v_set(INFINITY)), c_add(a, b));
}

/* The coefficients of 1, 1/eps and 1/eps^2. */
INLINE void set_expansion(cvec *rows, cvec finite, cvec single_pole, vec double_pole)
{
    rows[0] = finite, rows[1] = single_pole, rows[2] = c_real(double_pole);
}

/* Those of a diagram, as arguments. */
#define THREE_MASSES(m, at) (m)[(at)->lines[0]], (m)[(at)->lines[1]], (m)[(at)->lines[2]]

/* One call. Its lanes hold one point, and the arrays go by line. */
typedef struct {
    const vec *m;
    vec s, qq;
    tadpole tadpoles[LENGTH(self_energy_tadpole_rows)];
    cvec *rows;
} self_energy_call;

INLINE void set_tadpole_rows(self_energy_call *call, const struct self_energy_tadpole *at)
{
    const tadpole own = call->tadpoles[at->lines[0]] = tadpole_of(call->m[at->lines[0]], call->qq);
    call->rows[at->A] = c_real(own.A);
    call->rows[at->Aeps] = c_real(own.Aeps);
}

INLINE void set_bubble_rows(self_energy_call *call, const struct self_energy_bubble *at)
{
    const vec x = call->m[at->lines[0]], y = call->m[at->lines[1]];
    call->rows[at->B] = loop_b(x, y, call->s, call->qq);
    call->rows[at->Beps] = complex_beps(x, y, c_real(call->s), call->qq);
}

INLINE void set_vertex_rows(self_energy_call *call, const struct self_energy_vertex *at)
{
    call->rows[at->I] = c_real(loop_i(THREE_MASSES(call->m, at), call->qq));
}

INLINE void set_chain_rows(self_energy_call *call, const struct self_energy_chain *at)
{
    const vec x = call->m[at->lines[0]], y = call->m[at->lines[1]];
    const cvec b_dotted = dotted_b(y, x, call->s, call->qq);
    const bubble_chain own =
        loop_u(THREE_MASSES(call->m, at), call->m[at->lines[3]], call->s, call->qq, b_dotted);
    cvec *rows = call->rows;
    rows[at->U] = own.U, rows[at->V] = own.V;
    set_expansion(rows + at->UU, sum_of(own.U, rows[at->Beps]),
                  sum_of(rows[at->B], c_real(v_set(0.5))), v_set(0.5));
    set_expansion(rows + at->VV, sum_of(own.V, dotted_beps(y, x, call->s, call->qq)), b_dotted,
                  v_set(0));
}

INLINE void set_dotted_sunrise_rows(self_energy_call *call,
                                    const struct self_energy_dotted_sunrise *at)
{
    const dotted_sunrise own = loop_t(THREE_MASSES(call->m, at), call->s, call->qq);
    const vec log = call->tadpoles[at->lines[0]].log;
    call->rows[at->T] = own.T, call->rows[at->TBAR] = own.Tbar;
    set_expansion(
        call->rows + at->TT, sum_of(own.T, c_real(0.5 * v_fma(log, log, v_set(zeta2[0])))),
        unless_divergent(v_is_zero(call->m[at->lines[0]]), c_real(0.5 - log)), v_set(0.5));
}

INLINE void set_sunrise_rows(self_energy_call *call, const struct self_energy_sunrise *at)
{
    vec half_mass = v_set(0), a = v_set(0), a_eps = v_set(0);
    for (int k = 0; k < 3; k++) {
        const tadpole *own = call->tadpoles + at->lines[k];
        half_mass += 0.5 * call->m[at->lines[k]], a += own->A, a_eps += own->Aeps;
    }
    const cvec sunrise = call->rows[at->S] = loop_s(THREE_MASSES(call->m, at), call->s, call->qq);
    set_expansion(call->rows + at->SS, c_add(sunrise, c_real(a_eps)),
                  c_real((a - half_mass) + 0.25 * call->s), 0.0 - half_mass);
}

/* At x, y, z, u, v, s and qq. Each kind of diagram may use those before it. */
static void self_energy_at(const vec *p, cvec *rows)
{
    self_energy_call call;
    call.m = p, call.s = p[5], call.qq = p[6], call.rows = rows;
    EACH_DIAGRAM(self_energy_tadpole, at)
        set_tadpole_rows(&call, at);
    EACH_DIAGRAM(self_energy_bubble, at)
        set_bubble_rows(&call, at);
    EACH_DIAGRAM(self_energy_vertex, at)
        set_vertex_rows(&call, at);
    EACH_DIAGRAM(self_energy_chain, at)
        set_chain_rows(&call, at);
    EACH_DIAGRAM(self_energy_dotted_sunrise, at)
        set_dotted_sunrise_rows(&call, at);
    EACH_DIAGRAM(self_energy_sunrise, at)
        set_sunrise_rows(&call, at);
    rows[self_energy_whole_rows->M] = loop_m(p[0], p[1], p[2], p[3], p[4], p[5], p[6]);
}

#endif

/* Every integral that shares the lines of one kite, in the order of SELF_ENERGY in loop_names.py.
 */
#ifndef POLYLOGS_SELF_ENERGY_H
#define POLYLOGS_SELF_ENERGY_H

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

/* The lanes hold one point: x, y, z, u, v, s and qq. */
static void self_energy_at(const vec *point, cvec *rows)
{
    enum { X, Y, Z, U, V };
    static const int chains[4][4] = {{Z, X, Y, V}, {U, Y, X, V}, {X, Z, U, V}, {Y, U, Z, V}};
    static const int sunrises[6][3] = {{V, Y, Z}, {U, X, V}, {Y, Z, V},
                                       {X, U, V}, {Z, Y, V}, {V, X, U}};
    const vec *m = point, s = point[5], qq = point[6];

    tadpole tadpoles[5];
    for (int i = 0; i < 5; i++) {
        tadpoles[i] = tadpole_of(m[i], qq);
        rows[SELF_ENERGY_Ax + i] = c_real(tadpoles[i].A);
        rows[SELF_ENERGY_Aepsx + i] = c_real(tadpoles[i].Aeps);
    }
    for (int i = 0; i < 2; i++) {
        rows[SELF_ENERGY_Bxz + i] = loop_b(m[X + i], m[Z + i], s, qq);
        rows[SELF_ENERGY_Ixyv + i] = c_real(loop_i(m[X + 2 * i], m[Y + 2 * i], m[V], qq));
    }
    for (int i = 0; i < 4; i++) {
        const int *own = chains[i];
        const bubble_relatives of_b = relatives_of_bubble(m[own[1]], m[own[0]], s, qq);
        const bubble_chain chain =
            loop_u(m[own[0]], m[own[1]], m[own[2]], m[own[3]], s, qq, of_b.B_dotted);
        if (i < 2)
            rows[SELF_ENERGY_Bepsxz + i] = of_b.Beps;
        rows[SELF_ENERGY_Uzxyv + i] = chain.U;
        rows[SELF_ENERGY_Vzxyv + i] = chain.V;
        set_expansion(rows + SELF_ENERGY_UUzxyv0 + 3 * i,
                      sum_of(chain.U, rows[SELF_ENERGY_Bepsxz + i % 2]),
                      sum_of(rows[SELF_ENERGY_Bxz + i % 2], c_real(v_set(0.5))), v_set(0.5));
        set_expansion(rows + SELF_ENERGY_VVzxyv0 + 3 * i, sum_of(chain.V, of_b.Beps_dotted),
                      of_b.B_dotted, v_set(0));
    }
    for (int i = 0; i < 6; i++) {
        const int *own = sunrises[i];
        const dotted_sunrise dotted = loop_t(m[own[0]], m[own[1]], m[own[2]], s, qq);
        const vec log = tadpoles[own[0]].log;
        rows[SELF_ENERGY_Tvyz + i] = dotted.T;
        rows[SELF_ENERGY_TBARvyz + i] = dotted.Tbar;
        set_expansion(rows + SELF_ENERGY_TTvyz0 + 3 * i,
                      sum_of(dotted.T, c_real(0.5 * v_fma(log, log, v_set(zeta2[0])))),
                      unless_divergent(v_is_zero(m[own[0]]), c_real(0.5 - log)), v_set(0.5));
    }
    for (int i = 0; i < 2; i++) {
        const int *own = sunrises[i];
        vec half_mass = v_set(0), a = v_set(0), a_eps = v_set(0);
        for (int k = 0; k < 3; k++)
            half_mass += 0.5 * m[own[k]], a += tadpoles[own[k]].A, a_eps += tadpoles[own[k]].Aeps;
        const cvec sunrise = loop_s(m[own[0]], m[own[1]], m[own[2]], s, qq);
        rows[SELF_ENERGY_Svyz + i] = sunrise;
        set_expansion(rows + SELF_ENERGY_SSvyz0 + 3 * i, c_add(sunrise, c_real(a_eps)),
                      c_real((a - half_mass) + 0.25 * s), 0.0 - half_mass);
    }
    rows[SELF_ENERGY_Mxyzuv] = loop_m(m[X], m[Y], m[Z], m[U], m[V], s, qq);
}

#endif

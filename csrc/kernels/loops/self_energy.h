/*
 * Every integral that shares the lines of one kite. The expansions are Eqs. (48) to (50) of
 * docs/loop-derivations.md. Each integral but M is a part of one of the four chains U, so each lane
 * takes a chain. The error is that of each integral, and a few ULPs of the terms added.
 */
#ifndef POLYLOGS_SELF_ENERGY_H
#define POLYLOGS_SELF_ENERGY_H

#include "../../tables/loop_rows.h"
#include "any_kite.h"
#include "chain.h"
#include "dotted_beps.h"
#include "sunrise.h"

/* a + b, of which a may diverge, and then b too. */
INLINE cvec sum_of(cvec a, cvec b)
{
    return unless_divergent(v_equal(a.re, v_set(INFINITY)), c_add(a, b));
}

/* The rows of one call, and the chains that its lanes hold. */
typedef struct {
    cvec *rows;
    const struct self_energy_chain *chains;
    int count;
} chain_lanes;

/* Each lane goes to the row that its chain has as `member`, and so many rows on. */
#define SET_ROWS(lanes, member, later, value) \
    set_rows(lanes, &(lanes)->chains->member, later, value)

INLINE void set_rows(const chain_lanes *lanes, const int *member, int later, cvec value)
{
    for (int lane = 0; lane < lanes->count; lane++) {
        const int row =
            *(const int *)((const char *)member + (size_t)lane * sizeof *lanes->chains) + later;
        lanes->rows[row] = (cvec){v_set(lane_of(&value.re, lane)), v_set(lane_of(&value.im, lane))};
    }
}

/* The coefficients of 1, 1/eps and 1/eps^2. */
#define SET_EXPANSION(lanes, member, finite, single_pole, double_pole)            \
    (SET_ROWS(lanes, member, 0, finite), SET_ROWS(lanes, member, 1, single_pole), \
     SET_ROWS(lanes, member, 2, c_real(double_pole)))

/* Of the masses x, y, z and u of the chains, as the table orders them. */
static void set_chain_rows(const chain_lanes *lanes, const vec m[4], vec s, vec qq)
{
    const vec half = v_set(0.5);
    chain c = chain_of(m[0], m[1], m[2], m[3], s, qq);
    set_vacua(&c);
    const chain_values own = values_of_chain(&c);
    const cvec b_eps = complex_beps(c.x, c.y, c_real(s), qq);
    SET_ROWS(lanes, B, 0, c.b), SET_ROWS(lanes, Beps, 0, b_eps);
    SET_ROWS(lanes, I, 0, c_real(c.vacua[1]));
    SET_ROWS(lanes, U, 0, own.U), SET_ROWS(lanes, V, 0, own.V);
    SET_EXPANSION(lanes, UU, sum_of(own.U, b_eps), sum_of(c.b, c_real(half)), half);
    SET_EXPANSION(lanes, VV, sum_of(own.V, dotted_beps(c.y, c.x, s, qq, c.b, b_eps)), c.b_dotted,
                  v_set(0));

    const tadpole outer = tadpole_of(c.x, qq);
    const tadpole inner[] = {tadpole_of(m[2], qq), tadpole_of(m[3], qq)};
    const cvec sunrise = loop_s(c.x, c.z, c.u, s, qq, c.vacua[0]);
    const vec half_mass = 0.5 * c.x + 0.5 * m[2] + 0.5 * m[3];
    SET_ROWS(lanes, S, 0, sunrise);
    SET_EXPANSION(lanes, SS, c_add(sunrise, c_real(outer.Aeps + inner[0].Aeps + inner[1].Aeps)),
                  c_real((outer.A + inner[0].A + inner[1].A - half_mass) + 0.25 * s),
                  0.0 - half_mass);

    for (int k = 0; k < 2; k++) {
        const vec mass = m[2 + k], log = inner[k].log;
        const dotted_sunrise dotted = loop_t(mass, m[3 - k], c.x, s, qq, own.dotted[k]);
        SET_ROWS(lanes, A[k], 0, c_real(inner[k].A));
        SET_ROWS(lanes, Aeps[k], 0, c_real(inner[k].Aeps));
        SET_ROWS(lanes, T[k], 0, dotted.T), SET_ROWS(lanes, TBAR[k], 0, dotted.Tbar);
        SET_EXPANSION(lanes, TT[k],
                      sum_of(dotted.T, c_real(0.5 * v_fma(log, log, v_set(zeta2[0])))),
                      unless_divergent(v_is_zero(mass), c_real(0.5 - log)), half);
    }
}

/* At x, y, z, u, v, s and qq. The lanes hold one point. */
static void self_energy_at(const vec *p, cvec *rows)
{
    const int chains = LENGTH(self_energy_chain_rows);
    for (int first = 0; first < chains; first += LANES) {
        const chain_lanes lanes = {rows, self_energy_chain_rows + first,
                                   chains < LANES ? chains : LANES};
        double lines[4][LANES];
        vec masses[4];
        for (int k = 0; k < 4; k++)
            for (int lane = 0; lane < LANES; lane++)
                lines[k][lane] = first_lane(p[lanes.chains[lane % chains].lines[k]]);
        for (int k = 0; k < 4; k++)
            masses[k] = v_load(lines[k]);
        set_chain_rows(&lanes, masses, p[5], p[6]);
    }
    rows[self_energy_whole_rows->M] = loop_m(p[0], p[1], p[2], p[3], p[4], p[5], p[6]);
}

#endif

/*
 * E, F and G: two loops in one momentum t, which spacelike.h integrates over. Their subdivergences
 * and the factor t^-eps of the measure leave polynomials in the masses and their logarithms, by
 * Eq. (4) of docs/loop-derivations.md. The lanes hold one point.
 *
 * Error: the rounding of spacelike.h, which is a few ULPs of 12 (1 + |ln(mass/qq)|^3) times the
 * largest mass. E adds up that of four F. Between orders of the masses, at ratios up to 1e10, the
 * largest difference measured is 2e-13 of the larger of the value and its natural size.
 * docs/loops.md has the bound for a qq far from every mass.
 */
#ifndef POLYLOGS_THREE_LOOP_H
#define POLYLOGS_THREE_LOOP_H

#include "one_loop.h"
#include "spacelike.h"
#include "two_loop_vacuum.h"

#define MOST_VACUUM_LINES 5

typedef struct {
    spacelike_rule rule;
    vec exponent;
    /* In units, and the logarithms of the masses as they were given. */
    double mass[MOST_VACUUM_LINES], log[MOST_VACUUM_LINES];
    vec A[MOST_VACUUM_LINES];
} vacuum_lines;

NOINLINE void set_lines(vacuum_lines *lines, int count, const vec *masses, vec qq)
{
    vec scaled[MOST_VACUUM_LINES], *places[MOST_VACUUM_LINES], largest = v_set(0);
    for (int i = 0; i < count; i++)
        scaled[i] = masses[i], places[i] = scaled + i;
    const units unit = to_units(count, places, qq);
    for (int i = 0; i < count; i++) {
        const vec log = tadpole_of(masses[i], qq).log;
        lines->mass[i] = first_lane(scaled[i]), lines->log[i] = first_lane(log);
        lines->A[i] = scaled[i] * (log - 1.0);
        largest = v_max(largest, scaled[i]);
    }
    lines->exponent = unit.exponent;
    set_spacelike_rule(&lines->rule, largest, unit.log);
}

INLINE mass_pair pair_from(const vacuum_lines *lines, int first)
{
    return (mass_pair){lines->mass[first], lines->mass[first + 1], lines->log[first],
                       lines->log[first + 1]};
}

/* Without a mass, an integral of positive dimension is 0. */
INLINE vec from_lines(const vacuum_lines *lines, int count, vec value)
{
    double sum = 0;
    for (int i = 0; i < count; i++)
        sum += lines->mass[i];
    return sum ? v_scale(value, lines->exponent) : v_set(0);
}

/* Fbar(u, z, v, y), Eq. (43). */
NOINLINE vec loop_fbar(const vec *masses, vec qq)
{
    vacuum_lines lines;
    spacelike own, dotted, other;
    set_lines(&lines, 4, masses, qq);
    set_bubble(&own, &lines.rule, pair_from(&lines, 0));
    set_dotted_bubble(&dotted, &lines.rule, pair_from(&lines, 0), &own);
    set_bubble(&other, &lines.rule, pair_from(&lines, 2));
    const double u = lines.mass[0], z = lines.mass[1], rest = lines.mass[2] + lines.mass[3],
                 log = lines.log[0];
    const vec tadpoles = 2.5 * lines.A[1] + 0.5 * (lines.A[2] + lines.A[3]);
    const double plain =
        u * (11.0 / 12 + log / 4) + z * (4 * zeta3[0] - 1) / 3 - rest * (1 + 2 * zeta3[0]) / 3;
    return from_lines(&lines, 4,
                      tadpoles + (plain + spacelike_integral(&lines.rule, &dotted, &other, 0)));
}

INLINE cvec f_unless_massless(vec u, vec regular)
{
    return unless_divergent(v_is_zero(u), c_real(regular));
}

/* F = Fbar - I ln u, with 0 for the logarithm of u = 0. */
NOINLINE vec regular_f(const vec *m, vec qq, vec fbar)
{
    return v_fma(-loop_i(m[1], m[2], m[3], qq), tadpole_of(m[0], qq).log, fbar);
}

/* Eq. (45), which follows from the dimension of E. f has F with each mass first. */
NOINLINE vec e_from(const vec *m, const vec *f, vec qq)
{
    vec a[4], sum = v_set(0);
    for (int i = 0; i < 4; i++) {
        a[i] = tadpole_of(m[i], qq).A;
        sum = sum + m[i] * (0.5 * a[i] - 1.125 * m[i] - f[i]);
        for (int j = 0; j < i; j++)
            sum = sum + (a[i] - m[i]) * (a[j] - m[j]);
    }
    return 0.5 * sum;
}

NOINLINE vec loop_e(const vec *m, vec qq)
{
    vec f[4];
    for (int i = 0; i < 4; i++) {
        const vec own[] = {m[i], m[i ^ 1], m[i ^ 2], m[i ^ 3]};
        f[i] = regular_f(own, qq, loop_fbar(own, qq));
    }
    return e_from(m, f, qq);
}

/* G(w, u, z, v, y), Eq. (40). */
NOINLINE vec loop_g(const vec *masses, vec qq)
{
    vacuum_lines lines;
    spacelike first, second;
    set_lines(&lines, 5, masses, qq);
    set_bubble(&first, &lines.rule, pair_from(&lines, 1));
    set_bubble(&second, &lines.rule, pair_from(&lines, 3));
    const double w = lines.mass[0];
    vec sum =
        v_set(spacelike_integral(&lines.rule, &first, &second, w) - (7 + 2 * zeta3[0]) / 3 * w);
    for (int i = 1; i < 5; i++)
        sum = sum + (2.5 * lines.A[i] + (2 * zeta3[0] / 3 - 2) * lines.mass[i]);
    return from_lines(&lines, 5, sum);
}

/* Eq. (38): the term of order eps in II(w, y, z), less I and those of order eps^2 in each AA. */
NOINLINE vec vacuum_order_eps(const vec *masses, vec qq)
{
    vacuum_lines lines;
    spacelike b, order_eps, one = {.series = {{1}}};
    set_lines(&lines, 3, masses, qq);
    set_bubble(&b, &lines.rule, pair_from(&lines, 1));
    set_order_eps(&order_eps, &lines.rule, pair_from(&lines, 1), &b);
    for (int j = 0; j < SPACELIKE_NODES; j++)
        one.at[j] = 1;
    double sum = spacelike_integral(&lines.rule, &order_eps, &one, lines.mass[0]);
    sum += lines.mass[0] * (zeta2[0] + zeta3[0] - 4);
    for (int i = 1; i < 3; i++)
        sum += lines.mass[i] * (lines.log[i] * (1 - (lines.log[i] + zeta2[0]) / 2) - zeta3[0] - 1);
    return from_lines(&lines, 3, v_set(sum));
}

#endif

/*
 * Two kites M(0, y, z, 0, v) with two scales, for a particle on its mass shell. They are sums of
 * harmonic polylogarithms: Eqs. (81) and (82) of docs/loop-derivations.md.
 *
 * Error: a few ULPs of each term, which the estimate adds up.
 */
#ifndef POLYLOGS_ON_SHELL_KITES_H
#define POLYLOGS_ON_SHELL_KITES_H

#include "../family.h"
#include "estimate.h"

/* A word of weight 1 has a factor zeta2 too. */
typedef struct {
    int coefficient, weight, letters[3];
} harmonic_term;

/* s M(0, y, y, 0, s), at s/y. */
static const harmonic_term with_rung_on_shell[] = {
    {-2, 1, {1}},       {4, 1, {-1}},       {2, 3, {0, 1, 1}}, {-1, 3, {1, 0, 0}},
    {-2, 3, {1, 1, 0}}, {1, 3, {-1, 0, 0}}, {2, 3, {-1, 0, 1}}};

/* s M(0, y, s, 0, y), at sqrt(s/y). */
static const harmonic_term with_side_on_shell[] = {
    {-1, 1, {1}},        {1, 1, {-1}},        {4, 3, {0, 1, 0}},   {-4, 3, {0, -1, 0}},
    {2, 3, {0, 1, 1}},   {-2, 3, {0, 1, -1}}, {-2, 3, {0, -1, 1}}, {2, 3, {0, -1, -1}},
    {-2, 3, {1, 0, 1}},  {2, 3, {1, 0, -1}},  {2, 3, {-1, 0, 1}},  {-2, 3, {-1, 0, -1}},
    {-4, 3, {1, -1, 0}}, {-4, 3, {-1, 1, 0}}};

#define MOST_HARMONIC_TERMS LENGTH(with_side_on_shell)

/* At the argument + i0. The lanes hold one point. */
NOINLINE estimate harmonic_sum(int count, const harmonic_term *terms, vec argument)
{
    /* Single terms diverge here, and both sums have this limit. */
    if (first_lane(argument) == 1)
        return rounded(c_real(v_set(6 * zeta2[0] * (ln2[0] + ln2[1]) - 1.5 * zeta3[0])), 4);
    struct word words[MOST_HARMONIC_TERMS] = {0};
    for (int i = 0; i < count; i++)
        for (int k = 0; k < terms[i].weight; k++)
            words[i] = with_letter(words[i], terms[i].letters[k]);
    const double point[] = {first_lane(argument), 0};
    double below[MOST_HARMONIC_TERMS][2];
    if (!IN_ISA(hpl_table)((size_t)count, words, true, 1, point, *below, 2))
        return no_estimate();
    estimate sum = rounded(c_real(v_set(0)), 0);
    for (int i = 0; i < count; i++) {
        const double factor = terms[i].coefficient * (terms[i].weight == 1 ? zeta2[0] : 1);
        sum = e_add(sum,
                    rounded((cvec){v_set(factor * below[i][0]), v_set(-factor * below[i][1])}, 4));
    }
    return sum;
}

/* M(0, y, z, 0, v), if it is one of the two. */
NOINLINE estimate kite_on_shell(vec y, vec z, vec v, vec s)
{
    if (m_any(m_and(v_equal(y, z), v_equal(v, s))))
        return e_scale(harmonic_sum(LENGTH(with_rung_on_shell), with_rung_on_shell, s / y),
                       1.0 / s);
    if (m_any(m_or(m_and(v_equal(y, v), v_equal(z, s)), m_and(v_equal(z, v), v_equal(y, s)))))
        return e_scale(harmonic_sum(LENGTH(with_side_on_shell), with_side_on_shell, v_sqrt(s / v)),
                       1.0 / s);
    return no_estimate();
}

#endif

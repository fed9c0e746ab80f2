/*
 * H: a kite at s = -t, closed by the heaviest line x. As t M tends to 6 zeta3, Eq. (47) of
 * docs/loop-derivations.md is
 *
 *     H = int (t M - 6 zeta3)/(t + x) dt + 6 zeta3 (1 - ln(x/qq)) + 3 zeta4.
 *
 * A node at t < x counts only as t/x, so light masses cost little.
 *
 * Error: each node adds exp(-TETRAHEDRON_EFOLDS) times the factor of kite.h, and the rounding of
 * t M beside 6 zeta3. Against finer rules, the largest error measured is 5e-14 of the larger of H
 * and 1.
 */
#ifndef POLYLOGS_TETRAHEDRON_H
#define POLYLOGS_TETRAHEDRON_H

#include "kite.h"

/*
 * The errors of M add up over some twenty e-folds of t. 4 pi^2 makes the step 1/2.
 * Measured: with the 35 of M itself, errors reach 9e-13.
 */
#define TETRAHEDRON_EFOLDS 39.5

/* The lanes hold one point. */
NOINLINE vec loop_h(const vec *masses, vec qq)
{
    enum { U, V, W, X, Y, Z };
    /* For each line, the kite that it closes. */
    static const int kites[6][5] = {{V, W, X, Z, Y}, {U, W, X, Y, Z}, {U, V, Z, Y, X},
                                    {U, Z, V, Y, W}, {X, V, Z, W, U}, {X, U, Y, W, V}};
    vec m[6];
    memcpy(m, masses, sizeof m);
    const units unit = TO_UNITS(qq, m, m + 1, m + 2, m + 3, m + 4, m + 5);
    int heaviest = 0;
    for (int i = 1; i < 6; i++)
        heaviest = first_lane(m[i]) > first_lane(m[heaviest]) ? i : heaviest;
    const vec x = m[heaviest];
    if (m_any(v_is_zero(x)))
        return v_set(INFINITY);
    const int *own = kites[heaviest];
    kite k = {m[own[0]], m[own[1]], m[own[2]], m[own[3]], m[own[4]], x, x};

    /*
     * No threshold is below `nearest`, unless it is too low to count: 2^-29 is half of the e-folds,
     * and the growing steps below it supply most of the rest. None is above (3 sqrt x)^2.
     */
    const vec two = v_min(k.x + k.z, k.y + k.u), three = k.v + v_min(k.x + k.u, k.y + k.z);
    const vec nearest = v_min(v_max(v_min(two, three), x * 0x1p-29), x);
    /*
     * The first node is at x exp(-efolds). The tail has ln^2 t, and being known, needs half the
     * reach.
     */
    const rule rule = rule_for(&(integrand_shape){
        nearest, 9.0 * x, v_set(2), never(), v_set(TETRAHEDRON_EFOLDS),
        TETRAHEDRON_EFOLDS - v_log(x / nearest), v_set(0.5 * TETRAHEDRON_EFOLDS), 3});
    vec sum = v_set(0);
    for (int index = 0; index < first_lane(rule.count); index++) {
        node at;
        place_nodes(&rule, v_set(index), 0, 1, &at);
        const vec t = at.root * at.root, weight = at.weight / (t + x);
        k.s = -t;
        k.efolds = v_clamp(TETRAHEDRON_EFOLDS + v_log(weight), FEWEST_EFOLDS, TETRAHEDRON_EFOLDS);
        sum = v_fma(v_fma(t, kite_integral(&k).re, v_set(-6 * zeta3[0])), weight, sum);
    }
    return sum + (6 * zeta3[0] * (1.0 - (v_log(x) + unit.log)) + 1.2 * zeta2[0] * zeta2[0]);
}

#endif

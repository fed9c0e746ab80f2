/*
 * The expansions of a harmonic polylogarithm, derived in pairs for one word a lane.
 *
 * The points 0, infinity, +-1 and +-i are the corners of an octahedron on the Riemann sphere. Each
 * has a Moebius variable s that vanishes there and has |s| = 1 at its neighbours, and every point
 * is within |s| < 0.52 of a corner; on the real axis, within r = sqrt(2) - 1. So one series a
 * corner is enough. Their constants are carried from corner to corner at the points where |s| = r.
 *
 * The argument is u in the first quadrant, or -u, which is then read from below the axis.
 */
#ifndef POLYLOGS_HPL_CHARTS_H
#define POLYLOGS_HPL_CHARTS_H

#include "engine.h"

/* The corner 1 has a chart for each side, so that Re s >= 0 and ln s is real on the axis. */
enum hpl_chart {
    CHART_ZERO,      /* s = u */
    CHART_BELOW_ONE, /* s = (1 - u)/(1 + u) */
    CHART_ABOVE_ONE, /* s = (u - 1)/(u + 1) */
    CHART_INFINITY,  /* s = 1/u */
    CHART_I,         /* s = (1 + i u)/(1 - i u) */
    CHART_COUNT
};

/* Far over the rounding errors of a constant, and far under the least that is not zero. */
#define HPL_NOISE 0x1p-60

/* du/(u - a) = ds/(s - s(a)) - ds/(s - s(infinity)). For a = -1, 0, 1 and infinity: */
static const struct hpl_pole {
    double q_re, q_im; /* 1/s(a), unless it is the centre */
    double is_centre;
} hpl_poles[CHART_COUNT][4] = {
    [CHART_ZERO] = {{-1, 0, 0}, {0, 0, 1}, {1, 0, 0}, {0, 0, 0}},
    [CHART_BELOW_ONE] = {{0, 0, 0}, {1, 0, 0}, {0, 0, 1}, {-1, 0, 0}},
    [CHART_ABOVE_ONE] = {{0, 0, 0}, {-1, 0, 0}, {0, 0, 1}, {1, 0, 0}},
    [CHART_INFINITY] = {{-1, 0, 0}, {0, 0, 0}, {1, 0, 0}, {0, 0, 1}},
    [CHART_I] = {{0, 1, 0}, {1, 0, 0}, {0, -1, 0}, {-1, 0, 0}},
};

/* Words of one weight, one a lane, and the sign of Re z. */
struct hpl_words {
    struct word word[LANES];
    int weight, sign;
};

/* s = r i^quarter_turns */
INLINE struct point_cpair hpl_handover(int quarter_turns)
{
    pair r = pair_scale(pair_set(tan_eighth), v_set(quarter_turns == 2 ? -1 : 1));
    pair zero = pair_of(v_set(0)), angle = pair_scale(pair_set(pi), v_set(quarter_turns / 2.0));
    return (struct point_cpair){quarter_turns == 1 ? (cpair){zero, r} : (cpair){r, zero},
                                {pair_set(log_tan_eighth), angle}};
}

static void hpl_cross(const struct hpl_words *words, enum hpl_chart chart,
                      const struct point_cpair *entry, const struct point_cpair *exit,
                      cpair *values, struct series_cpair *series)
{
    const struct hpl_pole *poles = hpl_poles[chart], *infinity = poles + 3;
    const cpair q_shared = cpair_of((cvec){v_set(infinity->q_re), v_set(infinity->q_im)});
    struct crossing_cpair way = {.weight = words->weight,
                                 .terms = SERIES_MAX_TERMS,
                                 .q_shared = infinity->q_re ? &q_shared : NULL,
                                 .entry = entry,
                                 .exit = exit,
                                 .noise = HPL_NOISE};
    for (int k = 0; k < words->weight; k++) {
        double re[LANES], im[LANES], at_centre[LANES];
        for (int lane = 0; lane < LANES; lane++) {
            const struct hpl_pole *pole =
                poles + 1 + words->sign * word_letter(words->word[lane], k);
            re[lane] = pole->q_re, im[lane] = pole->q_im;
            at_centre[lane] = pole->is_centre - infinity->is_centre;
        }
        way.forms[k] =
            (struct form_cpair){v_load(at_centre), cpair_of((cvec){v_load(re), v_load(im)})};
    }
    cross_cpair(&way, values, series);
}

/* The constant terms at u = 0. Only trailing zeros have any, from ln(-u) = ln u - i pi. */
static void hpl_start(const struct hpl_words *words, cpair *values)
{
    double sign[LANES], zeros[LANES];
    for (int lane = 0; lane < LANES; lane++) {
        sign[lane] = 1, zeros[lane] = 0;
        for (int k = 0; k < words->weight; k++) {
            int letter = word_letter(words->word[lane], k);
            sign[lane] *= letter == 1 ? -1 : 1; /* H integrates 1/(1 - z), not 1/(z - 1) */
            zeros[lane] += letter == 0 && zeros[lane] == k;
        }
    }
    const cpair turn = {pair_of(v_set(0)), pair_scale(pair_set(pi), v_set(-(words->sign < 0)))};
    values[0] = cpair_of(c_real(v_load(sign)));
    for (int k = 1; k <= words->weight; k++)
        values[k] = cpair_select(v_less(v_load(zeros), v_set(k)), cpair_of(c_real(v_set(0))),
                                 cpair_divide_by(cpair_multiply(values[k - 1], turn), k));
}

static void hpl_series(const struct hpl_words *words, enum hpl_chart chart,
                       struct series_cpair *series)
{
    const struct point_cpair r = hpl_handover(0), i_r = hpl_handover(1), minus_r = hpl_handover(2);
    cpair values[MAX_WEIGHT + 1];
    hpl_start(words, values);
    const struct point_cpair *exit = chart == CHART_ZERO ? NULL : chart == CHART_I ? &i_r : &r;
    hpl_cross(words, CHART_ZERO, NULL, exit, values, series);
    if (chart == CHART_INFINITY)
        hpl_cross(words, CHART_ABOVE_ONE, &minus_r, &r, values, series);
    if (chart != CHART_ZERO)
        hpl_cross(words, chart, chart == CHART_ABOVE_ONE ? &minus_r : &r, NULL, values, series);
}

#endif

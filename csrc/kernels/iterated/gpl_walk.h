/* One word a lane, along the route of gpl_route.h. Include it once for each NUMBER. */
#include "gpl_route.h"

struct NAMED(walk) {
    /* Of the suffixes of the word, by weight. */
    NUMBER values[MAX_WEIGHT + 1];
    vec majorant[MAX_WEIGHT + 1];
    struct NAMED(crossing) way;
    struct NAMED(route) route;
    struct NAMED(series) series;
};

/* Cross the disc about the anchor, where letters may sit, between its centre and `here`. */
NOINLINE void NAMED(cross_end_disc)(struct NAMED(walk) * walk, cpair log, bool outward)
{
    const struct NAMED(point) rim = {n_real(1), n_of_pair(log)};
    struct NAMED(crossing) *way = &walk->way;
    way->weight = walk->route.view.points->weight;
    way->terms = outward ? GPL_FIRST_TERMS(way->weight) : GPL_TERMS;
    way->q_shared = NULL, way->noise = 0;
    way->entry = outward ? NULL : &rim, way->exit = outward ? &rim : NULL;
    for (int k = 0; k < way->weight; k++)
        way->forms[k] = NAMED(form_in_disc)(&walk->route, k);
    NAMED(cross)(way, walk->values, &walk->series);
}

/* G in the `wanted` lanes. `exposure` is about its rounding error, in units of one rounding. */
NOINLINE cvec NAMED(gpl_walk)(const struct gpl_points *points, const wide *z, vec scale, vec wanted,
                              struct NAMED(walk) * walk, vec *exposure)
{
    const int weight = points->weight;
    struct NAMED(route) *route = &walk->route;
    for (int k = 0; k <= weight; k++)
        walk->values[k] = n_real(k == 0);
    NAMED(cross_end_disc)(walk, NAMED(leave_origin)(route, points, z, scale, wanted), true);
    for (int k = 1; k <= weight; k++)
        walk->majorant[k] = c_span(n_round(walk->values[k]));

    while (NAMED(take_chord)(route, walk->values)) {
        NAMED(gpl_cross_chord)(weight, route->q, walk->values, &walk->series);
        vec inner = v_set(2);
        for (int k = 1; k <= weight; k++)
            inner = gpl_raise_majorant(walk->majorant + k, c_span(n_round(route->q[k - 1])), inner);
    }

    NUMBER value = walk->values[weight];
    vec majorant = walk->majorant[weight];
    if (m_any(is_set(route->z_is_letter))) {
        NAMED(cross_end_disc)(walk, NAMED(log_by_z)(route, z), false);
        value = n_select(is_set(route->z_is_letter), walk->values[weight], value);
        for (int k = 1; k < weight; k++)
            majorant = v_max(majorant, route->z_is_letter * walk->majorant[k]);
    }
    *exposure = NAMED(exposure_of)(route, majorant);
    /* The sign of a zero would depend on other lanes. */
    const cvec result = c_add(n_round(value), c_real(v_set(0)));
    return c_select(is_set(route->failed), (cvec){v_set(NAN), v_set(NAN)}, result);
}

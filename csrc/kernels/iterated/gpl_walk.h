/*
 * G by power series, from disc to disc along the path of gpl_path.h. Include it once for each
 * NUMBER; see number.h.
 *
 * The first disc is centred on 0, with logarithms for trailing zeros. The others are centred on
 * the middle of a chord, and so serve from one rim to the other. If a letter equals z, the last is
 * centred on z, and its constant term is the value, shuffle-regularised with G(z; z) = 0.
 */
#include "gpl_path.h"

/* The first omitted term is under 2^-51, or for pairs 2^-74. */
#define GPL_TERMS BY_NUMBER(40, 60)
/* Doubles give up, and pairs have enough for the octaves between leaps at every letter. */
#define GPL_MAX_STEPS BY_NUMBER(400, 20000)

struct NAMED(walk) {
    struct gpl_view view;
    /* Positions are offsets from the place of this number, in units of 2^scale. */
    vec anchor, scale;
    NUMBER here, place[MAX_PLACES];
    /* Of the suffixes of the word, by weight. */
    NUMBER values[MAX_WEIGHT + 1];
    /* The same integrals of absolute values, which bound what cancels. */
    vec majorant[MAX_WEIGHT + 1];
};

INLINE void NAMED(look_around)(struct NAMED(walk) *walk)
{
    NAMED(gpl_offsets)(walk->view.points, walk->anchor, walk->scale, walk->place);
    for (int k = 0; k < walk->view.points->places; k++)
        walk->view.place[k] = n_round(walk->place[k]);
}

/* Anchor the `moving` lanes at the nearest of z and the letters, if that is nearer than now. */
INLINE void NAMED(move_anchor)(struct NAMED(walk) *walk, vec moving)
{
    const cvec here = n_round(walk->here);
    NUMBER shift = n_real(0);
    vec least = moving * c_span(here);
    for (int k = AT_Z; k < walk->view.points->places; k++) {
        const vec distance = c_span(c_subtract(walk->view.place[k], here));
        const vmask is_nearer = v_less(distance, least);
        walk->anchor = v_select(is_nearer, v_set(k), walk->anchor);
        shift = n_select(is_nearer, walk->place[k], shift);
        least = v_min(distance, least);
    }
    walk->here = n_subtract(walk->here, shift);
    const vec x = c_multiply(n_round(walk->here), walk->view.leveller).re;
    walk->scale = NAMED(gpl_rescale)(walk->view.points, walk->anchor, walk->scale,
                                     v_times_sign(moving, x), &walk->here, walk->values);
    NAMED(look_around)(walk);
}

/* Cross the disc about the anchor, where letters may sit, between its centre and `here`. */
NOINLINE void NAMED(cross_end_disc)(struct NAMED(walk) *walk, cpair log, bool outward,
                                    struct NAMED(series) *series)
{
    const struct NAMED(point) rim = {n_real(1), n_of_pair(log)};
    struct NAMED(crossing) way;
    way.weight = walk->view.points->weight;
    /* At 0 the leading term may be s^weight/weight!, and the error is to be relative to that. */
    way.terms = outward ? BY_NUMBER(28, 44) + 2 * way.weight : GPL_TERMS;
    way.q_shared = NULL, way.noise = 0;
    way.entry = outward ? NULL : &rim, way.exit = outward ? &rim : NULL;
    for (int k = 0; k < way.weight; k++) {
        vmask at_centre = v_equal(c_size(walk->view.place[AT_LETTERS + k]), v_set(0));
        way.forms[k].at_centre = flag_of(at_centre);
        way.forms[k].q =
            n_select(at_centre, n_real(0), n_divide(walk->here, walk->place[AT_LETTERS + k]));
    }
    NAMED(cross)(&way, walk->values, series);
}

/* Cross the disc whose diameter runs from `here` to `to`. There are no logarithms. */
NOINLINE void NAMED(cross_chord)(struct NAMED(walk) *walk, NUMBER to, NUMBER *row)
{
    const NUMBER half = n_scale(n_subtract(to, walk->here), v_set(0.5));
    const NUMBER centre = n_add(walk->here, half);
    vec majorant_before = v_set(1);
    NAMED(set_constant_row)(row, GPL_TERMS, n_real(1));
    for (int k = 1; k <= walk->view.points->weight; k++) {
        NUMBER q = n_divide(half, n_subtract(walk->place[AT_LETTERS + k - 1], centre));
        NUMBER tails[2];
        NAMED(integrate_row)(row, NULL, GPL_TERMS, q, NULL, NULL, tails);
        NUMBER odd = n_add(row[1], tails[1]);
        row[0] = n_add(walk->values[k], n_subtract(odd, tails[0]));
        walk->values[k] = n_add(walk->values[k], n_scale(odd, v_set(2)));

        vec twice_inner = majorant_before + walk->majorant[k - 1];
        majorant_before = walk->majorant[k];
        walk->majorant[k] = v_fma(c_span(n_round(q)), twice_inner, majorant_before);
    }
    walk->here = to;
}

/* The distance from the anchor to the nearest letter that is not on it, or `at_most`. */
INLINE vec NAMED(room_at_anchor)(const struct NAMED(walk) *walk, vec at_most, vec *has_letter)
{
    *has_letter = v_set(0);
    for (int k = AT_LETTERS; k < walk->view.points->places; k++) {
        vec distance = c_span(walk->view.place[k]);
        at_most = v_select(is_set(distance), v_min(at_most, distance), at_most);
        *has_letter = v_select(is_set(distance), *has_letter, v_set(1));
    }
    return at_most;
}

/* Returns the flags of the lanes that have not reached z. */
INLINE vec NAMED(leave_origin)(struct NAMED(walk) *walk, struct NAMED(series) *series)
{
    const struct gpl_points *points = walk->view.points;
    vec unused, length = GPL_FIRST_RATIO * NAMED(room_at_anchor)(walk, v_set(INFINITY), &unused);
    vmask falls_short = v_less(length, c_span(walk->view.place[AT_Z]));
    cvec to = c_select(falls_short, c_scale(walk->view.heading, length), walk->view.place[AT_Z]);
    walk->here = n_of(to);
    for (int k = 0; k <= points->weight; k++)
        walk->values[k] = n_real(k == 0);
    const cpair log = cpair_log_scaled(to, walk->scale);
    NAMED(cross_end_disc)(walk, log, true, series);
    for (int k = 0; k <= points->weight; k++)
        walk->majorant[k] = k ? c_span(n_round(walk->values[k])) : v_set(1);
    return flag_of(falls_short);
}

/* The flags of the lanes that are anchored at a letter on z, and within the disc about it. */
INLINE vec NAMED(is_in_last_disc)(const struct NAMED(walk) *walk)
{
    vec has_letter;
    const vec room = NAMED(room_at_anchor)(walk, c_span(walk->view.place[AT_ORIGIN]), &has_letter);
    return has_letter * flag_of(m_and(v_equal(c_size(walk->view.place[AT_Z]), v_set(0)),
                                      v_less(c_span(n_round(walk->here)), GPL_RATIO * room)));
}

/* The value in those lanes. */
INLINE NUMBER NAMED(enter_z)(struct NAMED(walk) *walk, const wide *z, struct NAMED(series) *series)
{
    /* ln(1 - t/z), whose argument may underflow as a quotient. */
    cpair log = cpair_log_scaled(c_negate(c_multiply(n_round(walk->here), walk->view.leveller)),
                                 walk->scale - z->exponent);
    log.re = pair_add(log.re, pair_negate(pair_log(c_span(cpair_round(z->unit)))));
    NAMED(cross_end_disc)(walk, log, false, series);
    return walk->values[walk->view.points->weight];
}

/* G in the `wanted` lanes. `exposure` is about its rounding error, in units of one rounding. */
NOINLINE cvec NAMED(gpl_walk)(const struct gpl_points *points, const wide *z, vec scale, vec wanted,
                              struct NAMED(series) *series, vec *exposure)
{
    const cvec toward = cpair_round(z->unit), zero = c_real(v_set(0));
    struct NAMED(walk) walk;
    walk.view.points = points;
    walk.view.heading = (cvec){toward.re / c_span(toward), toward.im / c_span(toward)};
    walk.view.leveller = c_divide(c_real(v_set(1)), walk.view.heading);
    walk.anchor = v_set(AT_ORIGIN), walk.scale = scale;
    NAMED(look_around)(&walk);

    vec moving = wanted * NAMED(leave_origin)(&walk, series);
    vec steps = v_set(0), failed = v_set(0), z_is_letter = v_set(0);
    for (int step = 0; step < GPL_MAX_STEPS && m_any(is_set(moving)); step++) {
        NAMED(move_anchor)(&walk, moving);
        const vec stops = moving * NAMED(is_in_last_disc)(&walk);
        z_is_letter = z_is_letter + stops, moving = moving - stops;
        if (!m_any(is_set(moving)))
            break;
        struct gpl_step plan = gpl_plan_step(&walk.view, n_round(walk.here), moving);
        failed = failed + plan.is_stuck;
        moving = moving - plan.is_stuck;
        NUMBER to = n_select(is_set(plan.arrives), walk.place[AT_Z], n_of(plan.to));
        NAMED(cross_chord)(&walk, n_select(is_set(moving), to, walk.here), series->c[0]);
        steps = steps + moving;
        moving = moving * (1.0 - plan.arrives);
    }

    NUMBER value = walk.values[points->weight];
    vec majorant = walk.majorant[points->weight];
    if (m_any(is_set(z_is_letter))) {
        value = n_select(is_set(z_is_letter), NAMED(enter_z)(&walk, z, series), value);
        for (int k = 1; k < points->weight; k++)
            majorant = v_max(majorant, z_is_letter * walk.majorant[k]);
    }
    *exposure = majorant * v_fma(steps, v_set(0.125), v_set(2));
    cvec result = c_add(n_round(value), zero); /* the sign of a zero would depend on other lanes */
    return c_select(is_set(failed + moving), (cvec){v_set(NAN), v_set(NAN)}, result);
}

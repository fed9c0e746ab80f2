/*
 * The steps from 0 to z along the path of gpl_path.h, whatever is integrated on the way. Include it
 * once for each NUMBER; see number.h.
 *
 * The first crosses a disc about 0, with logarithms for trailing zeros. The others are chords. If a
 * letter equals z, the last crosses a disc about z, and the constant term there is the value,
 * shuffle-regularised with G(z; z) = 0.
 */
#include "gpl_chord.h"
#include "gpl_leap.h"

/* Doubles give up, and pairs have enough for the octaves between leaps at every letter. */
#define GPL_MAX_STEPS BY_NUMBER(400, 20000)
/* Quadrature gets rho = 3.3. A series gets a disc of 2.2 radii, as with GPL_RATIO. */
#ifndef GPL_ELLIPSE
#define GPL_ELLIPSE BY_NUMBER(1.82, 2.45)
#endif
/* At 0 the leading term may be s^weight/weight!, and the error is to be relative to that. */
#define GPL_FIRST_TERMS(weight) (BY_NUMBER(28, 44) + 2 * (weight))

struct NAMED(route) {
    /* Positions are offsets from the place of this number, in units of 2^scale. */
    vec anchor, scale;
    /* Flags: of the lanes that are under way, that are stuck, and that wait in the disc about z. */
    vec moving, failed, z_is_letter;
    /* The chords of each lane, and of the slowest. */
    vec steps;
    int turns;
    NUMBER here, place[MAX_PLACES];
    /* For each letter, of the last chord. */
    NUMBER q[MAX_LETTERS];
    struct gpl_view view;
};

INLINE void NAMED(look_around)(struct NAMED(route) * route)
{
    struct gpl_view *view = &route->view;
    NAMED(gpl_offsets)(view->points, route->anchor, route->scale, route->place);
    for (int k = 0; k < view->points->places; k++) {
        view->place[k] = n_round(route->place[k]);
        view->tip[k] = c_multiply(view->place[k], view->leveller);
    }
}

/* Anchor the moving lanes at the nearest of z and the letters, if that is nearer than now. */
INLINE void NAMED(move_anchor)(struct NAMED(route) * route, NUMBER *values)
{
    const cvec here = n_round(route->here);
    NUMBER shift = n_real(0);
    vec least = route->moving * c_span(here), anchor = route->anchor;
    for (int k = AT_Z; k < route->view.points->places; k++) {
        const vec distance = c_span(c_subtract(route->view.place[k], here));
        const vmask is_nearer = v_less(distance, least);
        anchor = v_select(is_nearer, v_set(k), anchor);
        shift = n_select(is_nearer, route->place[k], shift);
        least = v_min(distance, least);
    }
    if (BY_NUMBER(m_all(v_equal(anchor, route->anchor)), false))
        return; /* only pairs change their scale */
    route->anchor = anchor, route->here = n_subtract(route->here, shift);
    const vec x = c_multiply(n_round(route->here), route->view.leveller).re;
    route->scale = NAMED(gpl_rescale)(route->view.points, anchor, route->scale,
                                      v_times_sign(route->moving, x), &route->here, values);
    NAMED(look_around)(route);
}

/* The distance from the anchor to the nearest letter that is not on it, or `at_most`. */
INLINE vec NAMED(room_at_anchor)(const struct NAMED(route) * route, vec at_most, vec *has_letter)
{
    *has_letter = v_set(0);
    for (int k = AT_LETTERS; k < route->view.points->places; k++) {
        vec distance = c_span(route->view.place[k]);
        at_most = v_select(is_set(distance), v_min(at_most, distance), at_most);
        *has_letter = v_select(is_set(distance), *has_letter, v_set(1));
    }
    return at_most;
}

/* Takes the first step, and returns the logarithm of where it ends. */
NOINLINE cpair NAMED(leave_origin)(struct NAMED(route) * route, const struct gpl_points *points,
                                   const wide *z, vec scale, vec wanted)
{
    struct gpl_view *view = &route->view;
    const cvec toward = cpair_round(z->unit);
    view->points = points;
    view->heading = (cvec){toward.re / c_span(toward), toward.im / c_span(toward)};
    view->leveller = c_divide(c_real(v_set(1)), view->heading);
    route->anchor = v_set(AT_ORIGIN), route->scale = scale;
    route->failed = route->z_is_letter = route->steps = v_set(0), route->turns = 0;
    NAMED(look_around)(route);

    vec unused, length = GPL_FIRST_RATIO * NAMED(room_at_anchor)(route, v_set(INFINITY), &unused);
    const vmask falls_short = v_less(length, c_span(view->place[AT_Z]));
    const cvec to = c_select(falls_short, c_scale(view->heading, length), view->place[AT_Z]);
    route->here = n_of(to), route->moving = wanted * flag_of(falls_short);
    return cpair_log_scaled(to, scale);
}

/* Of a letter in the disc about the anchor, with s = 1 here. */
INLINE struct NAMED(form) NAMED(form_in_disc)(const struct NAMED(route) * route, int letter)
{
    const vmask at_centre = v_equal(c_size(route->view.place[AT_LETTERS + letter]), v_set(0));
    const NUMBER q = n_divide(route->here, route->place[AT_LETTERS + letter]);
    return (struct NAMED(form)){flag_of(at_centre), n_select(at_centre, n_real(0), q)};
}

/* The flags of the lanes that are anchored at a letter on z, and within the disc about it. */
INLINE vec NAMED(is_in_last_disc)(const struct NAMED(route) * route)
{
    const vmask is_at_z = v_equal(c_size(route->view.place[AT_Z]), v_set(0));
    if (!m_any(is_at_z))
        return v_set(0);
    vec has_letter;
    vec room = NAMED(room_at_anchor)(route, c_span(route->view.place[AT_ORIGIN]), &has_letter);
    return has_letter *
           flag_of(m_and(is_at_z, v_less(c_span(n_round(route->here)), GPL_RATIO * room)));
}

/* Sets `q`, which is 0 in the lanes that rest; or returns false. Pairs may leap with `values`. */
NOINLINE bool NAMED(take_chord)(struct NAMED(route) * route, NUMBER *values)
{
    if (!m_any(is_set(route->moving)))
        return false;
    if (route->turns++ == GPL_MAX_STEPS)
        return route->failed = route->failed + route->moving, false;
    NAMED(move_anchor)(route, values);
    const vec stops = route->moving * NAMED(is_in_last_disc)(route);
    vec moving = route->moving - stops;
    route->z_is_letter = route->z_is_letter + stops;
    if (!m_any(is_set(moving)))
        return false;

    const struct gpl_step step =
        gpl_plan_step(&route->view, n_round(route->here), moving, GPL_ELLIPSE);
    route->failed = route->failed + step.is_stuck, moving = moving - step.is_stuck;
    NUMBER to = n_select(is_set(step.arrives), route->place[AT_Z], n_of(step.to));
    to = n_select(is_set(moving), to, route->here);
    const NUMBER half = n_scale(n_subtract(to, route->here), v_set(0.5));
    const NUMBER centre = n_add(route->here, half);
    for (int k = AT_LETTERS; k < route->view.points->places; k++)
        route->q[k - AT_LETTERS] = n_divide(half, n_subtract(route->place[k], centre));
    route->here = to, route->steps = route->steps + moving;
    route->moving = moving * (1.0 - step.arrives);
    return true;
}

/* ln(1 - t/z) here, in the last disc. As a quotient, its argument might underflow. */
INLINE cpair NAMED(log_by_z)(const struct NAMED(route) * route, const wide *z)
{
    cpair log = cpair_log_scaled(c_negate(c_multiply(n_round(route->here), route->view.leveller)),
                                 route->scale - z->exponent);
    log.re = pair_add(log.re, pair_negate(pair_log(c_span(cpair_round(z->unit)))));
    return log;
}

/* About the rounding error of a value with this majorant, in units of one rounding. */
INLINE vec NAMED(exposure_of)(const struct NAMED(route) * route, vec majorant)
{
    return majorant * v_fma(route->steps, v_set(0.125), v_set(2));
}

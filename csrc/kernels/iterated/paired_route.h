/*
 * A route that is planned in doubles, and measured in pairs. Any point will do for the end of a
 * step, so its offset from the anchor is taken as exact. Only z and the letters have low parts.
 */
#ifndef POLYLOGS_PAIRED_ROUTE_H
#define POLYLOGS_PAIRED_ROUTE_H

#include "gpl_chord.h"
#include "paired_series.h"

/* A series gets a ratio of at most 0.46. The terms for a given way are fewest about there. */
#define GPL_ELLIPSE 2.45
#define NUMBER cvec
#include "gpl_route.h"
#undef NUMBER

/* More than underflow takes from a value, even once logarithms have multiplied it by 2^100. */
#define PAIRED_UNDERFLOW 0x1p-960

struct paired_route {
    struct route_cvec plan;
    int weight, letter_count;
    /* As in the plan. The anchor follows the plan's. */
    vec anchor, failed;
    cpair here, place[AT_LETTERS + BAND_LETTERS];
    /* Of the last step: the flags of the lanes that take it, and in a disc the logarithm here. */
    vec takes_step;
    cpair log;
    struct paired_form forms[BAND_LETTERS];
    struct paired_terms terms;
    /* For each letter, the most that imaginary parts have been of the numbers in its forms. */
    vec tilts[BAND_LETTERS];
};

/* a - b, to 2^-104 of itself however much cancels. */
INLINE pair pair_gap(pair a, pair b)
{
    const pair highs = exact_sum(a.high, -b.high), lows = exact_sum(a.low, -b.low);
    const pair lead = exact_sum(highs.high, highs.low + lows.high);
    return ordered_sum(lead.high, lead.low + lows.low);
}

/* `height` over the size of z. What may have underflowed counts too. */
INLINE vec tilt_of(vec height, cpair z)
{
    return (height + PAIRED_UNDERFLOW) / c_size(cpair_round(z));
}

/* A lane fails if an offset is too small to have a low part, or if the plan has it wrong. */
NOINLINE void paired_look_around(struct paired_route *route)
{
    const struct gpl_points *points = route->plan.view.points;
    cpair own = points->place[AT_ORIGIN];
    for (int k = AT_Z; k < points->places; k++)
        own = cpair_select(v_equal(route->anchor, v_set(k)), points->place[k], own);
    for (int k = 0; k < points->places; k++) {
        const cpair at = points->place[k];
        route->place[k] = (cpair){pair_gap(at.re, own.re), pair_gap(at.im, own.im)};
        const cvec offset = cpair_round(route->place[k]);
        const vec size = c_size(offset), slip = c_size(c_subtract(offset, route->plan.place[k]));
        const vmask is_tiny = m_and(is_set(size), v_less(size, v_set(GPL_LEAST_SIZE)));
        route->failed = route->failed + flag_of(m_or(is_tiny, v_less(0x1p-20 * size, slip)));
    }
}

INLINE void paired_follow_anchor(struct paired_route *route)
{
    const vmask stays = v_equal(route->anchor, route->plan.anchor);
    if (m_all(stays))
        return;
    cpair shift = paired_zero();
    for (int k = AT_Z; k < AT_LETTERS + route->letter_count; k++)
        shift = cpair_select(v_equal(route->plan.anchor, v_set(k)), route->place[k], shift);
    route->here = cpair_select(stays, route->here, complex_minus(route->here, shift));
    route->anchor = route->plan.anchor;
    paired_look_around(route);
}

/* The forms and the terms of the step with t = centre + s radius. */
NOINLINE void paired_set_forms(struct paired_route *route, const cpair *centre, const cpair *radius,
                               int extra_terms)
{
    const vec takes_step = route->takes_step;
    const vec own_tilt = tilt_of(v_abs(radius->im.high), *radius);
    vec square = v_set(0);
    for (int k = 0; k < route->letter_count; k++) {
        const cpair letter = route->place[AT_LETTERS + k], gap = complex_minus(letter, *centre);
        const vmask has_pole = is_set(takes_step * paired_size(gap));
        const cpair q = cpair_select(has_pole, complex_over(*radius, gap), paired_zero());
        const cvec rounded = cpair_round(q);
        route->forms[k] = (struct paired_form){q, takes_step - flag_of(has_pole), c_span(rounded),
                                               is_real_in_all(q)};
        square = v_max(square, c_norm(rounded));
        const vec tilt = own_tilt + tilt_of(v_abs(letter.im.high) + v_abs(centre->im.high), gap);
        route->tilts[k] = v_max(route->tilts[k], v_select(has_pole, tilt, v_set(0)));
    }
    route->failed = route->failed + flag_of(v_less(v_set(0.249), square));
    paired_choose_terms(&route->terms, square, extra_terms, takes_step);
}

/* The disc about the anchor, with s = 1 here. Its logarithm there is that of `argument`. */
NOINLINE void paired_set_disc(struct paired_route *route, const cpair *argument)
{
    const cpair centre = paired_zero();
    /* The leading term may be s^weight/weight!, and the error is to be relative to that. */
    paired_set_forms(route, &centre, &route->here, 2 * route->weight);
    route->log = cpair_select(is_set(route->takes_step), precise_log(argument), centre);
    const vec tilt = tilt_of(v_abs(route->log.im.high), route->log) +
                     tilt_of(v_abs(route->here.im.high), route->here);
    for (int k = 0; k < route->letter_count; k++)
        route->tilts[k] = v_select(is_set(route->forms[k].at_centre), v_max(route->tilts[k], tilt),
                                   route->tilts[k]);
}

static void paired_leave_origin(struct paired_route *route, const struct gpl_points *points)
{
    const wide z = {points->place[AT_Z], v_set(0)};
    leave_origin_cvec(&route->plan, points, &z, v_set(0), v_set(1));
    route->anchor = route->plan.anchor, route->failed = v_set(0), route->takes_step = v_set(1);
    route->here = cpair_select(is_set(route->plan.moving), cpair_of(route->plan.here), z.unit);
    for (int k = 0; k < route->letter_count; k++)
        route->tilts[k] = v_set(0);
    paired_look_around(route);
    paired_set_disc(route, &route->here);
    /* The side of the cut is that of z, though a tiny imaginary part may have underflowed here. */
    route->log.im = pair_scale(pair_abs(route->log.im), v_times_sign(v_set(1), z.unit.im.high));
}

/* Sets the forms of the next chord, or returns false. */
static bool paired_take_chord(struct paired_route *route)
{
    const vec steps = route->plan.steps;
    const bool has_chord = take_chord_cvec(&route->plan, NULL);
    paired_follow_anchor(route);
    if (!has_chord)
        return false;
    route->takes_step = route->plan.steps - steps;
    const cpair to =
        cpair_select(is_set(route->plan.moving), cpair_of(route->plan.here), route->place[AT_Z]);
    const cpair half = cpair_scale(complex_minus(to, route->here), v_set(0.5));
    const cpair centre = complex_plus(route->here, half);
    route->here = cpair_select(is_set(route->takes_step), to, route->here);
    paired_set_forms(route, &centre, &half, route->weight);
    return true;
}

/* Sets the disc about z, whose logarithm is ln(1 - t/z); or returns false if no lane needs it. */
static bool paired_enter_last_disc(struct paired_route *route)
{
    route->takes_step = route->plan.z_is_letter;
    if (!m_any(is_set(route->takes_step)))
        return false;
    /* It is in range, as the steps that a route may take span under 600 octaves. */
    const cpair rest =
        complex_over(paired_negate(route->here), route->plan.view.points->place[AT_Z]);
    paired_set_disc(route, &rest);
    return true;
}

#endif

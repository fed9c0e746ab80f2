/*
 * Every tail of a set of words along one route, in doubles. A tail costs one integration a step,
 * and only a scalar product if no other is built on it. The forms of a letter serve all its tails.
 *
 * While a route has been real in every lane, only real parts are computed. The bits are the same.
 */
#ifndef POLYLOGS_GPL_TREE_H
#define POLYLOGS_GPL_TREE_H

#include "gpl_passes.h"

#define NUMBER cvec
enum { TREE_LAST_TERMS = GPL_TERMS, TREE_MAX_TERMS = GPL_FIRST_TERMS(MAX_WEIGHT) };
INLINE int tree_first_terms(int weight) { return GPL_FIRST_TERMS(weight); }
#undef NUMBER

struct tail_state {
    cvec value;
    vec majorant;
};

struct tree_walk {
    const struct tail_tree *tree;
    int weight, letter_count;
    bool is_real;
    /* For each tail. */
    struct tail_state *states;
    /* By weight, below the greatest. */
    struct series_cvec *series;
    /* By letter, power of the logarithm and power of s. */
    cvec *moments;
    struct form_cvec disc_forms[MAX_LETTERS];
    struct samples inner[MAX_WEIGHT], chord_forms[MAX_LETTERS];
    struct route_cvec route;
};

/*
 * The integrals from 0 to 1 of s^m L^j/j! with each letter's form, as far as the series go. With
 * P(j, m) that of s^m L^j/j! ds/s, one is q times that for m + 1, less q P(j, m + 1).
 */
NOINLINE void tree_set_moments(struct tree_walk *walk, cvec log, int rows, int terms)
{
    const int letters = walk->letter_count, step = rows * terms;
    cvec plain[TREE_MAX_TERMS], power = c_real(v_set(1));
    for (int j = 0; j < rows; j++) {
        for (int m = 1; m < terms; m++)
            plain[m] = c_divide_by(j ? c_subtract(power, plain[m]) : power, m);
        plain[0] = power = c_divide_by(c_multiply(power, log), j + 1);
        for (int m = terms - 1; m >= 0; m--)
            for (int k = 0; k < letters; k++) {
                const struct form_cvec *form = walk->disc_forms + k;
                cvec *moment = walk->moments + k * step + j * terms + m;
                const cvec own = m + 1 < terms
                                     ? c_multiply(form->q, c_subtract(moment[1], plain[m + 1]))
                                     : c_real(v_set(0));
                *moment = c_select(is_set(form->at_centre), plain[m], own);
            }
    }
}

/* The integral of a series with one form, from the centre to the rim. */
INLINE cvec tree_gain(const struct series_cvec *f, const cvec *moments, bool is_real)
{
    const int terms = f->terms;
    cvec by_re[2], by_im[2];
    by_re[0] = by_re[1] = by_im[0] = by_im[1] = c_real(v_set(0));
    for (int j = f->rows - 1; j >= 0; j--)
        for (int m = terms - 2; m >= 0; m -= 2) UNROLL
            for (int i = 0; i < 2; i++) {
                const cvec c = f->c[j][m + i], moment = moments[j * terms + m + i];
                by_re[i].re = v_fma(c.re, moment.re, by_re[i].re);
                if (is_real)
                    continue;
                by_re[i].im = v_fma(c.re, moment.im, by_re[i].im);
                by_im[i].re = v_fma(c.im, moment.re, by_im[i].re);
                by_im[i].im = v_fma(c.im, moment.im, by_im[i].im);
            }
    const cvec re = c_add(by_re[0], by_re[1]), im = c_add(by_im[0], by_im[1]);
    return (cvec){re.re - im.im, re.im + im.re};
}

/* Out of the disc about 0; or into that about z, in the lanes that wait there. */
NOINLINE void tree_cross_end_disc(struct tree_walk *walk, cvec log, bool outward)
{
    const int terms = outward ? tree_first_terms(walk->weight) : TREE_LAST_TERMS;
    const vmask enters = is_set(walk->route.z_is_letter);
    vec heights = v_abs(log.im), at_centre = v_set(0), majorant[MAX_WEIGHT + 1];
    for (int k = 0; k < walk->letter_count; k++) {
        const struct form_cvec form = walk->disc_forms[k] = form_in_disc_cvec(&walk->route, k);
        heights = heights + v_abs(form.q.im), at_centre = at_centre + form.at_centre;
    }
    const bool is_real = walk->is_real &= m_all(v_equal(heights, v_set(0)));
    const int rows = m_any(is_set(at_centre)) ? walk->weight : 1;
    tree_set_moments(walk, log, rows, terms);

    walk->series->rows = 1, walk->series->terms = terms, majorant[0] = v_set(0);
    set_constant_row_cvec(walk->series->c[0], terms, c_real(v_set(1)));
    for (size_t i = 1; i < walk->tree->tail_count; i++) {
        const struct tail tail = walk->tree->tails[i];
        struct tail_state *state = walk->states + i;
        struct series_cvec *inner = walk->series + tail.weight - 1;
        const cvec *moments = walk->moments + tail.letter * rows * terms;
        const cvec gain =
            is_real ? tree_gain(inner, moments, true) : tree_gain(inner, moments, false);
        if (tail.is_inner)
            integrate_cvec(inner, inner + 1, walk->disc_forms + tail.letter, NULL);
        if (outward) {
            *state = (struct tail_state){gain, c_span(gain)};
            continue;
        }
        state->value = c_select(enters, c_subtract(state->value, gain), state->value);
        majorant[tail.weight] = v_max(state->majorant, majorant[tail.weight - 1]);
        state->majorant = v_select(enters, majorant[tail.weight], state->majorant);
        if (tail.is_inner)
            inner[1].c[0][0] = state->value;
    }
}

INLINE void tree_integrate_samples(struct tree_walk *walk, bool is_real)
{
    vec majorants[MAX_WEIGHT + 1], spans[MAX_LETTERS];
    majorants[0] = v_set(2);
    for (int k = 0; k < walk->letter_count; k++)
        spans[k] = c_span(walk->route.q[k]);
    const struct tail *tails = walk->tree->tails;
    struct tail_state *states = walk->states;
    for (size_t i = 1, count = walk->tree->tail_count; i < count; i++) {
        const struct tail tail = tails[i];
        const struct samples *form = walk->chord_forms + tail.letter;
        struct samples *inner = walk->inner + tail.weight - 1;
        states[i].value = tail.is_inner
                              ? integrate_samples(states[i].value, form, inner, inner + 1, is_real)
                              : integrate_samples(states[i].value, form, inner, NULL, is_real);
        majorants[tail.weight] =
            gpl_raise_majorant(&states[i].majorant, spans[tail.letter], majorants[tail.weight - 1]);
    }
}

NOINLINE void tree_cross_chord(struct tree_walk *walk)
{
    for (int k = 0; k < walk->letter_count; k++) {
        sample_form(walk->route.q[k], walk->chord_forms + k);
        walk->is_real &= m_all(v_equal(walk->route.q[k].im, v_set(0)));
    }
    if (walk->is_real)
        tree_integrate_samples(walk, true);
    else
        tree_integrate_samples(walk, false);
}

/* Fills `states`. They are void in the lanes where the route has failed. */
static void tree_walk(struct tree_walk *walk, const struct gpl_points *points)
{
    struct route_cvec *route = &walk->route;
    const wide z = {points->place[AT_Z], v_set(0)};
    walk->is_real = true, walk->letter_count = points->places - AT_LETTERS;
    walk->states[0] = (struct tail_state){c_real(v_set(1)), v_set(0)};
    set_constant_samples(walk->inner, 1);
    tree_cross_end_disc(walk, cpair_round(leave_origin_cvec(route, points, &z, v_set(0), v_set(1))),
                        true);
    while (take_chord_cvec(route, NULL))
        tree_cross_chord(walk);
    if (m_any(is_set(route->z_is_letter)))
        tree_cross_end_disc(walk, cpair_round(log_by_z_cvec(route, &z)), false);
}

#endif

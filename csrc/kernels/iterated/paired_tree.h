/*
 * Every tail of a band along one route, in pairs: one series for each tail and step.
 *
 * Beside each value runs a bound of its error. A series is charged PAIRED_ROUNDING of the sizes of
 * its coefficients, and an error passes to the next tail as the integral of absolute values does.
 */
#ifndef POLYLOGS_PAIRED_TREE_H
#define POLYLOGS_PAIRED_TREE_H

#include "paired_route.h"

struct paired_value {
    cpair value;
    vec error;
};

/* The coefficients of one power of the logarithm. */
struct paired_row {
    cpair c[PAIRED_MAX_TERMS + 1];
    /* In a disc: the error of c[0], and those of all the others added up. */
    vec constant_error, error;
};

/* The series of the latest tail of one weight. It has room for weight + 1 rows. */
struct paired_level {
    struct paired_row *rows;
    int row_count;
    bool is_real;
    /* In the disc about 0, the least power of s. */
    vec order;
};

struct paired_walk {
    const struct tail_tree *tree;
    /* For each tail. */
    struct paired_value *states;
    struct paired_level levels[MAX_WEIGHT + 1];
    struct paired_route route;
};

/* Integrates the series `inner` into the next level. Returns that at s = 1, less its constant. */
INLINE struct paired_value paired_integrate_in_disc(const struct paired_route *route,
                                                    const struct paired_form *form,
                                                    struct paired_level *inner, bool outward)
{
    struct paired_level *f = inner + 1;
    const int top = inner->row_count - 1;
    const vmask at_centre = is_set(form->at_centre);
    f->row_count = top + 1 + m_any(m_and(at_centre, is_set(inner->rows[top].constant_error)));
    f->is_real = inner->is_real && form->is_real;
    f->order = outward ? inner->order + (1.0 - form->at_centre) : v_set(0);
    const vec per_order = 1.0 / v_max(f->order, v_set(1)), gain = form->span / (1.0 - form->span);
    const vec log_size = c_span(cpair_round(route->log));

    struct paired_value total = {paired_zero(), v_set(0)};
    for (int j = f->row_count - 1; j >= 0; j--) {
        struct paired_row *row = f->rows + j;
        row->c[0] = paired_zero(), row->constant_error = row->error = v_set(0);
        if (j) {
            row->c[0] = cpair_select(at_centre, inner->rows[j - 1].c[0], row->c[0]);
            row->constant_error = form->at_centre * inner->rows[j - 1].constant_error +
                                  PAIRED_ROUNDING * paired_size(row->c[0]);
        }
        cpair sum = row->c[0];
        if (j > top) {
            memset(row->c + 1, 0, (size_t)route->terms.count * sizeof *row->c);
        } else {
            const struct paired_row *from = inner->rows + j;
            const bool is_top = j + 1 == f->row_count;
            struct paired_sums sums;
            paired_integrate_row(&route->terms, form, from->c, is_top ? NULL : row[1].c, row->c,
                                 &sums, f->is_real);
            const vec passed =
                v_select(at_centre, from->error, gain * (from->constant_error + from->error));
            row->error =
                (is_top ? passed : passed + row[1].error) * per_order + PAIRED_ROUNDING * sums.size;
            sum = cpair_add(sum, cpair_add(sums.odd, sums.even));
        }
        if (j + 1 < f->row_count) {
            const pair factor = route->terms.reciprocals[j + 1];
            const cpair higher = paired_multiply(route->log, total.value, false);
            sum = cpair_add(sum, paired_scale(factor, higher, false));
            total.error = total.error * log_size * factor.high;
        }
        total.value = paired_normalize(sum);
        total.error = total.error + (row->constant_error + row->error);
    }
    return total;
}

/* Out of the disc about 0; or into that about z, where a value becomes the constant term. */
NOINLINE void paired_cross_disc(struct paired_walk *walk, bool outward)
{
    const vmask takes_step = is_set(walk->route.takes_step);
    for (size_t i = 1; i < walk->tree->tail_count; i++) {
        const struct tail tail = walk->tree->tails[i];
        struct paired_value *state = walk->states + i;
        struct paired_level *f = walk->levels + tail.weight;
        const struct paired_value rim =
            paired_integrate_in_disc(&walk->route, walk->route.forms + tail.letter, f - 1, outward);
        if (outward) {
            *state = (struct paired_value){rim.value, rim.error + PAIRED_UNDERFLOW};
            continue;
        }
        const cpair constant = paired_normalize(cpair_subtract(state->value, rim.value));
        const vec error = state->error + rim.error + PAIRED_ROUNDING * paired_size(constant);
        f->rows->c[0] = state->value = cpair_select(takes_step, constant, state->value);
        f->rows->constant_error = state->error = v_select(takes_step, error, state->error);
        f->is_real &= is_real_in_all(state->value);
    }
}

/* From s = -1 to 1, by the series about the middle. */
NOINLINE void paired_cross_chord(struct paired_walk *walk)
{
    const struct paired_route *route = &walk->route;
    vec errors[MAX_WEIGHT + 1];
    errors[0] = v_set(2 * PAIRED_ROUNDING);
    for (size_t i = 1; i < walk->tree->tail_count; i++) {
        const struct tail tail = walk->tree->tails[i];
        const struct paired_form *form = route->forms + tail.letter;
        struct paired_value *state = walk->states + i;
        struct paired_level *f = walk->levels + tail.weight;
        struct paired_sums sums;
        f->is_real = f[-1].is_real && form->is_real;
        paired_integrate_row(&route->terms, form, f[-1].rows->c, NULL, f->rows->c, &sums,
                             f->is_real);
        const cpair before = state->value;
        if (tail.is_inner) {
            f->rows->c[0] =
                paired_normalize(cpair_add(before, cpair_subtract(sums.odd, sums.even)));
            f->is_real &= is_real_in_all(before);
        }
        /* A lane that rests adds zero to a normalised pair, which keeps its bits. */
        state->value = paired_normalize(cpair_add(before, cpair_scale(sums.odd, v_set(2))));
        /* Adding to a value costs it far less than a series would. */
        state->error = state->error + PAIRED_ROUNDING * route->takes_step *
                                          (2.0 * sums.size + 0.25 * paired_size(before));
        /* At least -ln(1 - |q|), as the form is larger at one end than in the middle. */
        const vec gain = form->span / (1.0 - 0.6 * form->span);
        errors[tail.weight] = gpl_raise_majorant(&state->error, gain, errors[tail.weight - 1]);
    }
}

/* Of all the levels of lesser weight. */
INLINE size_t paired_rows_below(int weight) { return (size_t)(weight * (weight + 1) / 2); }

static void paired_prepare_walk(struct paired_walk *walk, const struct word_band *band,
                                struct paired_row *rows, struct paired_value *states)
{
    walk->tree = &band->over_points, walk->states = states;
    walk->route.weight = band->weight, walk->route.letter_count = band->letter_count;
    walk->route.terms.known = 0;
    for (int k = 0; k <= band->weight; k++)
        walk->levels[k] = (struct paired_level){rows + paired_rows_below(k), 1, true, v_set(0)};
    memset(rows, 0, sizeof *rows);
    rows->c[0] = cpair_of(c_real(v_set(1))), rows->constant_error = v_set(PAIRED_ROUNDING);
    states[0] = (struct paired_value){rows->c[0], v_set(0)};
}

/* Fills `states`, and returns the flags of the lanes where they are void. */
static vec paired_walk(struct paired_walk *walk, const struct gpl_points *points)
{
    paired_leave_origin(&walk->route, points);
    paired_cross_disc(walk, true);
    while (paired_take_chord(&walk->route))
        paired_cross_chord(walk);
    if (paired_enter_last_disc(&walk->route))
        paired_cross_disc(walk, false);
    return walk->route.failed + walk->route.plan.failed;
}

#endif

/*
 * What the errors of its arguments do to a function. That is seen by moving each part of each
 * argument twice as far, either way, which also finds a cut or a singular point within reach.
 */
#include "step.h"

/* An imaginary part that is this far below its error is no rounding noise, but is meant. */
#define LEAST_NOISE 0x1p-24
/*
 * Where a function bends within the error of its argument, a singular point is that near. If it
 * then changes by more than this, it may be unbounded; if by less, it is at worst a logarithm,
 * whose range in doubles is 2^10 times its change.
 */
#define MOST_CHANGE 0x1p-12
#define RANGE_OF_LOG 0x1p10

struct motion {
    const struct planes *arguments;
    struct planes moved;
    size_t place;
    /* RE or IM. */
    enum plane part;
};

static bool are_one_row(const struct step *step, size_t call, size_t place, size_t other)
{
    return step->operands[place * step->calls + call] == step->operands[other * step->calls + call];
}

/* Arguments that are one row move as one, when the first of them does. */
static bool is_first(const struct step *step, size_t call, size_t place)
{
    for (size_t k = 0; step->operands && k < place; k++)
        if (are_one_row(step, call, place, k))
            return false;
    return true;
}

static double step_of(const struct motion *motion, size_t column, double direction)
{
    const double x = row_in(motion->arguments, motion->part, motion->place)[column];
    const double error = row_in(motion->arguments, RE_ERROR + motion->part, motion->place)[column];
    const double least = (motion->moved.grade == IN_PAIRS ? PAIR_ROUNDING : ROUNDING) * fabs(x);
    const bool is_meant = motion->part == IM && x != 0 && fabs(x) < LEAST_NOISE * error;
    if (error == 0 || (is_meant && direction < 0))
        return 0;
    return copysign(2 * (error < least ? least : error), x) * direction;
}

static void shift(const struct motion *motion, size_t row, size_t column, double step)
{
    double *high = row_in(&motion->moved, motion->part, row) + column;
    if (motion->moved.grade == IN_PAIRS) {
        double *low = row_in(&motion->moved, RE_LOW + motion->part, row) + column;
        const double rest = *low + step, sum = *high + rest, share = sum - *high;
        *low = (*high - (sum - share)) + (rest - share), *high = sum;
    } else {
        *high += step;
    }
}

/* Whether any argument has moved. */
static bool move(struct work work, const struct motion *motion, double direction)
{
    const struct step *step = work.step;
    const struct planes *moved = &motion->moved;
    const size_t size = step->arity * moved->stride * sizeof(double);
    if (!has_nonzero(row_in(motion->arguments, RE_ERROR + motion->part, motion->place),
                     work.columns))
        return false;
    for (int plane = 0; plane < 2 * (int)moved->grade; plane++)
        memcpy(moved->part[plane], motion->arguments->part[plane], size);
    for (size_t call = 0; call < step->calls; call++)
        for (size_t k = motion->place; k < step->arity; k++) {
            if (k > motion->place && !(step->operands && are_one_row(step, call, motion->place, k)))
                continue;
            if (!is_first(step, call, motion->place))
                break;
            for (size_t i = call * work.points; i < (call + 1) * work.points; i++)
                shift(motion, k, i, step_of(motion, i, direction));
        }
    return true;
}

/* The greater size, or NaN if either is. */
static double larger(double a, double b)
{
    return fabs(a) < fabs(b) || isnan(b) ? fabs(b) : fabs(a);
}

static struct parts change_of(struct number value, struct number up, struct number down, double own)
{
    const struct parts a = difference(up, value), b = difference(down, value);
    const struct parts change = {larger(a.re, b.re), larger(a.im, b.im)};
    const double size = change.re + change.im, scale = span(value.value);
    if (!(span((struct parts){a.re + b.re, a.im + b.im}) > size / 4 + 8 * own))
        return change;
    if (size <= MOST_CHANGE * (scale < 1 ? 1 : scale))
        return (struct parts){RANGE_OF_LOG * change.re, RANGE_OF_LOG * change.im};
    return (struct parts){INFINITY, INFINITY};
}

/* A part that underflows loses even its sign. Returns the size of the error that is then there. */
static double add_underflow(struct work work, const struct planes *arguments,
                            const struct planes *values, size_t row, size_t column)
{
    const struct parts value = layer_at(values, RE, row, column);
    struct parts error = layer_at(values, RE_ERROR, row, column);
    const bool is_tiny[2] = {fabs(value.re) < TINY, fabs(value.im) < TINY};
    if (is_tiny[RE] || is_tiny[IM]) {
        bool is_complex = value.im != 0, is_mixed = false;
        for (size_t k = 0; k < work.step->arity; k++) {
            const struct parts z = layer_at(arguments, RE, k, column);
            is_complex |= z.im != 0, is_mixed |= z.im != 0 && z.re != 0;
        }
        error.re += TINY * (is_tiny[RE] && (is_mixed || is_tiny[IM]));
        error.im += TINY * (is_tiny[IM] && (is_mixed || (is_complex && is_tiny[RE])));
        set_layer(values, RE_ERROR, row, column, error);
    }
    return error.re + error.im;
}

int polylogs_propagate(struct work work, evaluation *evaluate, const struct planes *arguments,
                       const struct planes *values)
{
    const size_t rows = work.step->value_count;
    const enum grade grade = values->grade == IN_PAIRS ? IN_PAIRS : PLAIN;
    struct motion motion = {arguments, take_planes(&work, grade, work.step->arity), 0, RE};
    const struct planes up = take_planes(&work, grade, rows),
                        down = take_planes(&work, grade, rows);
    double *own = take_rows(&work, rows);
    for (size_t row = 0; row < rows; row++)
        for (size_t i = 0; i < work.columns; i++)
            own[row * values->stride + i] = add_underflow(work, arguments, values, row, i);

    for (size_t turn = 0; turn < 2 * work.step->arity; turn++) {
        motion.place = turn / 2, motion.part = turn % 2 ? IM : RE;
        if (!move(work, &motion, 1))
            continue;
        if (evaluate(work, &motion.moved, &up) == POLYLOGS_NO_MEMORY ||
            (move(work, &motion, -1), evaluate(work, &motion.moved, &down)) == POLYLOGS_NO_MEMORY)
            return POLYLOGS_NO_MEMORY;
        for (size_t row = 0; row < rows; row++)
            for (size_t i = 0; i < work.columns; i++) {
                const struct parts change =
                    change_of(number_at(values, row, i), number_at(&up, row, i),
                              number_at(&down, row, i), own[row * values->stride + i]);
                row_in(values, RE_ERROR, row)[i] += change.re;
                row_in(values, IM_ERROR, row)[i] += change.im;
            }
    }
    return POLYLOGS_OK;
}

/*
 * The rung of pairs for a formula, whose arguments and values keep their low parts.
 *
 * The arguments are in their domains. Both parts of a value get one bound, which is no number where
 * the formulas break down; no point is displaced. A pattern is read from the high parts. So where
 * only low parts keep a point off an infrared pole, doubles can do no better: its values are NaN,
 * with a bound of 0.
 */
#ifndef POLYLOGS_WITH_LOWS_H
#define POLYLOGS_WITH_LOWS_H

#include <stdlib.h>

#include "../family.h"
#include "calls.h"
#include "points.h"

/* How many standard deviations an error may be. It is above the widest margin of ladder.h. */
#define DEVIATIONS 64
/* In the unit of a point, more than a tilt can do that is no regulator. */
#define OF_TILT 0x1p-100

struct paired_point {
    struct point high, low;
    struct pattern pattern;
    double unit;
    size_t column;
};

/* In the units of the high parts. */
static void read_lows(int lines, const struct planes *arguments, struct paired_point *own)
{
    const size_t legs = (size_t)legs_of(lines), scale = legs + (size_t)lines, at = own->column;
    const double factor = 1 / own->unit;
    for (size_t n = 0; n < legs; n++)
        own->low.invariant[ends_of_leg[lines - 2][n][0]][ends_of_leg[lines - 2][n][1]] =
            factor * row_in(arguments, RE_LOW, n)[at];
    for (size_t i = 0; i < (size_t)lines; i++) {
        own->low.invariant[i][i] = factor * row_in(arguments, RE_LOW, legs + i)[at];
        own->low.imaginary[i] = factor * row_in(arguments, IM_LOW, legs + i)[at];
    }
    own->low.scale = row_in(arguments, RE_LOW, scale)[at] *
                     power_of_two(-exponent_of(row_in(arguments, RE, scale)[at]));
}

/* Whether the pattern holds for the low parts too. If not, `error` is what the point gets. */
static bool read_paired_point(int lines, const struct planes *arguments, struct paired_point *own,
                              double *error)
{
    double given[2 * (MOST_LINES * (MOST_LINES + 1) / 2 + 1)];
    for (size_t n = 0; n < 2 * (size_t)(legs_of(lines) + lines + 1); n++)
        given[n] = row_in(arguments, n % 2 ? IM : RE, n / 2)[own->column];
    *error = NAN;
    if (isnan(own->unit = read_point(lines, 2, given, &own->high, &own->pattern)))
        return false;
    read_lows(lines, arguments, own);
    const struct point *low = &own->low;
    bool are_twins = true;
    for (int j = 0; j < lines; j++)
        for (int i = 0; i < j; i++) {
            const double first = low->invariant[i][i], second = low->invariant[j][j];
            if (has(own->pattern.zeros[i], j) && low->invariant[i][j] != first + second)
                return *error = 0, false;
            if (has(own->pattern.twins[i], j))
                are_twins &= first == second && low->imaginary[i] == low->imaginary[j];
        }
    return are_twins;
}

/* For at most a vector of points, of one pattern. */
NOINLINE void rows_with_lows(const struct request *request, size_t count,
                             struct paired_point *const *own, ball rows[])
{
    const struct point *highs[LANES], *lows[LANES];
    for (size_t i = 0; i < LANES; i++)
        highs[i] = &own[i < count ? i : 0]->high, lows[i] = &own[i < count ? i : 0]->low;
    struct kinematics k;
    k.pattern = &own[0]->pattern, k.is_lone = count == 1;
    set_kinematics(&k, request->call.lines, NULL, 0, LANES, highs);
    k.scale_low = across_lanes(lows, LANES, offsetof(struct point, scale));
    for (int j = 0; j < request->call.lines; j++)
        for (int i = 0; i <= j; i++)
            k.invariant[i][j] = k.invariant[j][i] = exactly(
                centre_add(k.invariant[i][j].value, cpair_of(invariant_of(lows, LANES, i, j))));
    set_rows(&k, request, rows);
}

/* A part that is lost in its error is most likely 0, as below a threshold. */
static void write_row(const struct planes *values, size_t row, const struct paired_point *own,
                      int dimension, double numbers[PLANES])
{
    const double factor = dimension < 0 ? 1 / own->unit : own->unit;
    for (int part = RE; part <= IM; part++)
        if (fabs(numbers[part]) <= numbers[RE_ERROR] / 2)
            numbers[part] = numbers[RE_LOW + part] = 0;
    for (int plane = 0; plane < PLANES; plane++) {
        for (int n = abs(dimension); n > 0; n--)
            numbers[plane] *= factor;
        if (plane == RE_ERROR || plane == IM_ERROR)
            numbers[plane] = isfinite(numbers[RE] + numbers[IM]) ? numbers[plane] + PAIR_TINY : NAN;
        row_in(values, plane, row)[own->column] = numbers[plane];
    }
}

static void write_rows(const struct request *request, size_t count, struct paired_point *const *own,
                       const struct planes *values)
{
    const struct one_loop_call *call = &request->call;
    ball rows[MOST_COEFFICIENTS], finer[MOST_COEFFICIENTS];
    rows_with_lows(request, count, own, rows);
    /* A regulator leaves a term in its root, which no variance counts. A smaller one shows it. */
    const bool has_regulator =
        call->lines > 2 && is_infrared(&own[0]->pattern, all_of(call->lines));
    if (has_regulator) {
        for (size_t i = 0; i < count; i++)
            own[i]->high.least_exponent -= 4;
        rows_with_lows(request, count, own, finer);
    }
    for (int row = 0; row < call->rows; row++) {
        const cpair z = rows[row].value;
        vec error = DEVIATIONS * error_of(rows[row].variance) + OF_TILT;
        if (has_regulator)
            error = error + 4.0 * c_size(centre_round(sub(rows[row], finer[row]).value));
        const pair re = exact_sum(z.re.high, z.re.low), im = exact_sum(z.im.high, z.im.low);
        const vec planes[PLANES] = {re.high, im.high, error, error, re.low, im.low};
        for (size_t lane = 0; lane < count; lane++) {
            double numbers[PLANES];
            for (int plane = 0; plane < PLANES; plane++)
                memcpy(numbers + plane, (const double *)(planes + plane) + lane, sizeof(double));
            write_row(values, (size_t)row, own[lane], dimension_of(call, request->rows[row]),
                      numbers);
        }
    }
}

/* Takes out the first point, and a vector of those with its pattern. Returns how many are left. */
static size_t serve_first_pattern(const struct request *request, size_t count,
                                  struct paired_point **waiting, const struct planes *values)
{
    struct paired_point *alike[LANES] = {waiting[0]};
    size_t taken = 1, left = 0;
    for (size_t i = 1; i < count; i++)
        if (taken == LANES ||
            memcmp(&waiting[i]->pattern, &alike[0]->pattern, sizeof(struct pattern)))
            waiting[left++] = waiting[i];
        else
            alike[taken++] = waiting[i];
    write_rows(request, taken, alike, values);
    return left;
}

#define CASE_OF_CALL(name, ...)                                   \
    case KERNEL_##name:                                           \
        call = (struct one_loop_call){.pole = pole, __VA_ARGS__}; \
        break;

void IN_ISA(one_loop_with_lows)(int kernel, int pole, int rank, size_t count,
                                const struct planes *arguments, const struct planes *values)
{
    struct one_loop_call call;
    switch (kernel) {
        EACH_ONE_LOOP_CALL(CASE_OF_CALL, rank)
    default:
        return;
    }
    struct request request;
    set_request(&request, call);
    for (size_t first = 0; first < count; first += POINTS_IN_BLOCK) {
        struct paired_point block[POINTS_IN_BLOCK], *waiting[POINTS_IN_BLOCK];
        size_t left = 0;
        for (size_t i = first; i < at_most(first + POINTS_IN_BLOCK, count); i++) {
            double error;
            block[left].column = i, waiting[left] = block + left;
            if (read_paired_point(call.lines, arguments, block + left, &error))
                left++;
            else
                for (size_t row = 0; row < (size_t)call.rows; row++)
                    for (int plane = 0; plane < PLANES; plane++)
                        row_in(values, plane, row)[i] = plane == RE_ERROR ? error : NAN;
        }
        while (left)
            left = serve_first_pattern(&request, left, waiting, values);
    }
}

#endif

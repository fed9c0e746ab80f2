/*
 * The one-loop coefficients, by a ladder of precision: doubles, then pairs of doubles, then pairs
 * at displaced points, then numbers of many limbs. Each point stops at the first rung whose error
 * estimate meets the bound, so its bits do not depend on its neighbours.
 */
#ifndef POLYLOGS_LADDER_H
#define POLYLOGS_LADDER_H

#include <stdlib.h>

#include "calls.h"
#include "displacement.h"
#include "real_bubble.h"

rung IN_ISA(one_loop_in_doubles), IN_ISA(one_loop_in_pairs);

/* Next to a zero, the bound is of this much of the unit to the dimension. */
#define LEAST_SIZE 0x1p-40
/*
 * The bound, over how many standard deviations the error may be. Each step of the reduction adds
 * errors that are not independent. The largest that were seen are under half of these margins.
 */
static const double allowed_by_rank[] = {1e-12 / 6, 1e-11 / 6, 1e-11 / 10, 1e-11 / 20, 1e-11 / 40};

/* A point on its way up. */
struct climber {
    struct point point;
    struct pattern pattern;
    double unit;
    double *result;
};

/* Writes the result, if each row is within the bound of the largest of its rank and dimension. */
static bool settle(const struct request *request, const struct estimate *rows,
                   const struct climber *climber)
{
    const struct one_loop_call *call = &request->call;
    for (int first = 0, end = 0; first < call->rows; first = end) {
        const coefficient kind = request->rows[first];
        const int rank = rank_of(kind), dimension = dimension_of(call, kind);
        double size = LEAST_SIZE;
        for (; end < call->rows && pairs_of(request->rows[end]) == pairs_of(kind) &&
               rank_of(request->rows[end]) == rank;
             end++)
            size = larger(size, larger(fabs(rows[end].re), fabs(rows[end].im)));
        const double allowed = size * allowed_by_rank[rank];
        const double factor = dimension < 0 ? 1 / climber->unit : climber->unit;
        for (int row = first; row < end; row++) {
            if (!(rows[row].error <= allowed && isfinite(rows[row].re + rows[row].im)))
                return false;
            /* A part that is lost in its error is most likely 0, as below a threshold. */
            const double noise = larger(2 * rows[row].error, size * 0x1p-60);
            double re = fabs(rows[row].re) > noise ? rows[row].re : 0;
            double im = fabs(rows[row].im) > noise ? rows[row].im : 0;
            for (int n = abs(dimension); n > 0; n--)
                re *= factor, im *= factor;
            climber->result[2 * row] = re, climber->result[2 * row + 1] = im;
        }
    }
    return true;
}

/* Tries a rung on points of one pattern, and keeps those that miss. It returns their number. */
static size_t try_rung(rung *evaluate, const struct request *request, size_t count,
                       const struct climber **climbers)
{
    size_t missed = 0;
    for (size_t first = 0; first < count; first += LANES) {
        const size_t size = at_most(LANES, count - first);
        const struct point *points[LANES];
        for (size_t i = 0; i < size; i++)
            points[i] = &climbers[first + i]->point;
        struct estimate rows[LANES * MOST_COEFFICIENTS];
        evaluate(request, &climbers[first]->pattern, NULL, size, points, rows);
        for (size_t i = 0; i < size; i++)
            if (!settle(request, rows + i * (size_t)request->call.rows, climbers[first + i]))
                climbers[missed++] = climbers[first + i];
    }
    return missed;
}

static void give_nan(const struct request *request, double *result)
{
    fill_with_nan(2 * (size_t)request->call.rows, result);
}

/* The rungs that a point takes alone. It returns whether one served. */
NOINLINE bool climb_alone(const struct request *request, const struct climber *climber)
{
    /* One node is the point itself, which serves next to a singularity. */
    static const struct stencil stencils[] = {
        {IN_ISA(one_loop_in_pairs), 4, 0x1p-14},
        {IN_ISA(one_loop_in_pairs), 8, 0x1p-6},
        {IN_ISA(one_loop_in_pairs), 16, 0x1p-3},
        {IN_ISA(one_loop_in_pairs), 8, 0x1p-9},
        {IN_ISA(one_loop_in_pairs), 16, 0x1p-2},
        {polylogs_one_loop_in_few_limbs, 1, 0},
        {polylogs_one_loop_in_few_limbs, 4, 0x1p-32},
        {polylogs_one_loop_in_many_limbs, 1, 0},
        {polylogs_one_loop_in_many_limbs, 4, 0x1p-32},
        {polylogs_one_loop_in_many_limbs, 2, 0x1p-104},
    };
    /* The formulas often lose this power of the reach, which may be too much for the first. */
    const int loss = request->call.lines - 1 + request->call.rank;
    for (int n = loss > 4; n < LENGTH(stencils); n++) {
        struct estimate rows[MOST_COEFFICIENTS];
        if (stencils[n].nodes > 1)
            interpolate(stencils + n, request, &climber->pattern, &climber->point, rows);
        else
            stencils[n].evaluate(request, &climber->pattern, NULL, 1,
                                 &(const struct point *){&climber->point}, rows);
        if (settle(request, rows, climber))
            return true;
    }
    return false;
}

/* For points of one pattern. */
static void climb(const struct request *request, size_t count, const struct climber **climbers)
{
    if (is_b0(&request->call))
        count = try_rung(by_real_bubble, request, count, climbers);
    /* Doubles would serve for only one in five of the boxes of rank 4. */
    if (request->call.rows < MOST_COEFFICIENTS || is_at_rest(&climbers[0]->pattern))
        count = try_rung(IN_ISA(one_loop_in_doubles), request, count, climbers);
    count = try_rung(IN_ISA(one_loop_in_pairs), request, count, climbers);
    for (size_t i = 0; i < count; i++)
        if (!climb_alone(request, climbers[i]))
            give_nan(request, climbers[i]->result);
}

/* Takes out the first point, and all that share its pattern. It returns how many are left. */
NOINLINE size_t climb_first_pattern(const struct request *request, size_t count,
                                    const struct climber **waiting)
{
    const struct climber *alike[POINTS_IN_BLOCK];
    const struct pattern *pattern = &waiting[0]->pattern;
    size_t taken = 0, left = 0;
    for (size_t i = 0; i < count; i++)
        if (memcmp(&waiting[i]->pattern, pattern, sizeof *pattern))
            waiting[left++] = waiting[i];
        else
            alike[taken++] = waiting[i];
    climb(request, taken, alike);
    return left;
}

/*
 * A point is its momenta, its masses and mu^2, each with an imaginary part if `is_complex`. It gets
 * the rows of the call. They are NaN if no rung can vouch for them.
 */
INLINE void one_loop_values(struct one_loop_call call, bool is_complex, size_t count,
                            const double *points, double *results)
{
    struct request request;
    set_request(&request, call);

    const size_t width = (size_t)(legs_of(call.lines) + call.lines + 1) << is_complex;
    for (size_t first = 0; first < count; first += POINTS_IN_BLOCK) {
        struct climber block[POINTS_IN_BLOCK];
        const struct climber *waiting[POINTS_IN_BLOCK];
        size_t left = 0;
        for (size_t i = first; i < at_most(first + POINTS_IN_BLOCK, count); i++) {
            struct climber *own = block + left;
            own->result = results + 2 * i * (size_t)call.rows;
            own->unit = read_point(call.lines, 1 + is_complex, points + i * width, &own->point,
                                   &own->pattern);
            if (isnan(own->unit))
                give_nan(&request, own->result);
            else
                waiting[left++] = own;
        }
        while (left)
            left = climb_first_pattern(&request, left, waiting);
    }
}

#endif

/* A rung of the ladder: the formulas, in the numbers whose file was included before this one. */
#ifndef POLYLOGS_RUNG_H
#define POLYLOGS_RUNG_H

#include "at_rest.h"
#include "collinear_triangle.h"
#include "reduction.h"

/* That member of the point of each lane. The last point fills the lanes that are left. */
#define ACROSS_LANES(member) across_lanes(points, count, offsetof(struct point, member))

INLINE vec across_lanes(const struct point *const *points, size_t count, size_t offset)
{
    vec all = v_set(0);
    UNROLL for (size_t lane = 0; lane < LANES; lane++)
        set_lane(&all, (int)lane,
                 *(const double *)((const char *)points[lane < count ? lane : count - 1] + offset));
    return all;
}

INLINE cvec invariant_of(const struct point *const *points, size_t count, int i, int j)
{
    const size_t offset =
        offsetof(struct point, invariant) + sizeof(double) * (size_t)(MOST_LINES * i + j);
    cvec given = c_real(across_lanes(points, count, offset));
    if (i == j)
        given.im = across_lanes(points, count,
                                offsetof(struct point, imaginary) + sizeof(double) * (size_t)i);
    return given;
}

/*
 * The tilt may change an integral by the root of its ratio to the nearest singularity. That may be
 * as near as the cube of the least scale, or 2^-64 of it at a threshold. If the tilt is a
 * regulator, pairs have no room for their usual one. But all faces then share that root, so that
 * the reduction does not magnify it.
 */
INLINE vec exponent_of_tilt(vec least_exponent, bool is_regulator)
{
    if (!is_regulator || PRECISION < 100)
        return 3.0 * least_exponent - (2 * PRECISION + 6.0);
    return v_min(3.0 * least_exponent - (PRECISION + 6.0), least_exponent - 146.0);
}

INLINE void set_kinematics(struct kinematics *k, int lines, const struct displacement *displacement,
                           size_t first, size_t count, const struct point *const *points)
{
    double steps[LANES] = {0};
    for (size_t lane = 0; displacement && lane < count; lane++)
        steps[lane] = displacement->steps[first + lane];
    k->scale = ACROSS_LANES(scale), k->scale_exponent = ACROSS_LANES(scale_exponent);
    k->scale_low = v_set(0);
    k->tilt_exponent = exponent_of_tilt(ACROSS_LANES(least_exponent),
                                        lines > 2 && is_infrared(k->pattern, all_of(lines)));
    k->tilt = exactly(centre_tilt(k->tilt_exponent));
    for (int j = 0; j < lines; j++)
        for (int i = 0; i <= j; i++) {
            const vec shift = v_load(steps) * (displacement ? displacement->direction[i][j] : 0);
            const centre value = centre_of(invariant_of(points, count, i, j), shift);
            k->invariant[i][j] = k->invariant[j][i] =
                exactly(i == j ? centre_add(value, k->tilt.value) : value);
        }
}

static void set_rows(struct kinematics *k, const struct request *request, ball rows[])
{
    const struct one_loop_call *call = &request->call;
    if (is_at_rest(k->pattern)) {
        rows_at_rest(k, request, rows);
        return;
    }
    if (call->lines == 3 && is_power_like(k->pattern, all_of(3))) {
        for (int row = 0; row < call->rows; row++)
            rows[row] = collinear_triangle(k, request->rows[row], call->pole);
        return;
    }
    /* This spares it the factors of its edges. */
    if (!call->rank && is_massless_box(k->pattern)) {
        *rows = massless_d0(k, call->pole);
        return;
    }
    factor_edges(k, call->lines);
    if (!call->is_derivative)
        reduce(k, request, rows);
    for (int row = 0; call->is_derivative && row < call->rows; row++)
        rows[row] = derivative_of(k, request->rows[row], call->pole);
}

void RUNG(const struct request *request, const struct pattern *pattern,
          const struct displacement *displacement, size_t count, const struct point *const *points,
          struct estimate *estimates)
{
    const size_t width = (size_t)request->call.rows;
    for (size_t first = 0; first < count; first += LANES) {
        const size_t size = count - first < LANES ? count - first : LANES;
        struct kinematics k;
        ball rows[MOST_COEFFICIENTS];
        k.pattern = pattern, k.is_lone = size == 1;
        set_kinematics(&k, request->call.lines, displacement, first, size, points + first);
        set_rows(&k, request, rows);
        for (size_t row = 0; row < width; row++) {
            const cvec value = centre_round(rows[row].value);
            double parts[3][LANES];
            v_store(parts[0], value.re), v_store(parts[1], value.im);
            v_store(parts[2], error_of(rows[row].variance));
            for (size_t lane = 0; lane < size; lane++)
                estimates[(first + lane) * width + row] =
                    (struct estimate){parts[0][lane], parts[1][lane], parts[2][lane]};
        }
    }
}

#endif

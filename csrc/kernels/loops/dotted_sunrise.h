/*
 * T and Tbar, by Eq. (16) of docs/loop-derivations.md. insertions.h has their error.
 *
 *     T(x, y, z) = zeta2 + 1/2 - FP int d/dx rho(x, y) B(z, m) dm
 */
#ifndef POLYLOGS_DOTTED_SUNRISE_H
#define POLYLOGS_DOTTED_SUNRISE_H

#include "insertions.h"
#include "one_loop.h"
#include "vacuum_slopes.h"

/*
 * FP int d/dx rho dm is ln x, by Eq. (15). So B0, which is B at the start of the ray, takes all
 * that diverges for x = 0.
 */
typedef struct {
    /* B0, and what bubble_differences gives there. */
    cvec value, difference;
    asymptote asymptote;
} ray_start;

/* The nodes take B from the line `start`. */
NOINLINE ray_start ray_start_of(const insertion *loops, const line *start, vec s, vec log_unit)
{
    const vec x = loops->outer.x;
    const line exact =
        line_at(x, &(pole_line){loops->threshold, exact_sum(x, -s), loops->start.lambda.re});
    ray_start own = {.value = bubble_value(x, s, &exact, log_unit)};
    bubble_differences(&loops->outer, start, 1, &(cvec){v_set(0), just_below(start->mass.re)},
                       &own.difference);
    own.asymptote = asymptote_of(&loops->ray, log_unit, one_minus(own.value), v_set(-1));
    return own;
}

typedef struct {
    insertion loops;
    ray_start start;
} dotted_ray;

NOINLINE cvec dotted_sum(const dotted_ray *own)
{
    const cut *ray = &own->loops.ray;
    total sum = {0};
    node_block at;
    EACH_NODE_BLOCK(first, ray, &at) {
        cvec differences[BLOCK];
        bubble_differences(&own->loops.outer, &own->loops.start, at.count, at.offset, differences);
        for (int i = 0; i < at.count; i++)
            add_to(&sum, i,
                   c_subtract(c_multiply(dotted_density(ray, &at, i),
                                         c_subtract(differences[i], own->start.difference)),
                              asymptote_at(&own->start.asymptote, ray, at.nodes + i)));
    }
    return finite_part(&own->start.asymptote, &sum);
}

/* T(x, y, z) = regular - factor ln(x/qq), in the lanes where it is known. */
typedef struct {
    cvec regular, factor;
    vmask is_known;
} dotted_parts;

INLINE dotted_parts no_dotted_parts(void) { return (dotted_parts){.is_known = never()}; }

/* From the finite part of Eq. (16). */
INLINE dotted_parts dotted_parts_of(cvec sum, const ray_start *start, vmask is_known)
{
    return (dotted_parts){{sum.re + (zeta2[0] + 0.5), sum.im}, start->value, is_known};
}

/* In units. */
NOINLINE dotted_parts dotted_on_ray(vec x, vec second, vec third, vec s, vec log_unit,
                                    vmask is_known)
{
    /* Beside a heavy y, d/dx rho would multiply the rounding of ln(z/y) in B by ln(x/y). */
    const vec y = v_min(second, third), z = v_max(second, third);
    dotted_ray all = {.loops = insertion_of(x, y, z, s, v_set(0), v_set(0))}, own;
    all.start = ray_start_of(&all.loops, &all.loops.start, s, log_unit);
    cvec sum = c_real(v_set(0));
    const vec point[] = {x, y, z, s, log_unit};
    EACH_POINT(walk, point, is_known) {
        spread_lane(&own, &all, sizeof own, walk.lane);
        sum = c_select(walk.alike, dotted_sum(&own), sum);
    }
    return dotted_parts_of(sum, &all.start, always());
}

typedef struct {
    cvec T, Tbar;
} dotted_sunrise;

/*
 * By Eq. (74), which needs no estimate, as it cancels only the logarithm of x. In Tbar, 2^-64 of
 * the heavier mass stands in for x = 0.
 */
INLINE dotted_sunrise t_at_rest(vec x, vec y, vec z, vec qq, cvec without_x)
{
    x = v_select(v_is_zero(x), v_max(y, z) * 0x1p-64, x);
    const vec t = 0.0 - loop_di_dx(x, y, z, qq);
    return (dotted_sunrise){c_real(t), c_real(v_fma(without_x.re, tadpole_of(x, qq).log, t))};
}

/* `parts` has what another ray has found. */
NOINLINE dotted_sunrise loop_t(vec x, vec y, vec z, vec s, vec qq, dotted_parts parts)
{
    const cvec without_x = loop_b(y, z, s, qq);
    const vmask is_massless = v_is_zero(x), is_void = both_zero(y + z, s);
    /* With no mass at all, Eq. (83). */
    vmask is_done = v_is_zero(x + y + z);
    const cvec root = {without_x.re - 1.0, without_x.im}, square = c_multiply(root, root);
    dotted_sunrise own = {square, {-0.5 * square.re, 0.0 - 0.5 * square.im}};
    if (m_any(v_is_zero(s))) {
        const dotted_sunrise rest = t_at_rest(x, y, z, qq, without_x);
        is_done = m_or(is_done, m_and(v_is_zero(s), m_or(is_void, c_is_finite(rest.Tbar))));
        own.T = rest.T;
        own.Tbar = c_select(v_is_zero(s), unless_divergent(is_void, rest.Tbar), own.Tbar);
    }
    if (!m_all(is_done)) {
        const vec log_x = tadpole_of(x, qq).log;
        const units unit = TO_UNITS(qq, &x, &y, &z, &s);
        if (!m_all(m_or(is_done, parts.is_known))) {
            const dotted_parts found =
                dotted_on_ray(x, y, z, s, unit.log, m_or(is_done, parts.is_known));
            parts.regular = c_select(parts.is_known, parts.regular, found.regular);
            parts.factor = c_select(parts.is_known, parts.factor, found.factor);
        }
        const cvec t = real_unless(is_past_three_body(x, y, z, s),
                                   c_subtract(parts.regular, c_scale(parts.factor, log_x)));
        const cvec tbar =
            real_unless(is_past_two_body(y, z, s), c_add(t, c_scale(without_x, log_x)));
        own.T = c_select(is_done, own.T, from_units(&unit, 0, never(), t));
        own.Tbar = c_select(is_done, own.Tbar, from_units(&unit, 0, both_zero(y + z, s), tbar));
    }
    return (dotted_sunrise){unless_divergent(is_massless, own.T), own.Tbar};
}

#endif

/*
 * The Clausen and Glaisher functions, the two parts of Li_n(e^(i theta)).
 *
 * Each is expanded about the nearest multiple of pi, where the sine series vanish, so that they
 * keep their relative accuracy there. tables/clausen.h has the formulas.
 */
#ifndef POLYLOGS_CLAUSEN_H
#define POLYLOGS_CLAUSEN_H

#include "../../arithmetic/angle.h"
#include "../../arithmetic/rows.h"
#include "../../tables/clausen.h"
#include "../family.h"
#include "../regions.h"

enum circle_region { CIRCLE_MODERATE, CIRCLE_LARGE, CIRCLE_SPECIAL };

struct circle_function {
    const struct circle_series *series;
    int n;
    bool is_clausen, is_sine;
};

INLINE vec circle_regular(const struct circle_series *series, vmask k_is_even, vec square)
{
    /* The same bits, as the terms that one lane adds are zeros; and no branch. */
    if (LANES == 1)
        return horner_split(series->regular[m_lanes(k_is_even)], CIRCLE_TERMS, square);
    return v_select(k_is_even, horner_split(series->regular[1], CIRCLE_TERMS_AT_ZERO, square),
                    horner_split(series->regular[0], CIRCLE_TERMS, square));
}

INLINE bool has_log(const struct circle_function *f)
{
    return f->is_clausen && f->n < CIRCLE_FIRST_SMOOTH_ORDER;
}

INLINE vec circle_log(reduced_angle angle)
{
    vec scaled = angle.remainder * 0x1p64; /* theta may be subnormal */
    const place at = log_place(scaled);
    return pair_round(log_from_row(scaled, -64, row_value(&at)));
}

INLINE vec circle_series_value(const struct circle_function *f, reduced_angle angle, vec log)
{
    vec a = v_abs(angle.remainder), regular = circle_regular(f->series, angle.k_is_even, a * a);
    vec singular = v_set(0);
    if (f->n < CIRCLE_FIRST_SMOOTH_ORDER)
        singular = v_pick(f->series->singular, angle.k_is_even) * v_power(a, f->n - 1);
    singular = singular * log;
    return f->is_sine ? v_times_sign(v_fma(a, regular, singular), angle.remainder)
                      : regular + singular;
}

/* Zero, where Cl_1 has its pole and Sl_1 its jump; and infinities and NaN, which give NaN. */
INLINE vec circle_special(const struct circle_function *f, vec theta)
{
    vec at_zero = f->is_sine ? theta : v_set(f->n == 1 ? INFINITY : f->series->regular[1][0]);
    return v_select(v_is_finite(theta), at_zero, v_set(NAN));
}

static inline vec circle_region(const void *function, cvec theta)
{
    (void)function;
    vec size = v_abs(theta.re);
    vec label = v_select(v_less(size, v_set(MODERATE_ANGLE)), region_label(CIRCLE_MODERATE),
                         region_label(CIRCLE_LARGE));
    return v_select(m_and(v_less(v_set(0), size), v_is_finite(size)), label,
                    region_label(CIRCLE_SPECIAL));
}

static void circle_values(const void *function, int region, size_t count, struct block *block)
{
    const struct circle_function *f = function;
    if (region == CIRCLE_SPECIAL) {
        EACH_VECTOR(k, count)
            set_real(block, k, circle_special(f, real_at(block, k)));
        return;
    }
    reduced_angle angle[BLOCK_VECTORS];
    if (region == CIRCLE_MODERATE)
        EACH_VECTOR(k, count)
            angle[k] = reduce_moderate(real_at(block, k));
    else
        EACH_VECTOR(k, count)
            angle[k] = reduce_large(real_at(block, k));
    if (has_log(f))
        EACH_VECTOR(k, count)
            set_real(block, k, circle_log(angle[k]));
    EACH_VECTOR(k, count) {
        vec log = has_log(f) ? real_at(block, k) : v_set(1);
        set_real(block, k, circle_series_value(f, angle[k], log));
    }
}

/* For n >= 1. */
INLINE struct circle_function circle_function_of(bool is_clausen, int64_t n)
{
    int order = n <= CIRCLE_LAST_ORDER ? (int)n : CIRCLE_LAST_ORDER - (int)(n % 2);
    return (struct circle_function){
        (is_clausen ? polylogs_clausen_series : polylogs_glaisher_series) + order - 1, order,
        is_clausen, is_clausen == (order % 2 == 0)};
}

static void circle_function(bool is_clausen, int64_t n, size_t count, const double *theta,
                            double *result)
{
    if (n < 1) {
        fill_with_nan(count, result);
        return;
    }
    const struct circle_function function = circle_function_of(is_clausen, n);
    evaluate_piecewise((struct piecewise){false, circle_region, circle_values}, &function, count,
                       theta, result);
}

NOINLINE double circle_rare_value(bool is_clausen, int64_t n, double theta)
{
    circle_function(is_clausen, n, 1, &theta, &theta);
    return theta;
}

INLINE double circle_function_of_one(bool is_clausen, int64_t n, double theta)
{
    if (!LIKELY(n >= 1 && 0 < fabs(theta) && fabs(theta) < MODERATE_ANGLE))
        return circle_rare_value(is_clausen, n, theta);
    const struct circle_function f = circle_function_of(is_clausen, n);
    const reduced_angle angle = reduce_moderate(v_set(theta));
    return first_lane(circle_series_value(&f, angle, has_log(&f) ? circle_log(angle) : v_set(1)));
}

bool IN_ISA(clausen_of_array)(union parameter n, size_t count, const double *theta, double *results)
{
    circle_function(true, n.integer, count, theta, results);
    return true;
}

bool IN_ISA(glaisher_of_array)(union parameter n, size_t count, const double *theta,
                               double *results)
{
    circle_function(false, n.integer, count, theta, results);
    return true;
}

ONE_LANE double IN_ISA(clausen_of_one)(union parameter n, double theta)
{
    return circle_function_of_one(true, n.integer, theta);
}

ONE_LANE double IN_ISA(glaisher_of_one)(union parameter n, double theta)
{
    return circle_function_of_one(false, n.integer, theta);
}

#endif

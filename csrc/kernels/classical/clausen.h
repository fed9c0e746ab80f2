/*
 * The Clausen and Glaisher functions, the two parts of Li_n(e^(i theta)).
 *
 * Each is expanded about the nearest multiple of pi, where the sine series vanish, so that they
 * keep their relative accuracy there. tables/clausen.h has the formulas.
 */
#ifndef POLYLOGS_CLAUSEN_H
#define POLYLOGS_CLAUSEN_H

#include "../../arithmetic/angle.h"
#include "../../arithmetic/log.h"
#include "../../tables/clausen.h"
#include "../kernel.h"
#include "../regions.h"

enum circle_region { CIRCLE_MODERATE, CIRCLE_LARGE, CIRCLE_SPECIAL };

struct circle_function {
    const struct circle_series *series;
    int n;
    bool is_clausen, is_sine;
};

INLINE vec circle_series_value(const struct circle_function *f, reduced_angle angle, vec log)
{
    const struct circle_series *series = f->series;
    vec a = v_abs(angle.remainder), square = a * a;
    vec at_zero = horner(series->at_zero, LENGTH(series->at_zero), square);
    vec at_pi = horner_split(series->at_pi, LENGTH(series->at_pi), square);
    vec regular = v_select(angle.k_is_even, at_zero, at_pi);
    vec singular = v_set(0);
    if (series->singular)
        singular = v_select(angle.k_is_even, series->singular * v_power(a, f->n - 1), singular);
    singular = singular * log;
    return f->is_sine ? v_times_sign(v_fma(a, regular, singular), angle.remainder)
                      : regular + singular;
}

/* Zero, where Cl_1 has its pole and Sl_1 its jump; and infinities and NaN, which give NaN. */
INLINE vec circle_special(const struct circle_function *f, vec theta)
{
    vec at_zero = f->is_sine ? theta : v_set(f->n == 1 ? INFINITY : f->series->at_zero[0]);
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
        EACH_VECTOR(k, count) set_real(block, k, circle_special(f, real_at(block, k)));
        return;
    }
    reduced_angle angle[BLOCK_VECTORS];
    if (region == CIRCLE_MODERATE)
        EACH_VECTOR(k, count) angle[k] = reduce_moderate(real_at(block, k));
    else
        EACH_VECTOR(k, count) angle[k] = reduce_large(real_at(block, k));
    const bool has_log = f->is_clausen && f->series->singular;
    if (has_log) {
        EACH_VECTOR(k, count) {
            vec scaled = v_abs(angle[k].remainder) * 0x1p64; /* theta may be subnormal */
            set_real(block, k, pair_log_shifted(scaled, v_set(-64), v_set(-0.0)).high);
        }
    }
    EACH_VECTOR(k, count) {
        vec log = has_log ? real_at(block, k) : v_set(1);
        set_real(block, k, circle_series_value(f, angle[k], log));
    }
}

static void circle_function(bool is_clausen, int64_t n, size_t count, const double *theta,
                            double *result)
{
    if (n < 1) {
        fill_with_nan(count, result);
        return;
    }
    int order = n <= CIRCLE_LAST_ORDER ? (int)n : CIRCLE_LAST_ORDER - (int)(n % 2);
    struct circle_function function = {
        (is_clausen ? polylogs_clausen_series : polylogs_glaisher_series) + order - 1, order,
        is_clausen, is_clausen == (order % 2 == 0)};
    evaluate_piecewise((struct piecewise){false, circle_region, circle_values}, &function, count,
                       theta, result);
}

static bool clausen_of_array(union parameter n, size_t count, const double *theta, double *results)
{
    circle_function(true, n.integer, count, theta, results);
    return true;
}

static bool glaisher_of_array(union parameter n, size_t count, const double *theta, double *results)
{
    circle_function(false, n.integer, count, theta, results);
    return true;
}

REAL_THROUGH_ARRAY(clausen)
REAL_THROUGH_ARRAY(glaisher)

#endif

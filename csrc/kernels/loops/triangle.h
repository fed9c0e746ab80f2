/*
 * The function Phi of three masses, and what the derivatives of I make of it: Eqs. (63) to (69) of
 * docs/loop-derivations.md. The masses are 1 >= m >= n in units of the heaviest, and a <= c are the
 * roots of t^2 - (1 + n - m) t + n, whose discriminant is lambda.
 *
 * If c is real and above 2/3, lambda is at least 1/9, and the closed forms hold. Everywhere else,
 * and so at and around lambda = 0, Gauss's rules integrate rational functions.
 *
 * Error: the rules leave 3.7^-32 = 5e-19, times 1000 for a triple pole, and their sums are of
 * positive terms. Only the term with n = 0 in its denominator converges more slowly, as
 * 2.7^-32 = 6e-15. A closed form has a few ULPs of its terms, over lambda or its square.
 */
#ifndef POLYLOGS_TRIANGLE_H
#define POLYLOGS_TRIANGLE_H

#include "../../tables/unit_rules.h"
#include "bubble.h"
#include "dilogarithm.h"

/* One number for each mass. */
typedef struct {
    vec heavy, middle, light;
} by_mass;

/* Which of the three an argument is. Where masses are equal, either will do. */
typedef struct {
    vmask is_heavy, is_light;
} rank;

INLINE vec of_rank(rank own, by_mass numbers)
{
    return v_select(own.is_heavy, numbers.heavy,
                    v_select(own.is_light, numbers.light, numbers.middle));
}

typedef struct {
    /* As they were given. */
    by_mass given;
    /* The logarithm of a zero mass is 0 here, since it drops out of all that is finite. */
    vec m, n, log_m, log_n;
    vmask is_wide;
} triangle;

INLINE triangle triangle_of(vec x, vec y, vec z)
{
    const by_mass given = {v_max(v_max(x, y), z), v_max(v_min(x, y), v_min(v_max(x, y), z)),
                           v_min(v_min(x, y), z)};
    const vec heavy = or_one(given.heavy), m = given.middle / heavy, n = given.light / heavy;
    return (triangle){given, m, n,
                      log_of_ratio(v_select(v_is_zero(given.middle), heavy, given.middle), heavy),
                      log_of_ratio(v_select(v_is_zero(given.light), heavy, given.light), heavy),
                      /* The quadratic is negative at t = 2/3. */
                      v_less(v_fma(m, v_set(6), 3.0 * n), v_set(2))};
}

INLINE rank rank_of(const triangle *t, vec mass)
{
    return (rank){v_equal(mass, t->given.heavy), v_equal(mass, t->given.light)};
}

/* The sum of the other two masses, less this one. */
INLINE by_mass excesses_of(const triangle *t)
{
    return (by_mass){(t->m - 1.0) + t->n, (1.0 - t->m) + t->n, (1.0 + t->m) - t->n};
}

/* The functions below are inlined, so that a caller pays only for the members that it reads. */
typedef struct {
    /* e Phi + ln m ln n for the heavy mass, and e Phi - ln m ln n for the others. */
    by_mass first;
    /* Y = -x dPhi/dx */
    by_mass mixed;
    /* K - K0, with K = x d2I/dx2, and K0 its value at n = 0. */
    vec second;
    /* x dK/dx */
    by_mass third;
} triangle_terms;

/* Eqs. (64) to (67). */
INLINE triangle_terms wide_terms(const triangle *t)
{
    const vec m = t->m, n = t->n, log_m = t->log_m, log_n = t->log_n;
    const by_mass e = excesses_of(t);
    const vec lambda = v_fma(e.middle, e.middle, -4.0 * n), root = v_sqrt(lambda);
    const vec c = 0.5 * (e.middle + root), a = n / c, b = m / (1.0 - a), inverse = 1.0 / lambda;
    const vec over_root = root * inverse, logs = log_m * log_n;
    const vec log_rest = log_total(log_terms_of(1.0 - a, v_set(0), ((1.0 - (1.0 - a)) - a)));
    const vec rest = 2.0 * v_fma(-log_n, log_rest, real_dilogarithm(c) - real_dilogarithm(a));
    const vec phi = (logs + rest) * over_root;

    triangle_terms terms;
    terms.first = (by_mass){v_fma(e.heavy, rest, -2.0 * a * b * logs) * over_root,
                            v_fma(e.middle, rest, 2.0 * a * logs) * over_root,
                            v_fma(e.light, rest, 2.0 * b * logs) * over_root};
    const by_mass y = terms.mixed =
        (by_mass){(v_fma(e.light, log_m, e.middle * log_n) - e.heavy * phi) * inverse,
                  v_fma(-m, v_fma(e.middle, phi, 2.0 * log_m), e.heavy * log_n) * inverse,
                  v_fma(-n, v_fma(e.light, phi, 2.0 * log_n), e.heavy * log_m) * inverse};
    const vec of_m = m * log_m / (1.0 - m);
    terms.second = n * v_fma(2.0 + e.light, of_m, v_fma(2.0 * m, phi, e.light * log_n)) * inverse;
    /* 2 U + 1, and the sum of x ln x. */
    const vec odd = v_fma(of_m + terms.second, v_set(2), v_set(1));
    const vec sum = v_fma(m, log_m, n * log_n);
    terms.third = (by_mass){
        v_fma(e.heavy, odd, v_fma(2.0 * m * n, phi - y.heavy, sum)) * inverse,
        v_fma(e.middle, odd,
              v_fma(2.0 * n, phi - y.middle, v_fma(e.middle - 2.0 * m, log_m, sum))) *
            (m * inverse),
        v_fma(e.light, odd, v_fma(2.0 * m, phi - y.light, v_fma(e.light - 2.0 * n, log_n, sum))) *
            (n * inverse)};
    return terms;
}

/* Integrals over t of 1/D, t/D^2, t (1 - t)/D^2, t (1 - t)/D^3 and t^2 (1 - t)/D^3. */
typedef struct {
    vec plain, by_m, by_n, by_heavy_and_m, by_m_and_n;
    /* Of t (1 - t)/(D D0), where D0 is D at n = 0. */
    vec from_massless;
} triangle_moments;

INLINE triangle_moments moments_of(const triangle *of, const double *nodes, const double *weights)
{
    const vec zero = v_set(0);
    triangle_moments sum = {zero, zero, zero, zero, zero, zero};
    UNROLL for (int k = 0; k < UNIT_NODES; k++) {
        const double t = nodes[k], weight = weights[k], both = t * (1 - t);
        const vec massless = v_fma(of->m, v_set(t), v_set(1 - t));
        const vec whole = v_fma(of->n, v_set(-both), massless);
        const vec inverse = 1.0 / whole, square = inverse * inverse, cube = square * inverse;
        sum.plain = v_fma(inverse, v_set(weight), sum.plain);
        sum.by_m = v_fma(square, v_set(weight * t), sum.by_m);
        sum.by_n = v_fma(square, v_set(weight * both), sum.by_n);
        sum.by_heavy_and_m = v_fma(cube, v_set(weight * both), sum.by_heavy_and_m);
        sum.by_m_and_n = v_fma(cube, v_set(weight * both * t), sum.by_m_and_n);
        sum.from_massless = sum.from_massless + weight * both / (whole * massless);
    }
    return sum;
}

/* Eqs. (68) and (69). */
INLINE triangle_terms narrow_terms(const triangle *t)
{
    const vec m = t->m, n = t->n, logs = t->log_m * t->log_n;
    const by_mass e = excesses_of(t);
    const triangle_moments plain = moments_of(t, plain_nodes, plain_weights);
    const triangle_moments with_log = moments_of(t, logarithmic_nodes, logarithmic_weights);
#define WEIGHTED(moment) v_fma(-t->log_n, plain.moment, 2.0 * with_log.moment)
    const vec phi = WEIGHTED(plain), by_n = WEIGHTED(by_n);
    const vec y_middle = m * WEIGHTED(by_m), y_light = v_fma(-n, by_n, plain.plain);
    const vec of_heavy = m * v_fma(2.0 * n, WEIGHTED(by_m_and_n), -plain.by_m);
    const vec of_light = m * n * v_fma(v_set(-2), WEIGHTED(by_heavy_and_m), plain.by_m);
#undef WEIGHTED
    return (triangle_terms){
        {v_fma(e.heavy, phi, logs), v_fma(e.middle, phi, -logs), v_fma(e.light, phi, -logs)},
        {(phi - y_middle) - y_light, y_middle, y_light},
        -0.5 * n * v_fma(1.0 + m, plain.from_massless - by_n, phi - y_light),
        {of_heavy, (-1.0 - of_heavy) - of_light, of_light}};
}

#endif

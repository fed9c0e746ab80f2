/*
 * Vacuum integrals as integrals over t = p^2 > 0, where nothing has a threshold.
 *
 * They grow with the cutoff, and what is wanted is their finite part: all but the terms
 * cutoff^k ln^n(cutoff/qq). The rule is the trapezoidal one in ln t. Its nodes from `start` on are
 * summed in closed form, from the series in start/t, by Eq. (33) of docs/loop-derivations.md. The
 * nodes below it reach down to where nothing counts, so they are the same for all masses.
 *
 * Error, of `start` times the logarithms in the integrand: the step leaves exp(-39.5) = 7e-18, the
 * lowest node exp(-44) = 8e-20, and the series 3^-36 = 7e-18. Rounding leaves more: the nodes and
 * the tail are each of that size, and cancel down to the size of a mass.
 */
#ifndef POLYLOGS_SPACELIKE_H
#define POLYLOGS_SPACELIKE_H

#include "bubble.h"

/* The singular points are on the negative axis, so Eq. (25) gives exp(-2 pi^2/step). */
#define SPACELIKE_STEP 0.5
/*
 * 79 would reach exp(-39.5). This is the next multiple of the widest vector that also leaves room
 * for a squared logarithm at the low end.
 */
#define SPACELIKE_NODES 88
/*
 * `start` is three times the highest threshold, so the terms fall as 3^-k. A later start would need
 * fewer terms, but cancel more.
 */
#define START_OVER_MASS 12.0
#define SERIES_TERMS 36
/* The powers 0, 1 and 2. */
#define SERIES_LOGS 3

/* A function of t. `series` has the coefficients of (start/t)^k ln^n(t/qq). */
typedef struct {
    double at[SPACELIKE_NODES], series[SERIES_TERMS][SERIES_LOGS];
} spacelike;

typedef struct {
    double start;
    vec log_unit;
    double t[SPACELIKE_NODES];
    /* The rule for each term of a series, summed over the nodes from `start` on. */
    double tail[SERIES_TERMS][SERIES_LOGS];
} spacelike_rule;

#define EACH_SPACELIKE(j) for (int j = 0; j < SPACELIKE_NODES; j += LANES)

/* For masses in units, of which this is the largest. */
NOINLINE void set_spacelike_rule(spacelike_rule *rule, vec largest, vec log_unit)
{
    const double h = SPACELIKE_STEP, start = START_OVER_MASS * first_lane(or_one(largest));
    rule->start = start, rule->log_unit = log_unit;
    EACH_SPACELIKE(j)
        v_store(rule->t + j, start * v_exp(pair_of((indices_from(j) + 1.0) * -h)));
    const double log = first_lane(v_log(v_set(start)) + log_unit);
    for (int k = 0; k < SERIES_TERMS; k++) {
        /* The sums of j^n q^j. For q = 1 their finite parts come from Bernoulli's polynomials. */
        const double q = first_lane(v_exp(pair_of(v_set((1 - k) * h)))), x = log / h;
        const double plain = k == 1 ? 0.5 - x : 1 / (1 - q);
        const double first = k == 1 ? x * x / 2 - 1.0 / 12 : q * plain * plain;
        const double second = k == 1 ? -x * x * x / 3 : (1 + q) * plain * first;
        rule->tail[k][0] = start * h * plain;
        rule->tail[k][1] = start * h * (log * plain + h * first);
        rule->tail[k][2] = start * h * (log * (log * plain + 2 * h * first) + h * h * second);
    }
}

/* The finite part of the integral of a b t/(t + w). Together, a and b have two logarithms at most.
 */
NOINLINE double spacelike_integral(const spacelike_rule *rule, const spacelike *a,
                                   const spacelike *b, double w)
{
    double sum = 0, quotient[SERIES_LOGS] = {0};
    for (int j = SPACELIKE_NODES; j--;)
        sum += a->at[j] * b->at[j] * (SPACELIKE_STEP * rule->t[j] * rule->t[j] / (rule->t[j] + w));
    for (int k = 0; k < SERIES_TERMS; k++) {
        double own[SERIES_LOGS] = {0};
        for (int i = 0; i <= k; i++) {
            const double *p = a->series[i], *q = b->series[k - i];
            own[0] += p[0] * q[0], own[1] += p[0] * q[1] + p[1] * q[0];
            own[2] += (p[0] * q[2] + p[2] * q[0]) + p[1] * q[1];
        }
        for (int n = 0; n < SERIES_LOGS; n++) {
            quotient[n] = own[n] - w / rule->start * quotient[n];
            sum += quotient[n] * rule->tail[k][n];
        }
    }
    return sum;
}

/* Two masses in units, with the logarithms of their ratios to qq. That of 0 counts as 0. */
typedef struct {
    double x, z, log_x, log_z;
} mass_pair;

/* Of a series that may not have begun. */
INLINE double series_term(double (*series)[SERIES_LOGS], int k, int n)
{
    return k < 0 ? 0 : series[k][n];
}

/*
 * With lambda = t^2 + 2 (x + z) t + (x - z)^2, the series of the f for which
 * lambda t f' + ((x + z) t + (x - z)^2) f = t^2 source, Eq. (30). It replaces that of the source.
 * `constant` is the one term that the equation leaves open.
 */
NOINLINE void solve_series(const spacelike_rule *rule, mass_pair m, double constant,
                           double (*series)[SERIES_LOGS])
{
    const double sum = (m.x + m.z) / rule->start, split = (m.x - m.z) / rule->start;
    double slope[SERIES_TERMS][SERIES_LOGS];
    for (int k = 0; k < SERIES_TERMS; k++) {
        for (int n = 0; n < SERIES_LOGS; n++)
            slope[k][n] =
                series[k][n] -
                sum * (2 * series_term(slope, k - 1, n) + series_term(series, k - 1, n)) -
                split * split * (series_term(slope, k - 2, n) + series_term(series, k - 2, n));
        for (int n = SERIES_LOGS; n--;) {
            const double higher = n + 1 < SERIES_LOGS ? (n + 1) * series[k][n + 1] : 0;
            series[k][n] = k ? (higher - slope[k][n]) / k : n ? slope[0][n - 1] / n : constant;
        }
    }
}

/* B(x, z; -t). Its series has the first source of Eq. (32). */
NOINLINE void set_bubble(spacelike *b, const spacelike_rule *rule, mass_pair m)
{
    const vec heavy = v_max(v_set(m.x), v_set(m.z)), light = v_min(v_set(m.x), v_set(m.z));
    EACH_SPACELIKE(j) {
        const vec t = v_load(rule->t + j);
        const line own = line_of(heavy, light, -t);
        v_store(b->at + j, bubble_value(heavy, -t, &own, rule->log_unit).re);
    }
    const double x = m.x / rule->start, z = m.z / rule->start;
    memset(b->series, 0, sizeof b->series);
    b->series[0][0] = -1;
    b->series[1][0] = -(x * m.log_x + z * m.log_z);
    b->series[2][0] = (x - z) * ((x - z) - (x * m.log_x - z * m.log_z));
    solve_series(rule, m, 2, b->series);
}

/*
 * -t dB/dx + t ln(x)/(t + z), by Eq. (44). The second term takes out the logarithm of a light x,
 * which would cancel only after rounding.
 */
NOINLINE void set_dotted_bubble(spacelike *d, const spacelike_rule *rule, mass_pair m,
                                const spacelike *b)
{
    const double of_x = m.x * m.log_x, of_z = 2 * m.z * m.log_z;
    for (int j = 0; j < SPACELIKE_NODES; j++) {
        const double t = rule->t[j], lambda = t * (t + 2 * (m.x + m.z)) + (m.x - m.z) * (m.x - m.z);
        const double logs = of_z + of_x * (t + (m.x - 3 * m.z)) / (t + m.z);
        d->at[j] = ((m.x - m.z + t) * (2 - b->at[j]) + logs) * (t / lambda);
    }
    const double sum = (m.x + m.z) / rule->start, split = (m.x - m.z) / rule->start;
    double plain[SERIES_TERMS] = {2, 2 * split + (of_x + of_z) / rule->start,
                                  of_x / rule->start * ((m.x - 4 * m.z) / rule->start)};
    for (int k = 3; k < SERIES_TERMS; k++)
        plain[k] = plain[k - 1] * (-m.z / rule->start);
    for (int k = 0; k < SERIES_TERMS; k++)
        for (int n = 0; n < SERIES_LOGS; n++)
            d->series[k][n] = (n ? 0 : plain[k]) - b->series[k][n] -
                              split * (k ? b->series[k - 1][n] : 0) -
                              2 * sum * series_term(d->series, k - 1, n) -
                              split * split * series_term(d->series, k - 2, n);
}

/*
 * Beps - B ln(t/qq). Beps is zeta2/2 plus half the mean of ln^2 over the Feynman parameter, and its
 * series has the second source of Eq. (32).
 */
NOINLINE void set_order_eps(spacelike *e, const spacelike_rule *grid, mass_pair m,
                            const spacelike *b)
{
    /*
     * Features within 2^-32 of an end of the parameter weigh exp(-22), and the growing steps
     * resolve them well enough for that. 24 more e-folds leave 1e-20, times a squared logarithm.
     */
    const rule rule = rule_for(&(integrand_shape){v_set(0x1p-32), v_set(0x1p32), v_set(2), never(),
                                                  v_set(FULL_EFOLDS), v_set(24), v_set(24), 0});
    EACH_SPACELIKE(j) {
        const vec log = v_log(v_load(grid->t + j)) + grid->log_unit;
        v_store(e->at + j, v_fma(-log, v_load(b->at + j), v_set(0.5 * zeta2[0])));
    }
    for (int index = 0; index < first_lane(rule.count); index++) {
        node at;
        place_nodes(&rule, v_set(index), 0, 1, &at);
        const vec share = 1.0 / v_fma(at.root, at.root, v_set(1)), rest = at.root * at.root * share;
        EACH_SPACELIKE(j) {
            const vec mass = v_fma(v_fma(v_load(grid->t + j), rest, v_set(m.x)), share, m.z * rest);
            const vec log = v_log(mass) + grid->log_unit;
            v_store(e->at + j,
                    v_fma(log * log, 0.5 * at.weight * share * share, v_load(e->at + j)));
        }
    }
    const double x = m.x / grid->start, z = m.z / grid->start;
    const double of_x = x * (m.log_x * m.log_x + zeta2[0]) / 2,
                 of_z = z * (m.log_z * m.log_z + zeta2[0]) / 2;
    for (int k = 0; k < SERIES_TERMS; k++)
        for (int n = 0; n < SERIES_LOGS; n++)
            e->series[k][n] =
                (k > 1 ? (x - z) * (x - z) * b->series[k - 2][n] : 0) - b->series[k][n];
    e->series[1][0] += of_x + of_z;
    e->series[2][0] += (x - z) * (of_x - of_z);
    solve_series(grid, m, 4 - zeta2[0] / 2, e->series);
    for (int k = 0; k < SERIES_TERMS; k++)
        for (int n = 1; n < SERIES_LOGS; n++)
            e->series[k][n] -= b->series[k][n - 1];
}

#endif

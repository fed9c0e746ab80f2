/*
 * B, its derivative by a mass and its term of order eps, at the nodes of finite_part.h and as
 * series: Eqs. (30) to (32), (44), (60) and (61) of docs/loop-derivations.md.
 *
 * Error: a few ULPs of the logarithms. For equal masses x and a small t, the last two lose a factor
 * sqrt(x/t), which an integral over t forgives.
 */
#ifndef POLYLOGS_SPACELIKE_LOOPS_H
#define POLYLOGS_SPACELIKE_LOOPS_H

#include "../family.h"
#include "finite_part.h"
#include "spacelike_bubble.h"

/* Two masses in units. The logarithm of 0 counts as 0. */
typedef struct {
    double x, z, log_x, log_z;
} mass_pair;

/*
 * With lambda = t^2 + 2 (x + z) t + (x - z)^2, the series of the f for which
 * lambda t f' + ((x + z) t + (x - z)^2) f = t^2 source, Eq. (30). It replaces that of the source,
 * and has so many powers of the logarithm. `constant` is the one term that the equation leaves
 * open.
 */
INLINE void solve_series(mass_pair m, double constant, int powers, double (*series)[SERIES_TERMS])
{
    const double sum = (m.x + m.z) / SERIES_START, split = (m.x - m.z) / SERIES_START;
    /* Of t f' and of t f' + f at the last term, and of t f' + f at the one before. */
    double slope[3], last[3], before[3] = {0};
    UNROLL for (int n = 0; n < powers; n++)
        slope[n] = series[n][0];
    UNROLL for (int n = 0; n < powers; n++)
        series[n][0] = n ? slope[n - 1] / n : constant, last[n] = slope[n] + series[n][0];
    UNROLL for (int k = 1; k < SERIES_TERMS; k++) {
        double higher = -0.0;
        UNROLL for (int n = powers - 1; n >= 0; n--) {
            const double known = scalar_fma(-split * split, before[n], series[n][k]);
            slope[n] = scalar_fma(-sum, last[n], scalar_fma(-sum, slope[n], known));
            before[n] = last[n], last[n] = scalar_fma(slope[n], 1 - 1.0 / k, higher);
            series[n][k] = scalar_fma(slope[n], -1.0 / k, higher);
            higher = series[n][k] * ((double)n / k);
        }
    }
}

/* For x <= z. */
INLINE spacelike_bubble bubble_at_node(mass_pair m, int j)
{
    return spacelike_bubble_of(v_set(m.x), v_set(m.z), v_set(m.z - m.x),
                               v_load(spacelike_nodes + j));
}

/* B(x, z; -t) for x <= z. Its series has the first source of Eq. (32). */
NOINLINE void set_bubble(one_loop_function *b, mass_pair m)
{
    double roots[SPACELIKE_NODES];
    EACH_SPACELIKE(j) {
        const spacelike_bubble own = bubble_at_node(m, j);
        v_store(roots + j, own.w), v_store(b->at + j, own.quotients[0] + own.quotients[1]);
    }
    EACH_SPACELIKE(j) {
        const vec log = plain_log(argument_of(v_load(roots + j)));
        v_store(b->at + j, (2.0 - v_load(b->at + j)) - log);
    }
    const double x = m.x / SERIES_START, z = m.z / SERIES_START;
    memset(b->series, 0, sizeof b->series);
    b->series[0][0] = -1;
    b->series[0][1] = -(x * m.log_x + z * m.log_z);
    b->series[0][2] = (x - z) * ((x - z) - (x * m.log_x - z * m.log_z));
    solve_series(m, 2 - LOG_OF_SERIES_START, 2, b->series);
}

/*
 * -t dB/dx + t ln(x)/(t + z), by Eq. (44). The second term takes out the logarithm of a light x,
 * which would cancel only after rounding.
 */
NOINLINE void set_dotted_bubble(one_loop_function *d, mass_pair m, const one_loop_function *b)
{
    const double of_x = m.x * m.log_x, of_z = 2 * m.z * m.log_z;
    EACH_SPACELIKE(j) {
        const vec t = v_load(spacelike_nodes + j), line = t + m.z;
        const vec lambda = v_fma(t, t + 2 * (m.x + m.z), v_set((m.x - m.z) * (m.x - m.z)));
        const vec of_b = v_fma(m.x - m.z + t, 2.0 - v_load(b->at + j), v_set(of_z));
        v_store(d->at + j, v_fma(of_b, line, of_x * (t + (m.x - 3 * m.z))) * (t / (lambda * line)));
    }
    const double sum = (m.x + m.z) / SERIES_START, split = (m.x - m.z) / SERIES_START;
    const double first[] = {2, 2 * split + (of_x + of_z) / SERIES_START,
                            of_x / SERIES_START * ((m.x - 4 * m.z) / SERIES_START)};
    double plain = 0, of_b[2] = {0}, last[2] = {0}, before[2] = {0};
    UNROLL for (int k = 0; k < SERIES_TERMS; k++) {
        plain = k < LENGTH(first) ? first[k] : plain * (m.z / -SERIES_START);
        UNROLL for (int n = 0; n < 2; n++) {
            const double source = scalar_fma(-split, of_b[n], (n ? -0.0 : plain) - b->series[n][k]);
            const double known = scalar_fma(-split * split, before[n], source);
            of_b[n] = b->series[n][k], before[n] = last[n];
            d->series[n][k] = last[n] = scalar_fma(-2 * sum, last[n], known);
        }
    }
}

/* Beps - B ln t at the nodes, for x <= z. The p of Eq. (55) is z/w, and q is x/w. */
INLINE void set_order_eps_at_nodes(double *at, mass_pair m, const one_loop_function *b)
{
    /* k and k q of Eq. (61), and then their dilogarithms; and 1/(k (1 - q)). */
    double dilogarithms[2][SPACELIKE_NODES], factors[SPACELIKE_NODES], logs[SPACELIKE_NODES];
    EACH_SPACELIKE(j) {
        const spacelike_bubble own = bubble_at_node(m, j);
        const vec inverse = 1.0 / own.w, rest_of_q = own.root.past_x * inverse;
        const vec k = own.past_m / v_fma(v_set(m.z), rest_of_q, own.past_m);
        v_store(dilogarithms[0] + j, k), v_store(dilogarithms[1] + j, k * (m.x * inverse));
        v_store(factors + j, 1.0 / (k * rest_of_q)), v_store(logs + j, own.logs[0]);
        /* With 2 - ln w = B + quotients, Eq. (60) less X is this plus B^2/2 and a constant. */
        const vec both = own.quotients[0] + own.quotients[1];
        const vec of_logs = v_fma(own.quotients[0], own.logs[0], own.quotients[1] * own.logs[1]);
        v_store(at + j, -0.5 * v_fma(both, both, of_logs));
    }
    EACH_SPACELIKE(j)
        v_store(logs + j, v_load(logs + j) * plain_log(one_plus(-v_load(dilogarithms[1] + j))));
    for (int i = 0; i < 2; i++)
        IN_ISA(li2_of_array)((union parameter){0}, SPACELIKE_NODES, dilogarithms[i],
                             dilogarithms[i]);
    EACH_SPACELIKE(j) {
        const vec mixed =
            (v_load(dilogarithms[1] + j) - v_load(dilogarithms[0] + j)) - v_load(logs + j);
        const vec own = v_load(b->at + j), rest = v_load(at + j) + (2 + 0.5 * zeta2[0]);
        const vec log_t = LOG_OF_SERIES_START - (indices_from(j) + 1.0) * SPACELIKE_STEP;
        v_store(at + j, v_fma(own, 0.5 * own - log_t, v_fma(mixed, v_load(factors + j), rest)));
    }
}

/* Beps - B ln t, for x <= z. The series of Beps has the second source of Eq. (32). */
NOINLINE void set_order_eps(two_loop_function *e, mass_pair m, const one_loop_function *b)
{
    set_order_eps_at_nodes(e->at, m, b);
    const double x = m.x / SERIES_START, z = m.z / SERIES_START, log = LOG_OF_SERIES_START;
    const double of_x = x * (m.log_x * m.log_x + zeta2[0]) / 2,
                 of_z = z * (m.log_z * m.log_z + zeta2[0]) / 2;
    memset(e->series[2], 0, sizeof e->series[2]);
    for (int n = 0; n < 2; n++)
        for (int k = 0; k < SERIES_TERMS; k++)
            e->series[n][k] =
                (k > 1 ? (x - z) * (x - z) * b->series[n][k - 2] : 0) - b->series[n][k];
    e->series[0][1] += of_x + of_z;
    e->series[0][2] += (x - z) * (of_x - of_z);
    solve_series(m, 4 - zeta2[0] / 2 + log * (log / 2 - 2), 3, e->series);
    for (int n = 0; n < 2; n++)
        for (int k = 0; k < SERIES_TERMS; k += LANES) {
            const vec own = v_load(b->series[n] + k);
            v_store(e->series[n] + k, v_fma(own, v_set(-log), v_load(e->series[n] + k)));
            v_store(e->series[n + 1] + k, v_load(e->series[n + 1] + k) - own);
        }
}

#endif

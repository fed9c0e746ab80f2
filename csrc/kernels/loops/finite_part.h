/*
 * Vacuum integrals as integrals over t = p^2 > 0, where nothing has a threshold. The unit is the
 * largest mass, and so is qq.
 *
 * They grow with the cutoff, and what is wanted is their finite part: all but the terms
 * cutoff^k ln^n(cutoff). The rule is the trapezoidal one in ln t. Its nodes from SERIES_START on
 * are summed in closed form, from the series in SERIES_START/t, by Eq. (33) of
 * docs/loop-derivations.md. The nodes below it reach down to where nothing counts.
 *
 * Error, of SERIES_START times the logarithms in the integrand: the step leaves exp(-39.5) = 7e-18,
 * the lowest node exp(-44) = 8e-20, and the series 3^-32/10 = 5e-17. Rounding leaves more: the
 * nodes and the tail are each of that size, and cancel down to the size of a mass.
 */
#ifndef POLYLOGS_FINITE_PART_H
#define POLYLOGS_FINITE_PART_H

#include "../../tables/spacelike.h"
#include "rule.h"

/*
 * A function of t. series[n][k] multiplies ln^n(t/SERIES_START) (SERIES_START/t)^k. A loop has one
 * logarithm, and an integrand two.
 */
typedef struct {
    double at[SPACELIKE_NODES], series[2][SERIES_TERMS];
} one_loop_function;

typedef struct {
    double at[SPACELIKE_NODES], series[3][SERIES_TERMS];
} two_loop_function;

#define EACH_SPACELIKE(j) for (int j = 0; j < SPACELIKE_NODES; j += LANES)

/* As v_fma, for the recurrences of a series. */
INLINE double scalar_fma(double a, double b, double c)
{
    return HAS_FMA ? fma(a, b, c) : a * b + c;
}

NOINLINE void set_product(two_loop_function *product, const one_loop_function *a,
                          const one_loop_function *b)
{
    EACH_SPACELIKE(j)
        v_store(product->at + j, v_load(a->at + j) * v_load(b->at + j));
    /* With zeros before its first term, every lane can run as far as the last. */
    double padded[2][SLOTS + SERIES_TERMS];
    for (int n = 0; n < 2; n++) {
        memset(padded[n], 0, sizeof(double[SLOTS]));
        memcpy(padded[n] + SLOTS, b->series[n], sizeof b->series[n]);
    }
    for (int k = 0; k < SERIES_TERMS; k += LANES) {
        vec sums[2][2] = {{v_set(0), v_set(0)}, {v_set(0), v_set(0)}};
        for (int i = 0; i < k + LANES; i++) UNROLL
            for (int n = 0; n < 4; n++)
                sums[n / 2][n % 2] =
                    v_fma(v_set(a->series[n / 2][i]), v_load(padded[n % 2] + SLOTS + k - i),
                          sums[n / 2][n % 2]);
        v_store(product->series[0] + k, sums[0][0]);
        v_store(product->series[1] + k, sums[0][1] + sums[1][0]);
        v_store(product->series[2] + k, sums[1][1]);
    }
}

/* The finite part of the integral of f t/(t + w). */
NOINLINE double spacelike_integral(const two_loop_function *f, double w)
{
    double slots[SLOTS] = {0}, sum = 0;
    for (int first = 0; first < SLOTS; first += LANES) {
        vec own = v_set(0);
        for (int j = SPACELIKE_NODES - SLOTS + first; j >= 0; j -= SLOTS) {
            const vec t = v_load(spacelike_nodes + j);
            own = v_fma(v_load(f->at + j), t * t / (t + w), own);
        }
        v_store(slots + first, own);
    }
    for (int slot = 0; slot < SLOTS; slot++)
        sum += slots[slot];

    double quotients[3] = {0}, tails[3] = {0};
    UNROLL for (int k = 0; k < SERIES_TERMS; k++) UNROLL
        for (int n = 0; n < 3; n++) {
            quotients[n] = scalar_fma(quotients[n], w / -SERIES_START, f->series[n][k]);
            tails[n] = scalar_fma(quotients[n], spacelike_tails[k][n], tails[n]);
        }
    return SPACELIKE_STEP * sum + SERIES_START * (tails[0] + tails[1] + tails[2]);
}

#endif

/*
 * The real trilogarithm of A. Voigt, arXiv:2308.11619, in plain scalar C: the baseline of our
 * speed figures. backends/python/integer_order/li3.py explains the formulas.
 *
 * The build writes li3_published.h from backends/tables/li3_rational.json.
 */
#include "li3_rational.h"

#include <li3_published.h>
#include <math.h>

static const double zeta2 = 1.6449340668482264365;
static const double zeta3 = 1.2020569031595942854;
static const double li3_of_half = 0.53721319360804020094;

struct approximant {
    double p[6], q[7];
};

static const struct approximant negative = {{LI3_NEGATIVE_P}, {LI3_NEGATIVE_Q}};
static const struct approximant positive = {{LI3_POSITIVE_P}, {LI3_POSITIVE_Q}};

/* x P(x)/Q(x) by Estrin's scheme. */
static inline double rational(const struct approximant *approximant, double x)
{
    const double *p = approximant->p, *q = approximant->q;
    double x2 = x * x, x4 = x2 * x2;
    double numerator = p[0] + x * p[1] + x2 * (p[2] + x * p[3]) + x4 * (p[4] + x * p[5]);
    double denominator =
        q[0] + x * q[1] + x2 * (q[2] + x * q[3]) + x4 * (q[4] + x * q[5] + x2 * q[6]);
    return x * numerator / denominator;
}

static inline double li3(double x)
{
    if (x < -1) {
        double g = log(-x);
        return rational(&negative, 1 / x) - g * (zeta2 + g * g * (1.0 / 6));
    }
    if (x == -1)
        return -0.75 * zeta3;
    if (x < 0)
        return rational(&negative, x);
    if (x == 0)
        return x;
    if (x < 0.5)
        return rational(&positive, x);
    if (x == 0.5)
        return li3_of_half;
    if (x < 1) {
        double g = log(x);
        return zeta3 + g * (zeta2 + g * (g * (1.0 / 6) - 0.5 * log(1 - x))) -
               rational(&negative, 1 - 1 / x) - rational(&positive, 1 - x);
    }
    if (x == 1)
        return zeta3;
    if (x < 2) {
        double g = log(x);
        return zeta3 + g * (zeta2 + g * (g * (1.0 / 6) - 0.5 * log(x - 1))) -
               rational(&negative, 1 - x) - rational(&positive, 1 - 1 / x);
    }
    double g = log(x);
    return rational(&positive, 1 / x) + g * (2 * zeta2 - g * g * (1.0 / 6));
}

static bool li3_of_array(union parameter none, size_t count, const double *x, double *results)
{
    (void)none;
    for (size_t i = 0; i < count; i++)
        results[i] = li3(x[i]);
    return true;
}

static double li3_of_one(union parameter none, double x)
{
    (void)none;
    return li3(x);
}

const struct isa polylogs_rational_isa = {
    .name = "scalar",
    .lanes = 1,
    .kernels = {[KERNEL_li3] = {li3_of_array, li3_of_one, NULL}},
    .one_lane = &polylogs_rational_isa};

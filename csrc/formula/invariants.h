/* The arguments of a loop integral at one point, and how they are brought into its domain. */
#ifndef POLYLOGS_INVARIANTS_H
#define POLYLOGS_INVARIANTS_H

#include "step.h"

/* Beside the largest argument, an imaginary part below this is rounding noise, or an i0. */
#define MOST_NOISE 0x1p-44
/* Beside its real part, one below this is no noise, and says which side is meant. */
#define LEAST_NOISE 0x1p-77
/* Those of a box. The last is always the scale. */
#define MOST_INVARIANTS 11

/* Changes the arguments of a point, which are finite. */
typedef void adjustment(const struct function *, struct number z[]);

/* Its imaginary part on the side that its i0 is not: above for a mass, and below for a momentum. */
static inline double against_i0(const struct invariant *domain, struct parts z)
{
    const bool is_mass = domain->fault == BAD_M || domain->fault == BAD_MASS;
    return domain->most_im > 0 ? 0 : is_mass ? z.im : -z.im;
}

static inline void drop_if_outside(const struct invariant *domain, struct number *z)
{
    if (z->value.im < domain->least_im || z->value.im > domain->most_im)
        z->value.im = z->low.im = 0;
}

static inline double largest_of(const struct number z[], size_t count)
{
    double largest = 0;
    for (size_t k = 0; k < count; k++)
        largest = span(z[k].value) > largest ? span(z[k].value) : largest;
    return largest;
}

/* What is left outside the domain is the caller's fault. */
static inline void drop_noise(const struct function *function, struct number z[])
{
    const size_t scale = function->invariant_count - 1;
    for (size_t k = 0; k <= scale; k++) {
        if (z[k].value.im == 0)
            continue;
        const double against = against_i0(function->invariants + k, z[k].value);
        const bool is_meant =
            k < scale && against > 0 && against < LEAST_NOISE * fabs(z[k].value.re);
        const double size = k < scale ? largest_of(z, scale) : z[k].value.re;
        if (fabs(z[k].value.im) <= MOST_NOISE * size && !is_meant)
            drop_if_outside(function->invariants + k, z + k);
    }
}

/* To the nearest arguments in the domain. A scale that is not positive has none. */
static inline void project(const struct function *function, struct number z[])
{
    for (size_t k = 0; k < function->invariant_count; k++) {
        drop_if_outside(function->invariants + k, z + k);
        if (function->invariants[k].least == 0 && z[k].value.re < 0)
            z[k].value.re = z[k].low.re = 0;
    }
}

static inline double reach_of(struct number z) { return 2 * (z.error.re + z.error.im); }

/* Makes the arguments equal, or zero, that may be so. No step would find that infrared pole. */
static inline void make_equal(const struct function *function, struct number z[])
{
    project(function, z);
    for (size_t k = 0; k + 1 < function->invariant_count; k++) {
        for (size_t earlier = 0; earlier < k; earlier++)
            if (span(difference(z[k], z[earlier])) <= reach_of(z[k]) + reach_of(z[earlier]))
                z[k].value = z[earlier].value, z[k].low = z[earlier].low;
        if (span(z[k].value) <= reach_of(z[k]))
            z[k].value = z[k].low = (struct parts){0, 0};
    }
    project(function, z);
}

/* Whether all are finite. */
static inline bool read_column(const struct planes *arguments, size_t count, size_t column,
                               struct number z[])
{
    bool is_finite = true;
    for (size_t k = 0; k < count; k++) {
        z[k] = number_at(arguments, k, column);
        is_finite &= isfinite(z[k].value.re) && isfinite(z[k].value.im);
    }
    return is_finite;
}

#endif

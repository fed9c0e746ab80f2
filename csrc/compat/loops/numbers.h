/* From the long doubles of TSIL and 3VIL to the doubles of polylogs.h, and back. */
#ifndef POLYLOGS_COMPAT_NUMBERS_H
#define POLYLOGS_COMPAT_NUMBERS_H

#include <complex.h>
#include <float.h>
#include <math.h>
#include <stdbool.h>

#include "messages.h"

typedef long double real;
typedef long double complex number;

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

#define PI 3.14159265358979323846264338327950288L
#define ZETA2 1.64493406684822643647241516664602519L
#define ZETA3 1.20205690315959428539973816151144999L

/* TSIL_TOL and TVIL_TOL. */
#define TOLERANCE (1000 * LDBL_EPSILON)
#define DIVERGENT __builtin_complex((real)INFINITY, (real)INFINITY)
/* What a subset leaves out. */
#define ABSENT __builtin_complex((real)NAN, (real)NAN)

/* The invariants of an integral are its squared masses, and then s if it has one. */
#define MOST_INVARIANTS 6

static inline bool is_finite(number z) { return isfinite(creall(z)) && isfinite(cimagl(z)); }

static inline number widened(double complex value)
{
    return isinf(creal(value)) ? DIVERGENT : value;
}

static inline real largest_of(int count, const real *invariants)
{
    real largest = 0;
    for (int i = 0; i < count; i++)
        if (fabsl(invariants[i]) > largest)
            largest = fabsl(invariants[i]);
    return largest;
}

/*
 * Both programs read an invariant below their tolerance as 0. Here it must also be that small
 * beside the largest, so that a choice of tiny units does no harm.
 */
static inline real resolution_of(int count, const real *invariants)
{
    const real largest = largest_of(count, invariants);
    return largest < 1 ? TOLERANCE * largest : TOLERANCE;
}

static inline real resolved(real invariant, real resolution)
{
    return fabsl(invariant) < resolution ? 0 : invariant;
}

/* A point, as the array calls take it. */
static inline void round_to_point(int count, const real *invariants, real qq, double *point)
{
    const real resolution = resolution_of(count, invariants);
    for (int i = 0; i < count; i++)
        point[i] = (double)resolved(invariants[i], resolution);
    point[count] = (double)qq;
}

typedef int real_call(size_t count, const double *points, double *result);
typedef int complex_call(size_t count, const double *points, polylogs_complex *result);

static inline number real_integral(const char *caller, real_call *call, int count,
                                   const real *invariants, real qq)
{
    double point[MOST_INVARIANTS + 1], value;
    round_to_point(count, invariants, qq, point);
    refuse_unless_ok(caller, call(1, point, &value));
    return widened(value);
}

static inline number complex_integral(const char *caller, complex_call *call, int count,
                                      const real *invariants, real qq)
{
    double point[MOST_INVARIANTS + 1];
    polylogs_complex value;
    round_to_point(count, invariants, qq, point);
    refuse_unless_ok(caller, call(1, point, &value));
    return widened(value);
}

#endif

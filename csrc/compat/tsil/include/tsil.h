/*
 * The interface of TSIL, served by polylogs. Compile and link with `pkg-config polylogs-tsil`.
 *
 * TSIL_REAL is long double, or double if TSIL_SIZE_DOUBLE is defined. Either way the integrals have
 * the accuracy of polylogs' doubles. Any number of threads may evaluate their own structures.
 */
#ifndef POLYLOGS_TSIL_H
#define POLYLOGS_TSIL_H

#include <complex.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* The version whose interface this is. */
#define TSIL_VERSION "1.46"

#ifdef TSIL_SIZE_DOUBLE
typedef double TSIL_REAL;
__extension__ typedef double _Complex TSIL_COMPLEX;
#define TSIL_OF_LIBM(name) name
#define TSIL_EPSILON DBL_EPSILON
#define TSIL_TOL (100 * DBL_EPSILON)
#else
typedef long double TSIL_REAL;
__extension__ typedef long double _Complex TSIL_COMPLEX;
#define TSIL_OF_LIBM(name) name##l
#define TSIL_EPSILON LDBL_EPSILON
#define TSIL_TOL (1000 * LDBL_EPSILON)
#endif

#define TSIL_ATAN TSIL_OF_LIBM(atan)
#define TSIL_ATAN2 TSIL_OF_LIBM(atan2)
#define TSIL_CABS TSIL_OF_LIBM(cabs)
#define TSIL_CEXP TSIL_OF_LIBM(cexp)
#define TSIL_CIMAG TSIL_OF_LIBM(cimag)
#define TSIL_CLOG TSIL_OF_LIBM(clog)
#define TSIL_CONJ TSIL_OF_LIBM(conj)
#define TSIL_CPOW TSIL_OF_LIBM(cpow)
#define TSIL_CREAL TSIL_OF_LIBM(creal)
#define TSIL_CSQRT TSIL_OF_LIBM(csqrt)
#define TSIL_EXP TSIL_OF_LIBM(exp)
#define TSIL_FABS TSIL_OF_LIBM(fabs)
#define TSIL_LOG TSIL_OF_LIBM(log)
#define TSIL_POW TSIL_OF_LIBM(pow)
#define TSIL_SQRT TSIL_OF_LIBM(sqrt)

/* The permutations of TSIL_PermuteResult. */
enum { NOSWAP, XYandZU, XZandYU, XUandYZ };

#include "tsil_types.h"

#ifdef TSIL_SIZE_DOUBLE
#include "tsil_double.h"
#else
#include "tsil_calls.h"
#endif

#endif

/* What the interfaces of Fortran libraries share: exported names, and complex numbers. */
#ifndef COMPAT_FORTRAN_H
#define COMPAT_FORTRAN_H

#include <complex.h>
#include <math.h>
#include <stdbool.h>

#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#endif

#define PI 3.14159265358979323846

/* C11's CMPLX, which glibc hides from clang. Unlike re + im * I, it keeps an infinite part apart.
 */
static inline double complex complex_of(double re, double im)
{
    const union {
        double parts[2];
        double complex z;
    } number = {{re, im}};
    return number.z;
}

static inline bool is_finite(double complex z) { return isfinite(creal(z)) && isfinite(cimag(z)); }

/* ln|1 + x|, to a small relative error near 0 too. It costs less than log1p. */
static inline double log_of_one_plus(double x)
{
    const double sum = 1 + x;
    return fabs(x) < 0.5 ? log(sum) + (x - (sum - 1)) / sum : log(fabs(sum));
}

#endif

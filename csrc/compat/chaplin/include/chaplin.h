/*
 * CHAPLIN's interface for C and C++, on top of polylogs: H(n1, ..., nw; z) to weight 4.
 *
 * Each index is -1, 0 or 1, and a real z is read as z + i0. Any other index stops the program, and
 * so does a divergent value. Every call is thread-safe, and none changes its arguments.
 */
#ifndef POLYLOGS_CHAPLIN_H
#define POLYLOGS_CHAPLIN_H

#ifdef __cplusplus
#include <complex>
#define complex_double std::complex<double>

/* Fortran's complex number, which unlike std::complex may be the result of a C function. */
struct ccomplex_double {
    double re, im;
    operator complex_double() const { return complex_double(re, im); }
};

extern "C" {
#else
#include <complex.h>
#define complex_double double _Complex
typedef complex_double ccomplex_double;
#endif

/* The Fortran functions. Those that give one part take z as its two parts. */
ccomplex_double hpl1_(int *n1, ccomplex_double *z);
ccomplex_double hpl2_(int *n1, int *n2, ccomplex_double *z);
ccomplex_double hpl3_(int *n1, int *n2, int *n3, ccomplex_double *z);
ccomplex_double hpl4_(int *n1, int *n2, int *n3, int *n4, ccomplex_double *z);
double hpl1real_(int *n1, double *x, double *y);
double hpl2real_(int *n1, int *n2, double *x, double *y);
double hpl3real_(int *n1, int *n2, int *n3, double *x, double *y);
double hpl4real_(int *n1, int *n2, int *n3, int *n4, double *x, double *y);
double hpl1im_(int *n1, double *x, double *y);
double hpl2im_(int *n1, int *n2, double *x, double *y);
double hpl3im_(int *n1, int *n2, int *n3, double *x, double *y);
double hpl4im_(int *n1, int *n2, int *n3, int *n4, double *x, double *y);

#ifdef __cplusplus
}

/* The same by value: HPLw, HPLwreal and HPLwim, and HPL for any weight. */
#define POLYLOGS_LIST(...) __VA_ARGS__
#define POLYLOGS_BY_VALUE(w, indices, addresses)                          \
    inline double HPL##w##real(POLYLOGS_LIST indices, double x, double y) \
    {                                                                     \
        return hpl##w##real_(POLYLOGS_LIST addresses, &x, &y);            \
    }                                                                     \
    inline double HPL##w##im(POLYLOGS_LIST indices, double x, double y)   \
    {                                                                     \
        return hpl##w##im_(POLYLOGS_LIST addresses, &x, &y);              \
    }                                                                     \
    POLYLOGS_COMPLEX_CALL(HPL##w, hpl##w##_, indices, addresses)          \
    POLYLOGS_COMPLEX_CALL(HPL, hpl##w##_, indices, addresses)
#define POLYLOGS_COMPLEX_CALL(name, function, indices, addresses)              \
    inline complex_double name(POLYLOGS_LIST indices, const complex_double &z) \
    {                                                                          \
        ccomplex_double parts = {z.real(), z.imag()};                          \
        return function(POLYLOGS_LIST addresses, &parts);                      \
    }

POLYLOGS_BY_VALUE(1, (int n1), (&n1))
POLYLOGS_BY_VALUE(2, (int n1, int n2), (&n1, &n2))
POLYLOGS_BY_VALUE(3, (int n1, int n2, int n3), (&n1, &n2, &n3))
POLYLOGS_BY_VALUE(4, (int n1, int n2, int n3, int n4), (&n1, &n2, &n3, &n4))

#undef POLYLOGS_COMPLEX_CALL
#undef POLYLOGS_BY_VALUE
#undef POLYLOGS_LIST
#endif

#endif

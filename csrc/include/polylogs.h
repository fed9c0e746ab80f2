/*
 * polylogs: polylogarithms in double and long double, for C99, C++11 and later.
 *
 * Definitions, accuracy and values are those of the Python package's `c` backend.
 *
 * Each function f has up to four calls:
 *
 *     polylogs_f                a real argument; returns the real part of the value
 *     polylogs_f_complex        a complex argument and a side; returns the value
 *     polylogs_f_array          `count` real arguments; returns a status
 *     polylogs_f_complex_array  `count` complex arguments and a side; returns a status
 *
 * Errors. No call aborts or prints. One that fails gives NaN for every result, and an array call
 * also returns the cause; for that of a scalar call, repeat it as an array of one. NaN as an
 * argument or an order gives NaN, and a pole or an infinite argument the limit, with no error.
 *
 * Arrays. `result` may be the array of arguments, unless a call says otherwise, but must not
 * overlap it in any other way. A pointer to no elements may be null.
 *
 * Every call is thread-safe. Words and orders that are no integers are prepared on first use, and
 * kept in a cache of at most 32 MB, and 4 MB for each thread. Floating-point exception flags may
 * be raised spuriously, so leave traps disabled. Rounding must be to nearest, and subnormal numbers
 * must not be flushed.
 */
#ifndef POLYLOGS_H
#define POLYLOGS_H

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#define POLYLOGS_VERSION "0.1.0"

/* The most letters in a word, once it is written in full. */
#define POLYLOGS_MAX_WEIGHT 12
/* The most words in a set, and the most letters in its alphabet. */
#define POLYLOGS_MAX_SET 1000000

/*
 * The language's own complex type. To use another that is two doubles, the real part first, define
 * POLYLOGS_COMPLEX_TYPE as its name. The library sees it only through pointers, so any choice
 * links: the calls that take it by value are inline.
 */
#if defined(POLYLOGS_COMPLEX_TYPE)
typedef POLYLOGS_COMPLEX_TYPE polylogs_complex;
#elif defined(__cplusplus)
#include <complex>
typedef std::complex<double> polylogs_complex;
#elif defined(_MSC_VER)
#include <complex.h>
typedef _Dcomplex polylogs_complex;
#else
typedef double _Complex polylogs_complex;
#endif

/* Likewise for long double. A program that names only the type above gets a plain structure. */
#if defined(POLYLOGS_COMPLEXL_TYPE)
typedef POLYLOGS_COMPLEXL_TYPE polylogs_complexl;
#elif defined(POLYLOGS_COMPLEX_TYPE)
typedef struct {
    long double re, im;
} polylogs_complexl;
#elif defined(__cplusplus)
typedef std::complex<long double> polylogs_complexl;
#elif defined(_MSC_VER)
typedef _Lcomplex polylogs_complexl;
#else
typedef long double _Complex polylogs_complexl;
#endif

#if !defined(POLYLOGS_BUILDING_LIBRARY)
#define POLYLOGS_API
#elif defined(_WIN32)
#define POLYLOGS_API __declspec(dllexport)
#else
#define POLYLOGS_API __attribute__((visibility("default")))
#endif

/*
 * Marks the calls that GCC may make for several turns of a loop at once, with the same bits.
 * Define POLYLOGS_NO_VECTOR_CALLS to forbid that. For SVE, the library has no such calls.
 */
#if defined(__ELF__) && !defined(__clang__) && !defined(POLYLOGS_NO_VECTOR_CALLS) && \
    !defined(__ARM_FEATURE_SVE) &&                                                   \
    (defined(__x86_64__) && __GNUC__ >= 6 || defined(__aarch64__) && __GNUC__ >= 9)
#define POLYLOGS_VECTOR_CALL __attribute__((__simd__("notinbranch"), __const__, __nothrow__))
#else
#define POLYLOGS_VECTOR_CALL
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* A status. Later versions may add more, and all but POLYLOGS_OK are failures. */
enum {
    POLYLOGS_OK = 0,
    POLYLOGS_BAD_ORDER = 1,    /* outside the range that the function states */
    POLYLOGS_BAD_WEIGHT = 2,   /* negative, or above POLYLOGS_MAX_WEIGHT */
    POLYLOGS_BAD_SIDE = 3,     /* none of the three below */
    POLYLOGS_BAD_I0 = 4,       /* a sign that is neither 1 nor -1 */
    POLYLOGS_BAD_ALPHABET = 5, /* not a set of the letters below */
    POLYLOGS_NULL_POINTER = 6,
    POLYLOGS_NO_MEMORY = 7,
    POLYLOGS_BAD_SET = 8,     /* too many words, or a letter that is no place in an alphabet */
    POLYLOGS_BAD_MASS = 9,    /* a squared mass that is negative or infinite */
    POLYLOGS_BAD_S = 10,      /* an infinite s */
    POLYLOGS_BAD_QQ = 11,     /* a squared scale that is not positive, or is infinite */
    POLYLOGS_INACCURATE = 12, /* a value would miss its bound; it alone is NaN */
    POLYLOGS_BAD_P = 13,      /* a squared momentum that is not real, or is infinite */
    POLYLOGS_BAD_M = 14,      /* a squared mass that is above the real axis, or is infinite */
    POLYLOGS_BAD_MU2 = 15,    /* as POLYLOGS_BAD_QQ, for mu2 */
    POLYLOGS_BAD_POLE = 16,   /* not from 0 to 2 */
    POLYLOGS_BAD_RANK = 17,   /* not from 0 to 4 */
    POLYLOGS_BAD_TAPE = 18    /* damaged, or from a later version */
};

/* A side: how a point on a cut is read. The sign of its zero imaginary part never matters. */
enum {
    POLYLOGS_PRINCIPAL = 0, /* z (1 - i0): from below for z > 0, and from above for z < 0 */
    POLYLOGS_ABOVE = 1,     /* z + i0 */
    POLYLOGS_BELOW = -1     /* z - i0 */
};

/* An alphabet, for tables: any of the letters -1, 0 and 1, joined with |. */
enum {
    POLYLOGS_LETTER_MINUS = 1,
    POLYLOGS_LETTER_ZERO = 2,
    POLYLOGS_LETTER_PLUS = 4,
    POLYLOGS_ALL_LETTERS = 7
};

/* What a status means, for any integer. This text and the next two are never to be freed. */
POLYLOGS_API const char *polylogs_message(int status);

/* POLYLOGS_VERSION of the library that is running. */
POLYLOGS_API const char *polylogs_version(void);

/*
 * The instruction set in use: the best that this CPU has, or the one that the environment
 * variable POLYLOGS_ISA names when the library is first called. A name that is unknown, or that
 * this CPU lacks, is ignored; compare the result with it to find out.
 */
POLYLOGS_API const char *polylogs_isa(void);

/* Li2, Li3 and Li4. The cut is z > 1. */
POLYLOGS_API POLYLOGS_VECTOR_CALL double polylogs_li2(double x);
POLYLOGS_API POLYLOGS_VECTOR_CALL double polylogs_li3(double x);
POLYLOGS_API POLYLOGS_VECTOR_CALL double polylogs_li4(double x);
POLYLOGS_API int polylogs_li2_array(size_t count, const double *x, double *result);
POLYLOGS_API int polylogs_li3_array(size_t count, const double *x, double *result);
POLYLOGS_API int polylogs_li4_array(size_t count, const double *x, double *result);
POLYLOGS_API int polylogs_li2_complex_array(size_t count, const polylogs_complex *z, int side,
                                            polylogs_complex *result);
POLYLOGS_API int polylogs_li3_complex_array(size_t count, const polylogs_complex *z, int side,
                                            polylogs_complex *result);
POLYLOGS_API int polylogs_li4_complex_array(size_t count, const polylogs_complex *z, int side,
                                            polylogs_complex *result);

/* Li_s, for an integer or any other real s from -100 to 2^53. The cut is z > 1. */
POLYLOGS_API double polylogs_polylog(double s, double x);
POLYLOGS_API int polylogs_polylog_array(double s, size_t count, const double *x, double *result);
POLYLOGS_API int polylogs_polylog_complex_array(double s, size_t count, const polylogs_complex *z,
                                                int side, polylogs_complex *result);

/*
 * Cl_n(theta) is Im Li_n(e^(i theta)) for even n, and the real part for odd n. Sl_n, the Glaisher
 * function, is the other part. n is from 1 to 2^53.
 */
POLYLOGS_API double polylogs_clausen(int64_t n, double theta);
POLYLOGS_API double polylogs_glaisher(int64_t n, double theta);
POLYLOGS_API int polylogs_clausen_array(int64_t n, size_t count, const double *theta,
                                        double *result);
POLYLOGS_API int polylogs_glaisher_array(int64_t n, size_t count, const double *theta,
                                         double *result);

/*
 * Li2, Li3, Li4, Li_n for an integer n from -100 to 2^53, and Cl_n, in long double. A real result
 * is within LDBL_EPSILON of its size, and a complex one within twice that of its modulus.
 */
POLYLOGS_API long double polylogs_li2l(long double x);
POLYLOGS_API long double polylogs_li3l(long double x);
POLYLOGS_API long double polylogs_li4l(long double x);
POLYLOGS_API long double polylogs_polylogl(int64_t n, long double x);
POLYLOGS_API long double polylogs_clausenl(int64_t n, long double theta);
POLYLOGS_API int polylogs_li2l_array(size_t count, const long double *x, long double *result);
POLYLOGS_API int polylogs_li3l_array(size_t count, const long double *x, long double *result);
POLYLOGS_API int polylogs_li4l_array(size_t count, const long double *x, long double *result);
POLYLOGS_API int polylogs_polylogl_array(int64_t n, size_t count, const long double *x,
                                         long double *result);
POLYLOGS_API int polylogs_clausenl_array(int64_t n, size_t count, const long double *theta,
                                         long double *result);
POLYLOGS_API int polylogs_li2l_complex_array(size_t count, const polylogs_complexl *z, int side,
                                             polylogs_complexl *result);
POLYLOGS_API int polylogs_li3l_complex_array(size_t count, const polylogs_complexl *z, int side,
                                             polylogs_complexl *result);
POLYLOGS_API int polylogs_li4l_complex_array(size_t count, const polylogs_complexl *z, int side,
                                             polylogs_complexl *result);
POLYLOGS_API int polylogs_polylogl_complex_array(int64_t n, size_t count,
                                                 const polylogs_complexl *z, int side,
                                                 polylogs_complexl *result);

/*
 * The Fermi-Dirac integral -Li_(j+1)(-e^eta), and the Bose-Einstein integral Li_(j+1)(e^eta), whose
 * cut is eta > 0. Both are normalised by 1/Gamma(j + 1). j is from -100 to 2^53.
 */
POLYLOGS_API double polylogs_fermi_dirac(double j, double eta);
POLYLOGS_API double polylogs_bose_einstein(double j, double eta);
POLYLOGS_API int polylogs_fermi_dirac_array(double j, size_t count, const double *eta,
                                            double *result);
POLYLOGS_API int polylogs_bose_einstein_array(double j, size_t count, const double *eta,
                                              double *result);
POLYLOGS_API int polylogs_fermi_dirac_complex_array(double j, size_t count,
                                                    const polylogs_complex *eta, int side,
                                                    polylogs_complex *result);
POLYLOGS_API int polylogs_bose_einstein_complex_array(double j, size_t count,
                                                      const polylogs_complex *eta, int side,
                                                      polylogs_complex *result);

/* The eta at which the Fermi-Dirac integral is y, for -1 < j <= 2^53. A negative y gives NaN. */
POLYLOGS_API double polylogs_fermi_dirac_inverse(double j, double y);
POLYLOGS_API int polylogs_fermi_dirac_inverse_array(double j, size_t count, const double *y,
                                                    double *result);

/*
 * The same for the Bose-Einstein integral, with eta <= 0. For j > 0, the double nearest to
 * zeta(j + 1) gives 0, and a larger y gives NaN.
 */
POLYLOGS_API double polylogs_bose_einstein_inverse(double j, double y);
POLYLOGS_API int polylogs_bose_einstein_inverse_array(double j, size_t count, const double *y,
                                                      double *result);

/*
 * The harmonic polylogarithm H(word; z). The word is `length` letters -1, 0 and 1, the outermost
 * first: H(1; z) = -ln(1 - z), and H(0, 0, 1; z) = Li3(z). A letter m or -m is short for m - 1
 * zeros and then 1 or -1. The cuts are z > 1, and z < 0 or z < -1.
 */
POLYLOGS_API double polylogs_hpl(size_t length, const int *word, double x);
POLYLOGS_API int polylogs_hpl_array(size_t length, const int *word, size_t count, const double *x,
                                    double *result);
POLYLOGS_API int polylogs_hpl_complex_array(size_t length, const int *word, size_t count,
                                            const polylogs_complex *z, int side,
                                            polylogs_complex *result);

/* Nielsen's S_{n,p}(z): H of n zeros and then p ones. Neither is negative. */
POLYLOGS_API double polylogs_nielsen(int n, int p, double x);
POLYLOGS_API int polylogs_nielsen_array(int n, int p, size_t count, const double *x,
                                        double *result);
POLYLOGS_API int polylogs_nielsen_complex_array(int n, int p, size_t count,
                                                const polylogs_complex *z, int side,
                                                polylogs_complex *result);

/*
 * H for every word of weight 1 to `max_weight` over an alphabet, at one point or many. Each word
 * has a row, by weight and then in lexicographic order; its value at argument i is
 * result[row * count + i]. `result` must not overlap the arguments. A bad weight or alphabet leaves
 * it untouched, as its size is then unknown.
 */
POLYLOGS_API int polylogs_hpl_table(int max_weight, int alphabet, size_t count, const double *x,
                                    double *result);
POLYLOGS_API int polylogs_hpl_table_complex(int max_weight, int alphabet, size_t count,
                                            const polylogs_complex *z, int side,
                                            polylogs_complex *result);
/* The number of rows, or 0 for a bad weight or alphabet. */
POLYLOGS_API size_t polylogs_hpl_table_size(int max_weight, int alphabet);
/* The row of a word, counted from 0, or -1 if that table lacks it. */
POLYLOGS_API int polylogs_hpl_table_row(int max_weight, int alphabet, size_t length,
                                        const int *word);

/*
 * The generalized polylogarithm G(a1, ..., an; z), the integral from 0 to z of
 * G(a2, ..., an; t) dt/(t - a1), with G(0, ..., 0; z) = ln(z)^n/n!. n is `weight`.
 *
 * The letters of argument i start at letters[i * letter_step]: a step of 0 shares them, and a step
 * of `weight` gives each argument its own. They must not overlap `result`.
 *
 * `i0` has a sign, 1 or -1, for each letter a: whether it is a + i0 or a - i0 if it is real and on
 * the path. If it is null, z is read as z (1 - i0), which for z > 0 is a + i0.
 *
 * Where a1 = z makes G diverge, the value is infinity + NaN i; or, if `regularize` is not 0, the
 * shuffle-regularised one, with G(z; z) = 0.
 */
POLYLOGS_API int polylogs_gpl_array(size_t weight, const polylogs_complex *letters,
                                    size_t letter_step, size_t count, const polylogs_complex *z,
                                    const int *i0, int regularize, polylogs_complex *result);

/*
 * G for a set of words over one alphabet, which share their path and their common tails. A plan is
 * made once. Any number of threads may then use it at the same time.
 *
 * Word k has weights[k] letters, the outermost first, and the words follow each other in `words`.
 * A letter is a place in the alphabet, from 0. After a failure, *plan is null.
 */
typedef struct polylogs_gpl_plan polylogs_gpl_plan;
POLYLOGS_API int polylogs_gpl_plan_create(size_t word_count, const int *weights, const int *words,
                                          polylogs_gpl_plan **plan);
/* These three take a null plan too. The letters are those up to the last that a word has. */
POLYLOGS_API void polylogs_gpl_plan_free(polylogs_gpl_plan *plan);
POLYLOGS_API size_t polylogs_gpl_plan_words(const polylogs_gpl_plan *plan);
POLYLOGS_API size_t polylogs_gpl_plan_letters(const polylogs_gpl_plan *plan);

/*
 * The value of word k at argument i is result[k * count + i], which must not overlap the arguments.
 * `i0` has a sign for each letter of the alphabet, or is null. The rest is as for one word.
 */
POLYLOGS_API int polylogs_gpl_set(const polylogs_gpl_plan *plan, const polylogs_complex *alphabet,
                                  size_t letter_step, size_t count, const polylogs_complex *z,
                                  const int *i0, int regularize, polylogs_complex *result);

/*
 * Li_{m1..mk}(x1..xk), the sum over i1 > ... > ik > 0 of the product of xj^ij / ij^mj, continued
 * analytically. k is `depth`; it and each order are at least 1, and the weight is the orders' sum.
 * Point i is the k numbers from x[i * depth] on. `side` says how a product x1 ... xj > 1 is read.
 */
POLYLOGS_API double polylogs_multiple_polylog(size_t depth, const int *m, const double *x);
POLYLOGS_API int polylogs_multiple_polylog_array(size_t depth, const int *m, size_t count,
                                                 const double *x, double *result);
POLYLOGS_API int polylogs_multiple_polylog_complex_array(size_t depth, const int *m, size_t count,
                                                         const polylogs_complex *x, int side,
                                                         polylogs_complex *result);

/*
 * The loop integrals of TSIL and 3VIL. A point is the squared masses, then s if the value is
 * complex, and last qq; the scalar calls below name them. The points follow each other in `points`,
 * which `result` must not overlap. A divergent integral is infinity, with no error.
 */
POLYLOGS_API int polylogs_loop_a_array(size_t count, const double *points, double *result);
POLYLOGS_API int polylogs_loop_aeps_array(size_t count, const double *points, double *result);
POLYLOGS_API int polylogs_loop_b_array(size_t count, const double *points,
                                       polylogs_complex *result);
POLYLOGS_API int polylogs_loop_beps_array(size_t count, const double *points,
                                          polylogs_complex *result);
POLYLOGS_API int polylogs_loop_db_ds_array(size_t count, const double *points,
                                           polylogs_complex *result);
POLYLOGS_API int polylogs_loop_db_dx_array(size_t count, const double *points,
                                           polylogs_complex *result);
POLYLOGS_API int polylogs_loop_i_array(size_t count, const double *points, double *result);
POLYLOGS_API int polylogs_loop_di_dx_array(size_t count, const double *points, double *result);
POLYLOGS_API int polylogs_loop_d2i_dx2_array(size_t count, const double *points, double *result);
POLYLOGS_API int polylogs_loop_d2i_dxdy_array(size_t count, const double *points, double *result);
POLYLOGS_API int polylogs_loop_d3i_dx3_array(size_t count, const double *points, double *result);
POLYLOGS_API int polylogs_loop_s_array(size_t count, const double *points,
                                       polylogs_complex *result);
POLYLOGS_API int polylogs_loop_t_array(size_t count, const double *points,
                                       polylogs_complex *result);
POLYLOGS_API int polylogs_loop_tbar_array(size_t count, const double *points,
                                          polylogs_complex *result);
POLYLOGS_API int polylogs_loop_u_array(size_t count, const double *points,
                                       polylogs_complex *result);
POLYLOGS_API int polylogs_loop_v_array(size_t count, const double *points,
                                       polylogs_complex *result);
POLYLOGS_API int polylogs_loop_m_array(size_t count, const double *points,
                                       polylogs_complex *result);
POLYLOGS_API int polylogs_loop_e_array(size_t count, const double *points, double *result);
POLYLOGS_API int polylogs_loop_f_array(size_t count, const double *points, double *result);
POLYLOGS_API int polylogs_loop_fbar_array(size_t count, const double *points, double *result);
POLYLOGS_API int polylogs_loop_g_array(size_t count, const double *points, double *result);
POLYLOGS_API int polylogs_loop_h_array(size_t count, const double *points, double *result);

/*
 * The same for a complex s, on the first sheet. A point is x, y, s and qq as four complex numbers,
 * of which only s may have an imaginary part. If that is 0 or -0, the value is that of the real
 * call, at s + i0.
 */
POLYLOGS_API int polylogs_loop_b_complex_array(size_t count, const polylogs_complex *points,
                                               polylogs_complex *result);
POLYLOGS_API int polylogs_loop_beps_complex_array(size_t count, const polylogs_complex *points,
                                                  polylogs_complex *result);
POLYLOGS_API int polylogs_loop_db_ds_complex_array(size_t count, const polylogs_complex *points,
                                                   polylogs_complex *result);
POLYLOGS_API int polylogs_loop_db_dx_complex_array(size_t count, const polylogs_complex *points,
                                                   polylogs_complex *result);

/*
 * Every integral of the kite x, y, z, u, v, s, qq; and of the tetrahedron u, v, w, x, y, z, qq. The
 * values of point i start at result[i * ROWS]. A name such as "Uzxyv" has its row among them, from
 * 0; an unknown or null one has -1. Masses that an integral is symmetric in may come in any order,
 * and "M" and "H" need none. Later versions keep these rows and their number.
 */
#define POLYLOGS_SELF_ENERGY_ROWS 87
#define POLYLOGS_VACUUM_ROWS 184
POLYLOGS_API int polylogs_self_energy(size_t count, const double *points, polylogs_complex *result);
POLYLOGS_API int polylogs_vacuum(size_t count, const double *points, double *result);
POLYLOGS_API int polylogs_self_energy_row(const char *name);
POLYLOGS_API int polylogs_vacuum_row(const char *name);

/*
 * The one-loop coefficients, in the conventions of LoopTools. A point is the squared momenta, the
 * squared masses and last mu2; the scalar calls below name them. The points follow each other in
 * `points`, which `result` must not overlap. `pole` is 0, 1 or 2, and picks the coefficient of
 * 1/eps^pole. A true singularity is NaN, with POLYLOGS_INACCURATE.
 */
POLYLOGS_API int polylogs_oneloop_a0_array(size_t count, const double *points, int pole,
                                           polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_b0_array(size_t count, const double *points, int pole,
                                           polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_b1_array(size_t count, const double *points, int pole,
                                           polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_b00_array(size_t count, const double *points, int pole,
                                            polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_b11_array(size_t count, const double *points, int pole,
                                            polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_db0_array(size_t count, const double *points, int pole,
                                            polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_db1_array(size_t count, const double *points, int pole,
                                            polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_db00_array(size_t count, const double *points, int pole,
                                             polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_c0_array(size_t count, const double *points, int pole,
                                           polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_d0_array(size_t count, const double *points, int pole,
                                           polylogs_complex *result);

/*
 * The same for complex masses. Every number of a point is then complex, but only a mass may have an
 * imaginary part, which must not be positive. If that is 0 or -0, the mass is real.
 */
POLYLOGS_API int polylogs_oneloop_a0_complex_array(size_t count, const polylogs_complex *points,
                                                   int pole, polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_b0_complex_array(size_t count, const polylogs_complex *points,
                                                   int pole, polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_b1_complex_array(size_t count, const polylogs_complex *points,
                                                   int pole, polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_b00_complex_array(size_t count, const polylogs_complex *points,
                                                    int pole, polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_b11_complex_array(size_t count, const polylogs_complex *points,
                                                    int pole, polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_db0_complex_array(size_t count, const polylogs_complex *points,
                                                    int pole, polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_db1_complex_array(size_t count, const polylogs_complex *points,
                                                    int pole, polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_db00_complex_array(size_t count, const polylogs_complex *points,
                                                     int pole, polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_c0_complex_array(size_t count, const polylogs_complex *points,
                                                   int pole, polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_d0_complex_array(size_t count, const polylogs_complex *points,
                                                   int pole, polylogs_complex *result);

/*
 * Every coefficient of B, C or D up to a rank from 0 to 4. The values of point i start at
 * result[i * size], where `size` is that of the rank, and is at most ROWS. A bad rank has the size
 * 0, and leaves `result` untouched. A name such as "C001" has the same row at every rank that
 * includes it, from 0; an unknown or null one has -1. Its indices may come in any order.
 */
#define POLYLOGS_ONELOOP_B_ROWS 9
#define POLYLOGS_ONELOOP_C_ROWS 22
#define POLYLOGS_ONELOOP_D_ROWS 46
POLYLOGS_API int polylogs_oneloop_b(size_t count, const double *points, int pole, int rank,
                                    polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_c(size_t count, const double *points, int pole, int rank,
                                    polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_d(size_t count, const double *points, int pole, int rank,
                                    polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_b_complex(size_t count, const polylogs_complex *points, int pole,
                                            int rank, polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_c_complex(size_t count, const polylogs_complex *points, int pole,
                                            int rank, polylogs_complex *result);
POLYLOGS_API int polylogs_oneloop_d_complex(size_t count, const polylogs_complex *points, int pole,
                                            int rank, polylogs_complex *result);
POLYLOGS_API size_t polylogs_oneloop_b_size(int rank);
POLYLOGS_API size_t polylogs_oneloop_c_size(int rank);
POLYLOGS_API size_t polylogs_oneloop_d_size(int rank);
POLYLOGS_API int polylogs_oneloop_b_row(const char *name);
POLYLOGS_API int polylogs_oneloop_c_row(const char *name);
POLYLOGS_API int polylogs_oneloop_d_row(const char *name);

/*
 * A formula, from the tape that `polylogs export` writes. The variables of each point follow each
 * other, and so do its results, which must not overlap them. A loop integral that fails gives NaN
 * at its own point alone. A bad tape leaves `result` untouched.
 *
 * *prepared starts as null, and belongs to this tape. The first call sets it, even if many threads
 * make one at once. It may be freed when no call is using it.
 */
typedef struct polylogs_formula polylogs_formula;
POLYLOGS_API int polylogs_formula_array(const double *tape, polylogs_formula **prepared,
                                        size_t count, const polylogs_complex *variables,
                                        polylogs_complex *result);
POLYLOGS_API void polylogs_formula_free(polylogs_formula *formula);

#ifdef __cplusplus
}
#endif

/* The scalar calls with a complex value, and those of the loop integrals. A program need not use
 * them. */
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wunused-function"
#endif

static inline polylogs_complex polylogs_li2_complex(polylogs_complex z, int side)
{
    polylogs_li2_complex_array(1, &z, side, &z);
    return z;
}

static inline polylogs_complex polylogs_li3_complex(polylogs_complex z, int side)
{
    polylogs_li3_complex_array(1, &z, side, &z);
    return z;
}

static inline polylogs_complex polylogs_li4_complex(polylogs_complex z, int side)
{
    polylogs_li4_complex_array(1, &z, side, &z);
    return z;
}

static inline polylogs_complex polylogs_polylog_complex(double s, polylogs_complex z, int side)
{
    polylogs_polylog_complex_array(s, 1, &z, side, &z);
    return z;
}

static inline polylogs_complexl polylogs_li2l_complex(polylogs_complexl z, int side)
{
    polylogs_li2l_complex_array(1, &z, side, &z);
    return z;
}

static inline polylogs_complexl polylogs_li3l_complex(polylogs_complexl z, int side)
{
    polylogs_li3l_complex_array(1, &z, side, &z);
    return z;
}

static inline polylogs_complexl polylogs_li4l_complex(polylogs_complexl z, int side)
{
    polylogs_li4l_complex_array(1, &z, side, &z);
    return z;
}

static inline polylogs_complexl polylogs_polylogl_complex(int64_t n, polylogs_complexl z, int side)
{
    polylogs_polylogl_complex_array(n, 1, &z, side, &z);
    return z;
}

static inline polylogs_complex polylogs_fermi_dirac_complex(double j, polylogs_complex eta,
                                                            int side)
{
    polylogs_fermi_dirac_complex_array(j, 1, &eta, side, &eta);
    return eta;
}

static inline polylogs_complex polylogs_bose_einstein_complex(double j, polylogs_complex eta,
                                                              int side)
{
    polylogs_bose_einstein_complex_array(j, 1, &eta, side, &eta);
    return eta;
}

static inline polylogs_complex polylogs_hpl_complex(size_t length, const int *word,
                                                    polylogs_complex z, int side)
{
    polylogs_hpl_complex_array(length, word, 1, &z, side, &z);
    return z;
}

static inline polylogs_complex polylogs_nielsen_complex(int n, int p, polylogs_complex z, int side)
{
    polylogs_nielsen_complex_array(n, p, 1, &z, side, &z);
    return z;
}

static inline polylogs_complex polylogs_gpl(size_t weight, const polylogs_complex *letters,
                                            polylogs_complex z, const int *i0, int regularize)
{
    polylogs_gpl_array(weight, letters, 0, 1, &z, i0, regularize, &z);
    return z;
}

static inline polylogs_complex
polylogs_multiple_polylog_complex(size_t depth, const int *m, const polylogs_complex *x, int side)
{
    polylogs_complex value;
    polylogs_multiple_polylog_complex_array(depth, m, 1, x, side, &value);
    return value;
}

#define POLYLOGS_AT_POINT(type, call, ...) \
    const double point[] = {__VA_ARGS__};  \
    type value;                            \
    call(1, point, &value);                \
    return value

static inline double polylogs_loop_a(double x, double qq)
{
    POLYLOGS_AT_POINT(double, polylogs_loop_a_array, x, qq);
}

static inline double polylogs_loop_aeps(double x, double qq)
{
    POLYLOGS_AT_POINT(double, polylogs_loop_aeps_array, x, qq);
}

static inline polylogs_complex polylogs_loop_b(double x, double y, double s, double qq)
{
    POLYLOGS_AT_POINT(polylogs_complex, polylogs_loop_b_array, x, y, s, qq);
}

static inline polylogs_complex polylogs_loop_beps(double x, double y, double s, double qq)
{
    POLYLOGS_AT_POINT(polylogs_complex, polylogs_loop_beps_array, x, y, s, qq);
}

static inline polylogs_complex polylogs_loop_db_ds(double x, double y, double s, double qq)
{
    POLYLOGS_AT_POINT(polylogs_complex, polylogs_loop_db_ds_array, x, y, s, qq);
}

static inline polylogs_complex polylogs_loop_db_dx(double x, double y, double s, double qq)
{
    POLYLOGS_AT_POINT(polylogs_complex, polylogs_loop_db_dx_array, x, y, s, qq);
}

static inline double polylogs_loop_i(double x, double y, double z, double qq)
{
    POLYLOGS_AT_POINT(double, polylogs_loop_i_array, x, y, z, qq);
}

static inline double polylogs_loop_di_dx(double x, double y, double z, double qq)
{
    POLYLOGS_AT_POINT(double, polylogs_loop_di_dx_array, x, y, z, qq);
}

static inline double polylogs_loop_d2i_dx2(double x, double y, double z, double qq)
{
    POLYLOGS_AT_POINT(double, polylogs_loop_d2i_dx2_array, x, y, z, qq);
}

static inline double polylogs_loop_d2i_dxdy(double x, double y, double z, double qq)
{
    POLYLOGS_AT_POINT(double, polylogs_loop_d2i_dxdy_array, x, y, z, qq);
}

static inline double polylogs_loop_d3i_dx3(double x, double y, double z, double qq)
{
    POLYLOGS_AT_POINT(double, polylogs_loop_d3i_dx3_array, x, y, z, qq);
}

static inline polylogs_complex polylogs_loop_s(double x, double y, double z, double s, double qq)
{
    POLYLOGS_AT_POINT(polylogs_complex, polylogs_loop_s_array, x, y, z, s, qq);
}

static inline polylogs_complex polylogs_loop_t(double x, double y, double z, double s, double qq)
{
    POLYLOGS_AT_POINT(polylogs_complex, polylogs_loop_t_array, x, y, z, s, qq);
}

static inline polylogs_complex polylogs_loop_tbar(double x, double y, double z, double s, double qq)
{
    POLYLOGS_AT_POINT(polylogs_complex, polylogs_loop_tbar_array, x, y, z, s, qq);
}

static inline polylogs_complex polylogs_loop_u(double x, double y, double z, double u, double s,
                                               double qq)
{
    POLYLOGS_AT_POINT(polylogs_complex, polylogs_loop_u_array, x, y, z, u, s, qq);
}

static inline polylogs_complex polylogs_loop_v(double x, double y, double z, double u, double s,
                                               double qq)
{
    POLYLOGS_AT_POINT(polylogs_complex, polylogs_loop_v_array, x, y, z, u, s, qq);
}

static inline polylogs_complex polylogs_loop_m(double x, double y, double z, double u, double v,
                                               double s, double qq)
{
    POLYLOGS_AT_POINT(polylogs_complex, polylogs_loop_m_array, x, y, z, u, v, s, qq);
}

static inline double polylogs_loop_e(double u, double v, double y, double z, double qq)
{
    POLYLOGS_AT_POINT(double, polylogs_loop_e_array, u, v, y, z, qq);
}

static inline double polylogs_loop_f(double u, double v, double y, double z, double qq)
{
    POLYLOGS_AT_POINT(double, polylogs_loop_f_array, u, v, y, z, qq);
}

static inline double polylogs_loop_fbar(double u, double v, double y, double z, double qq)
{
    POLYLOGS_AT_POINT(double, polylogs_loop_fbar_array, u, v, y, z, qq);
}

static inline double polylogs_loop_g(double w, double u, double z, double v, double y, double qq)
{
    POLYLOGS_AT_POINT(double, polylogs_loop_g_array, w, u, z, v, y, qq);
}

static inline double polylogs_loop_h(double u, double v, double w, double x, double y, double z,
                                     double qq)
{
    POLYLOGS_AT_POINT(double, polylogs_loop_h_array, u, v, w, x, y, z, qq);
}

#undef POLYLOGS_AT_POINT

/* Every type of complex number is laid out as two doubles. */
#define POLYLOGS_AT_COMPLEX_S(call)            \
    polylogs_complex point[4];                 \
    double *parts = (double *)point;           \
    parts[0] = x, parts[2] = y, parts[6] = qq; \
    parts[1] = parts[3] = parts[7] = 0;        \
    point[2] = s;                              \
    call(1, point, &s);                        \
    return s

static inline polylogs_complex polylogs_loop_b_complex(double x, double y, polylogs_complex s,
                                                       double qq)
{
    POLYLOGS_AT_COMPLEX_S(polylogs_loop_b_complex_array);
}

static inline polylogs_complex polylogs_loop_beps_complex(double x, double y, polylogs_complex s,
                                                          double qq)
{
    POLYLOGS_AT_COMPLEX_S(polylogs_loop_beps_complex_array);
}

static inline polylogs_complex polylogs_loop_db_ds_complex(double x, double y, polylogs_complex s,
                                                           double qq)
{
    POLYLOGS_AT_COMPLEX_S(polylogs_loop_db_ds_complex_array);
}

static inline polylogs_complex polylogs_loop_db_dx_complex(double x, double y, polylogs_complex s,
                                                           double qq)
{
    POLYLOGS_AT_COMPLEX_S(polylogs_loop_db_dx_complex_array);
}

#undef POLYLOGS_AT_COMPLEX_S

#define POLYLOGS_ONELOOP_AT(type, call, ...) \
    const type point[] = {__VA_ARGS__};      \
    polylogs_complex value;                  \
    call(1, point, pole, &value);            \
    return value

static inline polylogs_complex polylogs_oneloop_a0(double m1, double mu2, int pole)
{
    POLYLOGS_ONELOOP_AT(double, polylogs_oneloop_a0_array, m1, mu2);
}

static inline polylogs_complex polylogs_oneloop_b0(double p, double m1, double m2, double mu2,
                                                   int pole)
{
    POLYLOGS_ONELOOP_AT(double, polylogs_oneloop_b0_array, p, m1, m2, mu2);
}

static inline polylogs_complex polylogs_oneloop_b1(double p, double m1, double m2, double mu2,
                                                   int pole)
{
    POLYLOGS_ONELOOP_AT(double, polylogs_oneloop_b1_array, p, m1, m2, mu2);
}

static inline polylogs_complex polylogs_oneloop_b00(double p, double m1, double m2, double mu2,
                                                    int pole)
{
    POLYLOGS_ONELOOP_AT(double, polylogs_oneloop_b00_array, p, m1, m2, mu2);
}

static inline polylogs_complex polylogs_oneloop_b11(double p, double m1, double m2, double mu2,
                                                    int pole)
{
    POLYLOGS_ONELOOP_AT(double, polylogs_oneloop_b11_array, p, m1, m2, mu2);
}

static inline polylogs_complex polylogs_oneloop_db0(double p, double m1, double m2, double mu2,
                                                    int pole)
{
    POLYLOGS_ONELOOP_AT(double, polylogs_oneloop_db0_array, p, m1, m2, mu2);
}

static inline polylogs_complex polylogs_oneloop_db1(double p, double m1, double m2, double mu2,
                                                    int pole)
{
    POLYLOGS_ONELOOP_AT(double, polylogs_oneloop_db1_array, p, m1, m2, mu2);
}

static inline polylogs_complex polylogs_oneloop_db00(double p, double m1, double m2, double mu2,
                                                     int pole)
{
    POLYLOGS_ONELOOP_AT(double, polylogs_oneloop_db00_array, p, m1, m2, mu2);
}

static inline polylogs_complex polylogs_oneloop_c0(double p1, double p2, double p12, double m1,
                                                   double m2, double m3, double mu2, int pole)
{
    POLYLOGS_ONELOOP_AT(double, polylogs_oneloop_c0_array, p1, p2, p12, m1, m2, m3, mu2);
}

static inline polylogs_complex polylogs_oneloop_d0(double p1, double p2, double p3, double p4,
                                                   double p12, double p23, double m1, double m2,
                                                   double m3, double m4, double mu2, int pole)
{
    POLYLOGS_ONELOOP_AT(double, polylogs_oneloop_d0_array, p1, p2, p3, p4, p12, p23, m1, m2, m3, m4,
                        mu2);
}

/* Not for programs. Every type of complex number is laid out as two doubles. */
static inline polylogs_complex polylogs_widened_(double x)
{
    const double parts[2] = {x, 0};
    polylogs_complex z;
    memcpy((void *)&z, parts, sizeof z);
    return z;
}

static inline polylogs_complex polylogs_oneloop_a0_complex(polylogs_complex m1, double mu2,
                                                           int pole)
{
    POLYLOGS_ONELOOP_AT(polylogs_complex, polylogs_oneloop_a0_complex_array, m1,
                        polylogs_widened_(mu2));
}

static inline polylogs_complex polylogs_oneloop_b0_complex(double p, polylogs_complex m1,
                                                           polylogs_complex m2, double mu2,
                                                           int pole)
{
    POLYLOGS_ONELOOP_AT(polylogs_complex, polylogs_oneloop_b0_complex_array, polylogs_widened_(p),
                        m1, m2, polylogs_widened_(mu2));
}

static inline polylogs_complex polylogs_oneloop_b1_complex(double p, polylogs_complex m1,
                                                           polylogs_complex m2, double mu2,
                                                           int pole)
{
    POLYLOGS_ONELOOP_AT(polylogs_complex, polylogs_oneloop_b1_complex_array, polylogs_widened_(p),
                        m1, m2, polylogs_widened_(mu2));
}

static inline polylogs_complex polylogs_oneloop_b00_complex(double p, polylogs_complex m1,
                                                            polylogs_complex m2, double mu2,
                                                            int pole)
{
    POLYLOGS_ONELOOP_AT(polylogs_complex, polylogs_oneloop_b00_complex_array, polylogs_widened_(p),
                        m1, m2, polylogs_widened_(mu2));
}

static inline polylogs_complex polylogs_oneloop_b11_complex(double p, polylogs_complex m1,
                                                            polylogs_complex m2, double mu2,
                                                            int pole)
{
    POLYLOGS_ONELOOP_AT(polylogs_complex, polylogs_oneloop_b11_complex_array, polylogs_widened_(p),
                        m1, m2, polylogs_widened_(mu2));
}

static inline polylogs_complex polylogs_oneloop_db0_complex(double p, polylogs_complex m1,
                                                            polylogs_complex m2, double mu2,
                                                            int pole)
{
    POLYLOGS_ONELOOP_AT(polylogs_complex, polylogs_oneloop_db0_complex_array, polylogs_widened_(p),
                        m1, m2, polylogs_widened_(mu2));
}

static inline polylogs_complex polylogs_oneloop_db1_complex(double p, polylogs_complex m1,
                                                            polylogs_complex m2, double mu2,
                                                            int pole)
{
    POLYLOGS_ONELOOP_AT(polylogs_complex, polylogs_oneloop_db1_complex_array, polylogs_widened_(p),
                        m1, m2, polylogs_widened_(mu2));
}

static inline polylogs_complex polylogs_oneloop_db00_complex(double p, polylogs_complex m1,
                                                             polylogs_complex m2, double mu2,
                                                             int pole)
{
    POLYLOGS_ONELOOP_AT(polylogs_complex, polylogs_oneloop_db00_complex_array, polylogs_widened_(p),
                        m1, m2, polylogs_widened_(mu2));
}

static inline polylogs_complex polylogs_oneloop_c0_complex(double p1, double p2, double p12,
                                                           polylogs_complex m1, polylogs_complex m2,
                                                           polylogs_complex m3, double mu2,
                                                           int pole)
{
    POLYLOGS_ONELOOP_AT(polylogs_complex, polylogs_oneloop_c0_complex_array, polylogs_widened_(p1),
                        polylogs_widened_(p2), polylogs_widened_(p12), m1, m2, m3,
                        polylogs_widened_(mu2));
}

static inline polylogs_complex polylogs_oneloop_d0_complex(double p1, double p2, double p3,
                                                           double p4, double p12, double p23,
                                                           polylogs_complex m1, polylogs_complex m2,
                                                           polylogs_complex m3, polylogs_complex m4,
                                                           double mu2, int pole)
{
    POLYLOGS_ONELOOP_AT(polylogs_complex, polylogs_oneloop_d0_complex_array, polylogs_widened_(p1),
                        polylogs_widened_(p2), polylogs_widened_(p3), polylogs_widened_(p4),
                        polylogs_widened_(p12), polylogs_widened_(p23), m1, m2, m3, m4,
                        polylogs_widened_(mu2));
}

#undef POLYLOGS_ONELOOP_AT

/* Every coefficient up to a rank, at one point. These return a status. */
static inline int polylogs_oneloop_b_at(double p, double m1, double m2, double mu2, int pole,
                                        int rank, polylogs_complex *result)
{
    const double point[] = {p, m1, m2, mu2};
    return polylogs_oneloop_b(1, point, pole, rank, result);
}

static inline int polylogs_oneloop_c_at(double p1, double p2, double p12, double m1, double m2,
                                        double m3, double mu2, int pole, int rank,
                                        polylogs_complex *result)
{
    const double point[] = {p1, p2, p12, m1, m2, m3, mu2};
    return polylogs_oneloop_c(1, point, pole, rank, result);
}

static inline int polylogs_oneloop_d_at(double p1, double p2, double p3, double p4, double p12,
                                        double p23, double m1, double m2, double m3, double m4,
                                        double mu2, int pole, int rank, polylogs_complex *result)
{
    const double point[] = {p1, p2, p3, p4, p12, p23, m1, m2, m3, m4, mu2};
    return polylogs_oneloop_d(1, point, pole, rank, result);
}

static inline int polylogs_oneloop_b_complex_at(double p, polylogs_complex m1, polylogs_complex m2,
                                                double mu2, int pole, int rank,
                                                polylogs_complex *result)
{
    const polylogs_complex point[] = {polylogs_widened_(p), m1, m2, polylogs_widened_(mu2)};
    return polylogs_oneloop_b_complex(1, point, pole, rank, result);
}

static inline int polylogs_oneloop_c_complex_at(double p1, double p2, double p12,
                                                polylogs_complex m1, polylogs_complex m2,
                                                polylogs_complex m3, double mu2, int pole, int rank,
                                                polylogs_complex *result)
{
    const polylogs_complex point[] = {
        polylogs_widened_(p1), polylogs_widened_(p2), polylogs_widened_(p12), m1, m2, m3,
        polylogs_widened_(mu2)};
    return polylogs_oneloop_c_complex(1, point, pole, rank, result);
}

static inline int polylogs_oneloop_d_complex_at(double p1, double p2, double p3, double p4,
                                                double p12, double p23, polylogs_complex m1,
                                                polylogs_complex m2, polylogs_complex m3,
                                                polylogs_complex m4, double mu2, int pole, int rank,
                                                polylogs_complex *result)
{
    const polylogs_complex point[] = {polylogs_widened_(p1),
                                      polylogs_widened_(p2),
                                      polylogs_widened_(p3),
                                      polylogs_widened_(p4),
                                      polylogs_widened_(p12),
                                      polylogs_widened_(p23),
                                      m1,
                                      m2,
                                      m3,
                                      m4,
                                      polylogs_widened_(mu2)};
    return polylogs_oneloop_d_complex(1, point, pole, rank, result);
}

#ifdef __clang__
#pragma clang diagnostic pop
#endif

#endif

/*
 * The interface of 3VIL, served by polylogs. Compile and link with `pkg-config polylogs-3vil`.
 *
 * The types are long double, but the integrals have the accuracy of polylogs' doubles. Any number
 * of threads may evaluate their own structures.
 */
#ifndef POLYLOGS_3VIL_H
#define POLYLOGS_3VIL_H

#include <complex.h>
#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* The version whose interface this is. */
#define TVIL_VERSION "2.02"

typedef long double TVIL_REAL;
__extension__ typedef long double _Complex TVIL_COMPLEX;
#define TVIL_EPSILON LDBL_EPSILON
#define TVIL_TOL (1000 * LDBL_EPSILON)

#define TVIL_ATAN atanl
#define TVIL_ATAN2 atan2l
#define TVIL_CABS cabsl
#define TVIL_CEXP cexpl
#define TVIL_CIMAG cimagl
#define TVIL_CLOG clogl
#define TVIL_CONJ conjl
#define TVIL_CPOW cpowl
#define TVIL_CREAL creall
#define TVIL_CSQRT csqrtl
#define TVIL_EXP expl
#define TVIL_FABS fabsl
#define TVIL_LOG logl
#define TVIL_POW powl
#define TVIL_SQRT sqrtl

#define NUM_I_FUNCS 16
#define NUM_E_FUNCS 3
#define NUM_F_FUNCS 12
#define NUM_G_FUNCS 6

/*
 * A tetrahedron and its integrals. 3vil_global.h names the indices, the statuses and the subsets.
 * The members lie at 3VIL's offsets, so objects that were compiled for it only need to be linked
 * anew.
 */
typedef struct TVIL_Result {
    TVIL_REAL u, v, w, x, y, z, qq;

    /* Which integrals the subset has, and how many. F goes with FBAR. */
    int evaluateII[NUM_I_FUNCS], evaluateFBAR[NUM_F_FUNCS], evaluateE[NUM_E_FUNCS];
    int evaluateG[NUM_G_FUNCS], evaluateH;
    int nIfuns, nFBARfuns, nEfuns, nGfuns, nHfuns;

    TVIL_COMPLEX II[NUM_I_FUNCS], FBAR[NUM_F_FUNCS], F[NUM_F_FUNCS], E[NUM_E_FUNCS];
    TVIL_COMPLEX G[NUM_G_FUNCS], H;
    /* Element n is the coefficient of 1/eps^n. */
    TVIL_COMPLEX IIbold[NUM_I_FUNCS][3], Fbold[NUM_F_FUNCS][4], Ebold[NUM_E_FUNCS][4];
    TVIL_COMPLEX Gbold[NUM_G_FUNCS][4], Hbold[2];

    /* 3VIL keeps the state of its integrator here. */
    TVIL_COMPLEX reserved[35];
    int evalMode, poleAt1, status;
} TVIL_RESULT;

#ifdef __cplusplus
extern "C" {
#endif

/* The whole tetrahedron, or a subset. The first two return the status, and the last returns 1. */
int TVIL_Evaluate(TVIL_REAL u, TVIL_REAL v, TVIL_REAL w, TVIL_REAL x, TVIL_REAL y, TVIL_REAL z,
                  TVIL_REAL qq, TVIL_RESULT *result);
int TVIL_EvaluateEFG(TVIL_REAL u, TVIL_REAL v, TVIL_REAL w, TVIL_REAL x, TVIL_REAL y, TVIL_REAL qq,
                     TVIL_RESULT *result);
int TVIL_EvaluateEF(TVIL_REAL u, TVIL_REAL w, TVIL_REAL x, TVIL_REAL y, TVIL_REAL qq,
                    TVIL_RESULT *result);
int TVIL_GetStatus(TVIL_RESULT *result);

/* One value, by a name such as "H" or "Fwvxz". The bold one is the coefficient of 1/eps^n. */
TVIL_COMPLEX TVIL_GetFunction(TVIL_RESULT *result, const char *name);
TVIL_COMPLEX TVIL_GetBoldFunction(TVIL_RESULT *result, const char *name, int n);

/* 3vil_global.h names the permutations. A negative one is the inverse. `out` may be `in`. */
void TVIL_PermuteResult(TVIL_RESULT *in, int permutation, TVIL_RESULT *out);
int TVIL_InversePerm(int permutation);

void TVIL_PrintData(TVIL_RESULT *result);
void TVIL_WriteData(FILE *file, TVIL_RESULT *result);
void TVIL_cprintf(TVIL_COMPLEX z);
void TVIL_cfprintf(FILE *file, TVIL_COMPLEX z);
void TVIL_PrintStatus(TVIL_RESULT *result);
void TVIL_PrintVersion(void);
/* These hold for every thread. At first the style is MATH, and bold values are not printed. */
void TVIL_SetPrintStyle(int style);
void TVIL_SetPrintBold(void);
void TVIL_UnsetPrintBold(void);

/* Messages go to stderr, and an error then exits with the status. */
void TVIL_Error(const char *caller, const char *message, int status);
void TVIL_Warn(const char *caller, const char *message);
void TVIL_WarnsOn(void);
void TVIL_WarnsOff(void);

/* Whether a part is infinite or NaN. A divergent integral is infinite in both parts. */
int TVIL_IsInfinite(TVIL_COMPLEX z);
/* Whether the whole text is a number. */
int TVIL_IsNumeric(const char *text);

/* On the cut, these are the values from below. */
TVIL_COMPLEX TVIL_Dilog(TVIL_COMPLEX z);
TVIL_COMPLEX TVIL_Trilog(TVIL_COMPLEX z);

/* A, its derivative, and its terms of order eps and eps^2. A negative x is read as x + i0. */
TVIL_COMPLEX TVIL_A(TVIL_REAL x, TVIL_REAL qq);
TVIL_COMPLEX TVIL_Ap(TVIL_REAL x, TVIL_REAL qq);
TVIL_COMPLEX TVIL_Aeps(TVIL_REAL x, TVIL_REAL qq);
TVIL_COMPLEX TVIL_Aeps2(TVIL_REAL x, TVIL_REAL qq);

/* I, in which a negative x is x - i0; and the terms of order 1/eps^2 to eps of its bold form. */
TVIL_COMPLEX TVIL_I2(TVIL_REAL x, TVIL_REAL y, TVIL_REAL z, TVIL_REAL qq);
TVIL_COMPLEX TVIL_II2(TVIL_REAL x, TVIL_REAL y, TVIL_REAL z, TVIL_REAL qq);
TVIL_COMPLEX TVIL_II1(TVIL_REAL x, TVIL_REAL y, TVIL_REAL z, TVIL_REAL qq);
TVIL_COMPLEX TVIL_II0(TVIL_REAL x, TVIL_REAL y, TVIL_REAL z, TVIL_REAL qq);
TVIL_COMPLEX TVIL_Ieps(TVIL_REAL x, TVIL_REAL y, TVIL_REAL z, TVIL_REAL qq);

/*
 * Where 3VIL has a closed form, these set the value and return 1. Elsewhere they return 0 and leave
 * the value as it is.
 */
int TVIL_Fanalytic(TVIL_REAL u, TVIL_REAL v, TVIL_REAL y, TVIL_REAL z, TVIL_REAL qq,
                   TVIL_COMPLEX *value);
int TVIL_FBARanalytic(TVIL_REAL u, TVIL_REAL v, TVIL_REAL y, TVIL_REAL z, TVIL_REAL qq,
                      TVIL_COMPLEX *value);
int TVIL_Ganalytic(TVIL_REAL w, TVIL_REAL u, TVIL_REAL z, TVIL_REAL v, TVIL_REAL y, TVIL_REAL qq,
                   TVIL_COMPLEX *value);
int TVIL_Hanalytic(TVIL_REAL u, TVIL_REAL v, TVIL_REAL w, TVIL_REAL x, TVIL_REAL y, TVIL_REAL z,
                   TVIL_REAL qq, TVIL_COMPLEX *value);

/* These tune 3VIL's integrator, and have no effect. */
void TVIL_Setup(void);
void TVIL_ResetStepSizeParams(TVIL_REAL precisionGoal, int nStepsStart, int nStepsMaxCon,
                              int nStepsMaxVar, int nStepsMin);
void TVIL_ResetStepSizeParamDefaults(void);
void TVIL_Set_aParameter(TVIL_REAL parameter);
void TVIL_Set_tInitial(TVIL_REAL start);
void TVIL_SetContourDisplacement(TVIL_REAL displacement);
void TVIL_SetDoAnalytic(void);
void TVIL_UnsetDoAnalytic(void);
void TVIL_SetForceContour(void);
void TVIL_UnsetForceContour(void);
void TVIL_SetForceDefault(void);
void TVIL_UnsetForceDefault(void);

#ifdef __cplusplus
}
#endif

#endif

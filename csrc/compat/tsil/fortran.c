/* The subroutine and the common block of tsil_fort.inc. */
#include "internal.h"

#pragma GCC visibility push(default)
struct {
    /* M, U, T, S, B, V and Tbar are in the order of the rows. */
    double complex values[KEPT_ROWS];
    double complex U[ORDERS][NUM_U_FUNCS], V[ORDERS][NUM_V_FUNCS];
    double complex T[ORDERS][NUM_T_FUNCS], S[ORDERS][NUM_S_FUNCS];
} results_;

void tsilfevaluate_(const double *x, const double *y, const double *z, const double *u,
                    const double *v, const double *qq, const double *s);
#pragma GCC visibility pop

void tsilfevaluate_(const double *x, const double *y, const double *z, const double *u,
                    const double *v, const double *qq, const double *s)
{
    TSIL_DATA data;
    TSIL_SetParameters(&data, *x, *y, *z, *u, *v, *qq);
    TSIL_Evaluate(&data, *s);
    /* TSIL_GetFunction warns of each divergence, as a Fortran program has no other sign of one. */
    for (int row = 0; row < KEPT_ROWS; row++)
        results_.values[row] = TSIL_GetFunction(&data, tsil_names[row]);

#define TRANSPOSE(kind)                            \
    for (int n = 0; n < ORDERS; n++)               \
        for (int i = 0; i < COUNT(data.kind); i++) \
    results_.kind[n][i] = data.kind[i].bold[n]
    TRANSPOSE(U);
    TRANSPOSE(V);
    TRANSPOSE(T);
    TRANSPOSE(S);
}

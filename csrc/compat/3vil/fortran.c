/* The subroutine and the common block of 3vil_fort.inc. */
#include "internal.h"

#pragma GCC visibility push(default)
struct {
    double complex II[NUM_I_FUNCS], FBAR[NUM_F_FUNCS], F[NUM_F_FUNCS], E[NUM_E_FUNCS];
    double complex G[NUM_G_FUNCS], H;
    double complex IIbold[3][NUM_I_FUNCS], Fbold[4][NUM_F_FUNCS], Ebold[4][NUM_E_FUNCS];
    double complex Gbold[4][NUM_G_FUNCS], Hbold[2];
} tvilresults_;

void tvilfevaluate_(const double *u, const double *v, const double *w, const double *x,
                    const double *y, const double *z, const double *qq);
#pragma GCC visibility pop

void tvilfevaluate_(const double *u, const double *v, const double *w, const double *x,
                    const double *y, const double *z, const double *qq)
{
    TVIL_RESULT result;
    TVIL_Evaluate(*u, *v, *w, *x, *y, *z, *qq, &result);

/* TVIL_GetFunction warns of each divergence, as a Fortran program has no other sign of one. */
#define COPY(kind, first_row)                    \
    for (int i = 0; i < COUNT(result.kind); i++) \
    tvilresults_.kind[i] = TVIL_GetFunction(&result, tvil_names[first_row + i])
    COPY(II, ROW_I);
    COPY(FBAR, ROW_FBAR);
    COPY(F, ROW_F);
    COPY(E, ROW_E);
    COPY(G, ROW_G);
    tvilresults_.H = TVIL_GetFunction(&result, "H");

#define TRANSPOSE(kind)                                 \
    for (int i = 0; i < COUNT(result.kind); i++)        \
        for (int n = 0; n < COUNT(result.kind[i]); n++) \
    tvilresults_.kind[n][i] = result.kind[i][n]
    TRANSPOSE(IIbold);
    TRANSPOSE(Fbold);
    TRANSPOSE(Ebold);
    TRANSPOSE(Gbold);
    tvilresults_.Hbold[0] = result.Hbold[0], tvilresults_.Hbold[1] = result.Hbold[1];
}

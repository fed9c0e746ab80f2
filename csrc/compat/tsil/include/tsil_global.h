/* TSIL's constants. They have no prefix, so tsil.h leaves it to a program to include them. */
#ifndef POLYLOGS_TSIL_GLOBAL_H
#define POLYLOGS_TSIL_GLOBAL_H

#define NUM_U_FUNCS 4
#define NUM_V_FUNCS 4
#define NUM_T_FUNCS 6
#define NUM_S_FUNCS 2
#define NUM_B_FUNCS 2

/* 3vil_global.h has these names too, but its vyz is another index. */
#ifdef POLYLOGS_3VIL_GLOBAL_H
#define vyz vyz_is_ambiguous_so_write_Tvyz_or_Ivyz
#else
enum { UNEVALUATED, ANALYTIC, REAXIS, CONTOUR };
enum { ALL = 0, vyz = 0 };
#endif

/* The subsets, in `whichFns`. */
enum { STUM, STU, ST };
/* What TSIL_DataSize returns. */
enum { LONG_DOUBLE, DOUBLE };

/* The indices of the integrals, with their kind and without. */
enum { Bxz, Byu };
enum { xz, yu };
enum { Svyz, Suxv };
enum { Tvyz, Tuxv, Tyzv, Txuv, Tzyv, Tvxu };
enum { uxv = 1, yzv, xuv, zyv, vxu };
enum { Uzxyv, Uuyxv, Uxzuv, Uyuzv };
enum { Vzxyv, Vuyxv, Vxzuv, Vyuzv };
enum { zxyv, uyxv, xzuv, yuzv };

#endif

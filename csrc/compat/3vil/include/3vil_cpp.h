/* 3VIL for C++: with a last underscore, each call takes and returns std::complex. */
#ifndef POLYLOGS_3VIL_CPP_H
#define POLYLOGS_3VIL_CPP_H

#include "3vil.h"
#include <complex>

/* C's <complex.h> may have made a macro of the name. */
#undef complex

typedef std::complex<TVIL_REAL> TVIL_COMPLEXCPP;

#ifndef I
#define I (TVIL_COMPLEXCPP(0, 1))
#endif

/* tsil_cpp.h may have the same function. */
#if defined(TSIL_SIZE_DOUBLE) || !defined(POLYLOGS_TSIL_CPP_H)
static inline TVIL_COMPLEXCPP c2cpp(const TVIL_COMPLEX &z)
{
    return TVIL_COMPLEXCPP(__real__ z, __imag__ z);
}
#endif

static inline TVIL_COMPLEX tvil_to_c(const TVIL_COMPLEXCPP &z)
{
    TVIL_COMPLEX own;
    __real__ own = z.real(), __imag__ own = z.imag();
    return own;
}

/* These calls neither take nor return a complex number. */
#define TVIL_Evaluate_ TVIL_Evaluate
#define TVIL_EvaluateEFG_ TVIL_EvaluateEFG
#define TVIL_EvaluateEF_ TVIL_EvaluateEF
#define TVIL_GetStatus_ TVIL_GetStatus
#define TVIL_PermuteResult_ TVIL_PermuteResult
#define TVIL_InversePerm_ TVIL_InversePerm
#define TVIL_PrintData_ TVIL_PrintData
#define TVIL_WriteData_ TVIL_WriteData
#define TVIL_PrintStatus_ TVIL_PrintStatus
#define TVIL_PrintVersion_ TVIL_PrintVersion
#define TVIL_SetPrintStyle_ TVIL_SetPrintStyle
#define TVIL_SetPrintBold_ TVIL_SetPrintBold
#define TVIL_UnsetPrintBold_ TVIL_UnsetPrintBold
#define TVIL_Error_ TVIL_Error
#define TVIL_Warn_ TVIL_Warn
#define TVIL_WarnsOn_ TVIL_WarnsOn
#define TVIL_WarnsOff_ TVIL_WarnsOff
#define TVIL_IsNumeric_ TVIL_IsNumeric
#define TVIL_Setup_ TVIL_Setup
#define TVIL_ResetStepSizeParams_ TVIL_ResetStepSizeParams
#define TVIL_ResetStepSizeParamDefaults_ TVIL_ResetStepSizeParamDefaults
#define TVIL_Set_aParameter_ TVIL_Set_aParameter
#define TVIL_SetContourDisplacement_ TVIL_SetContourDisplacement
#define TVIL_Set_tInitial_ TVIL_Set_tInitial
#define TVIL_SetDoAnalytic_ TVIL_SetDoAnalytic
#define TVIL_UnsetDoAnalytic_ TVIL_UnsetDoAnalytic
#define TVIL_SetForceContour_ TVIL_SetForceContour
#define TVIL_UnsetForceContour_ TVIL_UnsetForceContour
#define TVIL_SetForceDefault_ TVIL_SetForceDefault
#define TVIL_UnsetForceDefault_ TVIL_UnsetForceDefault

#define TVIL_WRAP(name, call, ...) \
    static inline TVIL_COMPLEXCPP TVIL_##name##_(__VA_ARGS__) { return c2cpp(TVIL_##name call); }
TVIL_WRAP(Dilog, (tvil_to_c(z)), TVIL_COMPLEXCPP z)
TVIL_WRAP(Trilog, (tvil_to_c(z)), TVIL_COMPLEXCPP z)
TVIL_WRAP(A, (x, qq), TVIL_REAL x, TVIL_REAL qq)
TVIL_WRAP(Ap, (x, qq), TVIL_REAL x, TVIL_REAL qq)
TVIL_WRAP(Aeps, (x, qq), TVIL_REAL x, TVIL_REAL qq)
TVIL_WRAP(Aeps2, (x, qq), TVIL_REAL x, TVIL_REAL qq)
TVIL_WRAP(I2, (x, y, z, qq), TVIL_REAL x, TVIL_REAL y, TVIL_REAL z, TVIL_REAL qq)
TVIL_WRAP(II0, (x, y, z, qq), TVIL_REAL x, TVIL_REAL y, TVIL_REAL z, TVIL_REAL qq)
TVIL_WRAP(II1, (x, y, z, qq), TVIL_REAL x, TVIL_REAL y, TVIL_REAL z, TVIL_REAL qq)
TVIL_WRAP(II2, (x, y, z, qq), TVIL_REAL x, TVIL_REAL y, TVIL_REAL z, TVIL_REAL qq)
TVIL_WRAP(Ieps, (x, y, z, qq), TVIL_REAL x, TVIL_REAL y, TVIL_REAL z, TVIL_REAL qq)
TVIL_WRAP(GetFunction, (result, name), TVIL_RESULT *result, const char *name)
TVIL_WRAP(GetBoldFunction, (result, name, n), TVIL_RESULT *result, const char *name, int n)
/* 3VIL declares these two with C's type. */
TVIL_WRAP(Dilog, (z), TVIL_COMPLEX z)
TVIL_WRAP(Trilog, (z), TVIL_COMPLEX z)
#undef TVIL_WRAP

#define TVIL_WRAP(name, call, ...)                                        \
    static inline int TVIL_##name##_(__VA_ARGS__, TVIL_COMPLEXCPP *value) \
    {                                                                     \
        TVIL_COMPLEX own;                                                 \
        if (!TVIL_##name call)                                            \
            return 0;                                                     \
        *value = c2cpp(own);                                              \
        return 1;                                                         \
    }
TVIL_WRAP(FBARanalytic, (u, v, y, z, qq, &own), TVIL_REAL u, TVIL_REAL v, TVIL_REAL y, TVIL_REAL z,
          TVIL_REAL qq)
TVIL_WRAP(Fanalytic, (u, v, y, z, qq, &own), TVIL_REAL u, TVIL_REAL v, TVIL_REAL y, TVIL_REAL z,
          TVIL_REAL qq)
TVIL_WRAP(Ganalytic, (w, u, z, v, y, qq, &own), TVIL_REAL w, TVIL_REAL u, TVIL_REAL z, TVIL_REAL v,
          TVIL_REAL y, TVIL_REAL qq)
TVIL_WRAP(Hanalytic, (u, v, w, x, y, z, qq, &own), TVIL_REAL u, TVIL_REAL v, TVIL_REAL w,
          TVIL_REAL x, TVIL_REAL y, TVIL_REAL z, TVIL_REAL qq)
#undef TVIL_WRAP

static inline int TVIL_IsInfinite_(TVIL_COMPLEXCPP z) { return TVIL_IsInfinite(tvil_to_c(z)); }
static inline void TVIL_cprintf_(TVIL_COMPLEXCPP z) { TVIL_cprintf(tvil_to_c(z)); }
static inline void TVIL_cfprintf_(FILE *file, TVIL_COMPLEXCPP z)
{
    TVIL_cfprintf(file, tvil_to_c(z));
}

#endif

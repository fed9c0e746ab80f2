/* TSIL for C++: with a last underscore, each call takes and returns std::complex. */
#ifndef POLYLOGS_TSIL_CPP_H
#define POLYLOGS_TSIL_CPP_H

#include "tsil.h"
#include <complex>

/* C's <complex.h> may have made a macro of the name. */
#undef complex

typedef std::complex<TSIL_REAL> TSIL_COMPLEXCPP;

#ifndef I
#define I (TSIL_COMPLEXCPP(0, 1))
#endif

/* 3vil_cpp.h has the same function for long double. */
#if defined(TSIL_SIZE_DOUBLE) || !defined(POLYLOGS_3VIL_CPP_H)
static inline TSIL_COMPLEXCPP c2cpp(const TSIL_COMPLEX &z)
{
    return TSIL_COMPLEXCPP(__real__ z, __imag__ z);
}
#endif

static inline TSIL_COMPLEX tsil_to_c(const TSIL_COMPLEXCPP &z)
{
    TSIL_COMPLEX own;
    __real__ own = z.real(), __imag__ own = z.imag();
    return own;
}

/* These calls neither take nor return a complex number. */
#define TSIL_SetParameters_ TSIL_SetParameters
#define TSIL_SetParametersSTU_ TSIL_SetParametersSTU
#define TSIL_SetParametersST_ TSIL_SetParametersST
#define TSIL_Evaluate_ TSIL_Evaluate
#define TSIL_GetStatus_ TSIL_GetStatus
#define TSIL_ResetStepSizeParams_ TSIL_ResetStepSizeParams
#define TSIL_NumFuncs_ TSIL_NumFuncs
#define TSIL_CopyResult_ TSIL_CopyResult
#define TSIL_PermuteResult_ TSIL_PermuteResult
#define TSIL_PrintData_ TSIL_PrintData
#define TSIL_PrintDataM_ TSIL_PrintDataM
#define TSIL_WriteData_ TSIL_WriteData
#define TSIL_WriteDataM_ TSIL_WriteDataM
#define TSIL_PrintStatus_ TSIL_PrintStatus
#define TSIL_PrintInfo_ TSIL_PrintInfo
#define TSIL_PrintVersion_ TSIL_PrintVersion
#define TSIL_DataSize_ TSIL_DataSize
#define TSIL_Error_ TSIL_Error
#define TSIL_Warn_ TSIL_Warn
#define TSIL_Info_ TSIL_Info
#define TSIL_WarnsOn_ TSIL_WarnsOn
#define TSIL_WarnsOff_ TSIL_WarnsOff

#define TSIL_WRAP(name, call, ...) \
    static inline TSIL_COMPLEXCPP TSIL_##name##_(__VA_ARGS__) { return c2cpp(TSIL_##name call); }
TSIL_WRAP(Dilog, (tsil_to_c(z)), TSIL_COMPLEXCPP z)
TSIL_WRAP(Trilog, (tsil_to_c(z)), TSIL_COMPLEXCPP z)
TSIL_WRAP(A, (x, qq), TSIL_REAL x, TSIL_REAL qq)
TSIL_WRAP(Ap, (x, qq), TSIL_REAL x, TSIL_REAL qq)
TSIL_WRAP(Aeps, (x, qq), TSIL_REAL x, TSIL_REAL qq)
TSIL_WRAP(B, (x, y, tsil_to_c(s), qq), TSIL_REAL x, TSIL_REAL y, TSIL_COMPLEXCPP s, TSIL_REAL qq)
TSIL_WRAP(Bp, (x, y, tsil_to_c(s), qq), TSIL_REAL x, TSIL_REAL y, TSIL_COMPLEXCPP s, TSIL_REAL qq)
TSIL_WRAP(dBds, (x, y, tsil_to_c(s), qq), TSIL_REAL x, TSIL_REAL y, TSIL_COMPLEXCPP s, TSIL_REAL qq)
TSIL_WRAP(Beps, (x, y, tsil_to_c(s), qq), TSIL_REAL x, TSIL_REAL y, TSIL_COMPLEXCPP s, TSIL_REAL qq)
TSIL_WRAP(I2, (x, y, z, qq), TSIL_REAL x, TSIL_REAL y, TSIL_REAL z, TSIL_REAL qq)
TSIL_WRAP(I2p, (x, y, z, qq), TSIL_REAL x, TSIL_REAL y, TSIL_REAL z, TSIL_REAL qq)
TSIL_WRAP(I2p2, (x, y, z, qq), TSIL_REAL x, TSIL_REAL y, TSIL_REAL z, TSIL_REAL qq)
TSIL_WRAP(I2pp, (x, y, z, qq), TSIL_REAL x, TSIL_REAL y, TSIL_REAL z, TSIL_REAL qq)
TSIL_WRAP(I2p3, (x, y, z, qq), TSIL_REAL x, TSIL_REAL y, TSIL_REAL z, TSIL_REAL qq)
TSIL_WRAP(GetFunction, (data, name), TSIL_DATA *data, const char *name)
TSIL_WRAP(GetFunctionR, (result, name), TSIL_RESULT *result, const char *name)
TSIL_WRAP(GetBoldFunction, (data, name, n), TSIL_DATA *data, const char *name, int n)
#undef TSIL_WRAP

#define TSIL_WRAP(name, call, ...)                                        \
    static inline int TSIL_##name##_(__VA_ARGS__, TSIL_COMPLEXCPP *value) \
    {                                                                     \
        TSIL_COMPLEX own;                                                 \
        if (!TSIL_##name call)                                            \
            return 0;                                                     \
        *value = c2cpp(own);                                              \
        return 1;                                                         \
    }
TSIL_WRAP(Sanalytic, (x, y, z, tsil_to_c(s), qq, &own), TSIL_REAL x, TSIL_REAL y, TSIL_REAL z,
          TSIL_COMPLEXCPP s, TSIL_REAL qq)
TSIL_WRAP(Tanalytic, (x, y, z, tsil_to_c(s), qq, &own), TSIL_REAL x, TSIL_REAL y, TSIL_REAL z,
          TSIL_COMPLEXCPP s, TSIL_REAL qq)
TSIL_WRAP(Tbaranalytic, (x, y, z, tsil_to_c(s), qq, &own), TSIL_REAL x, TSIL_REAL y, TSIL_REAL z,
          TSIL_COMPLEXCPP s, TSIL_REAL qq)
TSIL_WRAP(Uanalytic, (x, y, z, u, tsil_to_c(s), qq, &own), TSIL_REAL x, TSIL_REAL y, TSIL_REAL z,
          TSIL_REAL u, TSIL_COMPLEXCPP s, TSIL_REAL qq)
TSIL_WRAP(Vanalytic, (x, y, z, u, tsil_to_c(s), qq, &own), TSIL_REAL x, TSIL_REAL y, TSIL_REAL z,
          TSIL_REAL u, TSIL_COMPLEXCPP s, TSIL_REAL qq)
TSIL_WRAP(Manalytic, (x, y, z, u, v, tsil_to_c(s), &own), TSIL_REAL x, TSIL_REAL y, TSIL_REAL z,
          TSIL_REAL u, TSIL_REAL v, TSIL_COMPLEXCPP s)
#undef TSIL_WRAP

#define TSIL_WRAP(name, type)                                                               \
    static inline int TSIL_##name##_(type *from, const char *kind, TSIL_COMPLEXCPP *values) \
    {                                                                                       \
        TSIL_COMPLEX own[6];                                                                \
        const int answer = TSIL_##name(from, kind, own);                                    \
        for (int i = TSIL_NumFuncs(kind); i--;)                                             \
            values[i] = c2cpp(own[i]);                                                      \
        return answer;                                                                      \
    }
TSIL_WRAP(GetData, TSIL_DATA)
TSIL_WRAP(GetDataR, TSIL_RESULT)
#undef TSIL_WRAP

static inline int TSIL_GetBoldData_(TSIL_DATA *data, const char *kind, TSIL_COMPLEXCPP values[][3])
{
    TSIL_COMPLEX own[6][3];
    const int answer = TSIL_GetBoldData(data, kind, own);
    for (int i = TSIL_NumFuncs(kind); i--;)
        for (int n = 0; n < 3; n++)
            values[i][n] = c2cpp(own[i][n]);
    return answer;
}

static inline int TSIL_IsInfinite_(TSIL_COMPLEXCPP z) { return TSIL_IsInfinite(tsil_to_c(z)); }
static inline void TSIL_cprintf_(TSIL_COMPLEXCPP z) { TSIL_cprintf(tsil_to_c(z)); }
static inline void TSIL_cprintfM_(TSIL_COMPLEXCPP z) { TSIL_cprintfM(tsil_to_c(z)); }

#endif

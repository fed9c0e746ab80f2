/*
 * A part of tsil.h: the calls for TSIL_SIZE_DOUBLE. The library has only the long double size, so
 * each is an inline function that converts, and no program can link with the wrong size.
 */

/* The library's own declarations, with its types under other names. */
typedef long double tsil_long_real;
__extension__ typedef long double _Complex tsil_long_complex;
#define TSIL_REAL tsil_long_real
#define TSIL_COMPLEX tsil_long_complex
#define TSIL_BTYPE tsil_long_btype
#define TSIL_STYPE tsil_long_stype
#define TSIL_TTYPE tsil_long_ttype
#define TSIL_TbarTYPE tsil_long_tbartype
#define TSIL_UTYPE tsil_long_utype
#define TSIL_VTYPE tsil_long_vtype
#define TSIL_MTYPE tsil_long_mtype
#define TSIL_Data tsil_long_data_tag
#define TSIL_DATA tsil_long_data
#define TSIL_Result tsil_long_result_tag
#define TSIL_RESULT tsil_long_result
#include "tsil_types.h"
#include "tsil_calls.h"
#undef TSIL_REAL
#undef TSIL_COMPLEX
#undef TSIL_BTYPE
#undef TSIL_STYPE
#undef TSIL_TTYPE
#undef TSIL_TbarTYPE
#undef TSIL_UTYPE
#undef TSIL_VTYPE
#undef TSIL_MTYPE
#undef TSIL_Data
#undef TSIL_DATA
#undef TSIL_Result
#undef TSIL_RESULT

/* The two sizes have the same members, so these copy in either direction. */
#define TSIL_EACH(index, array) \
    for (size_t index = 0; index < sizeof(array) / sizeof *(array); index++)
#define TSIL_COPY(member) to->member = from->member
#define TSIL_COPY_ARRAY(member) TSIL_EACH(k, to->member) TSIL_COPY(member[k])
#define TSIL_COPY_PARAMETERS                                                            \
    TSIL_COPY(x), TSIL_COPY(y), TSIL_COPY(z), TSIL_COPY(u), TSIL_COPY(v), TSIL_COPY(s), \
        TSIL_COPY(qq)
#define TSIL_COPY_KIND(kind, statement)                     \
    TSIL_EACH(i, to->kind)                                  \
    {                                                       \
        TSIL_COPY(kind[i].which), TSIL_COPY(kind[i].value); \
        TSIL_COPY_ARRAY(kind[i].arg);                       \
        statement;                                          \
    }

#define TSIL_DEFINE_COPIES(verb, data_to, data_from, result_to, result_from)                     \
    static inline data_to *tsil_##verb##_data(data_to *to, const data_from *from)                \
    {                                                                                            \
        TSIL_COPY(isAligned), TSIL_COPY(isInitialized), TSIL_COPY(status), TSIL_COPY(whichFns);  \
        TSIL_COPY_PARAMETERS, TSIL_COPY(scaleFac), TSIL_COPY(precisionGoal), TSIL_COPY(M.value); \
        TSIL_COPY(nStepsStart), TSIL_COPY(nStepsMaxCon), TSIL_COPY(nStepsMaxVar),                \
            TSIL_COPY(nStepsMin);                                                                \
        TSIL_COPY_ARRAY(M.arg);                                                                  \
        TSIL_COPY_KIND(B, (void)0);                                                              \
        TSIL_COPY_KIND(Tbar, TSIL_COPY(Tbar[i].isSet));                                          \
        TSIL_COPY_KIND(S, TSIL_COPY_ARRAY(S[i].bold));                                           \
        TSIL_COPY_KIND(T, TSIL_COPY_ARRAY(T[i].bold));                                           \
        TSIL_COPY_KIND(U, TSIL_COPY_ARRAY(U[i].bold));                                           \
        TSIL_COPY_KIND(V, TSIL_COPY_ARRAY(V[i].bold); TSIL_COPY(V[i].isSet));                    \
        return to;                                                                               \
    }                                                                                            \
    static inline result_to *tsil_##verb##_result(result_to *to, const result_from *from)        \
    {                                                                                            \
        TSIL_COPY_PARAMETERS, TSIL_COPY(M);                                                      \
        TSIL_COPY_ARRAY(U);                                                                      \
        TSIL_COPY_ARRAY(V);                                                                      \
        TSIL_COPY_ARRAY(T);                                                                      \
        TSIL_COPY_ARRAY(S);                                                                      \
        TSIL_COPY_ARRAY(B);                                                                      \
        TSIL_COPY_ARRAY(TBAR);                                                                   \
        return to;                                                                               \
    }
TSIL_DEFINE_COPIES(widen, tsil_long_data, TSIL_DATA, tsil_long_result, TSIL_RESULT)
TSIL_DEFINE_COPIES(narrow, TSIL_DATA, tsil_long_data, TSIL_RESULT, tsil_long_result)

/* TSIL_TOL is wider in this size. So an s that is within it of a threshold is moved there. */
static inline tsil_long_complex tsil_snapped(double x, double y, tsil_long_complex s)
{
    /* The library reads so light a mass as 0, and its root must not move s. */
    const long double lightest = 1000 * LDBL_EPSILON * fminl(1, __real__ s);
    x = x < lightest ? 0 : x, y = y < lightest ? 0 : y;
    const long double threshold = (long double)x + y + 2 * sqrtl((long double)x * y);
    const long double distance = fabsl(__real__ s - threshold) + fabsl(__imag__ s);
    return distance < TSIL_TOL * __real__ s ? threshold : s;
}

/* `call` fills the structure `wide`. */
#define TSIL_WRITING_DATA(name, call, ...)                             \
    static inline int tsil_double_##name(TSIL_DATA *data, __VA_ARGS__) \
    {                                                                  \
        tsil_long_data wide;                                           \
        const int answer = TSIL_##name call;                           \
        tsil_narrow_data(data, &wide);                                 \
        return answer;                                                 \
    }
TSIL_WRITING_DATA(SetParameters, (&wide, x, y, z, u, v, qq), double x, double y, double z, double u,
                  double v, double qq)
TSIL_WRITING_DATA(SetParametersSTU, (&wide, x, z, u, v, qq), double x, double z, double u, double v,
                  double qq)
TSIL_WRITING_DATA(SetParametersST, (&wide, x, u, v, qq), double x, double u, double v, double qq)
TSIL_WRITING_DATA(Evaluate,
                  (tsil_widen_data(&wide, data),
                   __real__ tsil_snapped(data->x, data->z, tsil_snapped(data->y, data->u, s))),
                  double s)

#define TSIL_PRINTING(name, call, ...)                 \
    static inline void tsil_double_##name(__VA_ARGS__) \
    {                                                  \
        tsil_long_data wide;                           \
        tsil_widen_data(&wide, data);                  \
        TSIL_##name call;                              \
    }
TSIL_PRINTING(PrintData, (&wide), TSIL_DATA *data)
TSIL_PRINTING(PrintDataM, (&wide), TSIL_DATA *data)
TSIL_PRINTING(WriteData, (file, &wide), FILE *file, TSIL_DATA *data)
TSIL_PRINTING(WriteDataM, (file, &wide), FILE *file, TSIL_DATA *data)
TSIL_PRINTING(PrintStatus, (&wide), TSIL_DATA *data)

#define TSIL_GETTING_ONE(name, structure, call, ...)           \
    static inline TSIL_COMPLEX tsil_double_##name(__VA_ARGS__) \
    {                                                          \
        tsil_long_##structure wide;                            \
        tsil_widen_##structure(&wide, structure);              \
        return (TSIL_COMPLEX)TSIL_##name call;                 \
    }
TSIL_GETTING_ONE(GetFunction, data, (&wide, name), TSIL_DATA *data, const char *name)
TSIL_GETTING_ONE(GetFunctionR, result, (&wide, name), TSIL_RESULT *result, const char *name)
TSIL_GETTING_ONE(GetBoldFunction, data, (&wide, name, n), TSIL_DATA *data, const char *name, int n)

#define TSIL_GETTING_ALL(name, structure, type)                                                   \
    static inline int tsil_double_##name(type *structure, const char *kind, TSIL_COMPLEX *values) \
    {                                                                                             \
        tsil_long_##structure wide;                                                               \
        tsil_long_complex all[6];                                                                 \
        const int answer = TSIL_##name(tsil_widen_##structure(&wide, structure), kind, all);      \
        for (int i = TSIL_NumFuncs(kind); i--;)                                                   \
            values[i] = (TSIL_COMPLEX)all[i];                                                     \
        return answer;                                                                            \
    }
TSIL_GETTING_ALL(GetData, data, TSIL_DATA)
TSIL_GETTING_ALL(GetDataR, result, TSIL_RESULT)

#define TSIL_RETURNING(name, call, ...)                        \
    static inline TSIL_COMPLEX tsil_double_##name(__VA_ARGS__) \
    {                                                          \
        return (TSIL_COMPLEX)TSIL_##name call;                 \
    }
TSIL_RETURNING(Dilog, (z), TSIL_COMPLEX z)
TSIL_RETURNING(Trilog, (z), TSIL_COMPLEX z)
TSIL_RETURNING(A, (x, qq), double x, double qq)
TSIL_RETURNING(Ap, (x, qq), double x, double qq)
TSIL_RETURNING(Aeps, (x, qq), double x, double qq)
TSIL_RETURNING(B, (x, y, s, qq), double x, double y, TSIL_COMPLEX s, double qq)
TSIL_RETURNING(Bp, (x, y, tsil_snapped(x, y, s), qq), double x, double y, TSIL_COMPLEX s, double qq)
TSIL_RETURNING(dBds, (x, y, tsil_snapped(x, y, s), qq), double x, double y, TSIL_COMPLEX s,
               double qq)
TSIL_RETURNING(Beps, (x, y, s, qq), double x, double y, TSIL_COMPLEX s, double qq)
TSIL_RETURNING(I2, (x, y, z, qq), double x, double y, double z, double qq)
TSIL_RETURNING(I2p, (x, y, z, qq), double x, double y, double z, double qq)
TSIL_RETURNING(I2p2, (x, y, z, qq), double x, double y, double z, double qq)
TSIL_RETURNING(I2pp, (x, y, z, qq), double x, double y, double z, double qq)
TSIL_RETURNING(I2p3, (x, y, z, qq), double x, double y, double z, double qq)

#define TSIL_ANALYTIC(name, call, ...)                                     \
    static inline int tsil_double_##name(__VA_ARGS__, TSIL_COMPLEX *value) \
    {                                                                      \
        tsil_long_complex wide;                                            \
        if (!TSIL_##name call)                                             \
            return 0;                                                      \
        *value = (TSIL_COMPLEX)wide;                                       \
        return 1;                                                          \
    }
TSIL_ANALYTIC(Sanalytic, (x, y, z, s, qq, &wide), double x, double y, double z, TSIL_COMPLEX s,
              double qq)
TSIL_ANALYTIC(Tanalytic, (x, y, z, s, qq, &wide), double x, double y, double z, TSIL_COMPLEX s,
              double qq)
TSIL_ANALYTIC(Tbaranalytic, (x, y, z, s, qq, &wide), double x, double y, double z, TSIL_COMPLEX s,
              double qq)
TSIL_ANALYTIC(Uanalytic, (x, y, z, u, s, qq, &wide), double x, double y, double z, double u,
              TSIL_COMPLEX s, double qq)
TSIL_ANALYTIC(Vanalytic, (x, y, z, u, tsil_snapped(x, y, s), qq, &wide), double x, double y,
              double z, double u, TSIL_COMPLEX s, double qq)
TSIL_ANALYTIC(Manalytic, (x, y, z, u, v, tsil_snapped(x, z, s), &wide), double x, double y,
              double z, double u, double v, TSIL_COMPLEX s)

static inline int tsil_double_GetBoldData(TSIL_DATA *data, const char *kind,
                                          TSIL_COMPLEX values[][3])
{
    tsil_long_data wide;
    tsil_long_complex all[6][3];
    const int answer = TSIL_GetBoldData(tsil_widen_data(&wide, data), kind, all);
    for (int i = TSIL_NumFuncs(kind); i--;)
        for (int n = 0; n < 3; n++)
            values[i][n] = (TSIL_COMPLEX)all[i][n];
    return answer;
}

static inline int tsil_double_CopyResult(TSIL_DATA *data, TSIL_RESULT *result)
{
    tsil_long_data wide;
    tsil_long_result copy;
    if (TSIL_CopyResult(tsil_widen_data(&wide, data), &copy))
        return 1;
    tsil_narrow_result(result, &copy);
    return 0;
}

static inline void tsil_double_PermuteResult(TSIL_RESULT *in, int permutation, TSIL_RESULT *out)
{
    tsil_long_result wide;
    TSIL_PermuteResult(tsil_widen_result(&wide, in), permutation, &wide);
    tsil_narrow_result(out, &wide);
}

static inline void tsil_double_ResetStepSizeParams(TSIL_DATA *data, double precisionGoal,
                                                   int nStepsStart, int nStepsMaxCon,
                                                   int nStepsMaxVar, int nStepsMin)
{
    tsil_long_data wide;
    TSIL_ResetStepSizeParams(tsil_widen_data(&wide, data), precisionGoal, nStepsStart, nStepsMaxCon,
                             nStepsMaxVar, nStepsMin);
    tsil_narrow_data(data, &wide);
}

static inline int tsil_double_GetStatus(TSIL_DATA *data) { return data->status; }
static inline int tsil_double_DataSize(void) { return 1; }
static inline void tsil_double_PrintInfo(void) { puts("(* Variable size: DOUBLE. *)"); }

/* From here on, TSIL's names mean the functions above. */
#define TSIL_SetParameters tsil_double_SetParameters
#define TSIL_SetParametersSTU tsil_double_SetParametersSTU
#define TSIL_SetParametersST tsil_double_SetParametersST
#define TSIL_Evaluate tsil_double_Evaluate
#define TSIL_GetStatus tsil_double_GetStatus
#define TSIL_ResetStepSizeParams tsil_double_ResetStepSizeParams
#define TSIL_GetFunction tsil_double_GetFunction
#define TSIL_GetFunctionR tsil_double_GetFunctionR
#define TSIL_GetBoldFunction tsil_double_GetBoldFunction
#define TSIL_GetData tsil_double_GetData
#define TSIL_GetDataR tsil_double_GetDataR
#define TSIL_GetBoldData tsil_double_GetBoldData
#define TSIL_CopyResult tsil_double_CopyResult
#define TSIL_PermuteResult tsil_double_PermuteResult
#define TSIL_PrintData tsil_double_PrintData
#define TSIL_PrintDataM tsil_double_PrintDataM
#define TSIL_WriteData tsil_double_WriteData
#define TSIL_WriteDataM tsil_double_WriteDataM
#define TSIL_PrintStatus tsil_double_PrintStatus
#define TSIL_PrintInfo tsil_double_PrintInfo
#define TSIL_DataSize tsil_double_DataSize
#define TSIL_Dilog tsil_double_Dilog
#define TSIL_Trilog tsil_double_Trilog
#define TSIL_A tsil_double_A
#define TSIL_Ap tsil_double_Ap
#define TSIL_Aeps tsil_double_Aeps
#define TSIL_B tsil_double_B
#define TSIL_Bp tsil_double_Bp
#define TSIL_dBds tsil_double_dBds
#define TSIL_Beps tsil_double_Beps
#define TSIL_I2 tsil_double_I2
#define TSIL_I2p tsil_double_I2p
#define TSIL_I2p2 tsil_double_I2p2
#define TSIL_I2pp tsil_double_I2pp
#define TSIL_I2p3 tsil_double_I2p3
#define TSIL_Sanalytic tsil_double_Sanalytic
#define TSIL_Tanalytic tsil_double_Tanalytic
#define TSIL_Tbaranalytic tsil_double_Tbaranalytic
#define TSIL_Uanalytic tsil_double_Uanalytic
#define TSIL_Vanalytic tsil_double_Vanalytic
#define TSIL_Manalytic tsil_double_Manalytic

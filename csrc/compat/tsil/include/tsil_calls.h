/* A part of tsil.h: the calls of the library. */
#ifdef __cplusplus
extern "C" {
#endif

/* Set the squared masses and the scale: of a whole kite, or of the subset STU or ST. */
int TSIL_SetParameters(TSIL_DATA *data, TSIL_REAL x, TSIL_REAL y, TSIL_REAL z, TSIL_REAL u,
                       TSIL_REAL v, TSIL_REAL qq);
int TSIL_SetParametersSTU(TSIL_DATA *data, TSIL_REAL x, TSIL_REAL z, TSIL_REAL u, TSIL_REAL v,
                          TSIL_REAL qq);
int TSIL_SetParametersST(TSIL_DATA *data, TSIL_REAL x, TSIL_REAL u, TSIL_REAL v, TSIL_REAL qq);
/* Computes the integrals at s + i0, and returns 1. */
int TSIL_Evaluate(TSIL_DATA *data, TSIL_REAL s);
int TSIL_GetStatus(TSIL_DATA *data);
/* The five settings have no effect. */
void TSIL_ResetStepSizeParams(TSIL_DATA *data, TSIL_REAL precisionGoal, int nStepsStart,
                              int nStepsMaxCon, int nStepsMaxVar, int nStepsMin);

/* One value, by a name such as "M" or "Uzxyv". The bold one is the coefficient of 1/eps^n. */
TSIL_COMPLEX TSIL_GetFunction(TSIL_DATA *data, const char *name);
TSIL_COMPLEX TSIL_GetFunctionR(TSIL_RESULT *result, const char *name);
TSIL_COMPLEX TSIL_GetBoldFunction(TSIL_DATA *data, const char *name, int n);

/* All values of a kind, which is "M", "U", "V", "T", "TBAR", "S" or "B"; and their number. */
int TSIL_GetData(TSIL_DATA *data, const char *kind, TSIL_COMPLEX *values);
int TSIL_GetDataR(TSIL_RESULT *result, const char *kind, TSIL_COMPLEX *values);
int TSIL_GetBoldData(TSIL_DATA *data, const char *kind, TSIL_COMPLEX values[][3]);
int TSIL_NumFuncs(const char *kind);

/* Returns 0, or 1 if there is nothing to copy yet. */
int TSIL_CopyResult(TSIL_DATA *data, TSIL_RESULT *result);
void TSIL_PermuteResult(TSIL_RESULT *in, int permutation, TSIL_RESULT *out);

/* A last M asks for the syntax of Mathematica. */
void TSIL_PrintData(TSIL_DATA *data);
void TSIL_PrintDataM(TSIL_DATA *data);
void TSIL_WriteData(FILE *file, TSIL_DATA *data);
void TSIL_WriteDataM(FILE *file, TSIL_DATA *data);
void TSIL_cprintf(TSIL_COMPLEX z);
void TSIL_cprintfM(TSIL_COMPLEX z);
void TSIL_PrintStatus(TSIL_DATA *data);
void TSIL_PrintInfo(void);
void TSIL_PrintVersion(void);
int TSIL_DataSize(void);

/* Messages go to stderr, and an error then exits with the status. TSIL_Info prints nothing. */
extern int printTSILWarns;
void TSIL_Error(const char *caller, const char *message, int status);
void TSIL_Warn(const char *caller, const char *message);
void TSIL_Info(const char *message);
void TSIL_WarnsOn(void);
void TSIL_WarnsOff(void);

/* Whether a part is infinite or NaN. A divergent integral is infinite in both parts. */
int TSIL_IsInfinite(TSIL_COMPLEX z);

/* On the cut, these are the values from below. */
TSIL_COMPLEX TSIL_Dilog(TSIL_COMPLEX z);
TSIL_COMPLEX TSIL_Trilog(TSIL_COMPLEX z);

/* A, its derivative and its term of order eps. A negative x is read as x - i0. */
TSIL_COMPLEX TSIL_A(TSIL_REAL x, TSIL_REAL qq);
TSIL_COMPLEX TSIL_Ap(TSIL_REAL x, TSIL_REAL qq);
TSIL_COMPLEX TSIL_Aeps(TSIL_REAL x, TSIL_REAL qq);

/* B, its derivatives by x and by s, and its term of order eps. A real s is read as s + i0. */
TSIL_COMPLEX TSIL_B(TSIL_REAL x, TSIL_REAL y, TSIL_COMPLEX s, TSIL_REAL qq);
TSIL_COMPLEX TSIL_Bp(TSIL_REAL x, TSIL_REAL y, TSIL_COMPLEX s, TSIL_REAL qq);
TSIL_COMPLEX TSIL_dBds(TSIL_REAL x, TSIL_REAL y, TSIL_COMPLEX s, TSIL_REAL qq);
TSIL_COMPLEX TSIL_Beps(TSIL_REAL x, TSIL_REAL y, TSIL_COMPLEX s, TSIL_REAL qq);

/* I, in which a negative x is x - i0; and I(x', y, z), I(x'', y, z), I(x', y', z), I(x''', y, z).
 */
TSIL_COMPLEX TSIL_I2(TSIL_REAL x, TSIL_REAL y, TSIL_REAL z, TSIL_REAL qq);
TSIL_COMPLEX TSIL_I2p(TSIL_REAL x, TSIL_REAL y, TSIL_REAL z, TSIL_REAL qq);
TSIL_COMPLEX TSIL_I2p2(TSIL_REAL x, TSIL_REAL y, TSIL_REAL z, TSIL_REAL qq);
TSIL_COMPLEX TSIL_I2pp(TSIL_REAL x, TSIL_REAL y, TSIL_REAL z, TSIL_REAL qq);
TSIL_COMPLEX TSIL_I2p3(TSIL_REAL x, TSIL_REAL y, TSIL_REAL z, TSIL_REAL qq);

/*
 * Where TSIL has a closed form, these set the value and return 1; s must then be real. Elsewhere
 * they return 0 and leave the value as it is.
 */
int TSIL_Sanalytic(TSIL_REAL x, TSIL_REAL y, TSIL_REAL z, TSIL_COMPLEX s, TSIL_REAL qq,
                   TSIL_COMPLEX *value);
int TSIL_Tanalytic(TSIL_REAL x, TSIL_REAL y, TSIL_REAL z, TSIL_COMPLEX s, TSIL_REAL qq,
                   TSIL_COMPLEX *value);
int TSIL_Tbaranalytic(TSIL_REAL x, TSIL_REAL y, TSIL_REAL z, TSIL_COMPLEX s, TSIL_REAL qq,
                      TSIL_COMPLEX *value);
int TSIL_Uanalytic(TSIL_REAL x, TSIL_REAL y, TSIL_REAL z, TSIL_REAL u, TSIL_COMPLEX s, TSIL_REAL qq,
                   TSIL_COMPLEX *value);
int TSIL_Vanalytic(TSIL_REAL x, TSIL_REAL y, TSIL_REAL z, TSIL_REAL u, TSIL_COMPLEX s, TSIL_REAL qq,
                   TSIL_COMPLEX *value);
int TSIL_Manalytic(TSIL_REAL x, TSIL_REAL y, TSIL_REAL z, TSIL_REAL u, TSIL_REAL v, TSIL_COMPLEX s,
                   TSIL_COMPLEX *value);

#ifdef __cplusplus
}
#endif

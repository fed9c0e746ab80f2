/*
 * A part of tsil.h: the structures. It has no guard, as tsil_double.h reads it in a second size.
 *
 * TSIL keeps the state of its integrator where these have reserved members. So the others lie at
 * TSIL's offsets, and objects that were compiled for its long doubles only need to be linked anew.
 * In `bold`, element n is the coefficient of 1/eps^n.
 */

typedef struct {
    int which;
    TSIL_REAL arg[2];
    TSIL_COMPLEX value;
    TSIL_REAL reserved[8];
} TSIL_BTYPE;

typedef struct {
    int which;
    TSIL_REAL arg[3];
    TSIL_COMPLEX value, reserved_value, bold[3];
    TSIL_REAL reserved[1];
    void *reserved_pointers[3];
} TSIL_STYPE;

typedef struct {
    int which;
    TSIL_REAL arg[3];
    TSIL_COMPLEX value, reserved_value, bold[3];
    TSIL_REAL reserved[25];
    void *reserved_pointers[4];
} TSIL_TTYPE;

typedef struct {
    int which, isSet;
    TSIL_COMPLEX value;
    TSIL_REAL arg[3];
} TSIL_TbarTYPE;

typedef struct {
    int which;
    TSIL_REAL arg[4];
    TSIL_COMPLEX value, reserved_value, bold[3];
    TSIL_REAL reserved[11];
    void *reserved_pointers[4];
} TSIL_UTYPE;

typedef struct {
    int which, isSet;
    TSIL_REAL arg[4];
    TSIL_COMPLEX value, bold[3];
} TSIL_VTYPE;

typedef struct {
    TSIL_REAL arg[5];
    TSIL_COMPLEX value, reserved_value;
    int reserved_counts[2];
    TSIL_REAL reserved[69];
    void *reserved_pointers[14];
} TSIL_MTYPE;

/* A kite and its integrals. tsil_global.h names the indices, the statuses and the subsets. */
typedef struct TSIL_Data {
    int isAligned, isInitialized, status, whichFns;
    TSIL_REAL x, y, z, u, v, s, qq;
    TSIL_BTYPE B[2];
    TSIL_STYPE S[2];
    TSIL_TTYPE T[6];
    TSIL_TbarTYPE Tbar[6];
    TSIL_UTYPE U[4];
    TSIL_VTYPE V[4];
    TSIL_MTYPE M;

    TSIL_REAL scaleFac, reserved[14];
    int reserved_counts[2];
    TSIL_COMPLEX reserved_value;
    /* These are kept, but have no effect. */
    TSIL_REAL precisionGoal;
    int nStepsStart, nStepsMaxCon, nStepsMaxVar, nStepsMin;
    void *reserved_pointers[2];
} TSIL_DATA;

/* The parameters and the finite values alone. */
typedef struct TSIL_Result {
    TSIL_REAL x, y, z, u, v, s, qq;
    TSIL_COMPLEX M, U[4], V[4], T[6], S[2], B[2], TBAR[6];
} TSIL_RESULT;

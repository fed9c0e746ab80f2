/* What the files of TSIL's interface share. */
#ifndef POLYLOGS_TSIL_INTERNAL_H
#define POLYLOGS_TSIL_INTERNAL_H

/* The library has one size, whatever its builder's flags say. */
#undef TSIL_SIZE_DOUBLE

#include "../loops/names.h"

#pragma GCC visibility push(default)
#include "include/tsil.h"
#pragma GCC visibility pop
#include "include/tsil_global.h"

#pragma GCC visibility push(hidden)

/* Where each kind starts among the rows of polylogs_self_energy, which later versions keep. */
enum {
    ROW_M = 0,
    ROW_U = 1,
    ROW_T = 5,
    ROW_S = 11,
    ROW_B = 13,
    ROW_V = 15,
    ROW_TBAR = 19,
    /* The structures hold the rows before this one, and their bold values. */
    KEPT_ROWS = 25,
    ROW_UU = 39,
    ROW_VV = 51,
    ROW_TT = 63,
    ROW_SS = 81
};
/* The coefficients of 1, 1/eps and 1/eps^2. */
#define ORDERS 3

/* rows.c */
extern const char *const tsil_names[ROW_UU];
bool tsil_has(const TSIL_DATA *data, const char *name);
int tsil_masses(const TSIL_DATA *data, int row, real *masses);
number *tsil_value(TSIL_DATA *data, int row);
number *tsil_result(TSIL_RESULT *result, int row);
/* Null for an integral that has no bold form. */
number *tsil_bold(TSIL_DATA *data, int row);
/* The rows that have one, in the order of their bold rows. */
#define BOLD_INTEGRALS 16
extern const int tsil_rows_with_bold[BOLD_INTEGRALS];

/* subsets.c: the rows that STU or ST has, at a point of polylogs_self_energy. */
void tsil_evaluate_subset(int subset, const double *point, polylogs_complex *rows);

/* analytic.c */
bool tsil_is_analytic(const TSIL_DATA *data);
bool tsil_is_threshold(real x, real y, real s);
/* Whether the invariants of a kite are x, x, y, y, 0 and s, within the tolerance. */
bool tsil_is_massless_exchange(const real *invariants);

/* massless_exchange.c: sets M and returns true, if its formula serves these invariants. */
bool tsil_massless_exchange(const real *invariants, number *value);

/* messages.c: returns the value. */
number tsil_warn_if_divergent(const char *caller, number value);

#pragma GCC visibility pop

/* As in TSIL, an imaginary part at the level of rounding does not choose a side of the cut. */
static inline bool is_real(number s) { return !(fabsl(cimagl(s)) > TOLERANCE * fabsl(creall(s))); }

#endif

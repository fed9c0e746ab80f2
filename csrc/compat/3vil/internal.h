/* What the files of 3VIL's interface share. */
#ifndef POLYLOGS_3VIL_INTERNAL_H
#define POLYLOGS_3VIL_INTERNAL_H

#include "../loops/names.h"

#pragma GCC visibility push(default)
#include "include/3vil.h"
#pragma GCC visibility pop
#include "include/3vil_global.h"

#pragma GCC visibility push(hidden)

/* Where each kind starts among the rows of polylogs_vacuum, which later versions keep. */
enum {
    ROW_I = 0,
    ROW_E = 16,
    ROW_F = 19,
    ROW_FBAR = 31,
    ROW_G = 43,
    ROW_H = 49,
    /* The bold values of these rows follow them, in the same order. */
    FINITE_ROWS = 50
};

/* The places of an integral in a result. */
struct slot {
    int *is_evaluated;
    number *value;
    /* The coefficients of 1, 1/eps and so on. FBAR has none. */
    number *bold;
    int orders;
};

/* rows.c */
extern const char *const tvil_names[FINITE_ROWS];
struct slot tvil_slot(TVIL_RESULT *result, int row);
int tvil_masses(const TVIL_RESULT *result, int row, real *masses);

/* permutations.c: by their constants, and then a null pointer. */
extern const char *const tvil_permutations[P653421 + 2];

/* subsets.c: the values that EF or EFG has, for the parameters in `result`. */
void tvil_evaluate_subset(const char *caller, TVIL_RESULT *result);

/* bold.c: the bold values of an I, E, F or G, from its masses and its finite value. */
void tvil_set_bold(int row, const real *masses, real qq, struct slot slot);

/* i_eps.c: for masses that are not negative, and their value of I. */
real tvil_i_eps(const real *masses, real qq, real value);

/* analytic.c */
bool tvil_has_closed_form(int row, const real *masses);

#pragma GCC visibility pop

#endif

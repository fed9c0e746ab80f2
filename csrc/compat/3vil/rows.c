/* The rows of polylogs_vacuum: their names, and their places in 3VIL's structure. */
#include "internal.h"

/* clang-format off */
const char *const tvil_names[FINITE_ROWS] = {
    "Iuvx", "Ixyz", "Iuxy", "Ivxz", "Iuwz", "Ivwy", "Iuwy", "Ivwz",
    "Ivyz", "Iwxy", "Iuvz", "Iuwx", "Iuyz", "Iwxz", "Iuvy", "Ivwx",
    "Ewuxy", "Evwxz", "Euvyz",
    "Fwuxy", "Fwvxz", "Fxuwy", "Fxvwz", "Fuvyz", "Fuwxy",
    "Fyuvz", "Fyuwx", "Fvuyz", "Fvwxz", "Fzuvy", "Fzvwx",
    "FBARwuxy", "FBARwvxz", "FBARxuwy", "FBARxvwz", "FBARuvyz", "FBARuwxy",
    "FBARyuvz", "FBARyuwx", "FBARvuyz", "FBARvwxz", "FBARzuvy", "FBARzvwx",
    "Gwuzvy", "Gxuvyz", "Guvxwz", "Gyvwxz", "Gvuxwy", "Gzuwxy",
    "Huvwxyz",
};
/* clang-format on */

struct slot tvil_slot(TVIL_RESULT *r, int row)
{
    int i;
    if (row == ROW_H)
        return (struct slot){&r->evaluateH, &r->H, r->Hbold, COUNT(r->Hbold)};
    if ((i = row - ROW_G) >= 0)
        return (struct slot){r->evaluateG + i, r->G + i, r->Gbold[i], COUNT(r->Gbold[i])};
    if ((i = row - ROW_FBAR) >= 0)
        return (struct slot){r->evaluateFBAR + i, r->FBAR + i, NULL, 0};
    if ((i = row - ROW_F) >= 0)
        return (struct slot){r->evaluateFBAR + i, r->F + i, r->Fbold[i], COUNT(r->Fbold[i])};
    if ((i = row - ROW_E) >= 0)
        return (struct slot){r->evaluateE + i, r->E + i, r->Ebold[i], COUNT(r->Ebold[i])};
    return (struct slot){r->evaluateII + row, r->II + row, r->IIbold[row], COUNT(r->IIbold[row])};
}

int tvil_masses(const TVIL_RESULT *result, int row, real *masses)
{
    const real lines[] = {result->u, result->v, result->w, result->x, result->y, result->z};
    return gather_masses(tvil_names[row], lines, masses);
}

/* Evaluating a tetrahedron, or a subset of its integrals. */
#include "internal.h"

static void begin(TVIL_RESULT *result, int subset, const real *m, real qq)
{
    memset(result, 0, sizeof *result);
    result->u = m[0], result->v = m[1], result->w = m[2];
    result->x = m[3], result->y = m[4], result->z = m[5];
    result->qq = qq, result->evalMode = subset;
}

static int sum_of(int count, const int *flags)
{
    int sum = 0;
    while (count--)
        sum += flags[count];
    return sum;
}

/* Where H has a closed form, so have all the others. */
static bool is_analytic(TVIL_RESULT *result)
{
    const int first = result->evaluateH ? ROW_H : ROW_FBAR;
    for (int row = ROW_H; row >= first; row--) {
        real masses[MOST_INVARIANTS];
        tvil_masses(result, row, masses);
        if (*tvil_slot(result, row).is_evaluated && !tvil_has_closed_form(row, masses))
            return false;
    }
    return true;
}

static int finish(TVIL_RESULT *result)
{
    result->nIfuns = sum_of(NUM_I_FUNCS, result->evaluateII);
    result->nEfuns = sum_of(NUM_E_FUNCS, result->evaluateE);
    result->nFBARfuns = sum_of(NUM_F_FUNCS, result->evaluateFBAR);
    result->nGfuns = sum_of(NUM_G_FUNCS, result->evaluateG);
    result->nHfuns = result->evaluateH;
    return result->status = is_analytic(result) ? ANALYTIC : CONTOUR;
}

int TVIL_Evaluate(real u, real v, real w, real x, real y, real z, real qq, TVIL_RESULT *result)
{
    const real lines[] = {u, v, w, x, y, z};
    double point[COUNT(lines) + 1], rows[POLYLOGS_VACUUM_ROWS];
    round_to_point(COUNT(lines), lines, qq, point);
    refuse_unless_ok(__func__, polylogs_vacuum(1, point, rows));

    begin(result, ALL, lines, qq);
    const double *bold = rows + FINITE_ROWS;
    for (int row = 0; row < FINITE_ROWS; row++) {
        const struct slot slot = tvil_slot(result, row);
        *slot.is_evaluated = true;
        *slot.value = widened(rows[row]);
        for (int n = 0; n < slot.orders; n++)
            slot.bold[n] = widened(*bold++);
    }
    return finish(result);
}

static int evaluate_subset(const char *caller, int subset, const real *lines, real qq,
                           TVIL_RESULT *result)
{
    begin(result, subset, lines, qq);
    tvil_evaluate_subset(caller, result);
    return finish(result);
}

/* As in 3VIL, a mass that the subset lacks is infinite. */
int TVIL_EvaluateEFG(real u, real v, real w, real x, real y, real qq, TVIL_RESULT *result)
{
    return evaluate_subset(__func__, EFG, (real[]){u, v, w, x, y, INFINITY}, qq, result);
}

int TVIL_EvaluateEF(real u, real w, real x, real y, real qq, TVIL_RESULT *result)
{
    evaluate_subset(__func__, EF, (real[]){u, INFINITY, w, x, y, INFINITY}, qq, result);
    return 1;
}

int TVIL_GetStatus(TVIL_RESULT *result) { return result->status; }

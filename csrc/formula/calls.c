/* The call of polylogs.h that runs a tape. */
#include "formula.h"

/* Threads that find none each prepare one, and the first to finish wins. */
static int shared_formula(const double *tape, polylogs_formula *_Atomic *slot,
                          polylogs_formula **formula)
{
    if ((*formula = atomic_load(slot)))
        return POLYLOGS_OK;
    polylogs_formula *own;
    const int status = polylogs_prepare_formula(chosen_isa(), tape, &own);
    if (!status && atomic_compare_exchange_strong(slot, formula, own))
        *formula = own;
    else
        polylogs_formula_free(own);
    return status;
}

int polylogs_formula_array(const double *tape, polylogs_formula **prepared, size_t count,
                           const struct parts *variables, struct parts *result)
{
    if (!tape || !prepared)
        return POLYLOGS_NULL_POINTER;
    polylogs_formula *formula;
    int status = shared_formula(tape, (polylogs_formula * _Atomic *)prepared, &formula);
    if (status)
        return status;
    const size_t width = formula->variable_count, height = formula->output_count;
    const struct layers points = {PLAIN, (struct parts *)variables, 0, 1, (ptrdiff_t)width};
    const struct layers results = {PLAIN, result, 0, 1, (ptrdiff_t)height};
    if (count && ((width && !variables) || (height && !result)))
        return polylogs_give_nan(POLYLOGS_NULL_POINTER, 2 * count * height, result);
    const struct function *inaccurate = NULL;
    status = polylogs_run_formula(formula, count, &points, &results, &inaccurate);
    return status == POLYLOGS_NO_MEMORY ? polylogs_give_nan(status, 2 * count * height, result)
                                        : status;
}

/* The calls of the functions whose point is several numbers. */
#include <string.h>

#include "gpl_plan.h"

/* The points that a kernel gets at one time. They are copies, as the results may replace them. */
#define POINT_BLOCK 32

/* Point i is the numbers from leading[i * step] on, and then last[i] if there is such an array. */
static int call_on_points(struct call call, bool is_complex, size_t count, const void *leading,
                          size_t step, const struct parts *last, int side, void *results)
{
    const size_t bytes = sizeof(double) << is_complex, copied = call.width - (last != NULL);
    int status = call.status;
    if (!status)
        status = check_operands(count, copied ? leading : last, side, results);
    for (size_t start = 0; !status && start < count; start += POINT_BLOCK) {
        const size_t size = at_most(POINT_BLOCK, count - start);
        struct parts points[POINT_BLOCK * (MAX_WEIGHT + 1)];
        for (size_t i = 0; i < size; i++) {
            if (copied)
                memcpy((char *)points + i * call.width * bytes,
                       (const char *)leading + (start + i) * step * bytes, copied * bytes);
            if (last)
                points[i * call.width + copied] = last[start + i];
        }
        status = polylogs_call(chosen_isa(), &call, is_complex, size, points, side,
                               (char *)results + start * bytes);
    }
    return status ? polylogs_give_nan(status, count << is_complex, results) : POLYLOGS_OK;
}

int polylogs_gpl_array(size_t weight, const struct parts *letters, size_t letter_step, size_t count,
                       const struct parts *z, const int *i0, int regularize, struct parts *result)
{
    struct call call = polylogs_call_with_signs(&function_gpl, weight, i0, regularize);
    if (!call.status && count && !z)
        call.status = POLYLOGS_NULL_POINTER;
    return call_on_points(call, true, count, letters, letter_step, z, POLYLOGS_PRINCIPAL, result);
}

int polylogs_run_plan(const polylogs_gpl_plan *plan, const struct set_call *call)
{
    for (size_t k = 0; call->i0 && k < plan->letter_count; k++)
        if (call->i0[k] != 1 && call->i0[k] != -1)
            return POLYLOGS_BAD_I0;
    for (size_t k = 0; call->count && k < plan->band_count; k++)
        if ((call->should_stop && call->should_stop(call->context)) ||
            !plan->isa->gpl_band(plan->bands + k, call))
            return POLYLOGS_NO_MEMORY;
    return POLYLOGS_OK;
}

int polylogs_gpl_set(const polylogs_gpl_plan *plan, const struct parts *alphabet,
                     size_t letter_step, size_t count, const struct parts *z, const int *i0,
                     int regularize, struct parts *result)
{
    if (!plan)
        return POLYLOGS_NULL_POINTER;
    const size_t values = plan->word_count * count;
    const struct set_call call = {.count = count,
                                  .alphabet = alphabet,
                                  .letter_step = letter_step,
                                  .z = z,
                                  .z_step = 1,
                                  .i0 = i0,
                                  .regularize = regularize,
                                  .results = (double *)result,
                                  .stride = 2 * (ptrdiff_t)count};
    const bool is_null = values && !(z && result && (alphabet || !plan->letter_count));
    const int status = is_null ? POLYLOGS_NULL_POINTER : polylogs_run_plan(plan, &call);
    return status ? polylogs_give_nan(status, 2 * values, result) : POLYLOGS_OK;
}

double polylogs_multiple_polylog(size_t depth, const int *m, const double *x)
{
    double value;
    polylogs_multiple_polylog_array(depth, m, 1, x, &value);
    return value;
}

int polylogs_multiple_polylog_array(size_t depth, const int *m, size_t count, const double *x,
                                    double *result)
{
    const struct call call = polylogs_call_with_composition(&function_multiple_polylog, depth, m);
    return call_on_points(call, false, count, x, depth, NULL, POLYLOGS_PRINCIPAL, result);
}

int polylogs_multiple_polylog_complex_array(size_t depth, const int *m, size_t count,
                                            const struct parts *x, int side, struct parts *result)
{
    const struct call call = polylogs_call_with_composition(&function_multiple_polylog, depth, m);
    return call_on_points(call, true, count, x, depth, NULL, side, result);
}

/* The calls of the functions whose point is several numbers. */
#include <string.h>

#include "call.h"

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

#include "call.h"

/* The numbers that are mirrored at one time. */
#define SIDE_BLOCK 256

int polylogs_give_nan(int status, size_t doubles, void *results)
{
    double *values = results;
    for (size_t i = 0; values && i < doubles; i++)
        values[i] = NAN;
    return status;
}

static bool run_on_side(const struct isa *isa, const struct call *call, size_t count,
                        const struct parts *points, int side, struct parts *results)
{
    const size_t width = call->width;
    for (size_t size; (size = at_most(SIDE_BLOCK / width, count)); count -= size) {
        bool is_mirror[SIDE_BLOCK];
        struct parts own[SIDE_BLOCK];
        for (size_t i = 0; i < size; i++) {
            is_mirror[i] = is_mirrored_at(call->function, *points, side);
            for (size_t k = i * width; k < (i + 1) * width; k++, points++)
                own[k] =
                    is_mirror[i] && points->im ? (struct parts){points->re, -points->im} : *points;
        }
        if (!run_kernel(isa, call->kernels[1], call->parameter, size, &own->re, &results->re))
            return false;
        for (size_t i = 0; i < size; i++, results++)
            results->im = is_mirror[i] ? -results->im : results->im;
    }
    return true;
}

int polylogs_call(const struct isa *isa, const struct call *call, bool is_complex, size_t count,
                  const void *points, int side, void *results)
{
    int status = call->status ? call->status : check_operands(count, points, side, results);
    if (!status && count) {
        const bool is_done = side == POLYLOGS_PRINCIPAL
                                 ? run_kernel(isa, call->kernels[is_complex], call->parameter,
                                              count, points, results)
                                 : run_on_side(isa, call, count, points, side, results);
        status = is_done ? POLYLOGS_OK : POLYLOGS_NO_MEMORY;
    }
    return status ? polylogs_give_nan(status, count << is_complex, results) : POLYLOGS_OK;
}

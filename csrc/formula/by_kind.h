/* The library's functions of one argument, which have a kernel for each kind of number. */
#ifndef POLYLOGS_BY_KIND_H
#define POLYLOGS_BY_KIND_H

#include "step.h"

/* It fills a row for each value, `stride` doubles apart, and returns false if memory ran out. */
typedef bool kernel_of_kind(struct work, bool is_complex, size_t count, const double *z,
                            double *values, size_t stride);

static inline bool is_real_within(const struct planes *z, size_t column, double least)
{
    return (z->part[IM][column] == 0) & (z->part[RE][column] >= least) & (z->part[RE][column] <= 1);
}

/* For the columns of one kind, which are `count` and not all real. */
static inline bool of_one_kind(struct work work, kernel_of_kind *kernel, double least,
                               bool is_complex, size_t count, const struct planes *arguments,
                               const struct planes *values)
{
    const size_t rows = work.step->value_count, width = 1 + is_complex;
    double *z = take_rows(&work, width), *results = take_rows(&work, width * rows), *next = z;
    for (size_t i = 0; i < work.columns; i++)
        if (is_real_within(arguments, i, least) != is_complex)
            next[width - 1] = arguments->part[IM][i], next[0] = arguments->part[RE][i],
                         next += width;
    if (count && !kernel(work, is_complex, count, z, results, width * count))
        return false;
    for (size_t row = 0; count && row < rows; row++)
        for (size_t i = 0; i < work.columns; i++)
            if (is_real_within(arguments, i, least) != is_complex) {
                set_layer(values, RE, row, i,
                          (struct parts){results[0], is_complex ? results[1] : 0});
                results += width;
            }
    return true;
}

/* The real kernel serves real numbers from `least` to 1, and the complex one all others. */
static inline int by_kind(struct work work, kernel_of_kind *kernel, double least,
                          const struct planes *arguments, const struct planes *values)
{
    size_t reals = 0;
    for (size_t i = 0; i < work.columns; i++)
        reals += is_real_within(arguments, i, least);
    bool is_done;
    if (reals == work.columns) {
        memset(values->part[IM], 0, work.step->value_count * values->stride * sizeof(double));
        is_done = kernel(work, false, reals, arguments->part[RE], values->part[RE], values->stride);
    } else {
        is_done = of_one_kind(work, kernel, least, false, reals, arguments, values) &&
                  of_one_kind(work, kernel, least, true, work.columns - reals, arguments, values);
    }
    return is_done ? POLYLOGS_OK : POLYLOGS_NO_MEMORY;
}

#endif

/* A vector of complex numbers with their errors, and its place in planes. */
#ifndef POLYLOGS_ESTIMATE_H
#define POLYLOGS_ESTIMATE_H

#include "../../arithmetic/precise.h"
#include "../planes.h"

/* Each part has an absolute error of its own, so that a real number stays exactly real. */
typedef struct {
    cpair value;
    cvec error;
} estimate;

INLINE cvec load_layer(const struct planes *from, enum plane first, size_t row, size_t column)
{
    return (cvec){v_load(row_in(from, first, row) + column),
                  v_load(row_in(from, first + 1, row) + column)};
}

INLINE void store_layer(const struct planes *to, enum plane first, size_t row, size_t column,
                        cvec z)
{
    v_store(row_in(to, first, row) + column, z.re);
    v_store(row_in(to, first + 1, row) + column, z.im);
}

INLINE cpair load_value(const struct planes *from, size_t row, size_t column)
{
    const cvec high = load_layer(from, RE, row, column);
    const cvec low =
        from->grade == IN_PAIRS ? load_layer(from, RE_LOW, row, column) : c_real(v_set(0));
    return (cpair){{high.re, low.re}, {high.im, low.im}};
}

INLINE vec unless_zero(vec test, vec error) { return v_select(v_is_zero(test), v_set(0), error); }

/* The pairs are normalised. Where there is no room for the low parts, that is one more rounding. */
INLINE void store_estimate(const struct planes *to, size_t row, size_t column, estimate z)
{
    const cvec low = {z.value.re.low, z.value.im.low};
    store_layer(to, RE, row, column, (cvec){z.value.re.high, z.value.im.high});
    if (to->grade == IN_PAIRS)
        store_layer(to, RE_LOW, row, column, low);
    else
        z.error = c_add(z.error, (cvec){unless_zero(low.re, ROUNDING * v_abs(z.value.re.high)),
                                        unless_zero(low.im, ROUNDING * v_abs(z.value.im.high))});
    if (to->grade >= ESTIMATED)
        store_layer(to, RE_ERROR, row, column, z.error);
}

#endif

/* The numbers that a formula works on, and the shapes of its kernels. */
#ifndef POLYLOGS_PLANES_H
#define POLYLOGS_PLANES_H

#include <stdint.h>

#include "../tables/tape.h"
#include "word_set.h"

/* The widest vector. A row has room for a whole number of those that run over it. */
#define MOST_LANES 8

/* Of one operation, relative to its result: in doubles, and in pairs. */
#define ROUNDING 0x1p-53
#define PAIR_ROUNDING 0x1p-103
/* What underflow can lose: below these, a double or the low part of a pair is short of digits. */
#define TINY 0x1p-1022
#define PAIR_TINY 0x1p-960

/* A grade has the first 2 * grade of these. An error is absolute; infinity or NaN if unknown. */
enum plane { RE, IM, RE_ERROR, IM_ERROR, RE_LOW, IM_LOW, PLANES };

/* Rows of complex numbers, with a column for each point, and each part in an array of its own. */
struct planes {
    enum grade grade;
    double *part[PLANES];
    size_t stride;
};

static inline double *row_in(const struct planes *planes, enum plane plane, size_t row)
{
    return planes->part[plane] + row * planes->stride;
}

/* A row that is a sum of monomials in earlier rows. */
struct sum {
    size_t target, term_count;
    /* For each term: how many factors it has, and the high and the low part of its coefficient. */
    const double *terms;
    const uint32_t *factors;
    /* If not, all imaginary parts and their errors are zero, those of the target too. */
    bool is_complex;
};
typedef void sum_kernel(const struct sum *, size_t count, const struct planes *table);

/* The first row over the second, with the error that they bring. */
typedef void quotient_kernel(size_t count, const struct planes *arguments,
                             const struct planes *values);

/*
 * The kernels below fill `count` columns of `values`, to the grade that it has. They take their
 * arguments as exact, so the errors that they give are their own. The columns that fill up the last
 * vector hold any numbers, and may be overwritten. The sign of a zero never matters.
 */

/* A function of one row, or of two. `order` is the high and the low part of its order, if any. */
typedef void function_kernel(enum operation, const double order[2], size_t count,
                             const struct planes *arguments, const struct planes *values);

/* G in pairs. The arguments are a row for each letter of the alphabet, and then that of z. */
struct set_of_pairs {
    size_t count, letter_count;
    const struct planes *arguments, *values;
    /* A sign or 0 for each letter, or NULL. */
    const int *i0;
    bool regularize;
};
/* False if memory ran out. */
typedef bool paired_set_kernel(const struct word_band *, const struct set_of_pairs *);

/* In pairs, all rows of the one-loop kernel that has this id for real masses. See with_lows.h. */
typedef void paired_loop_kernel(int kernel, int pole, int rank, size_t count,
                                const struct planes *arguments, const struct planes *values);

/* Of the differential equations. equations/shapes.h has their arguments. */
struct product;
struct primitives;
typedef void product_kernel(const struct product *);
typedef void primitive_kernel(const struct primitives *);

#endif

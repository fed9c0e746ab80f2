/*
 * The two steps of collocation. A row of their planes is a function at the nodes: the few of
 * tables/collocation.h if the grade is PLAIN, and the many if it is IN_PAIRS. Errors are not used.
 */
#ifndef POLYLOGS_EQUATION_SHAPES_H
#define POLYLOGS_EQUATION_SHAPES_H

#include "../planes.h"

/* The stride of the planes. */
#define ROW_OF_NODES(nodes) ((size_t)(nodes) + MOST_LANES)

/* The terms of one row that have the same form. They end where the next group's start. */
struct group {
    uint32_t form, end;
};

/*
 * Row i is the sum over its groups of a form, times the sum of coefficient times f[column]; over
 * its denominator. That makes rational coefficients whole. Rounded, they would err alike at all
 * nodes.
 */
struct sparse_matrix {
    size_t size;
    /* For each row, the end of its groups. */
    const uint32_t *row_ends;
    const struct group *groups;
    const uint32_t *columns;
    const double *high, *low, *denominators;
};

struct product {
    const struct sparse_matrix *matrix;
    const struct planes *forms, *f, *result;
    /* If so, no imaginary part is read. */
    bool is_real;
    /*
     * Beside it runs the same product of squares, of one number for each form and each row of f. A
     * form whose square is 0 is passed over.
     */
    const double *form_squares, *squares;
    double *result_squares;
};

/* Each row of `result` is a start plus the integral from 0. After the nodes is the whole integral.
 */
struct primitives {
    size_t size;
    const struct planes *integrand, *result;
    bool is_real;
    /* For each row, the high and the low part of the real part, and then of the imaginary one. */
    const double *starts;
};

#endif

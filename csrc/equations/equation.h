/* A system df = eps dA f with its boundary values. docs/equations-method.md has the method. */
#ifndef POLYLOGS_EQUATION_H
#define POLYLOGS_EQUATION_H

#include "../formula/formula.h"
#include "../kernels/equations/shapes.h"

/* The rows of the logarithm's powers share the nodes of one product. */
#define MOST_WEIGHTS 16

struct equation {
    /* Its forms are the letters' dlog, and then those again times i. */
    struct sparse_matrix matrix;
    bool has_imaginary_terms;
    size_t weights, variables;
    /* The forms that are watched are these three kinds in turn. */
    size_t letters, roots, factors, forms;
    /* The first gives the forms and then the roots, and the second the logarithm of each letter. */
    const polylogs_formula *of_forms, *of_logarithms;
    /* These are three layers. The values have a row for each weight and integral. */
    const struct parts *values;
    /* For each root its sign; and then for each its value at the start, or 0 if it is singular. */
    const struct parts *root_signs;
};

/* As in polylogs/_contract/outcomes.py. */
enum outcome { SOLVED, DIVERGENT, STUCK, UNDECIDED, AMBIGUOUS, LOST_AT_CORNER, NO_ROOM };

struct trip {
    /* Three layers, with a row for each variable of each corner. The first corner is the start. */
    const struct layers *corners;
    size_t corner_count;
    const double *i0;
    /* With at least two layers. */
    const struct layers *results;
    /* The outcome; the form to blame for it; and for each root, whether its sign has changed. */
    int32_t *notes;
    /* If there is one, it gets each step of the route, as the manual describes them. */
    bool (*record)(void *context, const double *step, size_t size);
    void *context;
};

/* In solver.c. The solver serves any number of trips in turn, and is to be freed by `free`. */
struct solver *polylogs_new_solver(const struct equation *, enum grade);
void polylogs_solve(struct solver *, const struct trip *);

#endif

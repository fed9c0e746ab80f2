/*
 * The solution across one chord or disc, by collocation.
 *
 * In a disc, weight w is the sum over j of p[w][j](tau) ln(tau)^j/j!, and each p is analytic:
 *
 *     p[w][j]' = A p[w - 1][j] - p[w][j + 1]/tau,    p[w][j + 1](0) = R p[w - 1][j](0),
 *
 * where R is the residue of A. A chord is the same with one row. Roundings are taken to be
 * independent, so their variances go through the squares of the matrix.
 */
#include "solver.h"

/* Published values have few digits. A term counts as absent if it is lost at this precision, */
#define COARSE_ROUNDING 0x1p-36
/* unless it is this much of the largest value. */
#define MOST_ABSENT 0x1p-20

static size_t entries_of(const struct solver *solver)
{
    return solver->equation->weights * solver->equation->matrix.size;
}

void polylogs_copy_solution(const struct solver *solver, struct solution *to,
                            const struct solution *from)
{
    memcpy(to->values, from->values, entries_of(solver) * sizeof *to->values);
    memcpy(to->variances, from->variances, entries_of(solver) * sizeof *to->variances);
}

static double error_from(const struct solver *solver, double variance)
{
    return MARGIN * rounding_of(solver->grade) * sqrt(variance);
}

double polylogs_error_of(const struct solver *solver, const struct solution *f, size_t entry)
{
    /* The square of a tiny value underflows. */
    const double least =
        MARGIN * rounding_of(solver->grade) * c_size(cpair_round(f->values[entry]));
    return v_max(least, error_from(solver, f->variances[entry]));
}

static bool is_absent(const struct solver *solver, cpair term, double variance, double largest)
{
    const double size = c_size(cpair_round(term));
    return size <= error_from(solver, variance) ||
           size <= v_min(COARSE_ROUNDING * sqrt(variance), MOST_ABSENT * largest);
}

static double largest_of(const cpair *values, size_t count)
{
    double largest = 0;
    for (size_t i = 0; i < count; i++)
        largest = v_max(c_size(cpair_round(values[i])), largest);
    return largest;
}

static bool are_real(const struct solver *solver, const struct planes *forms,
                     const struct solution *f)
{
    double height = solver->equation->has_imaginary_terms;
    for (size_t k = 0; k < solver->equation->letters; k++)
        for (int i = 0; i < nodes_of(solver->grade); i++)
            height += fabs(row_in(forms, IM, k)[i]);
    for (size_t i = 0; i < entries_of(solver) && height == 0; i++)
        height += fabs(f->values[i].im.high);
    return height == 0;
}

/* The state of one crossing. */
struct crossing {
    struct solver *solver;
    const struct planes *forms;
    const double *form_squares;
    double roundings;
    enum way way;
    bool is_real;
    /* Of the weight below, and of this one. */
    struct log_series *inner, *outer;
    double largest;
};

/* Sets column j of `residues` to p[w][j + 1](0), and returns the rows that weight w then has. */
static int find_residues(const struct crossing *crossing, bool *is_divergent)
{
    struct solver *solver = crossing->solver;
    const struct product product = {&solver->equation->matrix, &solver->constant_forms,
                                    &solver->at_centre,        &solver->residues,
                                    crossing->is_real,         solver->constant_squares,
                                    solver->squares,           solver->residue_squares};
    solver->equation->of_forms->isa->equation_product(&product);
    int rows = crossing->inner->rows;
    for (size_t i = 0; i < solver->equation->matrix.size; i++)
        for (int j = 0; j < crossing->inner->rows; j++) {
            const cpair term = entry_at(&solver->residues, i, j);
            if (j + 2 > rows &&
                c_size(cpair_round(term)) > error_from(solver, solver->residue_squares[i]))
                rows = j + 2;
            if (is_divergent &&
                !is_absent(solver, term, solver->residue_squares[i], crossing->largest))
                is_divergent[i] = true;
        }
    return rows;
}

/* The integrand of row j. A row that is all noise is taken as constant, which cancels its pole. */
static void find_integrand(const struct crossing *crossing, int j)
{
    struct solver *solver = crossing->solver;
    const struct planes *integrand = &solver->integrand;
    const struct product product = {&solver->equation->matrix,
                                    crossing->forms,
                                    crossing->inner->at_nodes + j,
                                    integrand,
                                    crossing->is_real,
                                    crossing->form_squares,
                                    solver->squares,
                                    solver->gains};
    solver->equation->of_forms->isa->equation_product(&product);
    for (size_t i = 0; crossing->way != ALONG && i < solver->equation->matrix.size; i++)
        for (int node = 0; node < nodes_of(solver->grade); node++) {
            const cpair above = j + 1 < crossing->outer->rows
                                    ? entry_at(crossing->outer->at_nodes + j + 1, i, node)
                                    : entry_at(&solver->residues, i, j);
            const pair reciprocal = reciprocal_at(solver->grade, node);
            const cpair own = entry_at(integrand, i, node);
            set_entry(integrand, i, node,
                      solver->grade == IN_PAIRS
                          ? complex_minus(own, complex_scaled(above, reciprocal))
                          : cpair_of(c_subtract(cpair_round(own),
                                                c_scale(cpair_round(above), reciprocal.high))));
        }
}

static void integrate_row(const struct crossing *crossing, int j, const cpair *starts)
{
    struct solver *solver = crossing->solver;
    const struct primitives primitives = {solver->equation->matrix.size, &solver->integrand,
                                          crossing->outer->at_nodes + j, crossing->is_real,
                                          &starts->re.high};
    solver->equation->of_forms->isa->equation_primitives(&primitives);
}

static void fill_row(const struct solver *solver, const struct planes *row, const cpair *values)
{
    for (size_t i = 0; i < solver->equation->matrix.size; i++)
        for (int node = 0; node <= nodes_of(solver->grade); node++)
            set_entry(row, i, node, node < nodes_of(solver->grade) ? values[i] : real_number(0));
}

static void find_rows_of_logarithms(const struct crossing *crossing)
{
    struct solver *solver = crossing->solver;
    for (int j = crossing->outer->rows - 1; j > 0; j--) {
        for (size_t i = 0; i < solver->equation->matrix.size; i++)
            solver->starts[i] = entry_at(&solver->residues, i, j - 1);
        if (j == crossing->inner->rows) {
            fill_row(solver, crossing->outer->at_nodes + j, solver->starts);
        } else {
            find_integrand(crossing, j);
            integrate_row(crossing, j, solver->starts);
        }
    }
}

/* On the way in, the values are those at the rim, and become the constants at the centre. */
static void find_first_row(const struct crossing *crossing, cpair *values)
{
    struct solver *solver = crossing->solver;
    const size_t size = solver->equation->matrix.size;
    find_integrand(crossing, 0);
    if (crossing->way == INWARD) {
        integrate_row(crossing, 0, values);
        for (size_t i = 0; i < size; i++)
            values[i] = complex_minus(
                values[i], entry_at(crossing->outer->at_nodes, i, nodes_of(solver->grade)));
    }
    integrate_row(crossing, 0, values);
}

/* Takes the values and their variances to the other end, and sets what the next weight needs. */
static void finish_weight(struct crossing *crossing, cpair *values, double *variances)
{
    struct solver *solver = crossing->solver;
    const struct log_series *own = crossing->outer;
    const int nodes = nodes_of(solver->grade);
    for (size_t i = 0; i < solver->equation->matrix.size; i++) {
        const cpair end = complex_plus(values[i], entry_at(own->at_nodes, i, nodes));
        double square = v_max(c_norm(cpair_round(values[i])), c_norm(cpair_round(end)));
        for (int j = 0; j < own->rows; j++)
            square = v_max(c_norm(cpair_round(entry_at(own->at_nodes + j, i, nodes / 2))), square);
        for (int j = 0; j < own->rows && crossing->way != ALONG; j++)
            set_entry(&solver->at_centre, i, j,
                      j ? entry_at(&solver->residues, i, j - 1) : values[i]);
        /* Within the step, what is gained in it has half of the way still before it. */
        solver->squares[i] = variances[i] + solver->gains[i] / 4 +
                             square * crossing->roundings * crossing->roundings;
        variances[i] += solver->gains[i] + (solver->gains[i] ? square : 0);
        if (crossing->way != INWARD)
            values[i] = end;
    }
    crossing->largest =
        v_max(crossing->largest,
              largest_of(values, crossing->way == INWARD ? solver->equation->matrix.size : 0));
    struct log_series *inner = crossing->inner;
    crossing->inner = crossing->outer, crossing->outer = inner;
}

static void cross(struct crossing *crossing, struct solution *f)
{
    struct solver *solver = crossing->solver;
    const size_t size = solver->equation->matrix.size;
    crossing->is_real = are_real(solver, crossing->forms, f);
    crossing->inner = solver->series, crossing->outer = solver->series + 1;
    crossing->outer->rows = 1;
    fill_row(solver, crossing->outer->at_nodes, f->values);
    memset(solver->gains, 0, size * sizeof *solver->gains);
    finish_weight(crossing, f->values, f->variances);
    for (size_t first = size; first < entries_of(solver); first += size) {
        const bool marks = crossing->way == INWARD && f == &solver->solution;
        crossing->outer->rows =
            crossing->way == ALONG
                ? 1
                : find_residues(crossing, marks ? solver->is_divergent + first : NULL);
        find_rows_of_logarithms(crossing);
        find_first_row(crossing, f->values + first);
        finish_weight(crossing, f->values + first, f->variances + first);
    }
}

void polylogs_integrate_forms(struct solver *solver, struct solution *f, enum way way)
{
    for (size_t k = 0; way != ALONG && k < solver->equation->letters; k++)
        solver->coefficients[k] = real_number(solver->orders[k]);
    if (way != ALONG)
        polylogs_load_constants(solver);
    cross(&(struct crossing){solver, &solver->forms, solver->form_squares, solver->roundings, way,
                             false, NULL, NULL, 0},
          f);
}

/* It solves f' = eps B f from 0 to 1. That is a polynomial, for which collocation is exact. */
void polylogs_exponentiate(struct solver *solver, struct solution *f)
{
    polylogs_load_constants(solver);
    cross(&(struct crossing){solver, &solver->constant_forms, solver->constant_squares, 1, ALONG,
                             false, NULL, NULL, 0},
          f);
}

bool polylogs_differ(const struct solver *solver, const struct solution *a,
                     const struct solution *b, bool *marks)
{
    const double largest = largest_of(a->values, entries_of(solver));
    bool do_differ = false;
    for (size_t i = 0; i < entries_of(solver); i++)
        if (!is_absent(solver, complex_minus(a->values[i], b->values[i]),
                       a->variances[i] + b->variances[i] + c_norm(cpair_round(a->values[i])),
                       largest)) {
            do_differ = true;
            if (marks)
                marks[i] = true;
        }
    return do_differ;
}

bool polylogs_is_moved(struct solver *solver, const struct solution *f, bool *marks)
{
    polylogs_copy_solution(solver, solver->spare + 1, f);
    polylogs_exponentiate(solver, solver->spare + 1);
    return polylogs_differ(solver, f, solver->spare + 1, marks);
}

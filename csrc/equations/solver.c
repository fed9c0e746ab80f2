/* The room of the solver, and a trip from its boundary values to its results. */
#include "solver.h"

/* It is run twice: to count the bytes, and to hand them out. */
struct room {
    char *first;
    size_t size;
};

static void *take(struct room *room, size_t count, size_t size)
{
    const size_t start = room->size;
    room->size += (count * size + 63) & -(size_t)64;
    return room->first ? room->first + start : NULL;
}

static struct planes take_nodes(struct room *room, enum grade grade, size_t rows)
{
    struct planes planes = {.grade = grade, .stride = ROW_OF_NODES(nodes_of(grade))};
    for (int plane = RE; plane < PLANES; plane++)
        if (plane <= IM || (plane >= RE_LOW && grade == IN_PAIRS))
            planes.part[plane] = take(room, rows * planes.stride, sizeof(double));
    return planes;
}

static struct solution take_solution(struct room *room, size_t entries)
{
    cpair *values = take(room, entries, sizeof *values);
    return (struct solution){values, take(room, entries, sizeof(double))};
}

#define TAKE(field, count) solver->field = take(room, count, sizeof *solver->field)

static void lay_out(struct solver *solver, struct room *room)
{
    const struct equation *equation = solver->equation;
    const size_t size = equation->matrix.size, entries = equation->weights * size;
    const size_t forms = equation->forms, letters = equation->letters, roots = equation->roots;
    /* These two have a second half, to be restored from. */
    TAKE(references, 2 * roots), TAKE(poles, 2 * forms);
    TAKE(is_dead, forms), TAKE(is_tangent, forms), TAKE(is_lost, forms), TAKE(orders, forms);
    TAKE(inputs, IN_PAIRS * equation->of_forms->variable_count * MANY_NODES);
    TAKE(samples, IN_PAIRS * equation->of_forms->output_count * MANY_NODES);
    TAKE(normals, forms * equation->variables), TAKE(is_divergent, entries);
    TAKE(form_squares, 2 * letters), TAKE(constant_squares, 2 * letters);
    TAKE(coefficients, letters), TAKE(logarithms, 2 * letters), TAKE(is_dropped, letters);
    TAKE(is_in_transit, letters), TAKE(corner_phases, letters * equation->variables);
    TAKE(dead.phases, letters), TAKE(dead.residues, letters), TAKE(shifts, equation->variables);
    TAKE(on_rim, letters * RIM_POINTS), TAKE(rim_noises, letters);
    TAKE(starts, size), TAKE(squares, size), TAKE(gains, size), TAKE(residue_squares, size);
    TAKE(step_record, STEP_HEADER + 2 * roots + 5 * letters);
    solver->solution = take_solution(room, entries);
    solver->forms = take_nodes(room, solver->grade, 2 * letters);
    solver->constant_forms = take_nodes(room, solver->grade, 2 * letters);
    solver->integrand = take_nodes(room, solver->grade, size);
    solver->at_centre = take_nodes(room, solver->grade, size);
    solver->residues = take_nodes(room, solver->grade, size);
    for (int k = 0; k < 2; k++) {
        solver->spare[k] = take_solution(room, entries);
        for (size_t j = 0; j < equation->weights; j++)
            solver->series[k].at_nodes[j] = take_nodes(room, solver->grade, size);
    }
}

struct solver *polylogs_new_solver(const struct equation *equation, enum grade grade)
{
    struct solver draft = {.equation = equation, .grade = grade == IN_PAIRS ? IN_PAIRS : PLAIN};
    struct room room = {NULL, 0};
    lay_out(&draft, &room);
    struct solver *solver = malloc(sizeof *solver + 64 + room.size);
    if (!solver)
        return NULL;
    *solver = draft;
    room = (struct room){(char *)(solver + 1) + (-(uintptr_t)(solver + 1) & 63), 0};
    lay_out(solver, &room);
    /* Products run over all of its columns, of which only the first few are ever set. */
    for (size_t i = 0; i < equation->matrix.size; i++)
        for (int node = 0; node < nodes_of(grade); node++)
            set_entry(&solver->at_centre, i, node, real_number(0));
    return solver;
}

static void read_boundary(struct solver *solver)
{
    const struct equation *equation = solver->equation;
    const size_t entries = equation->weights * equation->matrix.size;
    for (size_t i = 0; i < entries; i++) {
        const struct parts high = equation->values[i], error = equation->values[entries + i];
        const struct parts low = equation->values[2 * entries + i];
        const double spread = (error.re + error.im) / rounding_of(solver->grade) / MARGIN;
        solver->solution.values[i] = (cpair){{high.re, low.re}, {high.im, low.im}};
        solver->solution.variances[i] = spread * spread;
    }
    memset(solver->is_divergent, 0, entries);
    memset(solver->is_lost, 0, equation->forms), memset(solver->is_dead, 0, equation->forms);
    memset(solver->logarithms, 0, equation->letters * sizeof *solver->logarithms);
    memset(solver->is_dropped, 0, equation->letters);
    memset(solver->is_in_transit, 0, equation->letters);
    for (size_t j = 0; j < equation->roots; j++)
        solver->references[j] = (cvec){equation->root_signs[equation->roots + j].re,
                                       equation->root_signs[equation->roots + j].im};
}

static bool has_finite_corners(const struct solver *solver)
{
    double zero = 0;
    for (size_t corner = 0; corner < solver->trip->corner_count; corner++)
        for (size_t v = 0; v < solver->equation->variables; v++)
            zero += 0 * polylogs_corner(solver, corner, v, 0).re +
                    0 * polylogs_corner(solver, corner, v, 0).im;
    return zero == 0;
}

static void write_results(struct solver *solver, bool has_values)
{
    const struct layers *results = solver->trip->results;
    const bool is_solved = has_values && !solver->outcome;
    for (size_t i = 0; i < solver->equation->weights * solver->equation->matrix.size; i++) {
        struct parts *result = results->first + (ptrdiff_t)i * results->row_step;
        const cpair z = solver->solution.values[i];
        const double error = polylogs_error_of(solver, &solver->solution, i);
        const bool has_value = is_solved && !solver->is_divergent[i] && c_is_finite(cpair_round(z));
        if (is_solved && !has_value)
            fail(solver, solver->is_divergent[i] ? DIVERGENT : STUCK, 0);
        result[0] =
            has_value ? (struct parts){z.re.high + 0.0, z.im.high + 0.0} : (struct parts){NAN, NAN};
        result[results->layer_step] =
            (struct parts){has_value && error == error ? error : INFINITY, 0};
        if (results->grade == IN_PAIRS)
            result[2 * results->layer_step] = (struct parts){z.re.low, z.im.low};
    }
}

void polylogs_solve(struct solver *solver, const struct trip *trip)
{
    solver->trip = trip, solver->outcome = SOLVED, solver->culprit = 0;
    memset(trip->notes, 0, (2 + solver->equation->roots) * sizeof *trip->notes);
    read_boundary(solver);
    const bool is_finite = has_finite_corners(solver);
    if (is_finite)
        polylogs_walk(solver);
    write_results(solver, is_finite);
    trip->notes[0] = (int32_t)solver->outcome, trip->notes[1] = (int32_t)solver->culprit;
}

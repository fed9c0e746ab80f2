/*
 * A corner at which letters vanish or are infinite. There the solution is held as the constants
 * that are left when the logarithms of those letters are dropped.
 *
 * In the disc, such a letter is C tau^n times what tends to 1. So the constants beside the powers
 * of ln(tau) are exp(eps B) times those, where B is the matrix with ln C for each logarithm.
 */
#include "../tables/elementary.h"
#include "solver.h"

void polylogs_record(struct solver *solver, const struct disc *disc, enum way way)
{
    if (!solver->trip->record)
        return;
    double *step = solver->step_record, *next = step + STEP_HEADER;
    step[AT_WAY] = way, step[AT_POWER] = disc->power;
    step[AT_SEGMENT] = (double)solver->segment, step[AT_ANCHOR] = (double)solver->anchor;
    memcpy(step + AT_CHORD, &disc->chord, sizeof disc->chord);
    for (size_t j = 0; j < solver->equation->roots; j++) {
        const bool is_dead = solver->is_dead[solver->equation->letters + j];
        *next++ = is_dead ? 0 : solver->references[j].re,
        *next++ = is_dead ? 0 : solver->references[j].im;
    }
    for (size_t k = 0; k < solver->equation->letters; k++) {
        *next++ = solver->is_dead[k], *next++ = way == ALONG ? 0 : solver->orders[k];
        *next++ = way != ALONG && solver->is_dropped[k];
        *next++ = way == ALONG ? 0 : solver->logarithms[k].re.high;
        *next++ = way == ALONG ? 0 : solver->logarithms[k].im.high;
    }
    if (!solver->trip->record(solver->trip->context, step, (size_t)(next - step)))
        fail(solver, NO_ROOM, 0);
}

/* ln C, from the logarithm at the rim and the loaded form. Its phase is from -pi to pi. */
static cpair logarithm_at_centre(const struct solver *solver, size_t letter)
{
    cpair sum = fine_sample_at(solver, letter, 0);
    for (int i = 0; i < nodes_of(solver->grade); i++) {
        cpair form = entry_at(&solver->forms, letter, i);
        form.re =
            minus(form.re, times(reciprocal_at(solver->grade, i), pair_of(solver->orders[letter])));
        sum = complex_minus(sum, complex_scaled(form, weight_at(solver->grade, i)));
    }
    const double turns = rint(sum.im.high / (2 * pi[0]));
    sum.im = minus(sum.im, times(pair_set(pi), pair_of(2 * turns)));
    return sum;
}

static bool is_negative(cpair logarithm) { return fabs(fabs(logarithm.im.high) - pi[0]) < 0x1p-36; }

static void set_coefficients(struct solver *solver, double sign)
{
    for (size_t k = 0; k < solver->equation->letters; k++)
        solver->coefficients[k] = cpair_scale(solver->logarithms[k], sign);
}

static void note_corner_phases(struct solver *solver, const struct disc *disc)
{
    const size_t variables = solver->equation->variables;
    for (size_t k = 0; k < solver->equation->letters; k++) {
        if (solver->is_dead[k])
            continue;
        solver->is_in_transit[k] = solver->is_dropped[k];
        for (size_t v = 0; v < variables && solver->is_dropped[k]; v++)
            solver->corner_phases[k * variables + v] =
                polylogs_has_one_surface(solver, k)
                    ? solver->logarithms[k].im.high - polylogs_turn_from_corner(solver, disc, k, v)
                    : NAN;
    }
}

/* Through a corner the phase is continuous, as on a path that any one i0 has moved off it. */
static void continue_phase(struct solver *solver, const struct disc *disc, size_t letter)
{
    if (!polylogs_has_one_surface(solver, letter)) {
        fail(solver, AMBIGUOUS, letter);
        return;
    }
    const size_t variables = solver->equation->variables;
    pair *phase = &solver->logarithms[letter].im;
    double turns = NAN;
    for (size_t v = 0; v < variables; v++) {
        const double turn = polylogs_turn_from_corner(solver, disc, letter, v);
        if (isinf(turn))
            continue;
        const double own =
            (solver->corner_phases[letter * variables + v] + turn - phase->high) / (2 * pi[0]);
        turns = isnan(turns) ? rint(own) : turns;
        if (!(fabs(own - turns) < 0x1p-6))
            fail(solver, UNDECIDED, letter);
    }
    if (isnan(turns))
        fail(solver, UNDECIDED, letter);
    *phase = plus(*phase, times(pair_set(pi), pair_of(2 * turns)));
}

/* A negative letter has the phase that the prescription gives it, if that matters. */
static void choose_phases(struct solver *solver, const struct disc *disc)
{
    const size_t letters = solver->equation->letters;
    size_t culprit = letters;
    for (size_t k = letters; k--;) {
        if (solver->is_in_transit[k] && solver->is_dropped[k]) {
            continue_phase(solver, disc, k);
            continue;
        }
        pair *phase = &solver->logarithms[k].im;
        const bool has_choice = is_negative(solver->logarithms[k]);
        const int side = has_choice ? polylogs_side_of_logarithm(solver, &disc->chord, k) : 0;
        if (has_choice && (side < 0) != (phase->high < 0))
            *phase = plus(*phase, pair_scale(pair_set(pi), side < 0 ? -2 : 2));
        culprit = has_choice && !side ? k : culprit;
    }
    if (culprit < letters)
        fail(solver, UNDECIDED, culprit);
}

/*
 * Where the solution is finite, B acts on its roundings alone, and one real logarithm serves each
 * surface. That keeps it real, and undoes most of what the poles will do to those roundings. The
 * number is short, so that its multiples are exact; and it is no multiple of another surface's.
 */
static void use_logarithms_of_surfaces(struct solver *solver, const cpair *exact)
{
    for (size_t k = 0; k < solver->equation->letters; k++) {
        const size_t first = polylogs_surface_of(solver, k);
        const double own =
            exact[first].re.high / order_or_one(solver, first) + unrelated_number(first) / 4;
        solver->logarithms[k] = real_number(
            is_singular_form(solver, k) ? order_or_one(solver, k) * rint(own * 0x1p20) * 0x1p-20
                                        : 0);
        solver->is_dropped[k] = false;
    }
}

/* The share of the sample at a node in the value at 0 of the polynomial through all. */
static double share_at_centre(int node)
{
    double share = 1;
    for (int i = 0; i < FEW_NODES; i++)
        share *= i == node ? 1 : few_nodes[i][0] / (few_nodes[i][0] - few_nodes[node][0]);
    return share;
}

/*
 * Where several surfaces meet, a letter may be singular on more than one. Then only the whole
 * residue along a generic direction shows that the solution is regular.
 */
bool polylogs_is_regular(struct solver *solver, const struct disc *disc, const struct solution *f)
{
    const size_t letters = solver->equation->letters;
    pair sigma[MANY_NODES];
    polylogs_nodes(PLAIN, disc->power, sigma);
    polylogs_sample(solver, solver->equation->of_forms, &disc->chord, IN_PAIRS, FEW_NODES, sigma,
                    ALONG_ANY);
    for (size_t k = 0; k < letters; k++) {
        cvec residue = c_real(0);
        for (int i = 0; i < FEW_NODES && is_singular_form(solver, k); i++)
            residue = c_add(residue,
                            c_scale(sample_at(solver, k, i), sigma[i].high * share_at_centre(i)));
        if (!c_is_finite(residue))
            return false;
        solver->coefficients[k] = cpair_of(residue);
    }
    polylogs_normalize_coefficients(solver);
    return !polylogs_is_moved(solver, f, NULL);
}

/* Multiplies the solution by exp(sign eps B), and tells whether it has logarithms. */
static bool drop_logarithms(struct solver *solver, const struct disc *disc, double sign)
{
    const size_t letters = solver->equation->letters;
    const pair rim = {1, 0};
    cpair *exact = solver->logarithms + letters;
    polylogs_sample(solver, solver->equation->of_logarithms, &disc->chord, IN_PAIRS, 1, &rim,
                    ALONG_CHORD);
    for (size_t k = 0; k < letters; k++)
        exact[k] = is_singular_form(solver, k) ? logarithm_at_centre(solver, k) : real_number(0);
    use_logarithms_of_surfaces(solver, exact);
    polylogs_copy_solution(solver, solver->spare, &solver->solution);
    set_coefficients(solver, sign);
    polylogs_exponentiate(solver, &solver->solution);
    if (!polylogs_differ(solver, solver->spare, &solver->solution, NULL))
        return false;

    if (polylogs_is_regular(solver, disc, solver->spare)) {
        memset(solver->logarithms, 0, letters * sizeof *solver->logarithms);
        polylogs_copy_solution(solver, &solver->solution, solver->spare);
        return false;
    }

    /* A surface may act on the logarithms of another alone, which the solution now has. */
    for (size_t k = 0; k < letters; k++) {
        const size_t first = polylogs_surface_of(solver, k);
        solver->is_dropped[k] = is_singular_form(solver, k) &&
                                (first < k ? solver->is_dropped[first]
                                           : polylogs_has_logarithm(solver, &solver->solution, k));
        if (solver->is_dropped[k])
            solver->logarithms[k] = exact[k];
    }
    choose_phases(solver, disc);
    polylogs_copy_solution(solver, &solver->solution, solver->spare);
    set_coefficients(solver, sign);
    polylogs_exponentiate(solver, &solver->solution);
    return true;
}

static cvec scale_of(const struct solver *solver, size_t letter)
{
    return c_scale(cpair_round(solver->logarithms[letter]), 1 / order_or_one(solver, letter));
}

static bool is_felt(const struct solver *solver, size_t letter)
{
    return solver->is_dropped[letter] &&
           (solver->orders[letter] || taxicab(scale_of(solver, letter)) > 0x1p-30);
}

/* Then B is a multiple of the whole residue, as for x and x + y along the axis of x. */
static bool have_one_scale(const struct solver *solver)
{
    const size_t letters = solver->equation->letters;
    for (size_t k = 0, first = letters; k < letters; k++)
        if (is_felt(solver, k)) {
            first = first < letters ? first : k;
            if (taxicab(c_subtract(scale_of(solver, k), scale_of(solver, first))) > 0x1p-30)
                return false;
        }
    return true;
}

/* By exp(eps B'), where B' has n times a number that depends on the surface and on ln(C)/n. */
static void move_by_parts(struct solver *solver, struct solution *f, double twist)
{
    for (size_t k = 0; k < solver->equation->letters; k++) {
        const cvec scale = scale_of(solver, k);
        const double turn = twist * (1 + (double)polylogs_surface_of(solver, k));
        const cvec own = c_divide((cvec){8, turn}, c_fma(scale, scale, (cvec){1 + turn, 2.5}));
        solver->coefficients[k] =
            cpair_of(c_scale(own, is_felt(solver, k) * order_or_one(solver, k)));
    }
    polylogs_exponentiate(solver, f);
}

/*
 * The logarithms can be dropped together only if they commute. For x, y and x + y they need not:
 * ln(x/y) is then no constant, whichever way x and y go to zero.
 */
static void check_commutation(struct solver *solver)
{
    size_t culprit = 0, count = 0;
    for (size_t k = 0; k < solver->equation->letters; k++)
        if (solver->is_dropped[k])
            culprit = k, count++;
    if (count < 2)
        return;
    for (int order = 0; order < 2; order++) {
        polylogs_copy_solution(solver, solver->spare + order, &solver->solution);
        move_by_parts(solver, solver->spare + order, order ? 1 : 0.125);
        move_by_parts(solver, solver->spare + order, order ? 0.125 : 1);
    }
    if (polylogs_differ(solver, solver->spare, solver->spare + 1, NULL))
        fail(solver, AMBIGUOUS, culprit);
}

/* A path that leaves within a singular surface gives its limits an order, and so a meaning. */
void polylogs_leave(struct solver *solver, const struct disc *disc)
{
    polylogs_load_forms(solver, disc);
    if (drop_logarithms(solver, disc, 1) &&
        !(polylogs_has_dead_letters(solver) && have_one_scale(solver)))
        check_commutation(solver);
    for (size_t k = 0; k < solver->equation->letters; k++)
        solver->is_in_transit[k] &= solver->is_dead[k];
    polylogs_integrate_forms(solver, &solver->solution, OUTWARD);
    polylogs_record(solver, disc, OUTWARD);
}

/* At the end of the path the constants beside ln(tau) stay, as they are the limits along it. */
void polylogs_enter(struct solver *solver, const struct disc *disc, bool is_last)
{
    polylogs_load_forms(solver, disc);
    polylogs_integrate_forms(solver, &solver->solution, INWARD);
    if (!is_last) {
        memset(solver->is_divergent, 0, solver->equation->weights * solver->equation->matrix.size);
        polylogs_find_normals(solver, disc);
        polylogs_check_dead_roots(solver);
        if (drop_logarithms(solver, disc, -1))
            check_commutation(solver);
        note_corner_phases(solver, disc);
    }
    polylogs_record(solver, disc, INWARD);
}

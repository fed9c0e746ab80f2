/*
 * A segment within a singular surface. The letters that are zero or infinite on it are dead, and
 * their forms are left out. A look beside the surface tells whether that is right.
 *
 * There each is C(t) times a power of the distance. If the forms d ln C do not act on the solution,
 * nothing is lost. A lone letter may act, as its matrix commutes with all the rest: its logarithm
 * is made up for when the path leaves the surface, unless its phase has turned.
 */
#include "../tables/elementary.h"
#include "solver.h"

/* Relative to a variable. Pairs then give the limit of a simple zero's form to about 2^-52. */
#define BESIDE 0x1p-44
/* So near to an end of the segment, the phases are those at the end. */
#define NEXT_TO_END 0x1p-40

/* From this letter on; or the count of letters. */
static size_t next_dead(const struct solver *solver, size_t letter)
{
    while (letter < solver->equation->letters && !solver->is_dead[letter])
        letter++;
    return letter;
}

bool polylogs_has_dead_letters(const struct solver *solver)
{
    return !solver->outcome && next_dead(solver, 0) < solver->equation->letters;
}

static double size_at(const struct solver *solver, size_t variable, cpair t)
{
    const struct parts base = polylogs_corner(solver, solver->anchor, variable, 0);
    return taxicab(
        c_add((cvec){base.re, base.im}, c_scale(polylogs_step(solver, variable), t.re.high)));
}

/* A variable that is zero goes by the least of the others. */
static void look_beside(struct solver *solver, const polylogs_formula *tape, cpair t, size_t along)
{
    double least = 1;
    for (size_t v = 0; v < solver->equation->variables; v++)
        if (size_at(solver, v, t) > 0)
            least = v_min(size_at(solver, v, t), least);
    for (size_t v = 0; v < solver->equation->variables; v++)
        solver->shifts[v] =
            c_real(BESIDE * unrelated_number(v) * v_max(size_at(solver, v, t), least));
    polylogs_sample_beside(solver, tape, &(struct chord){t, real_number(1)}, 0, along);
}

/* The coefficients become the limits of the dead letters' forms, up to a common factor. */
static void find_limits(struct solver *solver, cpair t, size_t along)
{
    look_beside(solver, solver->equation->of_forms, t, along);
    for (size_t k = 0; k < solver->equation->letters; k++) {
        const cvec far = sample_at(solver, k, 0), near = sample_at(solver, k, 1);
        const bool stays = is_known(solver, k, 1, 0) && taxicab(near) > 0.75 * taxicab(far);
        /* With a dead root they differ from it by a multiple of the root of the distance. */
        const cvec own = c_add(near, c_scale(c_subtract(near, far), 1.0 / 15));
        const cvec limit =
            is_known(solver, k, 1, 1) ? c_scale(own, stays) : c_real(unrelated_number(k));
        solver->coefficients[k] = solver->is_dead[k] ? cpair_of(limit) : real_number(0);
    }
    polylogs_normalize_coefficients(solver);
}

/* They matter only to a path that goes on. */
static void note_phases(struct solver *solver, cpair t)
{
    if (is_last_segment(solver))
        return;
    look_beside(solver, solver->equation->of_logarithms, t, ALONG_CHORD);
    for (size_t k = 0; k < solver->equation->letters; k++) {
        double *first = solver->dead.phases + k;
        *first = isnan(*first) ? sample_at(solver, k, 1).im : *first;
        const double turns = (sample_at(solver, k, 1).im - *first) / (2 * pi[0]);
        solver->dead.has_turned |= solver->is_dead[k] && !(fabs(turns - rint(turns)) < 0x1p-12);
    }
}

void polylogs_watch_dead_letters(struct solver *solver, cpair t)
{
    if (!polylogs_has_dead_letters(solver))
        return;
    note_phases(solver, t);
    find_limits(solver, t, ALONG_CHORD);
    solver->dead.acts |= polylogs_is_moved(solver, &solver->solution, NULL);
}

void polylogs_meet_dead_letters(struct solver *solver, cpair t)
{
    if (!polylogs_has_dead_letters(solver))
        return;
    solver->dead.acts = solver->dead.has_turned = false;
    fill_with_nan(solver->equation->letters, solver->dead.phases);
    note_phases(solver, cpair_scale(t, NEXT_TO_END));
    polylogs_watch_dead_letters(solver, t);
    find_limits(solver, t, ALONG_SHIFT);
    memcpy(solver->dead.residues, solver->coefficients,
           solver->equation->letters * sizeof *solver->coefficients);
}

/* i0 makes such a root r far larger than p next to its zero, so p + r and p - r part ways. */
void polylogs_check_dead_roots(struct solver *solver)
{
    for (size_t k = first_factor(solver); k < solver->equation->forms; k++)
        for (size_t root = solver->equation->letters; root < first_factor(solver); root++)
            if (solver->is_tangent[k] && solver->is_dead[root])
                fail(solver, LOST_AT_CORNER, root);
}

/* At the end of the path, what has the logarithm of a dead letter diverges. */
void polylogs_part_from_dead_letters(struct solver *solver, bool is_at_singular_point)
{
    if (!polylogs_has_dead_letters(solver))
        return;
    const size_t first = next_dead(solver, 0);
    const bool is_alone = next_dead(solver, first + 1) == solver->equation->letters;
    const bool is_last = is_last_segment(solver);
    note_phases(solver, real_number(-NEXT_TO_END));
    memcpy(solver->coefficients, solver->dead.residues,
           solver->equation->letters * sizeof *solver->coefficients);
    const bool has_logarithms =
        polylogs_is_moved(solver, &solver->solution, is_last ? solver->is_divergent : NULL);
    const bool may_have_turned =
        solver->dead.has_turned || (solver->dead.acts && is_at_singular_point);
    if (solver->dead.acts && is_alone && !has_logarithms)
        fail(solver, LOST_AT_CORNER, first); /* it is 0/0, and finite */
    if ((solver->dead.acts && !is_alone) || (may_have_turned && has_logarithms && !is_last))
        fail(solver, AMBIGUOUS, first);
}

/* The disc about a singular corner, and what becomes of the roots there. */
#include "solver.h"

/* A root is forgotten where it is zero, infinite or 0/0. */
static void forget_singular_roots(struct solver *solver)
{
    for (size_t j = 0; j < solver->equation->roots; j++) {
        const size_t form = solver->equation->letters + j;
        solver->is_lost[form] = is_singular_form(solver, form);
        if (solver->is_lost[form])
            solver->references[j] = c_real(0);
    }
}

/* As the principal root is, that of the last samples is to the right of 0, or else above it. */
void polylogs_note_signs(const struct solver *solver, int column)
{
    for (size_t j = 0; j < solver->equation->roots; j++) {
        const cvec root = sample_at(solver, solver->equation->forms + j, column);
        solver->trip->notes[2 + j] =
            (root.re != 0 ? root.re : root.im) * solver->equation->root_signs[j].re < 0;
    }
}

bool polylogs_enter_corner(struct solver *solver, cpair here)
{
    struct disc disc = {{real_number(0), here}, 1};
    if (polylogs_survey_disc(solver, &disc, true) < 1)
        return false;
    polylogs_enter(solver, &disc, is_last_segment(solver));
    polylogs_observe_centre(solver, &disc.chord);
    polylogs_note_signs(solver, 0);
    polylogs_follow_roots(solver, 0);
    forget_singular_roots(solver);
    return true;
}

/* A trial that is too long may have started the roots on another sheet. */
static struct disc fitted_disc(struct solver *solver, const cvec *references)
{
    struct disc disc = {{real_number(0), real_number(0.5)}, 1};
    while (!solver->outcome) {
        memcpy(solver->references, references, solver->equation->roots * sizeof *references);
        const double factor = polylogs_survey_disc(solver, &disc, true);
        if (!(factor < 1)) {
            polylogs_find_normals(solver, &disc);
            break;
        }
        disc.chord.span.re.high *= factor;
        if (disc.chord.span.re.high < 0x1p-900)
            fail(solver, STUCK, 0);
    }
    return disc;
}

/* Whether the path takes a root out of the centre along its cut, and i0 puts it below that. */
static bool starts_below_cut(struct solver *solver, const struct disc *disc, size_t root)
{
    const size_t radicand = solver->equation->letters + root;
    if (solver->is_dead[radicand] || solver->references[root].re != 0)
        return false;
    polylogs_observe_centre(solver, &disc->chord);
    const cvec own = sample_at(solver, solver->equation->forms + root, 0);
    return own.re == 0 && own.im * solver->equation->root_signs[root].re > 0 &&
           polylogs_side_of_logarithm(solver, &disc->chord, radicand) < 0;
}

/* The letters change with the sign of a root, and so do the roots outside it. */
static struct disc first_disc(struct solver *solver)
{
    const size_t roots = solver->equation->roots;
    cvec *references = solver->references + roots;
    polylogs_find_dead_forms(solver, &(struct chord){real_number(0), real_number(0.5)});
    memcpy(references, solver->references, roots * sizeof *references);
    struct disc disc = fitted_disc(solver, references);
    for (size_t j = 0; j < roots && !solver->outcome; j++)
        if (!c_size(references[j]) && starts_below_cut(solver, &disc, j)) {
            references[j] = (cvec){0, -solver->references[j].im};
            disc = fitted_disc(solver, references);
        }
    return disc;
}

/*
 * A root that was singular at the corner has lost its sign. A letter that was dead, and yet is
 * finite here, was only 0/0: its logarithm may have changed unseen.
 */
static void check_nothing_is_lost(struct solver *solver)
{
    const size_t letters = solver->equation->letters;
    for (size_t k = 0; k < letters + solver->equation->roots; k++)
        if (solver->is_lost[k] &&
            (k >= letters || !(solver->is_dead[k] || is_singular_form(solver, k))))
            fail(solver, LOST_AT_CORNER, k);
}

cpair polylogs_leave_corner(struct solver *solver)
{
    const struct disc disc = first_disc(solver);
    check_nothing_is_lost(solver);
    if (solver->outcome)
        return real_number(0);
    polylogs_leave(solver, &disc);
    const pair rim = {1, 0};
    polylogs_observe(solver, &disc.chord, 1, &rim, ALONG_CHORD, 0x1p-16);
    polylogs_follow_roots(solver, 0);
    return disc.chord.span;
}

/* A look in some direction tells which letters are zero or infinite at the start. */
void polylogs_stay_at_start(struct solver *solver)
{
    solver->segment = solver->anchor = 0;
    if (!polylogs_is_singular(solver, real_number(0)))
        return;
    const struct disc disc = first_disc(solver);
    if (solver->outcome || polylogs_is_regular(solver, &disc, &solver->solution))
        return;
    for (size_t k = 0; k < solver->equation->letters; k++)
        solver->coefficients[k] = real_number(is_singular_form(solver, k) * unrelated_number(k));
    polylogs_is_moved(solver, &solver->solution, solver->is_divergent);
}

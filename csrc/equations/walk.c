/* The route from corner to corner: straight where it can be, and around each singular point. */
#include "solver.h"

/* Enough for steps that grow from the least double to the greatest, and shrink again. */
#define MOST_TRIALS 8000
/* A chord's ends are this many of its lengths from every pole, added up; see gpl_path.h. */
#define ELLIPSE 1.9
/* A pole is taken to be in the way if it is seen within this slope. */
#define MOST_SLOPE 0.125
/* The part of a detour's radius that must be fit for a disc, by its power, to clear 1.4 radii. */
#define DISC_OF_DETOUR(power) ((power) == 1 ? 0.625 : 0.2)

struct walk {
    struct solver *solver;
    cpair here;
    /* The length of the last chord if that was too long, and else 0. */
    double refused;
    int trials;
};

static void forget_poles(struct solver *solver)
{
    for (size_t k = 0; k < solver->equation->forms; k++)
        solver->poles[k] = c_real(INFINITY);
}

static double length_among_poles(const struct solver *solver, cvec direction)
{
    double least = INFINITY;
    for (size_t k = 0; k < solver->equation->forms; k++) {
        const cvec pole = solver->poles[k];
        least = v_min(ELLIPSE * c_modulus(pole) - (pole.re * direction.re + pole.im * direction.im),
                      least);
    }
    return 2 * least / (ELLIPSE * ELLIPSE - 1);
}

/* Tries one chord, and tells whether that has reached the goal. */
static bool step_toward(struct walk *walk, cpair goal)
{
    struct solver *solver = walk->solver;
    const cpair rest = complex_minus(goal, walk->here);
    const double distance = modulus_of(rest);
    const cvec direction = {pair_round(rest.re) / distance, pair_round(rest.im) / distance};
    double length = length_among_poles(solver, direction);
    /* The nodes of a refused chord cannot place a pole that is far nearer than they are. */
    if (walk->refused)
        length = v_clamp(length, 0x1p-16 * walk->refused, 0.6 * walk->refused);
    const bool arrives = length >= distance;
    const struct disc step = {{walk->here, arrives ? rest : cpair_of(c_scale(direction, length))},
                              0};
    if (++walk->trials > MOST_TRIALS || !(length > 0x1p-90 * modulus_of(walk->here) + DBL_MIN))
        return fail(solver, STUCK, 0);
    if (!polylogs_survey_chord(solver, &step.chord))
        return walk->refused = v_min(length, distance), false;
    polylogs_load_forms(solver, &step);
    polylogs_integrate_forms(solver, &solver->solution, ALONG);
    polylogs_record(solver, &step, ALONG);
    polylogs_follow_roots(solver, nodes_of(solver->grade) - 1);
    walk->here = arrives ? goal : complex_plus(walk->here, step.chord.span);
    walk->refused = 0;
    return arrives;
}

/* The nearest that seems to be in the way; or infinity. */
static cvec pole_ahead(const struct solver *solver)
{
    cvec nearest = c_real(INFINITY);
    for (size_t k = 0; k < solver->equation->forms; k++)
        if (fabs(solver->poles[k].im) < MOST_SLOPE * solver->poles[k].re &&
            solver->poles[k].re < nearest.re)
            nearest = solver->poles[k];
    return nearest;
}

/* Whether another pole is plainly too near for a detour from here. */
static bool is_crowded(const struct solver *solver, cvec pole)
{
    for (size_t k = 0; k < solver->equation->forms; k++) {
        const cvec other = solver->poles[k];
        if (other.re < 0 && c_modulus(c_subtract(other, pole)) < 1.4 * pole.re)
            return true;
    }
    return false;
}

/* Half of a hexagon about the pole, if nothing else is near it. */
static bool take_detour(struct walk *walk, cvec pole, double rest)
{
    static const cvec corners[] = {{0.5, 0.866}, {1.5, 0.866}, {2, 0}};
    struct solver *solver = walk->solver;
    cpair centre;
    const int power =
        is_crowded(solver, pole) ? 0 : polylogs_locate(solver, walk->here, pole, &centre);
    if (!power)
        return false;
    const cpair back = complex_minus(walk->here, centre);
    const double radius = -pair_round(back.re);
    struct disc disc = {{centre, cpair_of(c_scale(cpair_round(back), DISC_OF_DETOUR(power)))},
                        power};
    if (!(2 * radius < rest && fabs(back.im.high) < MOST_SLOPE * radius) ||
        polylogs_survey_disc(solver, &disc, false) < 1)
        return false;
    /* If the zeros disagree with each other or with the prescription, a nearer look settles it. */
    const int seen = polylogs_side_of_zeros(solver, &disc);
    if (seen == SEVERAL_SIDES)
        return false;
    const int side =
        polylogs_side_of_detour(solver, &disc, &(struct disc){{centre, back}, disc.power});
    if (!side)
        return false;
    if (seen && side == -seen)
        return false;
    const cpair from = walk->here;
    forget_poles(solver);
    walk->refused = 0;
    for (int k = 0; k < LENGTH(corners); k++) {
        const cpair goal = complex_plus(
            from, cpair_of((cvec){radius * corners[k].re, side * radius * corners[k].im}));
        while (!solver->outcome && !step_toward(walk, goal)) {
        }
    }
    return true;
}

/* A root is forgotten where it is zero or infinite. */
static void forget_singular_roots(struct solver *solver)
{
    for (size_t j = 0; j < solver->equation->roots; j++) {
        const size_t form = solver->equation->letters + j;
        solver->is_lost[form] = solver->orders[form] != 0;
        if (solver->is_lost[form])
            solver->references[j] = c_real(0);
    }
}

/* As the principal root is, that of the last samples is to the right of 0, or else above it. */
static void note_signs(const struct solver *solver, int column)
{
    for (size_t j = 0; j < solver->equation->roots; j++) {
        const cvec root = sample_at(solver, solver->equation->forms + j, column);
        solver->trip->notes[2 + j] =
            (root.re != 0 ? root.re : root.im) * solver->equation->root_signs[j].re < 0;
    }
}

static bool enter_corner(struct walk *walk)
{
    struct solver *solver = walk->solver;
    struct disc disc = {{real_number(0), walk->here}, 1};
    if (polylogs_survey_disc(solver, &disc, true) < 1)
        return false;
    polylogs_enter(solver, &disc, solver->segment + 1 == solver->last_corner);
    polylogs_observe_centre(solver, &disc.chord);
    note_signs(solver, 0);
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
            polylogs_find_normals(solver, &disc.chord);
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
        if (solver->is_lost[k] && !solver->is_dead[k] &&
            (k >= letters || !is_singular_form(solver, k)))
            fail(solver, LOST_AT_CORNER, k);
}

static void leave_corner(struct walk *walk)
{
    struct solver *solver = walk->solver;
    const struct disc disc = first_disc(solver);
    check_nothing_is_lost(solver);
    if (solver->outcome)
        return;
    polylogs_leave(solver, &disc);
    const pair rim = {1, 0};
    polylogs_observe(solver, &disc.chord, 1, &rim, ALONG_CHORD, 0x1p-16);
    polylogs_follow_roots(solver, 0);
    walk->here = disc.chord.span;
}

/* Next to the end of a segment, t is counted from there. */
static void anchor_at_end(struct walk *walk)
{
    if (walk->solver->anchor == walk->solver->segment)
        walk->solver->anchor++, walk->here.re = plus(walk->here.re, pair_of(-1));
}

/* Tries to pass what is in the way. The estimates of the poles are those from here again if not. */
static bool pass_obstacle(struct walk *walk, cpair end, bool *has_arrived)
{
    struct solver *solver = walk->solver;
    const size_t bytes = solver->equation->forms * sizeof *solver->poles;
    const cvec pole = pole_ahead(solver);
    const double rest = pair_round(minus(end.re, walk->here.re));
    const bool is_at_end = fabs(pole.re - rest) < rest / 4 && solver->anchor != solver->segment;
    if (!is_at_end && !(2 * pole.re < rest))
        return false;
    memcpy(solver->poles + solver->equation->forms, solver->poles, bytes);
    if (is_at_end ? (*has_arrived = polylogs_is_singular(solver, end) && enter_corner(walk))
                  : take_detour(walk, pole, rest))
        return true;
    memcpy(solver->poles, solver->poles + solver->equation->forms, bytes);
    return false;
}

static void walk_segment(struct solver *solver)
{
    struct walk walk = {solver, real_number(0), 0, 0};
    memcpy(solver->is_lost, solver->is_dead, solver->equation->letters);
    memset(solver->is_dead, 0, solver->equation->forms);
    solver->anchor = solver->segment;
    forget_poles(solver);
    if (polylogs_is_singular(solver, walk.here))
        leave_corner(&walk);
    memset(solver->is_lost, 0, solver->equation->forms);
    for (bool has_arrived = false; !solver->outcome;) {
        if (walk.here.re.high >= 0.5)
            anchor_at_end(&walk);
        const cpair end = real_number(solver->anchor == solver->segment);
        if (!pass_obstacle(&walk, end, &has_arrived) && step_toward(&walk, end))
            break;
        if (has_arrived)
            return;
    }
    /* At the end itself the roots are on the right side of their cuts. */
    const pair zero = {0, 0};
    solver->anchor = solver->segment + 1;
    if (solver->equation->roots && !solver->outcome) {
        polylogs_sample(solver, solver->equation->of_forms,
                        &(struct chord){real_number(0), real_number(1)}, ESTIMATED, 1, &zero,
                        ALONG_CHORD);
        note_signs(solver, 0);
        polylogs_follow_roots(solver, 0);
    }
}

/* The logarithm of a letter that is zero all along has been dropped, and is infinite at the end. */
static void mark_dead_logarithms(struct solver *solver)
{
    bool has_dead = false;
    for (size_t k = 0; k < solver->equation->letters; k++) {
        solver->coefficients[k] = real_number(solver->is_dead[k] ? unrelated_number(k) : 0);
        has_dead |= solver->is_dead[k];
    }
    if (has_dead)
        polylogs_is_moved(solver, &solver->solution, solver->is_divergent);
}

static bool moves(const struct solver *solver, size_t segment)
{
    for (size_t v = 0; v < solver->equation->variables; v++)
        for (int layer = 0; layer <= 2; layer += 2)
            if (!are_equal(polylogs_corner(solver, segment, v, layer),
                           polylogs_corner(solver, segment + 1, v, layer)))
                return true;
    return false;
}

/* A look in some direction tells which letters are zero or infinite at the start. */
static void stay_at_start(struct solver *solver)
{
    solver->segment = solver->anchor = 0;
    if (!polylogs_is_singular(solver, real_number(0)))
        return;
    const struct disc disc = first_disc(solver);
    const bool is_regular =
        solver->outcome || polylogs_is_regular(solver, &disc, &solver->solution);
    for (size_t k = 0; k < solver->equation->letters && !is_regular; k++)
        solver->is_dead[k] = is_singular_form(solver, k);
}

void polylogs_walk(struct solver *solver)
{
    solver->last_corner = solver->trip->corner_count - 1;
    while (solver->last_corner && !moves(solver, solver->last_corner - 1))
        solver->last_corner--;
    if (!solver->last_corner)
        stay_at_start(solver);
    for (solver->segment = 0; solver->segment < solver->last_corner && !solver->outcome;
         solver->segment++)
        if (moves(solver, solver->segment))
            walk_segment(solver);
    if (!solver->outcome)
        mark_dead_logarithms(solver);
}

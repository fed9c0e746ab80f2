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
    polylogs_watch_dead_letters(solver, walk->here);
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
    if (is_at_end ? (*has_arrived = polylogs_is_singular(solver, end) &&
                                    polylogs_enter_corner(solver, walk->here))
                  : take_detour(walk, pole, rest))
        return true;
    memcpy(solver->poles, solver->poles + solver->equation->forms, bytes);
    return false;
}

/* Tells whether its end is singular. */
static bool walk_segment(struct solver *solver)
{
    struct walk walk = {solver, real_number(0), 0, 0};
    memcpy(solver->is_lost, solver->is_dead, solver->equation->letters);
    memset(solver->is_dead, 0, solver->equation->forms);
    solver->anchor = solver->segment;
    forget_poles(solver);
    if (polylogs_is_singular(solver, walk.here))
        walk.here = polylogs_leave_corner(solver);
    polylogs_meet_dead_letters(solver, walk.here);
    memset(solver->is_lost, 0, solver->equation->forms);
    for (bool has_arrived = false; !solver->outcome;) {
        if (walk.here.re.high >= 0.5)
            anchor_at_end(&walk);
        const cpair end = real_number(solver->anchor == solver->segment);
        if (!pass_obstacle(&walk, end, &has_arrived) && step_toward(&walk, end))
            break;
        if (has_arrived)
            return true;
    }
    /* At the end itself the roots are on the right side of their cuts. */
    const pair zero = {0, 0};
    solver->anchor = solver->segment + 1;
    if (solver->equation->roots && !solver->outcome) {
        polylogs_sample(solver, solver->equation->of_forms,
                        &(struct chord){real_number(0), real_number(1)}, ESTIMATED, 1, &zero,
                        ALONG_CHORD);
        polylogs_note_signs(solver, 0);
        polylogs_follow_roots(solver, 0);
    }
    return false;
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

void polylogs_walk(struct solver *solver)
{
    solver->last_corner = solver->trip->corner_count - 1;
    while (solver->last_corner && !moves(solver, solver->last_corner - 1))
        solver->last_corner--;
    if (!solver->last_corner)
        polylogs_stay_at_start(solver);
    for (solver->segment = 0; solver->segment < solver->last_corner && !solver->outcome;
         solver->segment++)
        if (moves(solver, solver->segment))
            polylogs_part_from_dead_letters(solver, walk_segment(solver));
}

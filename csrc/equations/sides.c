/*
 * On which side the prescription passes a singular point. Each variable has an i0 of its own, of
 * unknown size. So the side is decided only if all of them push the point the same way.
 */
#include "solver.h"

#include "../arithmetic/complex_log.h"

/* Off the path by less than this, relative to a disc, a point may be one of a cluster. */
#define LEAST_CLEAR_OFFSET 0x1p-24
/* And by less than this, its offset is lost in the error with which it is found. */
#define LEAST_OFFSET 0x1p-36

/*
 * The sign of the sum over the variables of Re(normal factor) times their imaginary part at t.
 * That is their own if it is tiny, as for s - 1e-30 i; and else their i0. 0 if they disagree.
 */
static int push_of(const struct solver *solver, size_t form, cvec factor, double t, bool takes_i0)
{
    double push = 0, slant = 0, level = 0;
    bool is_up = false, is_down = false;
    for (size_t v = 0; v < solver->equation->variables; v++) {
        const cvec normal = c_multiply(normal_of(solver, form)[v], factor);
        const double own = fabs(normal.re) > 0x1p-8 * fabs(normal.im) ? normal.re : 0;
        const cvec step = polylogs_step(solver, v);
        const double height = polylogs_corner(solver, solver->anchor, v, 0).im + t * step.im;
        push += own * height;
        slant += taxicab(normal) * (fabs(step.im) + fabs(height));
        level += taxicab(normal) * fabs(step.re);
        is_up |= own * solver->trip->i0[v] > 0, is_down |= own * solver->trip->i0[v] < 0;
    }
    if (push != 0 && slant < 0x1p-20 * level)
        return push > 0 ? 1 : -1;
    return takes_i0 ? is_up - is_down : 0;
}

/* For a letter that is negative next to the centre of the chord. Its phase is pi or -pi. */
int polylogs_side_of_logarithm(const struct solver *solver, const struct chord *chord,
                               size_t letter)
{
    return -push_of(solver, letter, c_real(1), pair_round(plus(chord->from.re, chord->span.re)),
                    true);
}

static int side_of_form(const struct solver *solver, const struct disc *disc, size_t form)
{
    const cvec centre = cpair_round(disc->chord.from), span = cpair_round(disc->chord.span);
    if (solver->is_tangent[form] || !solver->orders[form])
        return 0;
    const bool is_off_path = fabs(centre.im) > LEAST_OFFSET * c_size(span);
    const int side = push_of(solver, form, c_scale(span, solver->orders[form] / c_size(span)),
                             centre.re, !is_off_path);
    return side || !is_off_path ? side : centre.im > 0 ? -1 : 1;
}

/* Only a factor can tell. */
static int side_of_surface(const struct solver *solver, const struct disc *disc, size_t form)
{
    return polylogs_has_one_surface(solver, form)
               ? side_of_form(solver, disc, polylogs_factor_of(solver, form))
               : 0;
}

/*
 * How far the phase of a letter turns from the corner out into the disc, if only this variable has
 * its i0. Infinity if that does not move the letter, and NaN if it moves the pole onto the path.
 */
double polylogs_turn_from_corner(const struct solver *solver, const struct disc *disc,
                                 size_t letter, size_t variable)
{
    const double order = solver->orders[letter] / disc->power;
    const cvec shift = c_multiply(normal_of(solver, letter)[variable],
                                  (cvec){0, solver->trip->i0[variable] * order});
    if (!c_size(shift))
        return INFINITY;
    return fabs(shift.im) < -0x1p-20 * shift.re ? NAN : -order * c_log(shift).im;
}

bool polylogs_has_logarithm(struct solver *solver, const struct solution *f, size_t surface)
{
    for (size_t k = 0; k < solver->equation->letters; k++)
        solver->coefficients[k] =
            real_number(polylogs_surface_of(solver, k) == surface ? order_or_one(solver, k) : 0);
    return polylogs_is_moved(solver, f, NULL);
}

/* Whether the side matters: whether a root branches, or the constants `f` have a logarithm. */
static bool branches_at(struct solver *solver, const struct disc *disc, const struct solution *f,
                        size_t form)
{
    if (form >= solver->equation->letters)
        return fmod(solver->orders[form], 2 * disc->power) != 0 || solver->is_tangent[form];
    return polylogs_surface_of(solver, form) == form && polylogs_has_logarithm(solver, f, form);
}

/* Many letters are singular where the solution is not. Those have no say. */
static int side_of_solution(struct solver *solver, const struct disc *disc, struct disc *reaching)
{
    if (polylogs_survey_disc(solver, reaching, false) < 1)
        return 0;
    polylogs_copy_solution(solver, solver->spare, &solver->solution);
    polylogs_load_forms(solver, reaching);
    polylogs_integrate_forms(solver, solver->spare, INWARD);
    int side = 0;
    for (size_t k = 0; k < solver->equation->letters + solver->equation->roots; k++)
        if (is_singular_form(solver, k) && branches_at(solver, disc, solver->spare, k)) {
            const int own = side_of_surface(solver, disc, k);
            if (!own || own == -side)
                return fail(solver, UNDECIDED, k);
            side = own;
        }
    return side ? side : 1;
}

/* So far from the centre of a disc, relative to it, the factors are looked at in pairs. */
#define NEAR_CENTRE 0x1p-36

/*
 * Next to a lone zero of order n, 1/form is a line of slope 1/n. A factor that hides more there,
 * as p^2 + d^2 or 1 + d^2/p^2 does, departs from that by about (d/p)^2.
 */
static bool hides_zeros(const struct solver *solver, const struct disc *disc, size_t factor)
{
    const cvec near = sample_at(solver, factor, 0), far = sample_at(solver, factor, 1);
    const double order = solver->orders[factor] / disc->power;
    const double noise = noise_at(solver, factor, 0) + noise_at(solver, factor, 1);
    if (!order)
        return taxicab(near) > regular_part(NEAR_CENTRE, disc) / NEAR_CENTRE + noise;
    const double regular = regular_part(NEAR_CENTRE + fabs(order) / taxicab(near), disc);
    const cvec expected = c_scale(c_multiply(near, far), NEAR_CENTRE / order);
    return taxicab(c_subtract(c_subtract(near, far), expected)) >
           regular * taxicab(expected) + 8 * noise;
}

/*
 * The side on which the straight path passes the zeros at the centre: next to its zero, 1/form is
 * the offset from it. They may differ, as for p + r and p - r if r is tiny and imaginary.
 */
int polylogs_side_of_zeros(struct solver *solver, const struct disc *disc)
{
    const pair sigma[2] = {{NEAR_CENTRE, 0}, {2 * NEAR_CENTRE, 0}};
    const struct chord on_path = {{disc->chord.from.re, {0, 0}}, {disc->chord.span.re, {0, 0}}};
    polylogs_sample(solver, solver->equation->of_forms, &on_path, IN_PAIRS, 2, sigma, ALONG_CHORD);
    bool has_side[3] = {false, false, false};
    for (size_t k = first_factor(solver); k < solver->equation->forms; k++) {
        if (solver->is_dead[k] || !is_known(solver, k, 0, 0))
            continue;
        if (hides_zeros(solver, disc, k))
            return SEVERAL_SIDES;
        const cvec form = c_scale(sample_at(solver, k, 0), solver->orders[k] < 0 ? -1 : 1);
        const double doubt =
            regular_part(NEAR_CENTRE, disc) * taxicab(form) + noise_at(solver, k, 0);
        has_side[1 + (form.im > doubt) - (form.im < -doubt)] |= solver->orders[k] != 0;
    }
    return has_side[0] + has_side[1] + has_side[2] > 1 ? SEVERAL_SIDES : has_side[2] - has_side[0];
}

/* `reaching` is the same disc, drawn out to where the solution is. It is 0 from too far away. */
int polylogs_side_of_detour(struct solver *solver, const struct disc *disc, struct disc *reaching)
{
    const double offset = pair_round(disc->chord.from.im);
    if (fabs(offset) > LEAST_CLEAR_OFFSET * modulus_of(disc->chord.span))
        return offset > 0 ? -1 : 1;
    polylogs_find_normals(solver, disc);
    polylogs_check_dead_roots(solver);
    int side = 0;
    for (size_t k = first_factor(solver); k < solver->equation->forms; k++)
        if (is_singular_form(solver, k)) {
            const int own = side_of_form(solver, disc, k);
            if (!own || own == -side)
                return side_of_solution(solver, disc, reaching);
            side = own;
        }
    return side ? side : 1;
}

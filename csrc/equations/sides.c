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

static cvec *normal_of(const struct solver *solver, size_t form)
{
    return solver->normals + form * solver->equation->variables;
}

/* More than the regular part of a form adds to its pole, relatively, at such a distance from it. */
static double regular_part(double distance, const struct disc *disc)
{
    return ldexp(8, (int)logb(distance) / disc->power);
}

/* They move no zero by as much as sigma. Each has another phase, so they are along no real path. */
static void choose_shifts(struct solver *solver, const struct disc *disc, double sigma)
{
    const size_t variables = solver->equation->variables;
    double reach = 0;
    for (size_t v = 0; v < variables; v++)
        reach = v_max(taxicab(polylogs_step(solver, v)) * modulus_of(disc->chord.span), reach);
    cvec share = c_real(0.75 * sigma / (double)variables);
    for (size_t v = 0; v < variables; v++, share = c_multiply(share, (cvec){0.6, 0.8})) {
        double length = reach;
        for (size_t k = 0; k < solver->equation->forms; k++)
            length = v_min(fabs(order_or_one(solver, k)) / disc->power /
                               taxicab(normal_of(solver, k)[v]),
                           length);
        solver->shifts[v] = c_scale(share, length);
    }
}

/*
 * Beside the path, the form of a zero of order n on one surface is n^2/(n sigma + normal shift).
 * Where several sheets cross, as those of s^2 - t^2 do at the origin, each has a side of its own.
 */
static void find_nodes(struct solver *solver, const struct disc *disc, double sigma)
{
    const size_t variables = solver->equation->variables;
    choose_shifts(solver, disc, sigma);
    polylogs_sample_beside(solver, solver->equation->of_forms, &disc->chord, sigma, ALONG_CHORD);
    for (size_t k = 0; k < solver->equation->forms; k++) {
        const double order = solver->orders[k] / disc->power;
        if (!order || !is_known(solver, k, 0, 0))
            continue;
        cvec offset = c_real(order * sigma);
        for (size_t v = 0; v < variables; v++)
            offset = c_fma(normal_of(solver, k)[v], solver->shifts[v], offset);
        const cvec ratio =
            c_scale(c_multiply(sample_at(solver, k, 0), offset), 1 / (order * order));
        solver->is_tangent[k] |=
            taxicab(c_subtract(ratio, c_real(1))) > 0x1p-9 + regular_part(sigma, disc);
    }
}

/*
 * The residues at sigma = 0 of the forms along each variable. They are told from what merely is
 * small by two probes: a residue stays, and the rest falls. One that grows has met a tangent, and
 * is left as it is at the second, with the other variables. A zero of a high order may cancel too
 * far for those probes, and then has two that are further out.
 */
void polylogs_find_normals(struct solver *solver, const struct disc *disc)
{
    const pair sigma[4] = {{0x1p-22, 0}, {0x1p-30, 0}, {0x1p-6, 0}, {0x1p-14, 0}};
    for (size_t v = 0; v < solver->equation->variables; v++) {
        polylogs_observe(solver, &disc->chord, 4, sigma, v, 0x1p-16);
        for (size_t k = 0; k < solver->equation->forms; k++) {
            const int i = is_known(solver, k, 1, 0) ? 0 : 2;
            const cvec far = c_scale(sample_at(solver, k, i), sigma[i].high);
            const cvec near = c_scale(sample_at(solver, k, i + 1), sigma[i + 1].high);
            const bool stays = !solver->is_dead[k] && is_known(solver, k, i + 1, 0) &&
                               taxicab(near) > 0.75 * taxicab(far);
            normal_of(solver, k)[v] = stays ? near : c_real(0);
            solver->is_tangent[k] =
                (v && solver->is_tangent[k]) || (stays && taxicab(near) > 1.5 * taxicab(far));
        }
    }
    if (solver->equation->variables > 1)
        find_nodes(solver, disc, sigma[1].high);
}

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

/* Whether they are singular on one surface. */
static bool are_parallel(const struct solver *solver, size_t form, size_t other)
{
    if (!solver->orders[form] || !solver->orders[other])
        return form == other;
    for (size_t v = 0; v < solver->equation->variables; v++) {
        const cvec a = c_scale(normal_of(solver, form)[v], solver->orders[other]);
        const cvec b = c_scale(normal_of(solver, other)[v], solver->orders[form]);
        if (taxicab(c_subtract(a, b)) > 0x1p-6 * taxicab(a))
            return false;
    }
    return true;
}

/* One that is singular on the same surface as a letter or a radicand; or the count of forms. */
static size_t factor_of(const struct solver *solver, size_t form)
{
    size_t k = first_factor(solver);
    while (k < solver->equation->forms && !are_parallel(solver, form, k))
        k++;
    return k;
}

bool polylogs_has_one_surface(const struct solver *solver, size_t form)
{
    return !solver->is_tangent[form] && factor_of(solver, form) < solver->equation->forms;
}

/* Only a factor can tell. */
static int side_of_surface(const struct solver *solver, const struct disc *disc, size_t form)
{
    return polylogs_has_one_surface(solver, form)
               ? side_of_form(solver, disc, factor_of(solver, form))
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

size_t polylogs_surface_of(const struct solver *solver, size_t letter)
{
    size_t first = 0;
    while (first < letter && !are_parallel(solver, letter, first))
        first++;
    return first;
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

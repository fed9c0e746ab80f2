/* The singular surfaces at the centre of a disc: their normals, and which forms share one. */
#include "solver.h"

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
        if (solver->is_dead[k] || !is_known(solver, k, 0, 0))
            continue;
        const double slack = 0x1p-9 + regular_part(sigma, disc);
        if (!order) {
            solver->is_tangent[k] |= sigma * taxicab(sample_at(solver, k, 0)) > slack;
            continue;
        }
        cvec offset = c_real(order * sigma);
        for (size_t v = 0; v < variables; v++)
            offset = c_fma(normal_of(solver, k)[v], solver->shifts[v], offset);
        const cvec ratio =
            c_scale(c_multiply(sample_at(solver, k, 0), offset), 1 / (order * order));
        solver->is_tangent[k] |= taxicab(c_subtract(ratio, c_real(1))) > slack;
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
size_t polylogs_factor_of(const struct solver *solver, size_t form)
{
    size_t k = first_factor(solver);
    while (k < solver->equation->forms && !are_parallel(solver, form, k))
        k++;
    return k;
}

bool polylogs_has_one_surface(const struct solver *solver, size_t form)
{
    return !solver->is_tangent[form] && polylogs_factor_of(solver, form) < solver->equation->forms;
}

size_t polylogs_surface_of(const struct solver *solver, size_t letter)
{
    size_t first = 0;
    while (first < letter && !are_parallel(solver, letter, first))
        first++;
    return first;
}

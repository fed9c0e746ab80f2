/*
 * The forms of a disc, from samples on the circle |tau| = 1.
 *
 * A letter with a zero of a high order may cancel too far at the nodes next to the centre, even in
 * pairs. But a form less its pole is analytic out to |tau| = 2.25. So the polynomial through its
 * values at the N roots of tau^N = -1 is right to 2.25^-N, and nothing cancels on that circle.
 */
#include "solver.h"

#define MOST_MISFIT 0x1p-24

/* e^(i pi turn/N) */
static cpair on_circle(int turn)
{
    const int whole = 2 * RIM_POINTS, own = (turn % whole + whole) % whole;
    return (cpair){pair_set(rim_cosines[own]),
                   pair_set(rim_cosines[(own + 3 * whole / 4) % whole])};
}

/* Fills `on_rim` with tau times each form, less its order; and `rim_noises`. */
static void sample_rim(struct solver *solver, const struct disc *disc)
{
    const struct equation *equation = solver->equation;
    memset(solver->rim_noises, 0, equation->letters * sizeof *solver->rim_noises);
    for (int first = 0; first < RIM_POINTS; first += MANY_NODES) {
        polylogs_set_chord(solver, &disc->chord, IN_PAIRS, MANY_NODES, ALONG_CHORD);
        for (int i = 0; i < MANY_NODES; i++) {
            const int turn = 2 * (first + i) + 1;
            polylogs_set_sigma(solver, IN_PAIRS, i, on_circle(turn * disc->power));
            for (size_t j = 0; j < equation->roots; j++) {
                const int order = (int)solver->orders[equation->letters + j] / 2;
                polylogs_turn_reference(solver, j, i, cpair_round(on_circle(turn * order)));
            }
        }
        polylogs_run_inputs(solver, equation->of_forms, IN_PAIRS, MANY_NODES);
        for (size_t k = 0; k < equation->letters; k++)
            for (int i = 0; i < MANY_NODES; i++) {
                const cpair sigma = on_circle((2 * (first + i) + 1) * disc->power);
                const cpair own =
                    cpair_scale(complex_times(fine_sample_at(solver, k, i), sigma), disc->power);
                solver->on_rim[k * RIM_POINTS + (size_t)(first + i)] =
                    complex_minus(own, real_number(solver->orders[k]));
                solver->rim_noises[k] =
                    v_max(disc->power * noise_at(solver, k, i), solver->rim_noises[k]);
            }
    }
}

/* Of each value on the rim, in a form less its pole at tau: (1 + tau^N)/(N (point - tau)). */
static void find_shares(pair tau, cpair *shares)
{
    pair power = pair_of(1);
    for (int k = 0; k < RIM_POINTS; k++)
        power = pair_normalize(times(power, tau));
    const cpair above = {over(plus(power, pair_of(1)), pair_of(RIM_POINTS)), {0, 0}};
    for (int l = 0; l < RIM_POINTS; l++)
        shares[l] = complex_over(above, complex_minus(on_circle(2 * l + 1), (cpair){tau, {0, 0}}));
}

/* The form in sigma, from the shares of a node. */
static cpair interpolated(const struct solver *solver, size_t letter, int node, const cpair *shares,
                          pair to_sigma)
{
    cpair form = {times(reciprocal_at(solver->grade, node), pair_of(solver->orders[letter])),
                  {0, 0}};
    for (size_t l = 0; l < RIM_POINTS; l++)
        form =
            complex_plus(form, complex_times(shares[l], solver->on_rim[letter * RIM_POINTS + l]));
    return complex_times(form, (cpair){to_sigma, {0, 0}});
}

/*
 * Each form is checked at the last node. A small misfit is from singular points that hide next to
 * the centre, and counts as noise. A large one is from a root that has been taken with the wrong
 * sign somewhere on the rim, and that form keeps its own samples.
 */
void polylogs_improve_from_rim(struct solver *solver, const struct disc *disc, const pair *sigma)
{
    const enum grade grade = solver->grade;
    const int last = nodes_of(grade) - 1;
    sample_rim(solver, disc);
    polylogs_sample(solver, solver->equation->of_forms, &disc->chord, IN_PAIRS, last + 1, sigma,
                    ALONG_CHORD);
    for (int i = last; i >= 0; i--) {
        cpair shares[RIM_POINTS];
        find_shares(node_at(grade, i), shares);
        const pair to_sigma = over(node_at(grade, i), pair_scale(sigma[i], disc->power));
        for (size_t k = 0; k < solver->equation->letters; k++) {
            double *noise = solver->rim_noises + k;
            if (solver->is_dead[k] || !(*noise < MOST_MISFIT))
                continue;
            const cpair form = interpolated(solver, k, i, shares, to_sigma);
            if (i == last)
                *noise += modulus_of(complex_minus(form, fine_sample_at(solver, k, i)));
            if (*noise < MOST_MISFIT) {
                sample_layer(solver, 0, k)[i] = (struct parts){form.re.high, form.im.high};
                sample_layer(solver, 1, k)[i] = (struct parts){2 * *noise * to_sigma.high, 0};
                sample_layer(solver, 2, k)[i] = (struct parts){form.re.low, form.im.low};
            }
        }
    }
}

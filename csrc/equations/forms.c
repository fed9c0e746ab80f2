/* The dlog forms at the nodes of a step, as the product with the matrix takes them. */
#include "solver.h"

/* Samples in doubles are taken again in pairs, if their error bound is above so many roundings. */
#define MOST_NOISE 200
/* Likewise for the rim of a disc. That is dear, and pairs have digits to spare. */
#define MOST_NOISE_OF_DISC(grade) ((grade) == IN_PAIRS ? 0x1p24 : MOST_NOISE)
/* What a tape's bound is above the typical error of a sample. */
#define SLACK_OF_NOISE 8

/* Form k goes with its twin i times as large. */
static void set_form(const struct solver *solver, const struct planes *forms, size_t k, int node,
                     cpair z)
{
    set_entry(forms, k, node, z);
    if (solver->equation->has_imaginary_terms)
        set_entry(forms, solver->equation->letters + k, node, (cpair){pair_negate(z.im), z.re});
}

void polylogs_load_constants(struct solver *solver)
{
    const size_t letters = solver->equation->letters;
    for (size_t k = 0; k < letters; k++) {
        for (int i = 0; i < nodes_of(solver->grade); i++)
            set_form(solver, &solver->constant_forms, k, i, solver->coefficients[k]);
        solver->constant_squares[k] = solver->constant_squares[letters + k] =
            c_norm(cpair_round(solver->coefficients[k]));
    }
}

void polylogs_normalize_coefficients(struct solver *solver)
{
    double largest = DBL_MIN;
    for (size_t k = 0; k < solver->equation->letters; k++)
        largest = v_max(c_size(cpair_round(solver->coefficients[k])), largest);
    for (size_t k = 0; k < solver->equation->letters; k++)
        solver->coefficients[k] =
            cpair_scale(solver->coefficients[k], v_exp2(-v_exponent(largest)));
}

/* Returns the greatest noise, in roundings of the largest form. */
static double load_samples(struct solver *solver, int power, const pair *sigma)
{
    const enum grade grade = solver->grade;
    const size_t letters = solver->equation->letters;
    pair factors[MANY_NODES];
    for (int i = 0; i < nodes_of(grade) && power > 1; i++)
        factors[i] = pair_scale(times(sigma[i], reciprocal_at(grade, i)), power);
    double largest = DBL_MIN, loudest = 0;
    for (size_t k = 0; k < letters; k++) {
        const double order = power ? solver->orders[k] : 0;
        double size = fabs(order), noise = 0;
        for (int i = 0; i < nodes_of(grade); i++) {
            cpair form = solver->is_dead[k] ? real_number(0) : fine_sample_at(solver, k, i);
            if (power > 1)
                form = complex_times(form, (cpair){factors[i], {0, 0}});
            set_form(solver, &solver->forms, k, i, form);
            const double weight = solver->is_dead[k] ? 0 : weight_at(grade, i).high;
            size += weight * taxicab((cvec){form.re.high - order * reciprocal_at(grade, i).high,
                                            form.im.high});
            noise +=
                weight ? weight * noise_at(solver, k, i) * (power > 1 ? factors[i].high : 1) : 0;
        }
        noise /= rounding_of(grade);
        largest = v_max(size, largest), loudest = v_max(noise, loudest);
        solver->form_squares[k] = size, solver->form_squares[letters + k] = noise;
    }
    /* Noise acts on the values as their own rounding does, and does not magnify earlier errors. */
    solver->roundings = v_max(1, loudest / largest / SLACK_OF_NOISE);
    for (double *size = solver->form_squares; size < solver->form_squares + letters; size++) {
        const double spread = v_max(*size, size[letters] / (SLACK_OF_NOISE * solver->roundings));
        *size = size[letters] = *size ? v_max(spread * spread, DBL_MIN) : 0;
    }
    return loudest / largest;
}

void polylogs_load_forms(struct solver *solver, const struct disc *disc)
{
    pair sigma[MANY_NODES];
    polylogs_nodes(solver->grade, disc->power, sigma);
    /* The survey of a chord has left its samples. */
    if (solver->grade != IN_PAIRS && !disc->power &&
        (load_samples(solver, 0, sigma) <= MOST_NOISE || solver->grade_of_samples == IN_PAIRS))
        return;
    polylogs_sample(solver, solver->equation->of_forms, &disc->chord, IN_PAIRS,
                    nodes_of(solver->grade), sigma, ALONG_CHORD);
    if (load_samples(solver, disc->power, sigma) > MOST_NOISE_OF_DISC(solver->grade) &&
        disc->power) {
        polylogs_improve_from_rim(solver, disc, sigma);
        load_samples(solver, disc->power, sigma);
    }
}

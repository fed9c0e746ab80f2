/*
 * Where the forms are singular, as their samples show it. Each singular point is a simple pole of
 * the dlog of some factor, with a residue of at least 1/2, so none is too faint to be seen.
 */
#include "solver.h"

/*
 * The most that two late Legendre coefficients of a form may add up to. For a pole on the ellipse
 * with rho = 3.3, those of degree 14 and 15 give the first. The second is of degree 7 and 8, for
 * rho = 11: a disc needs that, as its integrand's errors do not cancel.
 */
#define TAIL_OF_CHORD 6e-7
#define TAIL_OF_DISC 2e-7
enum { EARLY_DEGREES = 0, LATE_DEGREES = 2 };

/* Far enough below those, for the noise of a sample. */
#define PLANNING_NOISE 0x1p-32
/* Next to the centre of a disc even pairs may have this much. The rim then takes their place. */
#define MOST_FAINT_NOISE 0x1p-6
/* A root of a root makes the fourth power. */
#define MOST_POWER 8
#define MOST_ITERATIONS 12

bool polylogs_is_singular(struct solver *solver, cpair t)
{
    const struct chord chord = {t, real_number(1)};
    const pair sigma = {0, 0};
    polylogs_observe(solver, &chord, 1, &sigma, ALONG_CHORD, PLANNING_NOISE);
    for (size_t k = 0; k < solver->equation->forms; k++)
        if (!solver->is_dead[k] && !is_known(solver, k, 0, 1))
            return true;
    return false;
}

/* A radicand that is zero spoils all that has its root, so they are looked at from the inside. */
void polylogs_find_dead_forms(struct solver *solver, const struct chord *chord)
{
    const struct equation *equation = solver->equation;
    pair sigma[MANY_NODES];
    polylogs_nodes(PLAIN, 1, sigma);
    for (size_t next = equation->letters, end = next + equation->roots;;) {
        polylogs_sample(solver, equation->of_forms, chord, IN_PAIRS, 2, sigma, ALONG_CHORD);
        while (next < end && (is_known(solver, next, 0, 1) || is_known(solver, next, 1, 1)))
            next++;
        if (next == end)
            break;
        solver->is_dead[next++] = true;
    }
    for (size_t k = 0; k < equation->forms; k++)
        solver->is_dead[k] |= !is_known(solver, k, 0, 1) && !is_known(solver, k, 1, 1);
}

/* Of the forms times `factors`, less what may be faint noise. Infinity if one is not finite. */
static double tail_of(const struct solver *solver, int degrees, const double *factors)
{
    double largest = 0;
    for (size_t k = first_factor(solver); k < solver->equation->forms; k++) {
        cvec first = c_real(0), second = first;
        double noise = 0;
        for (int i = 0; i < FEW_NODES && !solver->is_dead[k]; i++) {
            const double factor = factors ? factors[i] : 1;
            const cvec form = c_scale(sample_at(solver, k, i), factor);
            first = c_add(first, c_scale(form, legendre_shares[degrees][i]));
            second = c_add(second, c_scale(form, legendre_shares[degrees + 1][i]));
            noise += factors ? noise_at(solver, k, i) * factor : 0;
        }
        const double tail =
            sqrt(c_norm(first)) + sqrt(c_norm(second)) - v_min(noise, MOST_FAINT_NOISE);
        largest = isnan(tail) ? INFINITY : v_max(tail, largest);
    }
    return largest;
}

/* The tape takes the root that is within a right angle of its reference. */
static bool keeps_signs(const struct solver *solver)
{
    for (size_t j = 0; j < solver->equation->roots; j++)
        for (int i = 0; i < FEW_NODES && !solver->is_dead[solver->equation->letters + j]; i++) {
            const cvec own = solver->references[j],
                       root = sample_at(solver, solver->equation->forms + j, i);
            const cvec turn = c_multiply(root, (cvec){own.re, -own.im});
            if (!(fabs(turn.im) < 3 * turn.re))
                return false;
        }
    return true;
}

bool polylogs_survey_chord(struct solver *solver, const struct chord *chord)
{
    pair sigma[MANY_NODES];
    polylogs_nodes(PLAIN, 1, sigma);
    polylogs_observe(solver, chord, FEW_NODES, sigma, ALONG_CHORD, PLANNING_NOISE);
    const bool is_fit = tail_of(solver, LATE_DEGREES, NULL) <= TAIL_OF_CHORD && keeps_signs(solver);
    polylogs_estimate_poles(solver, chord, sigma, is_fit ? FEW_NODES - 2 : 0, is_fit);
    return is_fit;
}

/* The least power of tau in which every root has a whole order. */
static int power_needed(const struct solver *solver, double sigma)
{
    int power = 1;
    for (size_t k = solver->equation->letters;
         k < solver->equation->letters + solver->equation->roots; k++) {
        const double order = solver->is_dead[k] ? 0 : 0.5 * sigma * sample_at(solver, k, 0).re;
        while (power < MOST_POWER && fabs(power * order - rint(power * order)) > 0.3)
            power *= 2;
    }
    return power;
}

/*
 * Singular points far closer to the centre than the first node would pass for part of it. So the
 * orders are checked at these powers of 1/2, wherever pairs can tell.
 */
static double shrinking_to_hidden_point(struct solver *solver, const struct disc *disc)
{
    static const int depths[FEW_NODES] = {32,  44,  64,  96,  160, 230, 300, 370,
                                          440, 520, 600, 680, 760, 840, 920, 1000};
    pair sigma[FEW_NODES];
    for (int i = 0; i < FEW_NODES; i++)
        sigma[i] = pair_of(ldexp(1, -depths[i]));
    polylogs_sample(solver, solver->equation->of_forms, &disc->chord, IN_PAIRS, FEW_NODES, sigma,
                    ALONG_CHORD);
    for (int i = 0; i < FEW_NODES; i++)
        for (size_t k = 0; k < solver->equation->forms; k++) {
            const cvec order = c_scale(sample_at(solver, k, i), sigma[i].high * disc->power);
            if (!solver->is_dead[k] && is_known(solver, k, i, 1 / sigma[i].high) &&
                taxicab(c_subtract(order, c_real(solver->orders[k]))) > 0.25)
                return sigma[i ? i - 1 : 0].high;
        }
    return 1;
}

/* As near to it as the roots can be told from noise. */
void polylogs_observe_centre(struct solver *solver, const struct chord *chord)
{
    for (pair sigma = {0x1p-24, 0}; sigma.high < 1; sigma.high *= 0x1p6) {
        polylogs_observe(solver, chord, 1, &sigma, ALONG_CHORD, 0x1p-16);
        size_t k = solver->equation->letters;
        while (k < first_factor(solver) && (solver->is_dead[k] || is_known(solver, k, 0, 1)))
            k++;
        if (k == first_factor(solver))
            return;
    }
}

/* A root that is singular at the centre starts with its principal value next to it. */
static void start_roots(struct solver *solver, const struct disc *disc)
{
    for (size_t j = 0; j < solver->equation->roots; j++)
        if (!c_size(solver->references[j]) && !solver->is_dead[solver->equation->letters + j]) {
            polylogs_observe_centre(solver, &disc->chord);
            polylogs_follow_roots(solver, 0);
        }
}

/* The tail falls as the eighth power of the radius in tau. This aims a little short. */
static double shrinking_for(double excess, int power)
{
    const int thirds = 1 + (int)v_min((logb(excess) + 1) * 3 * power / 8, 24);
    return ldexp((const double[]){1, 0.8125, 0.625}[thirds % 3], -thirds / 3);
}

double polylogs_survey_disc(struct solver *solver, struct disc *disc, bool is_at_corner)
{
    pair sigma[MANY_NODES];
    double factors[FEW_NODES];
    start_roots(solver, disc);
    for (int turn = 0, power = disc->power; turn == 0 || (turn == 1 && power != disc->power);
         turn++) {
        polylogs_nodes(PLAIN, disc->power = power, sigma);
        polylogs_observe(solver, &disc->chord, FEW_NODES, sigma, ALONG_CHORD, PLANNING_NOISE);
        power = power_needed(solver, sigma[0].high);
    }
    for (int i = 0; i < FEW_NODES; i++)
        factors[i] = disc->power * sigma[i].high;
    const double excess = tail_of(solver, EARLY_DEGREES, factors) / (disc->power * TAIL_OF_DISC);
    if (excess > 1)
        return shrinking_for(excess, disc->power);
    if (!keeps_signs(solver))
        return 0.5;
    for (size_t k = 0; k < solver->equation->forms; k++)
        solver->orders[k] = solver->is_dead[k] ? 0 : rint(factors[0] * sample_at(solver, k, 0).re);
    polylogs_estimate_poles(solver, &disc->chord, sigma, FEW_NODES - 2, 1);
    /* On the way the centre is known too roughly for that; see polylogs_side_of_zeros. */
    return is_at_corner ? shrinking_to_hidden_point(solver, disc) : 1;
}

/* Near a pole of residue n, the reciprocal of a form is a line of slope 1/n. */
void polylogs_estimate_poles(struct solver *solver, const struct chord *chord, const pair *sigma,
                             int first, double origin)
{
    const double near = sigma[first].high, gap = sigma[first + 1].high - near;
    for (size_t k = first_factor(solver); k < solver->equation->forms; k++) {
        const cvec a = sample_at(solver, k, first), b = sample_at(solver, k, first + 1);
        const cvec share = c_divide(b, c_subtract(b, a)), offset = c_scale(share, gap);
        const double residue = taxicab(c_multiply(a, offset));
        solver->poles[k] =
            !solver->is_dead[k] && residue > 0.25 && residue < 1000
                ? c_multiply(c_add(offset, c_real(near - origin)), cpair_round(chord->span))
                : c_real(INFINITY);
    }
}

static cvec nearest_pole(const struct solver *solver)
{
    cvec nearest = c_real(INFINITY);
    for (size_t k = first_factor(solver); k < solver->equation->forms; k++)
        if (taxicab(solver->poles[k]) < taxicab(nearest))
            nearest = solver->poles[k];
    return nearest;
}

/* Each estimate is made from the side of `here`, where the references of the roots hold. */
int polylogs_locate(struct solver *solver, cpair here, cvec offset, cpair *centre)
{
    const pair sigma[2] = {{1, 0}, {2, 0}};
    const double distance = c_modulus(offset);
    *centre = complex_plus(here, cpair_of(offset));
    double gap = distance / 8;
    for (int turn = 0; turn < MOST_ITERATIONS; turn++) {
        const struct chord probe = {*centre, real_number(-gap)};
        polylogs_observe(solver, &probe, 2, sigma, ALONG_CHORD,
                         v_min(0x1p-10, 0x1p-44 * distance / gap));
        polylogs_estimate_poles(solver, &probe, sigma, 0, 0);
        const cvec step = nearest_pole(solver);
        if (!(taxicab(step) < distance / 2))
            return 0;
        *centre = complex_plus(*centre, cpair_of(step));
        if (taxicab(step) <= 0x1p-40 * distance)
            return power_needed(solver, 1);
        gap = v_clamp(taxicab(step), 0x1p-30 * distance, gap / 4);
    }
    return 0;
}

/* The forms and the roots at some points of a chord, from their tape. */
#include "solver.h"

struct parts polylogs_corner(const struct solver *solver, size_t corner, size_t variable, int layer)
{
    const struct layers *corners = solver->trip->corners;
    const size_t row = corner * solver->equation->variables + variable;
    return corners->first[layer * corners->layer_step + (ptrdiff_t)row * corners->row_step];
}

cvec polylogs_step(const struct solver *solver, size_t variable)
{
    const struct parts first = polylogs_corner(solver, solver->segment, variable, 0);
    const struct parts last = polylogs_corner(solver, solver->segment + 1, variable, 0);
    return (cvec){last.re - first.re, last.im - first.im};
}

struct input {
    cpair value;
    cvec error;
};

static struct input input_of(struct parts high, struct parts error, struct parts low)
{
    return (struct input){{{high.re, low.re}, {high.im, low.im}}, {error.re, error.im}};
}

static struct input corner_of(const struct solver *solver, size_t corner, size_t variable)
{
    return input_of(polylogs_corner(solver, corner, variable, 0),
                    polylogs_corner(solver, corner, variable, 1),
                    polylogs_corner(solver, corner, variable, 2));
}

static cvec sizes_of(cpair z) { return (cvec){fabs(z.re.high), fabs(z.im.high)}; }

/* a t. Each part has its own error, so that a real number stays so. */
static struct input scaled(struct input a, cpair t)
{
    const cvec size = sizes_of(t),
               error = c_add(a.error, c_scale(sizes_of(a.value), PAIR_ROUNDING));
    return (struct input){
        complex_times(a.value, t),
        {error.re * size.re + error.im * size.im, error.re * size.im + error.im * size.re}};
}

static struct input moved(struct input a, struct input step)
{
    const cvec size = sizes_of(a.value), reach = sizes_of(step.value);
    const cvec rounding = {reach.re ? size.re : 0, reach.im ? size.im : 0};
    return (struct input){complex_plus(a.value, step.value),
                          c_add(c_add(a.error, step.error), c_scale(rounding, PAIR_ROUNDING))};
}

static struct parts *input_layer(const struct solver *solver, int layer, size_t row)
{
    return solver->inputs +
           ((size_t)layer * solver->equation->of_forms->variable_count + row) * MANY_NODES;
}

/* For the columns from `first` to before `end`. */
static void set_input(const struct solver *solver, enum grade grade, size_t row, int first, int end,
                      struct input z)
{
    const struct parts low = {z.value.re.low, z.value.im.low};
    if (grade != IN_PAIRS)
        z.error = c_add(z.error, (cvec){fabs(low.re), fabs(low.im)});
    for (int i = first; i < end; i++) {
        input_layer(solver, 0, row)[i] = (struct parts){z.value.re.high, z.value.im.high};
        input_layer(solver, 1, row)[i] = (struct parts){z.error.re, z.error.im};
        input_layer(solver, 2, row)[i] = low;
    }
}

static struct input exactly(cvec z) { return (struct input){cpair_of(z), {0, 0}}; }

static double any_step(struct input from, size_t variable)
{
    return unrelated_number(variable) * (1 + modulus_of(from.value));
}

/* The tape's variables are sigma, then these for each variable, and then these for each root. */
enum { BASE, STEP, TANGENT, ROWS_OF_VARIABLE };
enum { REFERENCE, IS_ZERO, ROWS_OF_ROOT };

static size_t row_of_variable(size_t variable) { return 1 + ROWS_OF_VARIABLE * variable; }

static size_t row_of_root(const struct solver *solver, size_t root)
{
    return row_of_variable(solver->equation->variables) + ROWS_OF_ROOT * root;
}

static void set_root(const struct solver *solver, enum grade grade, int count, size_t root,
                     bool is_zero)
{
    const cvec own = solver->references[root];
    const cvec reference = c_size(own) ? own : c_real(solver->equation->root_signs[root].re);
    const size_t row = row_of_root(solver, root);
    set_input(solver, grade, row + REFERENCE, 0, count, exactly(is_zero ? c_real(0) : reference));
    set_input(solver, grade, row + IS_ZERO, 0, count, exactly(c_real(is_zero)));
}

void polylogs_set_chord(struct solver *solver, const struct chord *chord, enum grade grade,
                        int count, size_t along)
{
    const struct equation *equation = solver->equation;
    for (size_t v = 0; v < equation->variables; v++) {
        const struct input first = corner_of(solver, solver->segment, v);
        const struct input last = corner_of(solver, solver->segment + 1, v);
        struct input whole = {complex_minus(last.value, first.value),
                              c_add(first.error, last.error)};
        if (!solver->last_corner)
            whole = exactly(c_real(any_step(first, v)));
        const struct input step = scaled(whole, chord->span);
        const size_t row = row_of_variable(v);
        set_input(
            solver, grade, row + BASE, 0, count,
            moved(solver->anchor == solver->segment ? first : last, scaled(whole, chord->from)));
        set_input(solver, grade, row + STEP, 0, count, step);
        const double tangent = along == ALONG_ANY ? any_step(first, v) : along == v;
        set_input(solver, grade, row + TANGENT, 0, count,
                  along == ALONG_CHORD ? step : exactly(c_real(tangent)));
    }
    for (size_t j = 0; j < equation->roots; j++)
        set_root(solver, grade, count, j, solver->is_dead[equation->letters + j]);
}

void polylogs_set_sigma(struct solver *solver, enum grade grade, int column, cpair sigma)
{
    if (grade != IN_PAIRS)
        sigma.re.low = sigma.im.low = 0;
    set_input(solver, grade, 0, column, column + 1, (struct input){sigma, {0, 0}});
}

void polylogs_turn_reference(struct solver *solver, size_t root, int column, cvec turn)
{
    struct parts *own = input_layer(solver, 0, row_of_root(solver, root) + REFERENCE) + column;
    const cvec turned = c_multiply((cvec){own->re, own->im}, turn);
    *own = (struct parts){turned.re, turned.im};
}

void polylogs_run_inputs(struct solver *solver, const polylogs_formula *tape, enum grade grade,
                         int count)
{
    const struct layers inputs = {grade, solver->inputs, input_layer(solver, 1, 0) - solver->inputs,
                                  MANY_NODES, 1};
    const struct layers samples = {grade, solver->samples,
                                   sample_layer(solver, 1, 0) - solver->samples, MANY_NODES, 1};
    const struct function *inaccurate = NULL;
    if (polylogs_run_formula(tape, (size_t)count, &inputs, &samples, &inaccurate))
        fail(solver, NO_ROOM, 0);
    solver->grade_of_samples = grade;
}

void polylogs_sample(struct solver *solver, const polylogs_formula *tape, const struct chord *chord,
                     enum grade grade, int count, const pair *sigma, size_t along)
{
    polylogs_set_chord(solver, chord, grade, count, along);
    for (int i = 0; i < count; i++)
        polylogs_set_sigma(solver, grade, i, (cpair){sigma[i], {0, 0}});
    polylogs_run_inputs(solver, tape, grade, count);
}

static struct input input_at(const struct solver *solver, size_t row, int column)
{
    return input_of(input_layer(solver, 0, row)[column], input_layer(solver, 1, row)[column],
                    input_layer(solver, 2, row)[column]);
}

void polylogs_sample_beside(struct solver *solver, const polylogs_formula *tape,
                            const struct chord *chord, double sigma, size_t along)
{
    polylogs_set_chord(solver, chord, IN_PAIRS, 2, along);
    for (int i = 0; i < 2; i++) {
        polylogs_set_sigma(solver, IN_PAIRS, i, real_number(sigma));
        for (size_t v = 0; v < solver->equation->variables; v++) {
            const size_t row = row_of_variable(v);
            const cvec shift = c_scale(solver->shifts[v], i ? 0x1p-8 : 1);
            set_input(solver, IN_PAIRS, row + BASE, i, i + 1,
                      moved(input_at(solver, row + BASE, i), exactly(shift)));
            if (along == ALONG_SHIFT)
                set_input(solver, IN_PAIRS, row + TANGENT, i, i + 1,
                          exactly(c_scale(shift, unrelated_number(v))));
        }
    }
    for (size_t j = 0; j < solver->equation->roots; j++)
        set_root(solver, IN_PAIRS, 2, j, false);
    polylogs_run_inputs(solver, tape, IN_PAIRS, 2);
}

static bool is_noisy(const struct solver *solver, int column, double bar)
{
    double largest = 0, noise = 0;
    for (size_t k = 0; k < solver->equation->forms; k++)
        if (!solver->is_dead[k]) {
            largest = v_max(taxicab(sample_at(solver, k, column)), largest);
            noise = v_max(noise_at(solver, k, column), noise);
        }
    return isinf(noise) || noise > bar * largest;
}

void polylogs_observe(struct solver *solver, const struct chord *chord, int count,
                      const pair *sigma, size_t along, double bar)
{
    polylogs_sample(solver, solver->equation->of_forms, chord, ESTIMATED, count, sigma, along);
    for (int i = 0; i < count; i++)
        if (is_noisy(solver, i, bar)) {
            polylogs_sample(solver, solver->equation->of_forms, chord, IN_PAIRS, count, sigma,
                            along);
            return;
        }
}

void polylogs_nodes(enum grade grade, int power, pair *sigma)
{
    for (int i = 0; i < nodes_of(grade); i++) {
        sigma[i] = node_at(grade, i);
        for (int own = 1; own < power; own *= 2)
            sigma[i] = pair_normalize(times(sigma[i], sigma[i]));
    }
}

/* Only the phase matters. One that is nearly on an axis is put there, which keeps a root real. */
void polylogs_follow_roots(struct solver *solver, int column)
{
    for (size_t j = 0; j < solver->equation->roots; j++) {
        const cvec root = sample_at(solver, solver->equation->forms + j, column);
        const double size = c_size(root);
        const cvec unit = {root.re / size, root.im / size};
        solver->references[j] =
            (cvec){fabs(unit.re) > 0x1p-10 ? unit.re : 0, fabs(unit.im) > 0x1p-10 ? unit.im : 0};
    }
}

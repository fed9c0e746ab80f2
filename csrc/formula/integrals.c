/*
 * The loop integrals. The arguments are the invariants of a function of the catalog, with the
 * squared scale last. The data name that function, as the ids of kernels change between releases:
 *
 *   oneloop  n, the n character codes of a name such as "oneloop_c", the pole, the rank, and then
 *            the row of each value. A function that takes no rank has rank 0, and only row 0.
 *   loop     n, the n character codes of a name such as "loop_tbar", and two powers. Its natural
 *            size is the largest argument but the scale to one, times the first to the other.
 */
#include "integrals.h"

/* The bounds of docs/one-loop.md; and the widest that docs/loops.md states in general. */
#define OF_SCALAR 1e-12
#define OF_TENSOR 1e-11
#define OF_LOOP 1e-11
#define MOST_POWER 4

#define ADDRESS(name, ...) &function_##name,
static const struct function *const functions[] = {EACH_LOOP(ADDRESS)};

static const struct function *function_named(const double *codes, size_t length)
{
    for (size_t n = 0; n < sizeof functions / sizeof *functions; n++) {
        const char *name = functions[n]->name;
        size_t k = 0;
        while (k < length && name[k] && codes[k] == name[k])
            k++;
        if (k == length && !name[k])
            return functions[n];
    }
    return NULL;
}

/* Within a rank, each run of peers has a pair of zeros less than the last, so two indices more. */
static struct wanted with_peers(const struct function *function, size_t row)
{
    struct wanted found = {row, 0, 1};
    /* A run has each choice of its indices among the momenta, which are as many as rank 1 adds. */
    const size_t momenta = function->rows_to_rank ? function->rows_to_rank[1] - 1 : 0;
    for (size_t rank = 1; found.end_of_peers <= row; rank++)
        for (size_t indices = rank % 2; indices <= rank && found.end_of_peers <= row;
             indices += 2) {
            size_t choices = 1;
            for (size_t k = 1; k < momenta; k++)
                choices = choices * (indices + k) / k;
            found.first_peer = found.end_of_peers, found.end_of_peers += choices;
        }
    return found;
}

/* Its name ends in the letter of an integral and one 0. */
static bool is_scalar(const char *name)
{
    const size_t length = strlen(name);
    return name[length - 1] == '0' && name[length - 2] != '0';
}

static int read_coefficients(struct step *step, struct integral *integral, const double *numbers)
{
    const struct function *function = step->function;
    if (!is_whole(numbers[0], 0, ONELOOP_MOST_POLE) ||
        !is_whole(numbers[1], 0, function->rows_to_rank ? ONELOOP_MOST_RANK : 0))
        return POLYLOGS_BAD_TAPE;
    integral->call = call_with_selectors(function, (int)numbers[0], (int)numbers[1]);
    integral->rows = function->rows ? rows_of(&integral->call) : 1;
    integral->bound = is_scalar(function->name) ? OF_SCALAR : OF_TENSOR;
    for (size_t k = 0; k < step->value_count; k++) {
        if (!is_whole(numbers[2 + k], 0, (double)integral->rows - 1))
            return POLYLOGS_BAD_TAPE;
        integral->wanted[k] = with_peers(function, (size_t)numbers[2 + k]);
    }
    return POLYLOGS_OK;
}

static int read_powers(struct step *step, struct integral *integral, const double *numbers)
{
    for (int k = 0; k < 2; k++) {
        if (!is_whole(numbers[k], -MOST_POWER, MOST_POWER))
            return POLYLOGS_BAD_TAPE;
        integral->powers[k] = (int)numbers[k];
    }
    integral->call = call_with_selectors(step->function, 0, 0);
    integral->rows = 1, integral->bound = OF_LOOP;
    integral->wanted[0] = with_peers(step->function, 0);
    return POLYLOGS_OK;
}

static int prepare(const struct isa *isa, struct step *step)
{
    (void)isa;
    const bool is_coefficient = step->operation == OP_ONELOOP;
    if (!step->data_size || !is_whole(step->data[0], 1, (double)step->data_size - 3))
        return POLYLOGS_BAD_TAPE;
    const size_t length = (size_t)step->data[0], listed = step->data_size - 3 - length;
    const char *prefix = is_coefficient ? "oneloop_" : "loop_";
    const struct function *function = step->function = function_named(step->data + 1, length);
    if (!function || strncmp(function->name, prefix, strlen(prefix)) ||
        step->arity != function->invariant_count || is_coefficient != (listed > 0))
        return POLYLOGS_BAD_TAPE;
    step->value_count = is_coefficient ? listed : 1;
    struct integral *integral = step->prepared =
        calloc(1, sizeof *integral + step->value_count * sizeof *integral->wanted);
    if (!integral)
        return POLYLOGS_NO_MEMORY;
    const int status =
        (is_coefficient ? read_coefficients : read_powers)(step, integral, step->data + 1 + length);
    step->room = step->arity + step->value_count + integral->rows;
    step->cost = function->cost;
    return status;
}

const struct method polylogs_integral_method = {0, prepare, polylogs_evaluate_integral,
                                                polylogs_estimate_integral, NULL};

/* Li_m(x). Its data are the orders m. */
#include "words.h"

/* Above the largest errors that docs/accuracy.md has. */
#define OF_MULTIPLE 8e-15

/* It is (-1)^depth G(word; 1). The word has m[k] - 1 zeros before each letter 1/(x[0] ... x[k]). */
static int prepare(const struct isa *isa, struct step *step)
{
    double word[MAX_WEIGHT + 1] = {0};
    if (!step->arity || step->data_size != step->arity)
        return POLYLOGS_BAD_TAPE;
    for (size_t k = 0; k < step->arity; k++) {
        if (!is_whole(step->data[k], 1, MAX_WEIGHT - word[0]))
            return POLYLOGS_BAD_WEIGHT;
        word[0] += step->data[k];
        word[(int)word[0]] = (double)k + 1;
    }
    return polylogs_read_words(isa, step, word, (size_t)word[0] + 1, 0, (int)step->arity);
}

static int in_doubles(struct work work, const struct planes *arguments, const struct planes *values)
{
    const size_t depth = work.step->arity;
    struct parts *points = (struct parts *)take_rows(&work, 2 * depth);
    struct parts *results = (struct parts *)take_rows(&work, 2);
    int orders[MAX_WEIGHT];
    for (size_t k = 0; k < depth; k++) {
        orders[k] = (int)work.step->data[k];
        for (size_t i = 0; i < work.columns; i++)
            points[i * depth + k] = layer_at(arguments, RE, k, i);
    }
    const struct call call =
        polylogs_call_with_composition(&function_multiple_polylog, depth, orders);
    const int status =
        polylogs_call(work.isa, &call, true, work.columns, points, POLYLOGS_PRINCIPAL, results);
    for (size_t i = 0; i < work.columns; i++)
        set_layer(values, RE, 0, i, results[i]);
    return status;
}

static struct planes from_row(struct planes planes, size_t row)
{
    for (int plane = 0; plane < PLANES; plane++)
        planes.part[plane] = row_in(&planes, plane, row);
    return planes;
}

/* The letters are rounded, so it is their errors that are passed on. */
static int in_pairs(struct work work, const struct planes *arguments, const struct planes *values)
{
    const size_t depth = work.step->arity;
    const struct planes alphabet = take_planes(&work, IN_PAIRS, depth + 2);
    const struct planes fraction = take_planes(&work, IN_PAIRS, 2);
    fill_row(&alphabet, 0, 0), fill_row(&alphabet, depth + 1, 1);
    for (size_t k = 0; k < depth; k++) {
        for (size_t i = 0; i < fraction.stride; i++) {
            set_number(&fraction, 0, i, number_at(&alphabet, k ? k : depth + 1, i));
            set_number(&fraction, 1, i, number_at(arguments, k, i));
        }
        const struct planes letter = from_row(alphabet, k + 1);
        work.isa->formula_quotient(fraction.stride, &fraction, &letter);
    }
    struct step step = *work.step;
    step.arity = depth + 2, step.operands = NULL, work.step = &step;
    int status = polylogs_evaluate_gpl(work, &alphabet, values);
    status = status ? status : polylogs_propagate(work, polylogs_evaluate_gpl, &alphabet, values);
    if (depth % 2)
        negate_row(values, 0, work.columns);
    return status;
}

static int evaluate(struct work work, const struct planes *arguments, const struct planes *values)
{
    return (values->grade == IN_PAIRS ? in_pairs : in_doubles)(work, arguments, values);
}

static int estimate(struct work work, const struct planes *arguments, const struct planes *values)
{
    if (values->grade == IN_PAIRS)
        return POLYLOGS_OK;
    const struct words *words = work.step->prepared;
    int depth;
    const double first = first_term(words->letters, words->weights[0], 0, &depth);
    for (size_t i = 0; i < work.columns; i++) {
        double floor = first, product = 1;
        for (size_t k = 0; k < (size_t)depth; k++) {
            product *= span(layer_at(arguments, RE, k, i));
            floor *= product < 1 ? product : 1;
        }
        const double size = span(layer_at(values, RE, 0, i));
        set_error(work, arguments, values, 0, i, OF_MULTIPLE * (size < floor ? floor : size));
    }
    return polylogs_propagate(work, in_doubles, arguments, values);
}

const struct method polylogs_multiple_method = {0, prepare, evaluate, estimate,
                                                polylogs_release_words};

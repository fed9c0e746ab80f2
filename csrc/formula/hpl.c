/* Harmonic polylogarithms of one argument. The data are a side, and the words. */
#include "by_kind.h"
#include "words.h"

/* Above the largest errors that docs/accuracy.md has. The second grows from weight 4 on. */
#define OF_HPL_ON_INTERVAL 1e-15
#define OF_HPL 3e-15
/* Within this radius H is its series at 0, which keeps the digits of a small value. */
#define RADIUS_OF_SERIES 0.35
/* Up to so many points, the words cost less one by one. */
#define FEW_POINTS 4

/* The places of the letters -1, 0 and 1, and of the argument after them. */
enum { AT_MINUS, AT_ZERO, AT_PLUS, AT_ARGUMENT };

static int prepare(const struct isa *isa, struct step *step)
{
    if (step->calls != 1 || !step->data_size || !is_whole(step->data[0], -1, 1))
        return POLYLOGS_BAD_TAPE;
    const int status = polylogs_read_words(isa, step, step->data + 1, step->data_size - 1, -1, 1);
    if (status)
        return status;
    struct words *words = step->prepared;
    if (!(words->harmonic = calloc(step->value_count + 1, sizeof *words->harmonic)))
        return POLYLOGS_NO_MEMORY;
    const int *letter = words->letters;
    for (size_t row = 0; row < step->value_count; row++)
        for (int k = 0; k < words->weights[row]; k++)
            words->harmonic[row] = with_letter(words->harmonic[row], *letter++ - AT_ZERO);
    step->cost = (double)step->data_size;
    return POLYLOGS_OK;
}

static bool kernel(struct work work, bool is_complex, size_t count, const double *z, double *values,
                   size_t stride)
{
    const struct word *words = ((const struct words *)work.step->prepared)->harmonic;
    const size_t rows = work.step->value_count;
    if (count > FEW_POINTS)
        return work.isa->hpl_table(rows, words, is_complex, count, z, values, stride);
    for (size_t row = 0; row < rows; row++)
        if (!run_kernel(work.isa, function_hpl.kernels[is_complex],
                        (union parameter){.word = words[row]}, count, z, values + row * stride))
            return false;
    return true;
}

/* H is G, with a minus sign for each letter 1. */
static int in_pairs(struct work work, const struct planes *arguments, const struct planes *values)
{
    const struct words *words = work.step->prepared;
    const struct planes alphabet = take_planes(&work, IN_PAIRS, AT_ARGUMENT + 1);
    for (int place = AT_MINUS; place <= AT_PLUS; place++)
        fill_row(&alphabet, (size_t)place, place - AT_ZERO);
    for (size_t i = 0; i < alphabet.stride; i++)
        set_number(&alphabet, AT_ARGUMENT, i, number_at(arguments, 0, i));
    struct step step = *work.step;
    step.arity = AT_ARGUMENT + 1, work.step = &step;
    const int status = polylogs_evaluate_gpl(work, &alphabet, values);
    const int *letter = words->letters;
    for (size_t row = 0; !status && row < step.value_count; row++) {
        bool is_odd = false;
        for (int k = 0; k < words->weights[row]; k++)
            is_odd ^= *letter++ == AT_PLUS;
        if (is_odd)
            negate_row(values, row, work.columns);
    }
    return status;
}

static void mirror(struct work work, const struct planes *arguments, const struct planes *values)
{
    const int side = (int)work.step->data[0];
    for (size_t i = 0; side != POLYLOGS_PRINCIPAL && i < work.columns; i++) {
        struct number z = number_at(arguments, 0, i);
        if (z.value.re == 1 && z.low.re > 0)
            z.value.re = 2;
        if (!is_mirrored_at(&function_hpl, z.value, side))
            continue;
        for (size_t row = 0; row < work.step->value_count; row++) {
            struct number value = number_at(values, row, i);
            value.value.im = -value.value.im, value.low.im = -value.low.im;
            set_number(values, row, i, value);
        }
    }
}

static int evaluate(struct work work, const struct planes *arguments, const struct planes *values)
{
    const int status = values->grade == IN_PAIRS ? in_pairs(work, arguments, values)
                                                 : by_kind(work, kernel, 0, arguments, values);
    if (!status)
        mirror(work, arguments, values);
    return status;
}

static void set_own_errors(struct work work, const struct planes *arguments,
                           const struct planes *values)
{
    const struct words *words = work.step->prepared;
    const int *letters = words->letters;
    for (size_t row = 0; row < work.step->value_count; letters += words->weights[row++]) {
        const int weight = words->weights[row];
        int depth;
        const double first = first_term(letters, weight, AT_ZERO, &depth);
        for (size_t i = 0; i < work.columns; i++) {
            const struct parts z = layer_at(arguments, RE, 0, i);
            const double size = span(layer_at(values, RE, row, i)), radius = span(z);
            double floor = radius < RADIUS_OF_SERIES ? first : 1;
            for (int k = 0; k < depth && radius < RADIUS_OF_SERIES; k++)
                floor *= radius;
            const double accuracy = z.im == 0 && radius <= 1
                                        ? OF_HPL_ON_INTERVAL
                                        : OF_HPL * (weight > 4 ? weight / 4. : 1);
            set_error(work, arguments, values, row, i, accuracy * (size < floor ? floor : size));
        }
    }
}

static int estimate(struct work work, const struct planes *arguments, const struct planes *values)
{
    if (values->grade != IN_PAIRS)
        set_own_errors(work, arguments, values);
    return polylogs_propagate(work, evaluate, arguments, values);
}

const struct method polylogs_hpl_method = {1, prepare, evaluate, estimate, polylogs_release_words};

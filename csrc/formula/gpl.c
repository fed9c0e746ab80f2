/* A set of G. Its data are whether to regularise, a sign or 0 for each letter, and the words. */
#include "words.h"

/* Above the largest errors that docs/accuracy.md has. It grows as the root of the weight. */
#define OF_GPL 3.5e-15

void polylogs_release_words(void *prepared)
{
    struct words *words = prepared;
    if (words)
        polylogs_gpl_plan_free(words->plan), free(words->harmonic), free(words->i0);
    free(words);
}

int polylogs_read_words(const struct isa *isa, struct step *step, const double *numbers,
                        size_t size, int least, int most)
{
    struct words *words = step->prepared = calloc(1, sizeof *words + 2 * size * sizeof(int));
    if (!words)
        return POLYLOGS_NO_MEMORY;
    words->weights = (int *)(words + 1), words->letters = words->weights + size;
    size_t count = 0;
    int *letter = words->letters;
    for (const double *end = numbers + size; numbers < end; count++) {
        if (!is_whole(*numbers, 1, (double)(end - numbers - 1)))
            return POLYLOGS_BAD_TAPE;
        for (int k = words->weights[count] = (int)*numbers++; k; k--, numbers++) {
            if (!is_whole(*numbers, least, most))
                return POLYLOGS_BAD_TAPE;
            *letter++ = (int)*numbers - least;
        }
    }
    /* In pairs an alphabet may have three letters more than there are arguments. */
    step->value_count = count, step->room = step->arity + 3 + count;
    step->cost = function_gpl.cost + 16 * (double)size;
    return polylogs_make_plan(isa, count, words->weights, words->letters, NULL, NULL, &words->plan);
}

static int prepare(const struct isa *isa, struct step *step)
{
    const size_t arity = step->arity;
    if (step->calls != 1 || arity < 2 || step->data_size < arity)
        return POLYLOGS_BAD_TAPE;
    const int status = polylogs_read_words(isa, step, step->data + arity, step->data_size - arity,
                                           0, (int)arity - 2);
    if (status)
        return status;
    struct words *words = step->prepared;
    words->regularize = step->data[0] != 0;
    if (!has_nonzero(step->data + 1, arity - 1))
        return POLYLOGS_OK;
    if (!(words->i0 = malloc(arity * sizeof *words->i0)))
        return POLYLOGS_NO_MEMORY;
    for (size_t k = 1; k < arity; k++)
        words->i0[k - 1] = (step->data[k] > 0) - (step->data[k] < 0);
    return POLYLOGS_OK;
}

static bool in_pairs(struct work work, const struct planes *arguments, const struct planes *values)
{
    const struct words *words = work.step->prepared;
    const struct set_of_pairs set = {work.columns, work.step->arity - 1, arguments, values,
                                     words->i0,    words->regularize};
    for (size_t k = 0; k < words->plan->band_count; k++)
        if (!isa_of(work)->gpl_band_in_pairs(words->plan->bands + k, &set))
            return false;
    return true;
}

static bool in_doubles(struct work work, const struct planes *arguments,
                       const struct planes *values)
{
    const struct words *words = work.step->prepared;
    const size_t arity = work.step->arity, count = work.columns;
    struct parts *points = (struct parts *)take_rows(&work, 2 * arity);
    struct parts *results = (struct parts *)take_rows(&work, 2 * work.step->value_count);
    for (size_t k = 0; k < arity; k++)
        for (size_t i = 0; i < count; i++)
            points[i * arity + k] = layer_at(arguments, RE, k, i);
    const struct set_call call = {.count = count,
                                  .alphabet = points,
                                  .z = points + arity - 1,
                                  .letter_step = arity,
                                  .z_step = arity,
                                  .i0 = words->i0,
                                  .regularize = words->regularize,
                                  .results = &results->re,
                                  .stride = 2 * (ptrdiff_t)count};
    for (size_t k = 0; k < words->plan->band_count; k++)
        if (!work.isa->gpl_band(words->plan->bands + k, &call))
            return false;
    for (size_t row = 0; row < work.step->value_count; row++)
        for (size_t i = 0; i < count; i++)
            set_layer(values, RE, row, i, *results++);
    return true;
}

int polylogs_evaluate_gpl(struct work work, const struct planes *arguments,
                          const struct planes *values)
{
    return (values->grade == IN_PAIRS ? in_pairs : in_doubles)(work, arguments, values)
               ? POLYLOGS_OK
               : POLYLOGS_NO_MEMORY;
}

/* ln(a/b) to within 0.7, and held to a range. */
static double rough_log(double a, double b, double unit, double most)
{
    const double size = 0.6931 * (logb(a) - logb(b) + 0.5) / unit;
    return size > most ? most : size > 1 ? size : 1;
}

/* It is absolute, but relative where only z makes G small. */
static double own_error(const struct planes *arguments, size_t column, struct parts z,
                        const int *letters, int weight, double value)
{
    double floor = 1, least = span(z), size = 0, loss = 1;
    for (int k = 0, far = 0; k < weight; k++) {
        size = span(layer_at(arguments, RE, (size_t)letters[k], column));
        /* The first term of its series has 1/k for the k-th far letter, or less. */
        if (size > span(z))
            floor *= span(z) / size / ++far;
        least = size && size < least ? size : least;
    }
    /* If a word ends in 0, ln(1 - z/a) of its first letter cancels, at a measured cost. */
    const struct parts a = layer_at(arguments, RE, (size_t)letters[0], column);
    const double gap = span((struct parts){a.re - z.re, a.im - z.im});
    if (!size && gap && gap < 0x1p-8 * span(a))
        loss = rough_log(span(a), gap, 6, 8);
    /* A regularised value is what is left of terms with a logarithm for each small letter. */
    for (int k = 1; !gap && least < span(z) && k < weight; k++)
        if (span(layer_at(arguments, RE, (size_t)letters[k], column)) < 0.125 * span(z))
            floor *= rough_log(span(z), least, 2, INFINITY);
    /* The path starts at the scale of the least letter, and each step from there rounds. */
    if (least < 0x1p-128 * span(z))
        loss *= rough_log(span(z), least, 100, 16);
    return OF_GPL * loss * sqrt(weight) * (value < floor ? floor : value);
}

static int estimate(struct work work, const struct planes *arguments, const struct planes *values)
{
    const struct words *words = work.step->prepared;
    const int *letters = words->letters;
    for (size_t row = 0; values->grade != IN_PAIRS && row < work.step->value_count; row++) {
        for (size_t i = 0; i < work.columns; i++) {
            const struct parts z = layer_at(arguments, RE, work.step->arity - 1, i);
            const double size = span(layer_at(values, RE, row, i));
            set_error(work, arguments, values, row, i,
                      own_error(arguments, i, z, letters, words->weights[row], size));
        }
        letters += words->weights[row];
    }
    return polylogs_propagate(work, polylogs_evaluate_gpl, arguments, values);
}

const struct method polylogs_gpl_method = {0, prepare, polylogs_evaluate_gpl, estimate,
                                           polylogs_release_words};

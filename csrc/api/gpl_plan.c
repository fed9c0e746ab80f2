/* From a list of words to the bands and trees of kernels/word_set.h. */
#include "gpl_plan.h"

#include <stdlib.h>

struct given_word {
    /* The outermost first. */
    const int *letters;
    int weight;
    uint32_t row;
};

static int from_inside(const struct given_word *word, int k)
{
    return word->letters[word->weight - 1 - k];
}

static int common_tail(const struct given_word *a, const struct given_word *b)
{
    int k = 0;
    while (k < a->weight && k < b->weight && from_inside(a, k) == from_inside(b, k))
        k++;
    return k;
}

/* Words with a common tail come together, and the tail itself first. */
static bool precedes(const struct given_word *a, const struct given_word *b)
{
    const int k = common_tail(a, b);
    return k < a->weight && k < b->weight ? from_inside(a, k) < from_inside(b, k)
                                          : a->weight < b->weight;
}

/* Merges each two neighbouring runs of sorted words into one. */
static void merge_runs(const struct given_word *from, size_t count, size_t run,
                       struct given_word *to)
{
    for (size_t start = 0; start < count; start += 2 * run) {
        const size_t middle = at_most(start + run, count), end = at_most(middle + run, count);
        for (size_t left = start, right = middle; left < middle || right < end;) {
            const bool is_right =
                left == middle || (right < end && precedes(from + right, from + left));
            *to++ = from[is_right ? right++ : left++];
        }
    }
}

static int in_tree(const struct set_word *word, int k) { return k ? word->letters[k] : word->root; }

static int common_branch(const struct set_word *a, const struct set_word *b)
{
    int k = 0;
    while (k < a->weight && k < b->weight && in_tree(a, k) == in_tree(b, k))
        k++;
    return k;
}

static int compare_in_tree(const void *left, const void *right)
{
    const struct set_word *a = left, *b = right;
    const int k = common_branch(a, b);
    return k < a->weight && k < b->weight ? in_tree(a, k) - in_tree(b, k) : a->weight - b->weight;
}

/* From the tree's words, in which common tails come together. */
static void list_tails(struct tail_tree *tree, size_t word_count)
{
    tree->tails[0] = (struct tail){0}, tree->tail_count = 1;
    for (struct set_word *word = tree->words; word < tree->words + word_count; word++) {
        for (int k = word > tree->words ? common_branch(word - 1, word) : 0; k < word->weight;
             k++) {
            struct tail *tail = tree->tails + tree->tail_count++;
            *tail = (struct tail){(uint8_t)in_tree(word, k), (uint8_t)(k + 1), false};
            tail[-1].is_inner = tail[-1].weight == k;
        }
        word->tail = (uint16_t)(tree->tail_count - 1);
    }
}

/* The band's own number for a letter, which is new if it is `letter_count`. */
static int number_in(const struct word_band *band, int letter)
{
    int number = 0;
    while (number < band->letter_count && band->letters[number] != (uint32_t)letter)
        number++;
    return number;
}

/* Takes as many of the sorted words as fit, with their letters, and returns the count of tails. */
static size_t take_words(struct word_band *band, const struct given_word *words, size_t count)
{
    size_t tails = 1;
    for (const struct given_word *word = words; word < words + count; word++) {
        const int shared = word > words ? common_tail(word - 1, word) : 0;
        const int letters_before = band->letter_count;
        bool fits = tails + (size_t)(word->weight - shared) <= BAND_TAILS;
        for (int k = shared; fits && k < word->weight; k++)
            if (number_in(band, from_inside(word, k)) == band->letter_count &&
                (fits = band->letter_count < BAND_LETTERS))
                band->letters[band->letter_count++] = (uint32_t)from_inside(word, k);
        if (!fits) {
            band->letter_count = letters_before;
            break;
        }
        tails += (size_t)(word->weight - shared), band->word_count++;
        band->weight = word->weight > band->weight ? word->weight : band->weight;
    }
    return tails;
}

/* The innermost letters are dealt to the lanes in turn. One lane leaves nothing to mix. */
static void mix_roots(struct word_band *band, int lanes)
{
    int count = 0;
    for (size_t i = 0; i < band->word_count; i++) {
        struct set_word *word = band->over_words.words + i;
        *word = band->over_points.words[i];
        if (lanes == 1 || !word->weight)
            continue;
        if (!count || band->roots[count - 1] != word->root)
            band->roots[count++] = word->root;
        word->root = (uint8_t)(band->letter_count + (count - 1) / lanes);
        word->lane = (uint8_t)((count - 1) % lanes);
    }
    for (; count % lanes; count++)
        band->roots[count] = band->roots[count - 1];
    band->mixed_count = count / lanes;
    qsort(band->over_words.words, band->word_count, sizeof(struct set_word), compare_in_tree);
}

/* One allocation holds both trees. It starts with the words over points. */
static bool make_band(struct word_band *band, const struct given_word *given, size_t count,
                      int lanes)
{
    *band = (struct word_band){0};
    const size_t tail_count = take_words(band, given, count), word_count = band->word_count;
    struct set_word *words =
        malloc(2 * (word_count * sizeof *words + tail_count * sizeof(struct tail)));
    if (!words)
        return false;
    struct tail *tails = (struct tail *)(words + 2 * word_count);
    band->over_points = (struct tail_tree){0, tails, words};
    band->over_words = (struct tail_tree){0, tails + tail_count, words + word_count};
    for (size_t i = 0; i < word_count; i++) {
        words[i] = (struct set_word){.row = given[i].row, .weight = (uint8_t)given[i].weight};
        for (int k = 0; k < given[i].weight; k++)
            words[i].letters[k] = (uint8_t)number_in(band, from_inside(given + i, k));
        words[i].root = words[i].letters[0];
    }
    mix_roots(band, lanes);
    list_tails(&band->over_points, word_count);
    list_tails(&band->over_words, word_count);
    return true;
}

static int read_words(polylogs_gpl_plan *plan, const int *weights, const int *words,
                      struct given_word *given)
{
    for (size_t row = 0; row < plan->word_count; row++) {
        if (weights[row] < 0 || weights[row] > MAX_WEIGHT)
            return POLYLOGS_BAD_WEIGHT;
        if (weights[row] && !words)
            return POLYLOGS_NULL_POINTER;
        given[row] = (struct given_word){words, weights[row], (uint32_t)row};
        for (int k = 0; k < weights[row]; k++, words++) {
            if (*words < 0 || *words >= POLYLOGS_MAX_SET)
                return POLYLOGS_BAD_SET;
            if ((size_t)*words >= plan->letter_count)
                plan->letter_count = (size_t)*words + 1;
        }
    }
    return POLYLOGS_OK;
}

/* `given` has room for the words twice. They are merged, as nothing could stop a qsort. */
static int make_bands(polylogs_gpl_plan *plan, struct given_word *given,
                      bool (*should_stop)(void *), void *context)
{
    struct given_word *spare = given + plan->word_count;
    for (size_t run = 1; run < plan->word_count; run *= 2) {
        if (should_stop && should_stop(context))
            return POLYLOGS_NO_MEMORY;
        struct given_word *merged = spare;
        merge_runs(given, plan->word_count, run, merged);
        spare = given, given = merged;
    }
    for (size_t done = 0, room = 0; done < plan->word_count; plan->band_count++) {
        if (should_stop && should_stop(context))
            return POLYLOGS_NO_MEMORY;
        if (plan->band_count == room) {
            struct word_band *bands = realloc(plan->bands, (room = 2 * room + 1) * sizeof *bands);
            if (!bands)
                return POLYLOGS_NO_MEMORY;
            plan->bands = bands;
        }
        struct word_band *band = plan->bands + plan->band_count;
        if (!make_band(band, given + done, plan->word_count - done, plan->isa->lanes))
            return POLYLOGS_NO_MEMORY;
        done += band->word_count;
    }
    return POLYLOGS_OK;
}

int polylogs_make_plan(const struct isa *isa, size_t word_count, const int *weights,
                       const int *words, bool (*should_stop)(void *), void *context,
                       polylogs_gpl_plan **plan)
{
    if (plan)
        *plan = NULL;
    if (!plan || (word_count && !weights))
        return POLYLOGS_NULL_POINTER;
    if (word_count > POLYLOGS_MAX_SET)
        return POLYLOGS_BAD_SET;
    polylogs_gpl_plan *draft = malloc(sizeof *draft);
    if (!draft)
        return POLYLOGS_NO_MEMORY;
    *draft = (polylogs_gpl_plan){.isa = isa, .word_count = word_count};
    struct given_word *given = malloc((2 * word_count + 1) * sizeof *given);
    int status = given ? read_words(draft, weights, words, given) : POLYLOGS_NO_MEMORY;
    status = status ? status : make_bands(draft, given, should_stop, context);
    free(given);
    if (status)
        polylogs_gpl_plan_free(draft);
    else
        *plan = draft;
    return status;
}

int polylogs_gpl_plan_create(size_t word_count, const int *weights, const int *words,
                             polylogs_gpl_plan **plan)
{
    return polylogs_make_plan(chosen_isa(), word_count, weights, words, NULL, NULL, plan);
}

void polylogs_gpl_plan_free(polylogs_gpl_plan *plan)
{
    for (size_t k = 0; plan && k < plan->band_count; k++)
        free(plan->bands[k].over_points.words);
    if (plan)
        free(plan->bands);
    free(plan);
}

size_t polylogs_gpl_plan_words(const polylogs_gpl_plan *plan)
{
    return plan ? plan->word_count : 0;
}

size_t polylogs_gpl_plan_letters(const polylogs_gpl_plan *plan)
{
    return plan ? plan->letter_count : 0;
}

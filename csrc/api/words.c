/* The calls whose parameter is a word, from each way in which polylogs.h spells one. */
#include "call.h"

struct call polylogs_call_with_word(const struct function *function, size_t length, const int *word)
{
    if (length > MAX_WEIGHT)
        return plain_call(function, POLYLOGS_BAD_WEIGHT);
    if (length && !word)
        return plain_call(function, POLYLOGS_NULL_POINTER);
    struct word full = {0};
    int64_t weight = 0;
    for (size_t k = 0; k < length; k++) {
        const int64_t m = word[k], zeros = m ? (m < 0 ? -m : m) - 1 : 0;
        if ((weight += zeros + 1) > MAX_WEIGHT)
            return plain_call(function, POLYLOGS_BAD_WEIGHT);
        for (int zero = 0; zero < zeros; zero++)
            full = with_letter(full, 0);
        full = with_letter(full, (m > 0) - (m < 0));
    }
    return (struct call){POLYLOGS_OK, function, function->kernels, {.word = full}, 1};
}

struct call polylogs_call_with_counts(const struct function *function, int zeros, int ones)
{
    if (zeros < 0 || ones < 0)
        return plain_call(function, POLYLOGS_BAD_ORDER);
    if (ones > MAX_WEIGHT - zeros)
        return plain_call(function, POLYLOGS_BAD_WEIGHT);
    struct word word = {0};
    for (int k = 0; k < zeros + ones; k++)
        word = with_letter(word, k >= zeros);
    return (struct call){POLYLOGS_OK, function, function->kernels, {.word = word}, 1};
}

struct call polylogs_call_with_composition(const struct function *function, size_t depth,
                                           const int *m)
{
    bool is_positive = depth > 0;
    for (size_t k = 0; m && depth <= MAX_WEIGHT && k < depth; k++)
        is_positive &= m[k] > 0;
    struct call call = is_positive ? polylogs_call_with_word(function, depth, m)
                                   : plain_call(function, POLYLOGS_BAD_ORDER);
    call.width = depth;
    return call;
}

struct call polylogs_call_with_signs(const struct function *function, size_t weight, const int *i0,
                                     bool regularize)
{
    if (weight > MAX_WEIGHT)
        return plain_call(function, POLYLOGS_BAD_WEIGHT);
    struct word signs = {0};
    for (size_t k = 0; k < weight; k++) {
        if (i0 && i0[k] != 1 && i0[k] != -1)
            return plain_call(function, POLYLOGS_BAD_I0);
        signs = with_letter(signs, i0 ? i0[k] : 0);
    }
    const union parameter path = {.path = {signs, regularize}};
    return (struct call){POLYLOGS_OK, function, function->kernels, path, weight + 1};
}

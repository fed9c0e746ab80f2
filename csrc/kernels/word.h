/* A word over -1, 0 and 1, packed so that it fits a register and can be a key of the cache. */
#ifndef POLYLOGS_WORD_H
#define POLYLOGS_WORD_H

#include <stdint.h>

#define MAX_WEIGHT 12

/* Each letter plus 2 is a digit in base 4, and the innermost is the last. The empty word is 0. */
struct word {
    uint32_t digits;
};

static inline struct word with_letter(struct word word, int innermost)
{
    return (struct word){4 * word.digits + (uint32_t)(innermost + 2)};
}

/* Counted from the innermost, at 0. */
static inline int word_letter(struct word word, int k)
{
    return (int)(word.digits >> 2 * k & 3) - 2;
}

static inline int word_weight(struct word word)
{
    int weight = 0;
    while (word.digits >> 2 * weight)
        weight++;
    return weight;
}

#endif

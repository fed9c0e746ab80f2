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

#define MAX_BAND 128

/* Rows of a table: by weight, then in lexicographic order. Bit letter + 1 is in the alphabet. */
struct band {
    uint32_t first;
    uint16_t count, alphabet;
};

/* Puts the letters in order, and returns how many there are. */
static inline uint32_t letters_of(int alphabet, int letters[3])
{
    uint32_t count = 0;
    for (int letter = -1; letter <= 1; letter++)
        if (alphabet >> (letter + 1) & 1)
            letters[count++] = letter;
    return count;
}

/* A word's row plus 1 is the word read as a number in bijective notation, over the letters. */
static inline void words_of_band(struct band band, struct word *words)
{
    int letters[3];
    const uint32_t base = letters_of(band.alphabet, letters);
    for (uint32_t k = 0; k < band.count; k++) {
        words[k].digits = 0;
        for (uint32_t number = band.first + k + 1, place = 0; number--; number /= base, place += 2)
            words[k].digits |= (uint32_t)(letters[number % base] + 2) << place;
    }
}

#endif

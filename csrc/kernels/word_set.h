/* The plan for G of many words over one alphabet. api/gpl_plan.c makes it for one width of vector.
 */
#ifndef POLYLOGS_WORD_SET_H
#define POLYLOGS_WORD_SET_H

#include <stddef.h>

#include "../tables/function.h"
#include "word.h"

/* The words are cut into bands, each with a path of its own. These bound the room to work in. */
#define BAND_LETTERS 64
#define BAND_TAILS 4096
/* With the mixed letters of a band, for two lanes. */
#define MAX_LETTERS (BAND_LETTERS + BAND_LETTERS / 2)

/* A letter before the last tail in the list that is one shorter. */
struct tail {
    uint8_t letter, weight;
    bool is_inner;
};

struct set_word {
    uint32_t row;
    /* Its value is that of this tail; in a tree over words, in this lane. */
    uint16_t tail;
    uint8_t lane, weight;
    /* The band's own numbers, the innermost first; and the letter of its tail of weight 1. */
    uint8_t letters[MAX_WEIGHT], root;
};

/* Every tail of the words once, depth first from the empty one; and the words in that order. */
struct tail_tree {
    size_t tail_count;
    struct tail *tails;
    struct set_word *words;
};

struct word_band {
    size_t word_count;
    int weight, letter_count;
    /* The place in the alphabet of each of the band's letters. */
    uint32_t letters[BAND_LETTERS];
    /*
     * At a single point the lanes run over words that differ only in the innermost letter. They
     * have a mixed letter there. Number letter_count + k is roots[k LANES + lane].
     */
    int mixed_count;
    uint8_t roots[BAND_LETTERS];
    struct tail_tree over_points, over_words;
};

struct set_call {
    size_t count;
    /* Point i has the letters from alphabet[i * letter_step] on, and z[i * z_step]. */
    const struct parts *alphabet, *z;
    size_t letter_step, z_step;
    /* A sign for each letter, or NULL. */
    const int *i0;
    bool regularize;
    /* The value of a word at point i starts at results[row * stride + 2 * i]. */
    double *results;
    ptrdiff_t stride;
    /* If there is one, it is asked often during slow work, and may end the call. */
    bool (*should_stop)(void *);
    void *context;
};

/* False if memory ran out or the call was stopped. */
typedef bool set_kernel(const struct word_band *, const struct set_call *);

#endif

/*
 * Threads share the cache through hpl, and must get the bits that one thread got. Build it with a
 * POLYLOGS_CACHE_BYTES that holds only some of the words: entries are then dropped while in use.
 */
#include <pthread.h>
#include <stdio.h>
#include <string.h>

#include "../../csrc/cache/cache.h"
#include "../../csrc/isa/isa.h"

enum { THREADS = 4, ROUNDS = 150, WORDS = 12, TABLE_ROWS = 3, POINTS = 4 };

/* In four different pieces, each with an expansion of its own. */
static const double z[2 * POINTS] = {0.1, 0, 0.9, 0, -5, 0, 0.2, 1.1};
static struct word words[WORDS];
static double expected[WORDS][2 * POINTS];

static void evaluate(size_t first, size_t rows, double result[][2 * POINTS])
{
    polylogs_scalar_isa.hpl_table(rows, words + first, true, POINTS, z, result[0], 2 * POINTS);
}

struct worker {
    pthread_t thread;
    uint32_t random;
    int mismatches;
};

static void *work(void *argument)
{
    struct worker *worker = argument;
    double actual[TABLE_ROWS][2 * POINTS];
    for (int round = 0; round < ROUNDS; round++) {
        worker->random = worker->random * 1664525 + 1013904223;
        /* Every other round, all want the same word: they find it, or race to add it. */
        size_t rows = round % 2 ? TABLE_ROWS : 1;
        size_t first = round % 2 ? (worker->random >> 16) % (WORDS - rows + 1) : 0;
        evaluate(first, rows, actual);
        worker->mismatches += memcmp(actual, expected + first, rows * sizeof *actual) != 0;
    }
    return NULL;
}

static const struct polylogs_cache_key witness = {.family = '?'};

static void *look_for_witness(void *is_found)
{
    const void *entry = polylogs_cache_find(witness);
    *(bool *)is_found = entry && polylogs_cache_peek(witness) == entry;
    polylogs_cache_release(entry);
    return NULL;
}

/* Asked by a new thread, which has nothing on its own shelf. */
static bool is_witness_cached(void)
{
    pthread_t thread;
    bool is_found = false;
    if (!pthread_create(&thread, NULL, look_for_witness, &is_found))
        pthread_join(thread, NULL);
    return is_found;
}

int main(void)
{
    /* Those of weights 1 and 2; see word.h. */
    for (int k = 0; k < WORDS; k++) {
        words[k].digits = (uint32_t)(4 * (k / 3) + k % 3 + 1);
        evaluate(k, 1, expected + k);
    }
    const void *held = polylogs_cache_add(witness, z, sizeof z);
    const bool was_cached = is_witness_cached();

    struct worker workers[THREADS];
    for (int k = 0; k < THREADS; k++) {
        workers[k] = (struct worker){.random = (uint32_t)k};
        if (pthread_create(&workers[k].thread, NULL, work, &workers[k]))
            return 2;
    }
    int mismatches = 0;
    for (int k = 0; k < THREADS; k++) {
        pthread_join(workers[k].thread, NULL);
        mismatches += workers[k].mismatches;
    }
    /* A held entry outlasts its place in the table, and that on this thread's shelf. */
    double unused[WORDS][2 * POINTS];
    evaluate(0, WORDS, unused);
    mismatches += polylogs_cache_peek(witness) || memcmp(held, z, sizeof z) != 0;
    polylogs_cache_release(held);
    printf("%d mismatches, %s\n", mismatches,
           was_cached && !is_witness_cached() ? "with eviction" : "without eviction");
    return 0;
}

/*
 * The one cache of expansions that are prepared at run time. It is thread-safe, and drops the
 * least recently used entries to stay within POLYLOGS_CACHE_BYTES. Each thread may keep an eighth
 * as much alive besides: what it has used lately, which it finds again with no lock and no atomic
 * write. Private to the library.
 */
#ifndef POLYLOGS_CACHE_H
#define POLYLOGS_CACHE_H

#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>

#ifndef POLYLOGS_CACHE_BYTES
#define POLYLOGS_CACHE_BYTES ((size_t)32 << 20)
#endif

struct polylogs_cache_key {
    /* A word, or the bits of an order. */
    uint64_t subject;
    /* Which expansion of it. Kernels with and without FMA keep their own. */
    uint16_t family, piece, has_fma;
};

/* These two give an entry that stays valid until the same thread releases it, or NULL. */
const void *polylogs_cache_find(struct polylogs_cache_key key);
/* Stores a copy, aligned for any vector. NULL means that memory ran out. */
const void *polylogs_cache_add(struct polylogs_cache_key key, const void *data, size_t size);

/*
 * The quickest lookup, for one point. It gives NULL unless this thread has lately found or added
 * the entry. That is not to be released, and is valid until this thread next finds or adds one.
 */
const void *polylogs_cache_peek(struct polylogs_cache_key key);

/* Does nothing for NULL. */
void polylogs_cache_release(const void *data);

/* Room to work in, aligned for any vector; NULL if there is none. Pass `*handle` to free(). */
static inline void *polylogs_scratch(size_t size, void **handle)
{
    const uintptr_t alignment = 64;
    *handle = malloc(size + alignment);
    return *handle ? (void *)(((uintptr_t)*handle + alignment) & (0 - alignment)) : NULL;
}

#endif

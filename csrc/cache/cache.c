#include "cache.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#ifdef _WIN32
#include <windows.h>

static SRWLOCK mutex = SRWLOCK_INIT;
static void lock(void) { AcquireSRWLockExclusive(&mutex); }
static void unlock(void) { ReleaseSRWLockExclusive(&mutex); }
#else
#include <pthread.h>

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static void lock(void) { pthread_mutex_lock(&mutex); }
static void unlock(void) { pthread_mutex_unlock(&mutex); }

/* A child must not inherit the lock from a thread that it does not have. */
__attribute__((constructor)) static void guard_forks(void) { pthread_atfork(lock, unlock, unlock); }
#endif

#define BUCKET_BITS 14

struct entry {
    struct polylogs_cache_key key;
    struct entry *next_in_bucket, *newer, *older;
    size_t size;
    /* The cache is one of them, until it drops the entry. */
    atomic_size_t holders;
    void *allocation;
    _Alignas(64) double data[];
};

static struct entry *buckets[1 << BUCKET_BITS];
static struct entry *newest, *oldest;
static size_t total_size;

/* The link that points to the key's entry, or else the null link at the end of its bucket. */
static struct entry **link_to(struct polylogs_cache_key key)
{
    const uint64_t golden_ratio = UINT64_C(0x9e3779b97f4a7c15);
    uint64_t hash = ((key.subject ^ key.subject >> 32) * golden_ratio + key.piece) * golden_ratio;
    struct entry **link = &buckets[hash >> (64 - BUCKET_BITS)];
    for (; *link; link = &(*link)->next_in_bucket) {
        const struct polylogs_cache_key *other = &(*link)->key;
        if (other->subject == key.subject && other->family == key.family &&
            other->piece == key.piece && other->has_fma == key.has_fma)
            break;
    }
    return link;
}

static void leave_queue(struct entry *entry)
{
    *(entry->newer ? &entry->newer->older : &newest) = entry->older;
    *(entry->older ? &entry->older->newer : &oldest) = entry->newer;
}

static void join_queue(struct entry *entry)
{
    entry->newer = NULL, entry->older = newest;
    *(newest ? &newest->newer : &oldest) = entry;
    newest = entry;
}

static void drop_oldest(void)
{
    struct entry *entry = oldest;
    leave_queue(entry);
    *link_to(entry->key) = entry->next_in_bucket;
    total_size -= entry->size;
    polylogs_cache_release(entry->data);
}

const void *polylogs_cache_find(struct polylogs_cache_key key)
{
    lock();
    struct entry *entry = *link_to(key);
    if (entry) {
        atomic_fetch_add(&entry->holders, 1);
        leave_queue(entry);
        join_queue(entry);
    }
    unlock();
    return entry ? entry->data : NULL;
}

const void *polylogs_cache_add(struct polylogs_cache_key key, const void *data, size_t size)
{
    void *allocation;
    struct entry *entry = polylogs_scratch(sizeof *entry + size, &allocation);
    if (!entry)
        return NULL;
    entry->allocation = allocation;
    entry->key = key, entry->next_in_bucket = NULL, entry->size = sizeof *entry + size;
    atomic_init(&entry->holders, 1);
    memcpy(entry->data, data, size);

    lock();
    struct entry **link = link_to(key);
    /* If another thread was faster, this copy serves its caller alone. */
    if (!*link) {
        atomic_fetch_add(&entry->holders, 1);
        *link = entry;
        join_queue(entry);
        total_size += entry->size;
        while (total_size > POLYLOGS_CACHE_BYTES)
            drop_oldest();
    }
    unlock();
    return entry->data;
}

void polylogs_cache_release(const void *data)
{
    if (!data)
        return;
    struct entry *entry = (struct entry *)((uintptr_t)data - offsetof(struct entry, data));
    if (atomic_fetch_sub(&entry->holders, 1) == 1)
        free(entry->allocation);
}

void *polylogs_scratch(size_t size, void **handle)
{
    const uintptr_t alignment = 64;
    *handle = malloc(size + alignment);
    return *handle ? (void *)(((uintptr_t)*handle + alignment) & (0 - alignment)) : NULL;
}

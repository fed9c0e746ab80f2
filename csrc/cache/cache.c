/*
 * The entries are in one table, behind a lock, and each counts its holders. A thread also keeps
 * those that it has used on a shelf of its own. The shelf is one holder, and counts the thread's
 * loans in plain integers, so a warm lookup writes nothing that another thread reads.
 */
#include "cache.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "threading.h"

#define BUCKET_BITS 14
#define SHELF_BITS 11
#define SHELF_SLOTS ((size_t)1 << SHELF_BITS)
#define SHELF_BYTES (POLYLOGS_CACHE_BYTES / 8)

/* A key as two whole words, which are quicker to compare than its fields. */
struct name {
    uint64_t subject, kind;
};

struct entry {
    struct name name;
    struct entry *next_in_bucket, *newer, *older;
    size_t size;
    /* The table is one of them, until it drops the entry. */
    atomic_size_t holders;
    void *allocation;
    _Alignas(64) double data[];
};

static struct entry *buckets[1 << BUCKET_BITS];
static struct entry *newest, *oldest;
static size_t total_size;

static inline struct name name_of(struct polylogs_cache_key key)
{
    return (struct name){key.subject,
                         key.family | (uint64_t)key.piece << 16 | (uint64_t)key.has_fma << 32};
}

static inline size_t hash_of(struct name name, int bits)
{
    const uint64_t golden_ratio = UINT64_C(0x9e3779b97f4a7c15);
    return (size_t)((name.subject ^ name.subject >> 32 ^ name.kind << 11) * golden_ratio >>
                    (64 - bits));
}

static inline bool is_named(const struct entry *entry, struct name name)
{
    return entry->name.subject == name.subject && entry->name.kind == name.kind;
}

static void let_go(struct entry *entry)
{
    if (atomic_fetch_sub(&entry->holders, 1) == 1)
        free(entry->allocation);
}

/* The link that points to the named entry, or else the null link at the end of its bucket. */
static struct entry **link_to(struct name name)
{
    struct entry **link = &buckets[hash_of(name, BUCKET_BITS)];
    while (*link && !is_named(*link, name))
        link = &(*link)->next_in_bucket;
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
    *link_to(entry->name) = entry->next_in_bucket;
    total_size -= entry->size;
    let_go(entry);
}

/* A hash table with linear probing, which is emptied when it is half full. */
struct shelf {
    size_t count, total_size;
    struct slot {
        struct entry *entry;
        size_t loans;
    } slots[SHELF_SLOTS];
};

static enum { NOT_YET, AVAILABLE, UNAVAILABLE } _Atomic shelves;

static inline struct shelf *own_shelf(void)
{
    return atomic_load_explicit(&shelves, memory_order_acquire) == AVAILABLE ? get_local() : NULL;
}

/* That of the named entry, or else an empty one. */
static inline struct slot *slot_for(struct shelf *shelf, struct name name)
{
    size_t place = hash_of(name, SHELF_BITS);
    while (shelf->slots[place].entry && !is_named(shelf->slots[place].entry, name))
        place = (place + 1) % SHELF_SLOTS;
    return shelf->slots + place;
}

/* Each open loan becomes a holder. */
static void clear_shelf(struct shelf *shelf)
{
    for (struct slot *slot = shelf->slots; shelf->count; slot++) {
        if (!slot->entry)
            continue;
        if (slot->loans)
            atomic_fetch_add(&slot->entry->holders, slot->loans);
        let_go(slot->entry);
        *slot = (struct slot){0}, shelf->count--;
    }
    shelf->total_size = 0;
}

static void AT_THREAD_EXIT remove_shelf(void *shelf)
{
    if (shelf)
        clear_shelf(shelf);
    free(shelf);
}

/* A thread that outlives the library must not call into it when it ends. */
static void end_shelves(void)
{
    shelves = UNAVAILABLE;
    delete_local();
}

/* NULL if there is no room for one. Every lookup then takes the lock. */
static struct shelf *new_shelf(void)
{
    lock();
    if (shelves == NOT_YET)
        shelves = create_local(remove_shelf) && !atexit(end_shelves) ? AVAILABLE : UNAVAILABLE;
    unlock();
    struct shelf *shelf = shelves == AVAILABLE ? calloc(1, sizeof *shelf) : NULL;
    return !shelf || set_local(shelf) ? shelf : (free(shelf), NULL);
}

/* The caller is a holder. It hands that to its shelf, and gets a loan in return. */
static const void *shelve(struct entry *entry)
{
    struct shelf *shelf = own_shelf();
    if (!shelf && !(shelf = new_shelf()))
        return entry->data;
    if (shelf->count == SHELF_SLOTS / 2 || shelf->total_size + entry->size > SHELF_BYTES)
        clear_shelf(shelf);
    struct slot *slot = slot_for(shelf, entry->name);
    if (!slot->entry) {
        *slot = (struct slot){entry, 1};
        shelf->count++, shelf->total_size += entry->size;
    }
    return entry->data;
}

static const void *find_in_table(struct name name)
{
    lock();
    struct entry *entry = *link_to(name);
    if (entry) {
        atomic_fetch_add(&entry->holders, 1);
        leave_queue(entry);
        join_queue(entry);
    }
    unlock();
    return entry ? shelve(entry) : NULL;
}

const void *polylogs_cache_peek(struct polylogs_cache_key key)
{
    struct shelf *shelf = own_shelf();
    const struct entry *entry = shelf ? slot_for(shelf, name_of(key))->entry : NULL;
    return entry ? entry->data : NULL;
}

const void *polylogs_cache_find(struct polylogs_cache_key key)
{
    struct shelf *shelf = own_shelf();
    struct slot *slot = shelf ? slot_for(shelf, name_of(key)) : NULL;
    if (!slot || !slot->entry)
        return find_in_table(name_of(key));
    slot->loans++;
    return slot->entry->data;
}

const void *polylogs_cache_add(struct polylogs_cache_key key, const void *data, size_t size)
{
    void *allocation;
    struct entry *entry = polylogs_scratch(sizeof *entry + size, &allocation);
    if (!entry)
        return NULL;
    entry->allocation = allocation;
    entry->name = name_of(key), entry->next_in_bucket = NULL;
    entry->size = sizeof *entry + size;
    atomic_init(&entry->holders, 1);
    memcpy(entry->data, data, size);

    lock();
    struct entry **link = link_to(entry->name);
    /* If another thread was faster, this copy serves this thread alone. */
    if (!*link) {
        atomic_fetch_add(&entry->holders, 1);
        *link = entry;
        join_queue(entry);
        total_size += entry->size;
        while (total_size > POLYLOGS_CACHE_BYTES)
            drop_oldest();
    }
    unlock();
    return shelve(entry);
}

void polylogs_cache_release(const void *data)
{
    if (!data)
        return;
    struct entry *entry = (struct entry *)((uintptr_t)data - offsetof(struct entry, data));
    struct shelf *shelf = own_shelf();
    struct slot *slot = shelf ? slot_for(shelf, entry->name) : NULL;
    if (slot && slot->entry == entry && slot->loans)
        slot->loans--;
    else
        let_go(entry);
}

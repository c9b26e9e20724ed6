// A bucket is a chain of pages for each worker, so nothing needs counting beforehand, and a source
// that crowds one bucket costs no more memory than a sound one. Keys wait in the cache until they
// fill a block, which is then written to its page without being read first.
#include "batteries/crush/key_store.h"

#include "lib/base/memory.h"

#include <string.h>

enum {
    PAGE_BLOCKS = 8,
    PAGE_BYTES = PAGE_BLOCKS * STREAMED_BYTES,
    BUCKET_KEYS = 1 << 15,
    MAX_BUCKET_BITS = 11,
    MAX_BUCKETS = 1 << MAX_BUCKET_BITS
};

// An odd multiplier keeps different keys different.
static const uint64_t scrambler = 0x9E3779B97F4A7C15;

// A key that is counted for repeats is narrow if its bucket and 32 more bits tell it from all
// others. Only those bits are stored.
enum pile { ORDERED, WIDE, NARROW, PILES };

// One worker's part of each bucket of a pile.
struct chains {
    uint32_t waiting[MAX_BUCKETS]; // keys
    uint32_t blocks[MAX_BUCKETS], last_page[MAX_BUCKETS];
};

// Page 0 is never used, so 0 means none.
struct worker_part {
    struct chains piles[PILES];
    uint32_t free_pages;
};

struct key_store {
    struct trial *trial;
    unsigned bucket_bits;
    bool has_narrow_keys;
    char *pages;
    uint32_t *earlier_page; // the links of every chain
    struct worker_arrays parts, waiting_blocks[PILES], bucket_buffers;
    size_t buffer_keys; // a worker's buffer has room for twice this many
    uint64_t ranks[MAX_BUCKETS + 1];
    _Alignas(64) _Atomic uint32_t pages_used;
};

struct key_store *key_store_open(struct trial *trial, size_t most, double usual_limit)
{
    struct key_store *store = trial_allocate(trial, 1, sizeof *store);
    if (!store)
        return NULL;
    store->trial = trial;
    store->bucket_bits =
        (unsigned)min_u64(MAX_BUCKET_BITS, max_u64(4, bit_length(most / BUCKET_KEYS)));
    store->has_narrow_keys = usual_limit <= exp2(32 + store->bucket_bits);
    store->buffer_keys = 2 * (most >> store->bucket_bits) + 256;
    const size_t pages = 2 * most * sizeof(uint64_t) / PAGE_BYTES +
                         PILES * ((size_t)trial->workers << store->bucket_bits) + 2;
    store->pages = trial_allocate(trial, pages, PAGE_BYTES);
    store->earlier_page = trial_allocate(trial, pages, sizeof *store->earlier_page);
    bool allocated = store->pages && store->earlier_page &&
                     trial_allocate_each(trial, &store->parts, sizeof(struct worker_part)) &&
                     trial_allocate_each(trial, &store->bucket_buffers,
                                         2 * store->buffer_keys * sizeof(uint64_t));
    for (size_t pile = 0; allocated && pile < PILES; pile++)
        allocated = trial_allocate_each(trial, &store->waiting_blocks[pile],
                                        (size_t)STREAMED_BYTES << store->bucket_bits);
    return allocated ? store : NULL;
}

size_t key_store_bucket_count(const struct key_store *store)
{
    return (size_t)1 << store->bucket_bits;
}

static size_t key_size(enum pile pile)
{
    return pile == NARROW ? sizeof(uint32_t) : sizeof(uint64_t);
}

static struct chains *chains_of(const struct key_store *store, enum pile pile, unsigned worker)
{
    return &((struct worker_part *)array_of(store->parts, worker))->piles[pile];
}

static char *waiting_block(const struct key_store *store, enum pile pile, unsigned worker,
                           size_t bucket)
{
    return (char *)array_of(store->waiting_blocks[pile], worker) + bucket * STREAMED_BYTES;
}

static __attribute__((noinline)) void write_block(struct key_store *store, enum pile pile,
                                                  unsigned worker, size_t bucket)
{
    struct worker_part *part = array_of(store->parts, worker);
    struct chains *chains = &part->piles[pile];
    const size_t place = chains->blocks[bucket]++ % PAGE_BLOCKS;
    if (place == 0) {
        uint32_t page = part->free_pages;
        if (page)
            part->free_pages = store->earlier_page[page];
        else
            page = atomic_fetch_add_explicit(&store->pages_used, 1, memory_order_relaxed) + 1;
        store->earlier_page[page] = chains->last_page[bucket];
        chains->last_page[bucket] = page;
    }
    store->trial->kernels->stream_block(
        waiting_block(store, pile, worker, bucket),
        store->pages + (size_t)chains->last_page[bucket] * PAGE_BYTES + place * STREAMED_BYTES);
    chains->waiting[bucket] = 0;
}

static void add_multiples(struct key_store *store, enum pile pile, unsigned worker,
                          const uint64_t *keys, size_t count, uint64_t multiplier)
{
    enum { BLOCK_KEYS = STREAMED_BYTES / sizeof(uint64_t) };
    uint32_t *waiting = chains_of(store, pile, worker)->waiting;
    uint64_t *blocks = array_of(store->waiting_blocks[pile], worker);
    const unsigned shift = 64 - store->bucket_bits;
#pragma GCC unroll 2
    for (size_t i = 0; i < count; i++) {
        const uint64_t key = keys[i] * multiplier, bucket = key >> shift;
        const uint32_t place = waiting[bucket]++;
        blocks[bucket * BLOCK_KEYS + place] = key;
        if (__builtin_expect(place == BLOCK_KEYS - 1, 0))
            write_block(store, pile, worker, bucket);
    }
}

void key_store_add(struct key_store *store, unsigned worker, const uint64_t *keys, size_t count)
{
    add_multiples(store, ORDERED, worker, keys, count, 1);
}

void key_store_add_any(struct key_store *store, unsigned worker, const uint64_t *keys, size_t count)
{
    if (!store->has_narrow_keys) {
        add_multiples(store, WIDE, worker, keys, count, scrambler);
        return;
    }
    enum { BLOCK_KEYS = STREAMED_BYTES / sizeof(uint32_t) };
    uint32_t *waiting = chains_of(store, NARROW, worker)->waiting;
    uint32_t *blocks = array_of(store->waiting_blocks[NARROW], worker);
    const uint64_t largest = (UINT64_C(1) << 32 << store->bucket_bits) - 1;
#pragma GCC unroll 2
    for (size_t i = 0; i < count; i++) {
        if (__builtin_expect(keys[i] > largest, 0)) {
            add_multiples(store, WIDE, worker, keys + i, 1, scrambler);
            continue;
        }
        const uint64_t key = keys[i] * scrambler & largest, bucket = key >> 32;
        const uint32_t place = waiting[bucket]++;
        blocks[bucket * BLOCK_KEYS + place] = (uint32_t)key;
        if (__builtin_expect(place == BLOCK_KEYS - 1, 0))
            write_block(store, NARROW, worker, bucket);
    }
}

static size_t keys_in_bucket(const struct key_store *store, enum pile pile, size_t bucket)
{
    size_t count = 0;
    for (unsigned worker = 0; worker < store->trial->workers; worker++) {
        const struct chains *chains = chains_of(store, pile, worker);
        count +=
            chains->blocks[bucket] * (STREAMED_BYTES / key_size(pile)) + chains->waiting[bucket];
    }
    return count;
}

// Copies a bucket's keys, and gives their pages to `taker` for reuse.
static void take_bucket(struct key_store *store, enum pile pile, size_t bucket,
                        struct worker_part *taker, char *out)
{
    for (unsigned worker = 0; worker < store->trial->workers; worker++) {
        struct chains *chains = chains_of(store, pile, worker);
        size_t bytes = chains->waiting[bucket] * key_size(pile);
        memcpy(out, waiting_block(store, pile, worker, bucket), bytes);
        out += bytes;
        bytes = ((chains->blocks[bucket] - 1) % PAGE_BLOCKS + 1) * STREAMED_BYTES;
        for (uint32_t page = chains->last_page[bucket], earlier; page; page = earlier) {
            earlier = store->earlier_page[page];
            for (size_t i = 0; i < PAGE_BYTES; i += 64)
                __builtin_prefetch(store->pages + (size_t)earlier * PAGE_BYTES + i);
            memcpy(out, store->pages + (size_t)page * PAGE_BYTES, bytes);
            out += bytes;
            bytes = PAGE_BYTES;
            store->earlier_page[page] = taker->free_pages;
            taker->free_pages = page;
        }
        chains->waiting[bucket] = chains->blocks[bucket] = chains->last_page[bucket] = 0;
    }
}

struct draining {
    struct key_store *store;
    enum pile pile;
    void (*visit)(void *context, const struct bucket *bucket);
    void *context;
    _Atomic size_t next;
    atomic_bool out_of_memory;
};

static void drain_buckets(void *context, unsigned worker)
{
    struct draining *draining = context;
    struct key_store *store = draining->store;
    for (size_t index;
         (index = atomic_fetch_add(&draining->next, 1)) < key_store_bucket_count(store);) {
        size_t count = store->ranks[index + 1] - store->ranks[index];
        size_t own_bytes = count > store->buffer_keys ? 2 * count * sizeof(uint64_t) : 0;
        uint64_t *keys =
            own_bytes ? pages_allocate(own_bytes) : array_of(store->bucket_buffers, worker);
        if (!keys) {
            atomic_store(&draining->out_of_memory, true);
            return;
        }
        take_bucket(store, draining->pile, index, array_of(store->parts, worker), (char *)keys);
        if (count)
            draining->visit(draining->context,
                            &(struct bucket){index, store->ranks[index], keys, keys + count, count,
                                             worker, store->trial->kernels});
        if (own_bytes)
            pages_free(keys, own_bytes);
    }
}

// Freed pages end up unevenly shared among the workers, so an empty store takes them all back.
static void restart_if_empty(struct key_store *store)
{
    for (enum pile pile = 0; pile < PILES; pile++)
        for (size_t bucket = 0; bucket < key_store_bucket_count(store); bucket++)
            if (keys_in_bucket(store, pile, bucket))
                return;
    for (unsigned worker = 0; worker < store->trial->workers; worker++)
        ((struct worker_part *)array_of(store->parts, worker))->free_pages = 0;
    atomic_store(&store->pages_used, 0);
}

static bool drain(struct key_store *store, enum pile pile,
                  void (*visit)(void *context, const struct bucket *bucket), void *context)
{
    const size_t buckets = key_store_bucket_count(store);
    for (size_t bucket = 0; bucket < buckets; bucket++)
        store->ranks[bucket + 1] = store->ranks[bucket] + keys_in_bucket(store, pile, bucket);
    if (!store->ranks[buckets])
        return true;
    struct draining draining = {.store = store, .pile = pile, .visit = visit, .context = context};
    pool_run(store->trial->pool, store->trial->workers, drain_buckets, &draining);
    restart_if_empty(store);
    return !atomic_load(&draining.out_of_memory) || fail_out_of_memory(&store->trial->error);
}

bool key_store_drain(struct key_store *store,
                     void (*visit)(void *context, const struct bucket *bucket), void *context)
{
    return drain(store, ORDERED, visit, context);
}

static void add_wide_repeats(void *total, const struct bucket *bucket)
{
    __atomic_fetch_add((uint64_t *)total,
                       bucket->kernels->count_repeats(bucket->keys, bucket->spare, bucket->count),
                       __ATOMIC_RELAXED);
}

static void add_narrow_repeats(void *total, const struct bucket *bucket)
{
    struct bucket suspects = *bucket;
    suspects.keys = bucket->spare;
    suspects.spare = bucket->keys;
    suspects.count =
        bucket->kernels->sift_repeats((const uint32_t *)bucket->keys, bucket->count, suspects.keys);
    add_wide_repeats(total, &suspects);
}

bool key_store_count_repeats(struct key_store *store, uint64_t *total)
{
    return drain(store, NARROW, add_narrow_repeats, total) &&
           drain(store, WIDE, add_wide_repeats, total);
}

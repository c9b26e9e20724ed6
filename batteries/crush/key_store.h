// Millions of 64-bit keys, filed by their top bits into buckets that each fit in a core's cache.
// Workers add keys at once, and then empty the buckets at once.
#pragma once

#include "batteries/crush/trial.h"

#define MAX_KEYS 1e9

// Memory for a plan. It allows for keys that all land in one bucket.
#define BYTES_PER_KEY 32.0

// A store has two piles, so that emptying one can fill the other with the memory that it frees.
enum pile { FIRST_PILE, SECOND_PILE };

struct key_store;

struct bucket {
    size_t index;
    uint64_t rank; // keys in the buckets before it
    uint64_t *keys, *spare;
    size_t count; // at least 1
    unsigned worker;
    const struct kernels *kernels;
};

// For `most` keys in each pile. It lasts as long as the trial.
struct key_store *key_store_open(struct trial *trial, size_t most);
size_t key_store_bucket_count(const struct key_store *store);

// Keys should be evenly spread.
void key_store_add(struct key_store *store, enum pile pile, unsigned worker, const uint64_t *keys,
                   size_t count);

// Empties a pile, showing each bucket that is not empty to some worker.
bool key_store_drain(struct key_store *store, enum pile pile,
                     void (*visit)(void *context, const struct bucket *bucket), void *context);

// For counting repeats: these keys need not be evenly spread.
void key_store_add_any(struct key_store *store, enum pile pile, unsigned worker,
                       const uint64_t *keys, size_t count);
// Empties the pile and adds its repeats to the total.
bool key_store_count_repeats(struct key_store *store, enum pile pile, uint64_t *total);

// The memory of a key store. A bucket is a chain of pages for each worker, so nothing needs
// counting beforehand, and a source that crowds one bucket costs no more memory than a sound one.
// Keys wait in the cache until they fill a block, which is then written to its page without being
// read first.
#pragma once

#include "batteries/crush/trial.h"
#include "batteries/waiting_blocks.h"

enum { MAX_BUCKET_BITS = 11, MAX_BUCKETS = 1 << MAX_BUCKET_BITS };

// A key that is counted for repeats is narrow if its bucket and 32 more bits tell it from all
// others. Only those bits are stored.
enum pile { ORDERED, WIDE, NARROW, PILES };

struct key_piles {
    const struct kernels *kernels;
    unsigned workers, bucket_bits;
    size_t page_bytes; // a power of two
    char *pages;
    uint32_t *earlier_page; // the links of every chain
    struct worker_arrays parts, blocks[PILES];
    _Alignas(64) _Atomic uint32_t pages_used;
};

// For `most` keys of each kind.
bool key_piles_open(struct trial *trial, struct key_piles *piles, size_t most,
                    unsigned bucket_bits);

struct waiting_blocks key_piles_waiting(const struct key_piles *piles, enum pile pile,
                                        unsigned worker);
void key_piles_write_block(struct key_piles *piles, enum pile pile, unsigned worker, size_t bucket);

size_t key_piles_count(const struct key_piles *piles, enum pile pile, size_t bucket);

// A bucket of so many keys lies in at most this many spans.
size_t key_piles_most_spans(size_t keys, unsigned workers);
struct key_spans key_piles_list(const struct key_piles *piles, enum pile pile, size_t bucket,
                                struct key_span *room);

// Empties a bucket, and gives its pages to a worker for reuse.
void key_piles_empty(struct key_piles *piles, enum pile pile, size_t bucket, unsigned taker);

// Freed pages end up unevenly shared among the workers, so empty piles take them all back.
void key_piles_restart_if_empty(struct key_piles *piles);

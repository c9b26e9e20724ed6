// Counting outcomes from several workers at once.
#pragma once

#include "batteries/crush/trial.h"

// A worker's memory for each of many outcomes.
#define TALLY_BYTES_EACH 2.02

struct tally {
    const struct kernels *kernels;
    struct pool *pool;
    size_t outcomes;
    unsigned workers;
    struct worker_arrays counts;
    // With many outcomes a worker counts in bytes, which carry into the totals. Outcomes first wait
    // in a queue for their region of those bytes, so that a region is fetched once for many. They
    // join the queue in blocks, which wait in the cache until they are full.
    bool in_bytes;
    struct worker_arrays queues, queue_lengths, waiting_blocks, waiting_ends;
    uint32_t *totals;
};

bool tally_open(struct trial *trial, struct tally *tally, size_t outcomes);
void tally_add(const struct tally *tally, unsigned worker, const uint32_t *outcomes, size_t count);

// The outcome is each word's top bits, of which there are at most 16.
void tally_top_bits(const struct tally *tally, unsigned worker, struct words words, unsigned bits);

// Adds the number of words between each of some increasing positions and the one before, up to the
// last outcome. `earlier` words preceded position 0. Overwrites the positions.
void tally_gaps(const struct tally *tally, unsigned worker, uint32_t *positions, size_t count,
                uint64_t earlier);

// The counts since the last restart. Not for a worker to call.
const uint32_t *tally_total(const struct tally *tally);
void tally_restart(const struct tally *tally);

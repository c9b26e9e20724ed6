// What a test of the stream works with. Its functions return false when the test cannot go on,
// and the test then returns false too: the trial knows why, and owns all of its memory.
#pragma once

#include "batteries/crush/families.h"
#include "batteries/crush/stream.h"
#include "lib/numbers/bits.h"

#include <math.h>

struct allocation;
struct pattern_counts;

enum { KEPT_PATTERN_BITS = 16 };

// Memory that one test leaves for the next, since fresh pages must be cleared by the system.
struct spare_pages {
    void *pages;
    size_t bytes;
    char *shared_page; // a huge one, for as many of a trial's small arrays as fit
};

void spare_pages_free(struct spare_pages *spare);

struct trial {
    const struct settings *settings;
    const struct kernels *kernels;
    struct stream *stream;
    struct pool *pool;
    unsigned workers;
    double cost; // of its family
    double alpha;
    unsigned bits;     // that vary in a word once the skipped ones are gone
    bool may_be_small; // as in Rabbit, so laws that hold in the limit need guarding
    // Optional, for tests that read the same words one after another: the last one's counts of
    // patterns, with room for those of KEPT_PATTERN_BITS.
    struct pattern_counts *kept_patterns;

    struct spare_pages *spare; // optional
    bool uses_spare;
    size_t shared_page_used;

    struct row *rows;
    size_t row_count;

    enum stream_status status;
    struct error error;
    bool is_too_small; // the error is that the size gives no statistic
    struct allocation *allocations;
};

// Zeroed, aligned for vectors, and padded as the kernels need.
void *trial_allocate(struct trial *trial, size_t count, size_t size);
// Likewise, but not zeroed. It saves time once in a trial, if that is before the first pass.
void *trial_allocate_used(struct trial *trial, size_t count, size_t size);
void trial_release(struct trial *trial);

// An array for each worker.
struct worker_arrays {
    char *first;
    size_t stride;
};

bool trial_allocate_each(struct trial *trial, struct worker_arrays *arrays, size_t bytes);

static inline void *array_of(struct worker_arrays arrays, unsigned worker)
{
    return arrays.first + worker * arrays.stride;
}

// Runs a pass with the test's skipped bits and workers.
bool trial_pass(struct trial *trial, struct pass pass);

// For a pass that goes on until it has `count` observations of `mean_units` units each: a limit
// that sound data passes with probability below 1e-300.
uint64_t most_units_needed(uint64_t count, double mean_units);
// And one that it falls short of with probability below 1e-9.
uint64_t least_units_needed(uint64_t count, double mean_units);

// Fails every row, for an event whose probability is below 1e-300. Returns true.
bool trial_fail_outright(struct trial *trial, double statistic, const char *why);

static inline struct words chunk_words(const struct chunk *chunk, size_t first, size_t count)
{
    return (struct words){chunk->words + first, count, chunk->skip};
}

// A tuple for each of the chunk's units.
static inline struct tuples chunk_tuples(const struct chunk *chunk, size_t size)
{
    return (struct tuples){chunk->words, chunk->units, size, chunk->skip};
}

// The chunk's words as one string of their top `take_bits` bits, in its `packed` buffer.
const uint64_t *chunk_pack(const struct chunk *chunk, size_t words, uint64_t take_bits);

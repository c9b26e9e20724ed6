// A probe looks for one kind of flaw, in jobs of growing size. Each job ends in a look: a p-value
// that is exact or a proven bound, however small it is.
#pragma once

#include "batteries/scan/words.h"
#include "batteries/test.h"

#include <math.h>

enum { KERNEL_SLACK = 4096 };

struct job {
    unsigned level, variant; // every variant is done at one level before the next

    // The probe's plan sets these.
    size_t size;  // in a unit that the probe chooses
    size_t words; // that it reads, from the start of a batch; 0 to leave the job out
    double cost;  // rough nanoseconds; a fixed model, so that runs repeat
};

// Counted from 0, the lowest bit of a value.
struct bit_span {
    unsigned low, count;
};

// The most suspicious look so far.
struct finding {
    double p, statistic; // the p-value allows for all the looks of the probe
    struct bit_span bits;
    uint64_t position; // in words
    uint64_t looks;
    char note[sizeof((struct row *)0)->note];
    double share;     // of the values that have the flaw, where the probe can tell; else 0
    struct flaw flaw; // from a probe that judges each bit apart
};

// The part in a run of some of a probe's variants. Only one thread works on it at a time.
struct probe_run {
    const struct probe *probe;
    const struct kernels *kernels;
    struct word_format format;
    unsigned variants, strands; // of the whole probe
    void *state;                // zeroed; that of each of these variants in turn
    size_t *state_offsets;
    void *scratch;
    size_t scratch_bytes;
    uint64_t position; // in words, at the end of the batch
    struct finding finding;
    bool is_out_of_memory;
};

struct probe {
    struct test about;
    // Of the first second, and of the time after it. Both are 0 for a probe that takes every batch
    // whole, in one job.
    double early_share, share;
    unsigned strands;   // among which its variants are dealt, to run side by side; 0 stands for 1
    size_t state_bytes; // of each variant
    size_t (*state_size)(struct word_format format, unsigned variant); // where that varies
    unsigned (*variants)(struct word_format format);
    void (*plan)(const struct probe_run *run, struct job *job);
    // No variant sees a batch twice.
    void (*run)(struct probe_run *run, struct job job, struct batch batch);
};

// Takes a look. True when it is the most suspicious so far, and should be described with
// probe_describe.
bool probe_look(struct probe_run *run, double p, double statistic, struct bit_span bits);
// The same for a variant's evidence, whose exponential is a supermartingale that starts at 1. By
// Ville's inequality, that can be watched as often as one likes at no cost.
bool probe_watch(struct probe_run *run, double log_evidence, double statistic,
                 struct bit_span bits);
// Adds a clause to the description of the most suspicious look.
void probe_describe(struct probe_run *run, const char *format, ...) PRINTF_LIKE(2);

// Padded for the kernels, and not cleared. NULL, and noted, when out of memory.
void *probe_scratch(struct probe_run *run, size_t bytes);

static inline void *variant_state(const struct probe_run *run, unsigned variant)
{
    return (char *)run->state + run->state_offsets[variant / run->strands];
}

// Lanes are the decimated streams that a vector generator interleaves. Lane 1 is the whole stream;
// 2 and 3 take one word in two; 4 to 7, one in four; and so on.
static inline size_t lane_stride(unsigned lane)
{
    return (size_t)1 << bit_length(lane / 2);
}

struct batch batch_of_lane(struct batch batch, unsigned lane);
void describe_lane(struct probe_run *run, unsigned lane);

// `first` doubled for each level, up to `most`.
static inline size_t size_at_level(size_t first, unsigned level, size_t most)
{
    return level < 32 ? min_u64(first << level, most) : most;
}

// Whether a count that grows has doubled since it was last due.
static inline bool is_due(uint64_t count, uint64_t *last)
{
    const bool due = count >= 2 * *last;
    *last = due ? count : *last;
    return due;
}

// In bounds.c. For the most lopsided of `among` counts of fair coins.
double coin_p_value(double ones, double tosses, double among);
// Two-sided, for the keys that equal an earlier one, among keys uniform on `cells` values.
double repeats_p_value(double repeats, double keys, double cells);
// Evidence for probe_watch, from a count of events and the sum of their chances, each given the
// past. It takes the best of a fixed set of tilts, and has paid for that choice.
double tilted_evidence(double count, double expected);

// clang-format off
#define FOR_EACH_PROBE(X) \
    X(bit_frequency) X(complexity) X(rank) X(integer_relation) X(lagged_sum) X(lagged_bits) \
    X(lagged_product) X(repeats) X(collisions) X(spacings) X(word_frequency) X(bit_pairs) \
    X(far_pairs) X(hamming_weights) X(gap_16) X(cycle) X(weight_changes) X(residues) \
    X(float_codes) X(low_bits) X(bit_triples)
// clang-format on

#define DECLARE_PROBE(name) extern const struct probe name##_probe;
FOR_EACH_PROBE(DECLARE_PROBE)

// The gaps between equal patterns of 16 bits. Whatever came before, each pattern is the next one
// with probability 2^-16. So for any class of lengths, the gaps that close while in it, less 2^-16
// for each step that a gap spends there, are a martingale.
#pragma once

#include "batteries/scan/strings.h"

struct gap_bin {
    uint64_t gaps, beyond_least; // the second sums what each has over the bin's least length
};

// It starts as zeros, as if every pattern had just been seen.
struct gap_tally {
    uint64_t patterns, judged;
    struct gap_counter counter;
    struct gap_bin closed[GAP_BINS]; // but for those that are still in the counter
};

double gap_tally_cost(struct job job);
void gap_tally_add(const struct probe_run *run, struct gap_tally *tally, struct string_piece piece);
// As block_tally_judge.
bool gap_tally_judge(struct probe_run *run, struct gap_tally *tally, struct bit_span bits,
                     double among);

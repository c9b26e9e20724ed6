// The overlapping patterns in a string of bits, and the statistics of their counts.
#pragma once

#include "batteries/pearson.h"

enum { MAX_PATTERN_BITS = 24 };

// A wider pattern holds several narrow ones, so counting wide ones a stride apart takes fewer
// steps.
struct pattern_counter {
    unsigned width, stride;
    uint32_t *counts;     // of each pattern
    uint8_t *wide_counts; // modulo 256
};

// `total` is about how many patterns will be added.
size_t pattern_counter_bytes(unsigned width, uint64_t total);
struct pattern_counter pattern_counter_start(unsigned width, uint64_t total, void *memory);

// Adds those that start at `count` places, from `first`.
void pattern_counter_add(const struct pattern_counter *counter, const uint64_t *bits, size_t first,
                         size_t count);
uint32_t *pattern_counter_finish(const struct pattern_counter *counter);

// The counts of the patterns in a circular string.
struct pattern_counts {
    uint32_t *counts;
    unsigned width;
    double total;
};

// The counts of patterns that are one bit shorter, written over these.
struct pattern_counts drop_last_bit(struct pattern_counts patterns);

// How far a pattern's last bit is from being a fair one whatever came before. The first is Good's
// difference of two chi-squares, and has no deviance. The second is the likelihood-ratio statistic.
struct pearson last_bit_pearson(struct pattern_counts patterns);
double last_bit_deviance(struct pattern_counts patterns);

// The mean of that deviance, which is above the degrees of freedom when the counts are small.
double mean_last_bit_deviance(struct pattern_counts patterns);

// The tails of last_bit_pearson, guarded by the deviance.
struct tails last_bit_tails(struct pattern_counts patterns, struct pearson sum);

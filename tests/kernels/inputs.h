// A check's parameters and data, all drawn from its run's seed.
#pragma once

#include "tests/kernels/run.h"

// Uses no kernel, so that a broken one cannot spoil the inputs of the others.
uint64_t next_bits(uint64_t *state);
uint64_t random_bits(struct run *run);

// From `low` to `high`, and often one of those two.
uint32_t pick(struct run *run, uint32_t low, uint32_t high);
// From 1 to `high`, with every order of magnitude as likely.
uint64_t pick_any_size(struct run *run, uint64_t high);
struct interval pick_interval(struct run *run);

// These follow the run's pattern.
uint32_t draw_32(struct run *run);
uint64_t draw_64(struct run *run);
uint32_t *input_32(struct run *run, size_t count, enum padding padding);
uint64_t *input_64(struct run *run, size_t count, enum padding padding);
// Padded, with `more` words after them, and with no more bits skipped than leave `take`.
struct words input_words(struct run *run, size_t count, size_t more, unsigned take);
// From 0 to 1, both included.
double *input_reals(struct run *run, size_t count, enum padding padding);
// Padded, and with a word of history before it.
uint64_t *input_string(struct run *run, size_t bits);
// Padded, with or without gaps between the strings.
struct bit_strings input_strings(struct run *run, size_t count, size_t length);

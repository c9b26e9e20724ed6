// A sequence that has entered a cycle ends with a stretch that it has given before.
#pragma once

#include "batteries/textbook/textbook.h"

// A test of cycles is skipped on fewer values.
enum { CYCLE_MIN_VALUES = 16 };

// The last `length` values are the same as those `distance` places earlier.
struct repetition {
    size_t length, distance;
    bool has_broken_off; // an earlier stretch was repeated at that distance, and then no more
};

// The longest one, at its least distance, in linear time. All zero when the last value is new.
bool repetition_find(const struct kernels *kernels, const uint64_t *values, size_t count,
                     struct repetition *longest, struct error *error);

// Decides a test of cycles, and gives the tail and the period when it fails.
void row_decide_repetition(struct row *row, struct repetition repetition, size_t count,
                           double p_value, double alpha);

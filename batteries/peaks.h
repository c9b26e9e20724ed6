// The peaks in the spectrum of a string of bits, taken as +1 and -1.
#pragma once

#include "batteries/fourier.h"
#include "lib/kernels/kernels.h"
#include "lib/laws/laws.h"

// Counts the frequencies below half the length whose power is under the 95% point of its law.
struct peak_counter {
    size_t length;
    fftwf_plan real_plan, complex_plan; // the second is NULL unless the signal is folded
    float turns[FOLD_PARTS][2][FOLD_TILE];
};

// The bytes of work space, aligned to 64, that each thread needs.
size_t peak_work_bytes(size_t length);
bool peak_counter_open(struct peak_counter *counter, size_t length, void *work);
void peak_counter_close(struct peak_counter *counter);

// The count is that of exact arithmetic, and so the same on every processor.
uint64_t count_weak_frequencies(const struct peak_counter *counter, const struct kernels *kernels,
                                const uint64_t *bits, void *work);

struct normal_law weak_frequencies_law(size_t length);
// Of the count's z-score, for skewed_normal_tails.
double weak_frequencies_skew(size_t length);

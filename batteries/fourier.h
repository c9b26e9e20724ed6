// Fourier transforms of strings of bits, taken as +1 and -1.
#pragma once

#include "lib/kernels/kernels.h"
#include "lib/laws/laws.h"

#include <fftw3.h>

// The plan destroys its input, and suits any arrays that are aligned as these are. NULL when out
// of memory.
fftwf_plan fourier_plan(size_t length, float *signal, fftwf_complex *transform);
void fourier_destroy(fftwf_plan plan);

// Counts the frequencies below half the length whose power is under the 95% point of its law.
struct peak_counter {
    size_t length;
    fftwf_plan plan;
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

// The length of the shortest shift register that gives a string of bits, as the string grows.
#pragma once

#include "lib/kernels/kernels.h"

enum { PROFILE_SIZES = 32 };

struct profile {
    size_t complexity;
    double jumps;
    uint32_t sizes[PROFILE_SIZES + 1]; // how many jumps had each size; the last takes larger ones
};

// In 64-bit words.
static inline size_t profile_work_size(size_t bits)
{
    return 3 * (bits / 64 + 16);
}

// Adds to the profile.
void find_profile(const struct kernels *kernels, const uint64_t *bits, size_t count, uint64_t *work,
                  struct profile *profile);

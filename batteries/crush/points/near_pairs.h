// All pairs of points within a given distance, on the unit torus and in the maximum norm.
#pragma once

#include "lib/kernels/kernels.h"

enum { MAX_PAIRS = 50000, MAX_POINT_DIMENSION = 32 };

struct near_pair {
    uint32_t distance;    // in units of 2^-32
    uint32_t fingerprint; // of the two points; as good as a random number
};

struct pair_list {
    size_t count;
    struct near_pair pairs[MAX_PAIRS];
};

size_t near_pairs_workspace_bytes(size_t count, size_t dimension);

// The radius is below 2^30. Returns false, early, when the points are so crowded that sound ones
// could not be: over MAX_PAIRS pairs, or many times the usual work.
bool find_near_pairs(const struct kernels *kernels, struct tuples points, uint32_t radius,
                     void *workspace, struct pair_list *found);

// The order of a tuple, as a number whose digit i counts the earlier values above value i, in units
// of i!. Ties are broken as in Knuth's Algorithm P (3.3.2), which TestU01 follows.
#pragma once

#include "lib/kernels/level.h"

// The algorithm takes out the largest, the first of equals, and puts the last value in its place.
static inline void replace_by_ranks(uint32_t *values, size_t size)
{
    uint8_t places[MAX_ORDERED];
    uint32_t ranks[MAX_ORDERED];
    for (size_t i = 0; i < size; i++)
        places[i] = (uint8_t)i;
    for (size_t left = size; left > 0; left--) {
        size_t largest = 0;
        for (size_t j = 1; j < left; j++)
            largest = values[j] > values[largest] ? j : largest;
        ranks[places[largest]] = (uint32_t)left;
        values[largest] = values[left - 1];
        places[largest] = places[left - 1];
    }
    for (size_t i = 0; i < size; i++)
        values[i] = ranks[i];
}

static inline uint64_t order_of(struct tuples tuples, size_t index)
{
    uint32_t values[MAX_ORDERED];
    for (size_t j = 0; j < tuples.size; j++)
        values[j] = tuples.words[index * tuples.size + j] << tuples.skip;
    for (;; replace_by_ranks(values, tuples.size)) {
        uint64_t order = 0;
        bool has_tie = false;
        for (size_t i = tuples.size; i-- > 0;) {
            order *= i + 1;
            for (size_t j = 0; j < i; j++) {
                order += values[j] > values[i];
                has_tie |= values[j] == values[i];
            }
        }
        if (!has_tie)
            return order;
    }
}

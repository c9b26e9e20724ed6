// The loops that the plain and the vector segment kernels share; they differ in how one segment is
// measured.
#pragma once

#include "lib/kernels/level.h"

enum { PASSAGE_WINDOW = 32 };

// `measure` gives the draws that complete a collection, or any number above MAX_COUPON_DRAWS.
ALWAYS_INLINE size_t cut_collections(size_t (*measure)(const uint8_t *draws, uint32_t symbols),
                                     const uint8_t *draws, size_t count, uint32_t symbols,
                                     uint64_t most, uint32_t *outcomes, size_t *used)
{
    size_t found = 0, at = 0;
    for (; found < most; found++) {
        size_t needed = measure(draws + at, symbols);
        size_t taken = needed < MAX_COUPON_DRAWS ? needed : MAX_COUPON_DRAWS;
        if (at + taken > count)
            break;
        outcomes[found] = (uint32_t)(taken + (needed > taken));
        at += taken;
    }
    *used = at;
    return found;
}

// `measure` counts the totals, among the next PASSAGE_WINDOW, that are at most the bound.
ALWAYS_INLINE size_t cut_sums(size_t (*measure)(const uint64_t *totals, uint64_t bound),
                              const uint64_t *totals, size_t count, uint64_t bound, uint64_t limit,
                              uint64_t most, uint32_t *positions)
{
    size_t found = 0;
    for (size_t at = 0; found < most;) {
        size_t below = measure(totals + at, bound);
        at += below;
        if (below == PASSAGE_WINDOW)
            continue;
        if (at >= count)
            break;
        positions[found++] = (uint32_t)at;
        bound = totals[at++] + limit;
    }
    return found;
}

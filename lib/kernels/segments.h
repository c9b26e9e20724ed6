// What the plain and the vector segment kernels share; they differ in how one segment is measured.
#pragma once

#include "lib/kernels/level.h"

// A rough total leaves out so many low bits of each word that a window's worth stays below 2^31.
enum { PASSAGE_WINDOW = 32, ROUGH_SHIFT = 6 };

// Collections that have been cut, and the draws that they took.
struct collections {
    size_t found, used;
};

// `measure` gives the draws from `at` on that complete a collection, or any number above
// MAX_COUPON_DRAWS.
ALWAYS_INLINE struct collections cut_collections(size_t (*measure)(const void *draws, size_t at,
                                                                   uint32_t symbols),
                                                 const void *draws, size_t count, uint32_t symbols,
                                                 uint64_t most, uint32_t *outcomes)
{
    size_t found = 0, at = 0;
    for (; found < most; found++) {
        size_t needed = measure(draws, at, symbols);
        size_t taken = needed < MAX_COUPON_DRAWS ? needed : MAX_COUPON_DRAWS;
        if (at + taken > count)
            break;
        outcomes[found] = (uint32_t)(taken + (needed > taken));
        at += taken;
    }
    return (struct collections){found, at};
}

// The word with which the sum from `at` on exceeds the limit, or the count if none does.
ALWAYS_INLINE size_t find_passage(struct words words, size_t at, uint64_t limit)
{
    for (uint64_t sum = 0; at < words.count && (sum += shifted_word(words, at)) <= limit;)
        at++;
    return at;
}

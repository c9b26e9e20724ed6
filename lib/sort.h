// Sorting 64-bit keys, and counting the repeats among them, in linear time.
// Both are fastest on evenly spread keys that fit in a core's cache.
#pragma once

#include <stddef.h>
#include <stdint.h>

// `spare` has room for `count` keys; at most 2^32 - 1.
void sort_keys(uint64_t *keys, uint64_t *spare, size_t count);

// The count less the number of distinct keys. Scrambles the keys.
size_t count_repeats(uint64_t *keys, uint64_t *spare, size_t count);

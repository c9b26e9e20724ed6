// Sorting evenly spread keys. One pass deals them into bins of a few keys each, and a sorting
// network then orders a bin in each lane, with no branch on a key.
//
// The file that includes this defines `bin_lanes`, which holds BIN_LANES keys, and the functions
// read_slots, order_pair and write_bins. In between, the keys are flipped to begin with the bits
// 001, so that as doubles they are positive and have the same order.
#pragma once

#include "lib/kernels/spans.h"

#include <string.h>

// Once it is flipped, an empty slot is a double above every key.
enum { EMPTY_SLOT_BYTE = 0x40 };

// Green's network, which has the fewest comparisons known for 16 keys.
static const uint8_t network[][2] = {
    {0, 13},  {1, 12},  {2, 15},  {3, 14},  {4, 8},   {5, 6},   {7, 11}, {9, 10},  {0, 5},   {1, 7},
    {2, 9},   {3, 4},   {6, 13},  {8, 14},  {10, 15}, {11, 12}, {0, 1},  {2, 3},   {4, 5},   {6, 8},
    {7, 9},   {10, 11}, {12, 13}, {14, 15}, {0, 2},   {1, 3},   {4, 10}, {5, 11},  {6, 7},   {8, 9},
    {12, 14}, {13, 15}, {1, 2},   {3, 12},  {4, 6},   {5, 7},   {8, 10}, {9, 11},  {13, 14}, {1, 4},
    {2, 6},   {5, 8},   {7, 10},  {9, 13},  {11, 14}, {2, 4},   {3, 6},  {9, 12},  {11, 13}, {3, 5},
    {6, 8},   {7, 9},   {10, 12}, {3, 4},   {5, 6},   {7, 8},   {9, 10}, {11, 12}, {6, 7},   {8, 9},
};

// Slot s of bin b is slots[s * count + b]. A bin's end is the place of its first empty slot, plus
// its size above BIN_SIZE_SHIFT.
struct bins {
    uint64_t *slots;
    uint32_t *ends;
    uint32_t count;
};

ALWAYS_INLINE void deal_key(uint64_t key, unsigned shared_bits, struct bins bins,
                            uint64_t **left_over)
{
    const size_t bin = (size_t)((unsigned __int128)(key << shared_bits) * bins.count >> 64);
    const uint32_t end = bins.ends[bin], one_more = UINT32_C(1) << BIN_SIZE_SHIFT;
    if (__builtin_expect(end >= BIN_SLOTS * one_more, 0)) {
        *--*left_over = key;
        return;
    }
    bins.slots[end % one_more] = key;
    bins.ends[bin] = end + (one_more + bins.count);
}

// Returns the number of keys whose bin was full.
static size_t deal_keys(struct key_spans spans, unsigned shared_bits, struct bins bins,
                        uint64_t *left_over)
{
    enum { LINE_KEYS = 8 };
    uint64_t *left = left_over;
    for (size_t index = 0; index < spans.count; index++) {
        const uint64_t *keys = spans.each[index].keys;
        const uint64_t *ahead = span_ahead(spans, index);
        const size_t count = spans.each[index].count;
        size_t i = 0;
        for (; i + LINE_KEYS <= count; i += LINE_KEYS) {
            prefetch_for_later(ahead + i);
            prefetch_shortly_after(keys + i);
#pragma GCC unroll 8
            for (size_t j = 0; j < LINE_KEYS; j++)
                deal_key(keys[i + j], shared_bits, bins, &left);
        }
        for (; i < count; i++)
            deal_key(keys[i], shared_bits, bins, &left);
    }
    return (size_t)(left_over - left);
}

static size_t sort_in_bins(struct key_spans spans, unsigned shared_bits, uint64_t *work,
                           uint64_t *sorted, uint64_t *left_over)
{
    const struct key_span *first = spans.each;
    while (!first->count)
        first++;
    const size_t count = bin_count(spans.total);
    const struct bins bins = {work, (uint32_t *)(work + BIN_SLOTS * count), (uint32_t)count};
    const uint64_t flip = (*(const uint64_t *)first->keys >> 61 ^ 1) << 61;
    memset(work, EMPTY_SLOT_BYTE ^ (int)(flip >> 56), BIN_SLOTS * count * sizeof *work);
    for (uint32_t bin = 0; bin < count; bin++)
        bins.ends[bin] = bin;
    const size_t left = deal_keys(spans, shared_bits, bins, left_over);
    for (size_t bin = 0; bin < count; bin += BIN_LANES) {
        bin_lanes keys[BIN_SLOTS];
#pragma GCC unroll 16
        for (size_t slot = 0; slot < BIN_SLOTS; slot++)
            keys[slot] = read_slots(work + slot * count + bin, flip);
#pragma GCC unroll 60
        for (size_t i = 0; i < sizeof network / sizeof *network; i++)
            order_pair(&keys[network[i][0]], &keys[network[i][1]]);
        sorted = write_bins(keys, bins.ends + bin, flip, sorted);
    }
    return left;
}

// Packing the top bits of words into a string. Neighbouring fields are joined in vector lanes until
// they are over half of 64 bits wide, which leaves few for the last step; the levels differ in
// that.
#pragma once

#include "lib/kernels/level.h"

#include "lib/numbers/bits.h"

// A full batch fills whole words of the string.
enum { PACK_BATCH = 2048, PACK_SLACK = 32 };

// The fields are 34 to 64 bits wide, at the top of their words, and followed by PACK_SLACK zeros.
typedef void concatenator(const uint64_t *restrict fields, size_t count, unsigned width,
                          uint64_t *restrict string);

// After a period of fields the string is at a word's edge again. With a constant width, a period
// unrolls into a few shifts for each word.
ALWAYS_INLINE void concatenate_periods(const uint64_t *restrict fields, size_t count,
                                       const unsigned width, uint64_t *restrict string)
{
    const size_t period = 64 >> __builtin_ctz(width);
    for (size_t first = 0; first < count; first += period) {
        uint64_t pending = 0;
#pragma GCC unroll 32
        for (size_t i = 0; i < period; i++) {
            unsigned used = i * width % 64;
            pending |= fields[first + i] >> used;
            if (used + width >= 64) {
                *string++ = pending;
                pending = fields[first + i] << 1 << (63 - used);
            }
        }
    }
    *string = 0;
}

ALWAYS_INLINE void join_pairs(const uint32_t *restrict fields, size_t pairs, unsigned skip,
                              unsigned width, uint32_t *restrict joined)
{
    const uint32_t mask = top_bits_32(width);
    for (size_t i = 0; i < pairs; i++)
        joined[i] = (fields[2 * i] << skip & mask) | (fields[2 * i + 1] << skip & mask) >> width;
    joined[pairs] = 0;
}

ALWAYS_INLINE void pack_with(concatenator *concatenate, struct words words, unsigned take,
                             uint64_t *string)
{
    const size_t total = words.count;
    for (size_t start = 0; start < total; start += PACK_BATCH) {
        _Alignas(64) uint32_t joined[2][PACK_BATCH / 2 + 16];
        _Alignas(64) uint64_t wide[PACK_BATCH / 2 + PACK_SLACK];
        const uint32_t *fields = words.each + start;
        size_t count = total - start < PACK_BATCH ? total - start : PACK_BATCH;
        unsigned width = take, skip = words.skip;
        for (int level = 0; width <= 16; level ^= 1, width *= 2, skip = 0) {
            count = (count + 1) / 2;
            join_pairs(fields, count, skip, width, joined[level]);
            fields = joined[level];
        }
        const uint64_t mask = top_bits_32(width);
        count = (count + 1) / 2;
        for (size_t i = 0; i < count; i++)
            // NOLINTNEXTLINE(clang-analyzer-core.Undefined*): join_pairs pads an odd count.
            wide[i] = (fields[2 * i] << skip & mask) << 32 | (fields[2 * i + 1] << skip & mask)
                                                                 << (32 - width);
        for (size_t i = 0; i < PACK_SLACK; i++)
            wide[count + i] = 0;
        concatenate(wide, count, 2 * width, string + start * take / 64);
    }
}

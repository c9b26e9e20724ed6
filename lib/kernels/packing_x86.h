// Packing by bytes. Neighbouring fields are joined until 128 bits of a vector hold a whole number
// of bytes. Those are written in the order of the stream, and each 64-bit word is then turned
// round.
#pragma once

#include "lib/kernels/packing.h"
#include "lib/kernels/simd.h"

// Of each 64-bit lane.
ALWAYS_INLINE native reverse_bytes(native words)
{
    const u32v order = (lane_numbers() ^ 1) * 0x04040404 + 0x00010203;
    return INTRINSIC(shuffle_epi8)(words, (native)order);
}

// Packs a fixed number of words, whose fields it joins `joins` times within 32-bit lanes. It may
// write a vector more.
typedef void step_writer(const uint32_t *words, unsigned skip, unsigned take, unsigned joins,
                         uint8_t *bytes);

ALWAYS_INLINE void pack_in_bytes(step_writer *write, size_t step_words, struct words words,
                                 unsigned take, unsigned joins, uint64_t *string)
{
    const size_t total = words.count;
    for (size_t start = 0; start < total; start += PACK_BATCH) {
        const size_t count = total - start < PACK_BATCH ? total - start : PACK_BATCH;
        uint8_t *bytes = (uint8_t *)(string + start * take / 64);
        for (size_t i = 0; i < count; i += step_words)
            write(words.each + start + i, words.skip, take, joins, bytes + i / 8 * take);
        for (size_t i = 0; 8 * i < count * take; i += VECTOR_BYTES)
            store32(bytes + i, (u32v)reverse_bytes((native)load32(bytes + i)));
    }
}

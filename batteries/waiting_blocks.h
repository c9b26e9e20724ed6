// A block in the cache for each of many destinations, which gathers items until it is full.
#pragma once

#include "lib/kernels/kernels.h"

#include <string.h>

struct waiting_blocks {
    char *blocks;
    uint32_t *ends; // of each block's items, in bytes from the first block
};

static inline void empty_waiting_block(struct waiting_blocks waiting, size_t block)
{
    waiting.ends[block] = (uint32_t)block * STREAMED_BYTES;
}

static inline uint32_t waiting_bytes(struct waiting_blocks waiting, size_t block)
{
    return waiting.ends[block] - (uint32_t)block * STREAMED_BYTES;
}

// True when the block is full, and must be written out before it gets another item.
static inline bool wait_in_block(struct waiting_blocks waiting, size_t block, const void *item,
                                 uint32_t size)
{
    const uint32_t end = waiting.ends[block];
    memcpy(waiting.blocks + end, item, size);
    waiting.ends[block] = end + size;
    return __builtin_expect((end + size) % STREAMED_BYTES == 0, 0);
}

static inline void write_waiting_block(const struct kernels *kernels, struct waiting_blocks waiting,
                                       size_t block, void *to)
{
    kernels->stream_block(waiting.blocks + block * STREAMED_BYTES, to);
    empty_waiting_block(waiting, block);
}

// Reading keys that lie in spans far apart in memory.
#pragma once

#include "lib/kernels/level.h"

// The span to fetch while this one is worked on.
ALWAYS_INLINE const void *span_ahead(struct key_spans spans, size_t index)
{
    enum { AHEAD = 2 };
    return spans.each[index + AHEAD < spans.count ? index + AHEAD : index].keys;
}

// It stays out of the nearest cache where the processor allows.
ALWAYS_INLINE void prefetch_for_later(const void *address)
{
    __builtin_prefetch(address, 0, 2);
}

// Brings what was fetched for later into the nearest cache, a few lines before it is needed.
ALWAYS_INLINE void prefetch_shortly_after(const void *address)
{
    __builtin_prefetch((const char *)address + 512);
}

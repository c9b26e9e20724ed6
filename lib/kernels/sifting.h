// Sifting keys for repeats. A filter, in which the levels differ, finds the keys that may equal an
// earlier one. A table of those then finds their partners.
#pragma once

#include "lib/kernels/spans.h"

#include "lib/numbers/integer.h"

#include <string.h>

enum { MAX_MARK_BITS = 15, MARKED_GROUP = 8 };

// Replaces the suspects by all the keys that begin as one of them does.
static size_t add_partners(struct key_spans spans, uint64_t *suspects, size_t count)
{
    if (!count)
        return 0;
    uint8_t is_marked[1 << MAX_MARK_BITS];
    const unsigned bits = (unsigned)min_u64(MAX_MARK_BITS, bit_length(count) + 10);
    const unsigned shift = 32 - bits;
    memset(is_marked, 0, (size_t)1 << bits);
    for (size_t i = 0; i < count; i++)
        is_marked[suspects[i] >> shift] = 1;
    size_t found = 0;
    for (const struct key_span *span = spans.each; span < spans.each + spans.count; span++) {
        const uint32_t *keys = span->keys, *end = keys + span->count;
        while (keys < end) {
            for (; end - keys >= MARKED_GROUP; keys += MARKED_GROUP) {
                uint8_t any = 0;
#pragma GCC unroll 8
                for (size_t i = 0; i < MARKED_GROUP; i++)
                    any |= is_marked[keys[i] >> shift];
                if (any)
                    break;
            }
            for (size_t i = 0; i < MARKED_GROUP && keys < end; i++, keys++) {
                suspects[found] = *keys;
                found += is_marked[*keys >> shift];
            }
        }
    }
    return found;
}

// `note` enters a key in the filter, and tells whether it may have been there.
ALWAYS_INLINE size_t find_suspects(bool (*note)(void *filter, size_t rows, const uint32_t *key),
                                   void *filter, size_t rows, struct key_spans spans,
                                   uint64_t *suspects)
{
    enum { LINE_KEYS = 16 };
    size_t found = 0;
    for (size_t index = 0; index < spans.count; index++) {
        const uint32_t *keys = spans.each[index].keys, *ahead = span_ahead(spans, index);
        const size_t count = spans.each[index].count;
        size_t i = 0;
        for (; i + LINE_KEYS <= count; i += LINE_KEYS) {
            prefetch_for_later(ahead + i);
            prefetch_shortly_after(keys + i);
#pragma GCC unroll 16
            for (size_t j = i; j < i + LINE_KEYS; j++)
                if (__builtin_expect(note(filter, rows, keys + j), 0))
                    suspects[found++] = keys[j];
        }
        for (; i < count; i++)
            if (note(filter, rows, keys + i))
                suspects[found++] = keys[i];
    }
    return found;
}

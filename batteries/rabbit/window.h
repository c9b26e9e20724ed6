// The stretch of the bits that is in memory, which every test reads from its own place. The bits
// are read once: a test that has used the window up pauses until the next one.
#pragma once

#include "batteries/bits/supply.h"
#include "lib/threads/coroutine.h"

enum { WINDOW_WORDS = 1 << 24 };

struct window {
    uint32_t *words;
    size_t count, capacity;
    uint64_t first_word;
    bool is_last;
};

// Replaces the words by the next ones. A supply of unknown length is read whole, since the tests'
// sizes follow from its length.
bool window_advance(struct window *window, struct bit_supply *supply, struct error *error);
void window_release(struct window *window);

// The words as a source, from the first. `coroutine` is where its reader's coroutine will be kept,
// and is not used when the first window is the last.
struct source *window_source_open(const struct window *window, struct coroutine *const *coroutine,
                                  const struct kernels *kernels, struct error *error);

// Large arrays, taken straight from the system.
#pragma once

#include <stddef.h>

enum { HUGE_PAGE = 2 << 20 };

// A zeroed, page-aligned array, on huge pages where the system has them. NULL when out of memory.
void *pages_allocate(size_t bytes);

// The same, for memory that a forked child and its parent both see.
void *pages_allocate_shared(size_t bytes);

// Keeps the contents. On failure returns NULL and leaves the array as it was.
void *pages_grow(void *pages, size_t bytes, size_t new_bytes);

void pages_free(void *pages, size_t bytes);
// Frees all but the first `kept_bytes`, which are fewer than `bytes` and fill whole huge pages.
void pages_trim(void *pages, size_t bytes, size_t kept_bytes);

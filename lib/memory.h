// Large arrays, and whether the machine has room for them.
#pragma once

#include "lib/error.h"

#include <stddef.h>

// Fails, with both amounts, when `bytes` is more than the machine, the container or the process
// limit leaves. `remedy` ends the message.
bool memory_check(double bytes, const char *remedy, struct error *error);

// A zeroed, page-aligned array, on huge pages where the system has them. NULL when out of memory.
void *pages_allocate(size_t bytes);

// Keeps the contents. On failure returns NULL and leaves the array as it was.
void *pages_grow(void *pages, size_t bytes, size_t new_bytes);

void pages_free(void *pages, size_t bytes);

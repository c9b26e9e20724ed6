// Services that Linux gives in one call, and other systems in another way or not at all.
#pragma once

#include "lib/base/error.h"

#include <stddef.h>
#include <stdint.h>
#include <sys/stat.h>
#include <sys/types.h>

bool os_read_entropy(void *bytes, size_t count, struct error *error);

// Asks for a larger buffer, which means fewer switches between the pipe's two ends.
void os_widen_pipe(int descriptor);

// Has this process killed when `parent` ends. False, with errno set, when that cannot be arranged.
bool os_end_with_parent(pid_t parent);

// Whether a library from dlopen may keep variables for each thread. True when the system cannot
// tell.
bool os_may_have_thread_locals(void *library);

// In nanoseconds.
uint64_t os_time_modified(const struct stat *status);

char **os_environment(void);

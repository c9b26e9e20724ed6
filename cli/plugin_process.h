// A plugin may crash, hang or end the program. A run with one therefore goes on in a child process,
// and the parent says what happened, so that no such end is taken for a verdict.
#pragma once

#include "lib/base/error.h"

#include <stdatomic.h>

// Both processes see it.
struct plugin_status {
    atomic_int plugin_calls;
    volatile bool has_finished; // the child sets it before it exits
    volatile double deadline;   // of --time, on clock_seconds; 0 until the clock has started
};

// Returns the status in the child. The parent exits as the child did, or else returns NULL with the
// error. `seconds` is the value of --time, or 0.
struct plugin_status *plugin_process_start(const char *name, double seconds, struct error *error);

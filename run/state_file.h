// An engine's memory in a file: a line that names the format, a checksum of the version and the
// sizes of the blocks, the blocks in pages, and a checksum of those. A page of zeros takes one
// byte.
#pragma once

#include "batteries/engine.h"

struct engine_state {
    unsigned version; // of the battery
    const struct state_block *blocks;
    size_t count;
};

// Replaces the file in one step. False, with errno set, on failure.
bool state_file_write(const char *path, struct engine_state state);

enum state_reading {
    STATE_READ,
    STATE_REFUSED,   // the file is damaged or for another state, and the blocks are as they were
    STATE_UNREADABLE // the blocks may have changed
};

enum state_reading state_file_read(const char *path, struct engine_state state);

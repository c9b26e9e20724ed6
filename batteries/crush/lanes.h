// When a source can jump, a long pass is cut into lanes. Each has its own copy of the source, so
// that several threads make their parts of the one stream at once.
#pragma once

#include "batteries/crush/cursor.h"
#include "lib/threads/pool.h"

#include <pthread.h>

enum { LANE_CHECKED_WORDS = 8 };

struct lane {
    _Alignas(64) pthread_mutex_t lock; // guards the rest during a pass
    struct cursor cursor;
    uint64_t first_chunk, next_chunk, end_chunk;
    uint32_t *overlap; // the last words read
    // The first words after its jump.
    uint32_t opening[LANE_CHECKED_WORDS];
    size_t opening_count;
};

// Between passes, the first lane's cursor is where the stream goes on.
struct lanes {
    struct source *source; // the caller's; any other is a fork of it
    unsigned count;        // in this pass
    struct lane each[POOL_MAX_WORKERS];
};

void lanes_open(struct lanes *lanes, struct source *source, enum view view);
void lanes_close(struct lanes *lanes);

// The number of lanes that repays their jumps, for a pass of so many words.
unsigned lanes_worth_having(const struct lanes *lanes, unsigned workers, uint64_t words);

// Shares out the chunks, of which there are at least `count`.
bool lanes_start_pass(struct lanes *lanes, unsigned count, uint64_t chunks, struct error *error);
// A lane's failure becomes that of the caller's source. So does a jump that did not land where the
// lane before has ended, which shows only if the pass is whole.
void lanes_end_pass(struct lanes *lanes, bool is_whole);

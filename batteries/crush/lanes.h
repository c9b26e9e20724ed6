// When a source can jump, a long pass is cut into lanes. Each has its own copy of the source, so
// that several threads make their parts of the one stream at once.
#pragma once

#include "batteries/crush/cursor.h"
#include "batteries/crush/turns.h"
#include "lib/threads/pool.h"

enum { LANE_CHECKED_WORDS = 8 };

struct lane {
    _Alignas(64) pthread_mutex_t lock; // during a pass, guards all but the turns
    struct cursor cursor;
    uint64_t next_chunk, end_chunk;
    bool must_jump;
    uint32_t *overlap; // the last words read
    // The first words that it counts.
    uint32_t opening[LANE_CHECKED_WORDS];
    size_t opening_count;
    struct lane_turns turns;
};

// Between passes, the first lane's cursor is where the stream goes on.
struct lanes {
    struct source *source; // the caller's; any other is a fork of it
    unsigned count;        // in this pass
    void *memory;          // for their overlaps and carries
    // For going back: a fork that has not passed the marked position, which is in values.
    struct cursor mark;
    uint64_t marked_position;
    struct lane each[POOL_MAX_WORKERS];
};

// Some of the chunks of a pass.
struct stretch {
    uint64_t first_chunk, end_chunk;
    unsigned lane_count; // each lane has at least one chunk beyond a rehearsal
    uint64_t rehearsal_chunks;
    size_t overlap;
    struct turns *turns; // optional
};

void lanes_open(struct lanes *lanes, struct source *source, enum view view);
void lanes_close(struct lanes *lanes);

// The number of lanes that repays their jumps, for a pass of so many words and a test's cost.
unsigned lanes_worth_having(const struct lanes *lanes, unsigned workers, uint64_t words,
                            double cost);

bool lanes_start(struct lanes *lanes, const struct stretch *stretch, struct error *error);
// A lane's failure becomes that of the caller's source. So does a jump that did not land where the
// lane before has ended, which shows only if the stretch is whole.
void lanes_end(struct lanes *lanes, bool is_whole);

// Passes on the last carry and the observations that a single lane made.
void lanes_end_turns(const struct lanes *lanes, struct turns *turns);
// The same for several. False, with the turns left as they were, if they have not counted what one
// would have.
bool lanes_join_turns(const struct lanes *lanes, struct turns *turns);
// Takes the cursor back to where it was when several lanes last started to take turns.
void lanes_go_back(struct lanes *lanes);

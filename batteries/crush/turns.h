// Work in which each chunk depends on the one before, through a carry that they hand on in turns.
//
// A sound stream soon forgets its past. So a lane starts early with a carry of zeros, and counts
// nothing during that rehearsal. If it then holds the carry with which the lane before it ends, it
// has counted what one thread would have. If not, the stream does the pass again in one lane.
#pragma once

#include "lib/threads/counter.h"

#include <stdbool.h>
#include <stddef.h>

struct chunk;

// A test's side of it.
struct turns {
    void *carry; // before the pass and after it; compared byte by byte
    size_t carry_bytes;
    uint64_t rehearsal_units; // beyond the one chunk that a carry always gets

    // For a pass that ends with its last observation: those still to be made, and a number of units
    // that sound data is all but sure to need.
    bool stops_early;
    uint64_t wanted, sure_units;

    void (*forget)(void *context); // what the pass has counted
};

// A lane's side. Chunks are numbered from the start of the pass.
struct lane_turns {
    _Alignas(64) struct counter next_chunk;
    uint64_t first_counted_chunk;
    char *carry, *rehearsed_carry;
    size_t carry_bytes;
    uint64_t wanted, units_used;
    atomic_bool has_ended;
};

// Each chunk of the pass calls this, and then one of the two that give the turn up. False when an
// earlier chunk has ended the pass: this one's words then belong to the next pass.
bool chunk_await_turn(struct chunk *chunk);
void chunk_pass_turn(struct chunk *chunk);
// If the chunk has made all the observations that were wanted, the pass ends after `units_used`.
void chunk_pass_turn_after(struct chunk *chunk, uint64_t observations, size_t units_used);

#include "batteries/crush/turns.h"

#include "batteries/crush/stream.h"

#include <string.h>

bool chunk_await_turn(struct chunk *chunk)
{
    struct lane_turns *turns = chunk->turns;
    counter_await(&turns->next_chunk, chunk->number);
    if (atomic_load(&turns->has_ended)) {
        counter_add(&turns->next_chunk, 1);
        return false;
    }
    chunk->carry = turns->carry;
    chunk->wanted = turns->wanted;
    chunk->is_rehearsal = chunk->number < turns->first_counted_chunk;
    return true;
}

void chunk_pass_turn(struct chunk *chunk)
{
    struct lane_turns *turns = chunk->turns;
    if (chunk->number + 1 == turns->first_counted_chunk)
        memcpy(turns->rehearsed_carry, turns->carry, turns->carry_bytes);
    counter_add(&turns->next_chunk, 1);
}

void chunk_pass_turn_after(struct chunk *chunk, uint64_t observations, size_t units_used)
{
    struct lane_turns *turns = chunk->turns;
    turns->wanted -= chunk->is_rehearsal ? 0 : observations;
    if (!turns->wanted) {
        turns->units_used = chunk->first_unit + units_used;
        atomic_store(&turns->has_ended, true);
    }
    chunk_pass_turn(chunk);
}

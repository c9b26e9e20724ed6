#include "batteries/crush/lanes.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Jumps may lengthen a pass by a share of the time in which one thread would make its words. The
// less a test costs, the more its workers would wait for a shared lane, and the larger that share.
static double jump_share(double cost)
{
    const double least = 1.0 / 16, most = 1.0 / 2, usual_generation = 0.25;
    return cost > 0 ? fmax(least, fmin(most, usual_generation / cost)) : least;
}

void lanes_open(struct lanes *lanes, struct source *source, enum view view)
{
    lanes->source = source;
    for (size_t i = 0; i < POOL_MAX_WORKERS; i++)
        lanes->each[i] =
            (struct lane){.lock = PTHREAD_MUTEX_INITIALIZER,
                          .cursor = {i ? NULL : source, view, .origin = source->position}};
}

static void close_forks(struct lanes *lanes)
{
    for (struct lane *lane = lanes->each; lane < lanes->each + POOL_MAX_WORKERS; lane++) {
        if (lane->cursor.source != lanes->source)
            source_close(lane->cursor.source);
        lane->cursor.source = NULL;
    }
}

void lanes_close(struct lanes *lanes)
{
    close_forks(lanes);
    source_close(lanes->mark.source);
    free(lanes->memory);
}

unsigned lanes_worth_having(const struct lanes *lanes, unsigned workers, uint64_t words,
                            double cost)
{
    const struct source *source = lanes->each->cursor.source;
    // It takes one lane to find where the data ends.
    if (!source->jump || cursor_words_left(&lanes->each->cursor) < words)
        return 1;
    // A jump holds up only one of the workers.
    const double jumps = jump_share(cost) * (double)words * workers / (double)source->jump_cost;
    return (unsigned)fmin(workers, 1 + jumps);
}

static bool has_source(const struct lanes *lanes, struct cursor *cursor, struct error *error)
{
    const struct source *current = lanes->each->cursor.source;
    return cursor->source || (cursor->source = current->fork(current, error));
}

static bool set_mark(struct lanes *lanes, struct error *error)
{
    struct source *fork = lanes->mark.source;
    lanes->mark = lanes->each->cursor;
    lanes->marked_position = lanes->mark.source->position;
    lanes->mark.source = fork;
    return has_source(lanes, &lanes->mark, error);
}

void lanes_go_back(struct lanes *lanes)
{
    close_forks(lanes);
    source_skip_to(lanes->mark.source, lanes->marked_position);
    lanes->each->cursor = lanes->mark;
    lanes->mark.source = NULL;
}

bool lanes_start(struct lanes *lanes, const struct stretch *stretch, struct error *error)
{
    const struct turns *turns = stretch->turns;
    const unsigned count = lanes->count = stretch->lane_count;
    const size_t carry_bytes = turns ? turns->carry_bytes : 0;
    const size_t carry_room = 64 * divide_up(carry_bytes, 64);
    const size_t lane_bytes = 2 * carry_room + 64 * (stretch->overlap * sizeof(uint32_t) / 64 + 1);
    free(lanes->memory);
    char *memory = lanes->memory = calloc(count, lane_bytes);
    if (!memory)
        return fail_out_of_memory(error);
    if (carry_bytes)
        memcpy(memory, turns->carry, carry_bytes);

    const uint64_t chunks = stretch->end_chunk - stretch->first_chunk;
    for (unsigned i = 0; i < count; i++, memory += lane_bytes) {
        struct lane *lane = &lanes->each[i];
        const uint64_t first_counted = stretch->first_chunk + chunks * i / count;
        lane->next_chunk = first_counted - (i ? stretch->rehearsal_chunks : 0);
        lane->end_chunk = stretch->first_chunk + chunks * (i + 1) / count;
        lane->must_jump = i > 0;
        lane->overlap = (uint32_t *)(memory + 2 * carry_room);
        lane->turns = (struct lane_turns){
            .next_chunk = COUNTER_AT_ZERO,
            .first_counted_chunk = first_counted,
            .carry = memory,
            .rehearsed_carry = memory + carry_room,
            .carry_bytes = carry_bytes,
            .wanted = turns && turns->stops_early && count == 1 ? turns->wanted : UINT64_MAX};
        counter_add(&lane->turns.next_chunk, lane->next_chunk);
        if (i && !has_source(lanes, &lane->cursor, error))
            return false;
    }
    return !turns || count == 1 || set_mark(lanes, error);
}

static void pass_on_turns(const struct lane *last, uint64_t observations, struct turns *turns)
{
    turns->wanted -= turns->stops_early ? observations : 0;
    if (turns->carry_bytes)
        memcpy(turns->carry, last->turns.carry, turns->carry_bytes);
}

void lanes_end_turns(const struct lanes *lanes, struct turns *turns)
{
    pass_on_turns(lanes->each, turns->wanted - lanes->each->turns.wanted, turns);
}

bool lanes_join_turns(const struct lanes *lanes, struct turns *turns)
{
    const struct lane *last = lanes->each + lanes->count - 1;
    uint64_t observations = 0;
    for (const struct lane *lane = lanes->each; lane <= last; lane++) {
        observations += UINT64_MAX - lane->turns.wanted;
        if (lane < last &&
            memcmp(lane->turns.carry, lane[1].turns.rehearsed_carry, turns->carry_bytes) != 0)
            return false;
    }
    if (turns->stops_early && observations >= turns->wanted)
        return false;
    pass_on_turns(last, observations, turns);
    return true;
}

static bool runs_into_next(struct lane *lane)
{
    const struct lane *next = lane + 1;
    uint32_t words[LANE_CHECKED_WORDS];
    return cursor_read(&lane->cursor, words, next->opening_count) == next->opening_count &&
           memcmp(words, next->opening, next->opening_count * sizeof *words) == 0;
}

// What a fork has learnt of the values.
static void report_back(struct source *source, const struct source *fork)
{
    source->seen_ones |= fork->seen_ones;
    source->seen_zeros |= fork->seen_zeros;
    if (!*source->note)
        memmove(source->note, fork->note, sizeof source->note);
    if (fork->failed && !source->failed) {
        source->failed = true;
        source->error = fork->error;
    }
}

void lanes_end(struct lanes *lanes, bool is_whole)
{
    struct lane *first = lanes->each, *last = first + lanes->count - 1;
    bool has_landed = true;
    for (struct lane *lane = first; lane <= last; lane++) {
        has_landed = has_landed && (!is_whole || lane == last || runs_into_next(lane));
        report_back(lanes->source, lane->cursor.source);
    }
    if (!has_landed && !lanes->source->failed)
        (void)source_fail(lanes->source,
                          "the generator's jump gives other values than its steps do; correct "
                          "crible_jump, or take it out");
    const struct cursor at_end = last->cursor;
    last->cursor = first->cursor;
    first->cursor = at_end;
}

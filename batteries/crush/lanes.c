#include "batteries/crush/lanes.h"

#include <math.h>
#include <string.h>

// Jumps may lengthen a pass by this share of the time in which one thread would make its words.
static const double jump_share = 1.0 / 16;

void lanes_open(struct lanes *lanes, struct source *source, enum view view)
{
    lanes->source = source;
    for (size_t i = 0; i < POOL_MAX_WORKERS; i++)
        lanes->each[i] =
            (struct lane){.lock = PTHREAD_MUTEX_INITIALIZER,
                          .cursor = {i ? NULL : source, view, .origin = source->position}};
}

void lanes_close(struct lanes *lanes)
{
    for (size_t i = 0; i < POOL_MAX_WORKERS; i++)
        if (lanes->each[i].cursor.source != lanes->source)
            source_close(lanes->each[i].cursor.source);
}

unsigned lanes_worth_having(const struct lanes *lanes, unsigned workers, uint64_t words)
{
    if (!lanes->source->jump)
        return 1;
    // A jump holds up only one of the workers.
    const double jumps = jump_share * (double)words * workers / (double)lanes->source->jump_cost;
    return (unsigned)fmin(workers, 1 + jumps);
}

bool lanes_start_pass(struct lanes *lanes, unsigned count, uint64_t chunks, struct error *error)
{
    const struct source *current = lanes->each->cursor.source;
    lanes->count = count;
    for (unsigned i = 0; i < count; i++) {
        struct lane *lane = &lanes->each[i];
        lane->first_chunk = lane->next_chunk = chunks * i / count;
        lane->end_chunk = chunks * (i + 1) / count;
        if (i && !lane->cursor.source && !(lane->cursor.source = current->fork(current, error)))
            return false;
    }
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
    if (fork->failed && !source->failed) {
        source->failed = true;
        source->error = fork->error;
    }
}

void lanes_end_pass(struct lanes *lanes, bool is_whole)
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

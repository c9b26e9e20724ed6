// Linked into crible for bench/crush_cores.py. Every worker's share of a job is run on the calling
// thread, one after another, so a plan for many threads can be timed on one core. A line for each
// job gives its workers, chunks and lanes, its seconds, and those of them spent making words and
// holding a turn, which no two workers do at once in one lane.
#include "batteries/crush/lanes.h"
#include "batteries/crush/stream.h"
#include "lib/base/clock.h"

#include <stdio.h>

// The linker sends crible's calls to the first name, and those of the second to crible.
#define WRAPPER(name) __asm__("__wrap_" #name)
#define ORIGINAL(name) __asm__("__real_" #name)

void run_in_turn(struct pool *pool, unsigned workers, void (*work)(void *, unsigned), void *context)
    WRAPPER(pool_run);
bool note_lanes(struct lanes *lanes, const struct stretch *stretch, struct error *error)
    WRAPPER(lanes_start);
bool start_lanes(struct lanes *lanes, const struct stretch *stretch, struct error *error)
    ORIGINAL(lanes_start);
size_t time_reading(struct cursor *cursor, uint32_t *words, size_t count) WRAPPER(cursor_read);
size_t read_words(struct cursor *cursor, uint32_t *words, size_t count) ORIGINAL(cursor_read);
void time_jump(struct cursor *cursor, uint64_t word) WRAPPER(cursor_move_to);
void jump(struct cursor *cursor, uint64_t word) ORIGINAL(cursor_move_to);
bool start_turn(struct chunk *chunk) WRAPPER(chunk_await_turn);
bool await_turn(struct chunk *chunk) ORIGINAL(chunk_await_turn);
void end_turn(struct chunk *chunk) WRAPPER(chunk_pass_turn);
void pass_turn(struct chunk *chunk) ORIGINAL(chunk_pass_turn);
void end_turn_after(struct chunk *chunk, uint64_t observations, size_t units)
    WRAPPER(chunk_pass_turn_after);
void pass_turn_after(struct chunk *chunk, uint64_t observations, size_t units)
    ORIGINAL(chunk_pass_turn_after);

static struct job {
    unsigned long chunks;
    unsigned lanes;
    double making, in_turn;
} job;

void run_in_turn(struct pool *pool, unsigned workers, void (*work)(void *, unsigned), void *context)
{
    (void)pool;
    job = (struct job){.lanes = job.lanes};
    const double start = clock_seconds();
    for (unsigned worker = 0; worker < workers; worker++)
        work(context, worker);
    fprintf(stderr, "%u %lu %u %.9f %.9f %.9f\n", workers, job.chunks, job.lanes,
            clock_seconds() - start, job.making, job.in_turn);
    job.lanes = 0;
}

bool note_lanes(struct lanes *lanes, const struct stretch *stretch, struct error *error)
{
    job.lanes = stretch->lane_count;
    return start_lanes(lanes, stretch, error);
}

size_t time_reading(struct cursor *cursor, uint32_t *words, size_t count)
{
    job.making -= clock_seconds();
    const size_t done = read_words(cursor, words, count);
    job.making += clock_seconds();
    // An overlap is no chunk.
    job.chunks += count > CHUNK_WORDS / 4;
    return done;
}

void time_jump(struct cursor *cursor, uint64_t word)
{
    job.making -= clock_seconds();
    jump(cursor, word);
    job.making += clock_seconds();
}

bool start_turn(struct chunk *chunk)
{
    const bool has_turn = await_turn(chunk);
    job.in_turn -= has_turn ? clock_seconds() : 0;
    return has_turn;
}

void end_turn(struct chunk *chunk)
{
    job.in_turn += clock_seconds();
    pass_turn(chunk);
}

void end_turn_after(struct chunk *chunk, uint64_t observations, size_t units)
{
    job.in_turn += clock_seconds();
    pass_turn_after(chunk, observations, units);
}

#include "batteries/crush/stream.h"

#include "batteries/crush/lanes.h"
#include "lib/base/memory.h"
#include "lib/threads/counter.h"

#include <stdlib.h>
#include <string.h>

enum { PROGRESS_WORDS = 1 << 22 };

// A worker's four buffers, and the chunk that it last read into `raw`.
struct worker_buffers {
    _Alignas(64) uint32_t *raw;
    uint32_t *shifted;
    void *scratch;
    uint64_t *packed;
    size_t bytes;
    uint64_t start; // in words from the pass's first unit
    size_t count;
};

struct stream {
    struct stream_setup setup;
    uint64_t position;
    // Words that were read but not used; they come before the source's next ones.
    uint32_t *pending;
    size_t pending_start, pending_end;
    struct lanes lanes;
    struct worker_buffers buffers[POOL_MAX_WORKERS];
};

struct pass_state {
    struct stream *stream;
    const struct pass *pass;
    size_t chunk_units;

    _Alignas(64) _Atomic uint64_t words_read;
    atomic_bool ran_out;

    _Alignas(64) struct counter turn;
    atomic_bool ended;
    uint64_t units_used;
};

struct stream *stream_open(const struct stream_setup *setup, struct error *error)
{
    struct stream *stream = pages_allocate(sizeof *stream);
    uint32_t *pending = malloc(sizeof *pending);
    if (!stream || !pending) {
        pages_free(stream, sizeof *stream);
        free(pending);
        (void)fail_out_of_memory(error);
        return NULL;
    }
    stream->setup = *setup;
    stream->pending = pending;
    lanes_open(&stream->lanes, setup->source, setup->view);
    return stream;
}

void stream_close(struct stream *stream)
{
    if (!stream)
        return;
    for (size_t i = 0; i < POOL_MAX_WORKERS; i++)
        pages_free(stream->buffers[i].raw, stream->buffers[i].bytes);
    lanes_close(&stream->lanes);
    free(stream->pending);
    pages_free(stream, sizeof *stream);
}

uint64_t stream_position(const struct stream *stream)
{
    return stream->position;
}

static bool prepare_buffers(struct worker_buffers *buffers, size_t words)
{
    // The stagger keeps the buffers from competing for the same cache sets.
    size_t part = divide_up(4 * max_u64(words, 2 * CHUNK_WORDS) + CHUNK_PADDING, 4096) * 4096 + 832;
    if (buffers->bytes != 5 * part) {
        pages_free(buffers->raw, buffers->bytes);
        buffers->raw = pages_allocate(5 * part);
        buffers->bytes = buffers->raw ? 5 * part : 0;
    }
    if (!buffers->raw)
        return false;
    buffers->shifted = buffers->raw + part / 4;
    buffers->packed = (uint64_t *)buffers->raw + 2 * part / 8;
    buffers->scratch = buffers->raw + 3 * part / 4;
    buffers->count = 0;
    return true;
}

static size_t read_words(struct stream *stream, struct lane *lane, uint32_t *words, size_t count)
{
    size_t done = 0;
    if (lane == stream->lanes.each) {
        done = min_u64(count, stream->pending_end - stream->pending_start);
        memcpy(words, stream->pending + stream->pending_start, done * sizeof *words);
        stream->pending_start += done;
    }
    return done + cursor_read(&lane->cursor, words + done, count - done);
}

static bool is_stopped(const struct stream *stream)
{
    return stream->setup.stop && atomic_load(stream->setup.stop);
}

// Reads the lane's next chunk, which is `wanted` words from buffers->start on.
static void fill_buffer(struct pass_state *state, struct lane *lane, struct worker_buffers *buffers,
                        size_t wanted)
{
    const size_t overlap = state->pass->overlap;
    const bool must_jump = lane->first_chunk && lane->next_chunk == lane->first_chunk;
    if (must_jump) {
        cursor_move_to(&lane->cursor, state->stream->position + buffers->start - overlap);
        cursor_read(&lane->cursor, lane->overlap, overlap);
    }
    memcpy(buffers->raw, lane->overlap, overlap * sizeof *buffers->raw);
    buffers->count = read_words(state->stream, lane, buffers->raw + overlap, wanted);
    memcpy(lane->overlap, buffers->raw + buffers->count, overlap * sizeof *buffers->raw);
    if (must_jump) {
        lane->opening_count = min_u64(LANE_CHECKED_WORDS, buffers->count);
        memcpy(lane->opening, buffers->raw + overlap, lane->opening_count * sizeof *buffers->raw);
    }
    lane->next_chunk++;
    state->words_read += buffers->count;
    if (buffers->count < wanted)
        state->ran_out = true;
}

static bool read_chunk(struct pass_state *state, struct lane *lane, struct worker_buffers *buffers,
                       struct chunk *chunk)
{
    const struct pass *pass = state->pass;
    lock_after_spinning(&lane->lock);
    chunk->number = lane->next_chunk;
    chunk->first_unit = chunk->number * state->chunk_units;
    const bool more = chunk->number < lane->end_chunk && !state->ran_out &&
                      !atomic_load(&state->ended) && !is_stopped(state->stream);
    if (more) {
        buffers->start = chunk->first_unit * pass->unit_words;
        fill_buffer(state, lane, buffers,
                    min_u64(state->chunk_units, pass->units - chunk->first_unit) *
                        pass->unit_words);
        chunk->units = buffers->count / pass->unit_words;
    }
    pthread_mutex_unlock(&lane->lock);
    return more && chunk->units > 0;
}

// A worker starts in a lane of its own if there are enough, and then helps with the others.
static void work(void *context, unsigned worker)
{
    struct pass_state *state = context;
    const struct pass *pass = state->pass;
    const struct stream_setup *setup = &state->stream->setup;
    struct worker_buffers *buffers = &state->stream->buffers[worker];
    // Words that may be handed back must be kept as they were read.
    uint32_t *words = pass->stops_early && pass->skip_bits ? buffers->shifted : buffers->raw;
    struct chunk chunk = {.words = words,
                          .worker = worker,
                          .kernels = setup->source->kernels,
                          .scratch = buffers->scratch,
                          .packed = buffers->packed,
                          .state = state};
    struct lanes *lanes = &state->stream->lanes;
    uint64_t next_report = 0;
    for (unsigned lanes_done = 0; lanes_done < lanes->count;) {
        if (!read_chunk(state, &lanes->each[(worker + lanes_done) % lanes->count], buffers,
                        &chunk)) {
            lanes_done++;
            continue;
        }
        if (pass->skip_bits)
            chunk.kernels->shift_left(buffers->raw, pass->overlap + buffers->count, pass->skip_bits,
                                      words);
        pass->consume(pass->context, &chunk);
        if (worker == 0 && setup->on_progress && state->words_read >= next_report) {
            setup->on_progress(setup->context, state->stream->position + state->words_read);
            next_report = state->words_read + PROGRESS_WORDS;
        }
    }
}

bool chunk_await_turn(struct chunk *chunk)
{
    counter_await(&chunk->state->turn, chunk->number);
    if (!atomic_load(&chunk->state->ended))
        return true;
    chunk_pass_turn(chunk);
    return false;
}

void chunk_pass_turn(struct chunk *chunk)
{
    counter_add(&chunk->state->turn, 1);
}

void chunk_end_pass(struct chunk *chunk, size_t units_used)
{
    chunk->state->units_used = chunk->first_unit + units_used;
    atomic_store(&chunk->state->ended, true);
    chunk_pass_turn(chunk);
}

// Every word read beyond the end of the pass is still in some worker's buffers, because no worker
// reads again once it has seen the end.
static bool hand_back(struct stream *stream, const struct pass_state *state, uint64_t used)
{
    size_t returned = state->words_read - used, kept = stream->pending_end - stream->pending_start;
    uint32_t *pending = calloc(returned + kept + 1, sizeof *pending);
    if (!pending)
        return false;
    for (const struct worker_buffers *buffers = stream->buffers;
         buffers < stream->buffers + state->pass->workers; buffers++) {
        uint64_t from = max_u64(buffers->start, used), end = buffers->start + buffers->count;
        if (from < end)
            memcpy(pending + (from - used),
                   buffers->raw + state->pass->overlap + (from - buffers->start),
                   (end - from) * sizeof *pending);
    }
    memcpy(pending + returned, stream->pending + stream->pending_start, kept * sizeof *pending);
    free(stream->pending);
    stream->pending = pending;
    stream->pending_start = 0;
    stream->pending_end = returned + kept;
    return true;
}

static enum stream_status run_out_of_memory(struct error *error)
{
    (void)fail_out_of_memory(error);
    return STREAM_FAILED;
}

static unsigned count_lanes(const struct pass_state *state, uint64_t chunks)
{
    const struct stream *stream = state->stream;
    const struct pass *pass = state->pass;
    if (pass->stops_early || pass->takes_turns)
        return 1;
    // No jump may go back, to words that were read before the pass or before a lane.
    const uint64_t least_words = stream->pending_end - stream->pending_start + pass->overlap + 2;
    const uint64_t least_chunks = divide_up(least_words, state->chunk_units * pass->unit_words);
    return (unsigned)min_u64(
        max_u64(1, chunks / least_chunks),
        lanes_worth_having(&stream->lanes, pass->workers, pass->units * pass->unit_words));
}

static bool read_in_lanes(struct pass_state *state, struct error *error)
{
    struct stream *stream = state->stream;
    const struct pass *pass = state->pass;
    struct lanes *lanes = &stream->lanes;
    const uint64_t chunks = divide_up(pass->units, state->chunk_units);
    if (!lanes_start_pass(lanes, count_lanes(state, chunks), chunks, error))
        return false;
    uint32_t *overlaps = calloc(lanes->count * pass->overlap + 1, sizeof *overlaps);
    if (!overlaps)
        return fail_out_of_memory(error);
    for (unsigned i = 0; i < lanes->count; i++)
        lanes->each[i].overlap = overlaps + i * pass->overlap;

    const size_t prologue = read_words(stream, lanes->each, overlaps, pass->overlap);
    state->ran_out = prologue < pass->overlap;
    stream->position += prologue;
    pool_run(stream->setup.pool, (unsigned)min_u64(pass->workers, chunks), work, state);
    free(overlaps);
    const bool is_whole = state->words_read == pass->units * pass->unit_words;
    lanes_end_pass(lanes, is_whole);
    return !is_whole || lanes->count == 1 || source_check(stream->setup.source, error);
}

enum stream_status stream_pass(struct stream *stream, const struct pass *pass, struct error *error)
{
    struct pass_state state = {
        .stream = stream,
        .pass = pass,
        .chunk_units = max_u64(1, CHUNK_WORDS / pass->unit_words),
        .turn = COUNTER_AT_ZERO,
    };
    for (unsigned i = 0; i < pass->workers; i++)
        if (!prepare_buffers(&stream->buffers[i],
                             pass->overlap + state.chunk_units * pass->unit_words))
            return run_out_of_memory(error);
    if (!read_in_lanes(&state, error))
        return STREAM_FAILED;

    bool ended = atomic_load(&state.ended);
    uint64_t used = ended ? state.units_used * pass->unit_words : state.words_read;
    stream->position += used;
    if (ended)
        return hand_back(stream, &state, used) ? STREAM_SOUND : run_out_of_memory(error);
    if (!state.ran_out && used == pass->units * pass->unit_words)
        return STREAM_SOUND;
    if (is_stopped(stream))
        return STREAM_STOPPED;
    return source_check(stream->setup.source, error) ? STREAM_RAN_OUT : STREAM_FAILED;
}

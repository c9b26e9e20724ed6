// One stream of 32-bit words, handed to several threads a chunk at a time.
//
// A worker takes the source's lock, reads the next chunk into its own buffer, and works on it while
// others read theirs. A source that can jump gives a pass several lanes, each with its own lock.
// Chunks begin at the same words whatever the number of threads.
#pragma once

#include "lib/sources/view.h"
#include "lib/threads/pool.h"

#include <stdatomic.h>

struct stream;
struct pass_state;

// A chunk is as many units as fit in this, or one: large enough that taking the lock is rare, and
// small enough to stay in a core's cache.
enum { CHUNK_WORDS = 1 << 15 };

// The words of a chunk are followed by this many usable bytes, as are its two work buffers.
enum { CHUNK_PADDING = 2048 };

struct chunk {
    const uint32_t *words; // the pass's overlap, then `units` units
    size_t units;
    uint64_t first_unit;
    unsigned worker;
    const struct kernels *kernels;
    void *scratch;    // eight bytes for each word
    uint64_t *packed; // four bytes for each word

    // For the stream's own use.
    struct pass_state *state;
    uint64_t number;
};

// A stretch of the stream: `overlap` words, then units of equal size.
struct pass {
    size_t unit_words;
    uint64_t units;     // with `stops_early`, the most that it may take
    size_t overlap;     // each chunk also sees this many words before its first unit
    unsigned skip_bits; // words arrive shifted left by this
    bool stops_early;   // `consume` ends the pass, with chunk_end_pass
    bool takes_turns;   // as one that stops early always does
    unsigned workers;
    void (*consume)(void *context, struct chunk *chunk);
    void *context;
};

struct stream_setup {
    struct source *source;
    enum view view;
    struct pool *pool;
    const atomic_bool *stop;                               // optional
    void (*on_progress)(void *context, uint64_t position); // optional; on the calling thread
    void *context;
};

enum stream_status { STREAM_SOUND, STREAM_RAN_OUT, STREAM_STOPPED, STREAM_FAILED };

struct stream *stream_open(const struct stream_setup *setup, struct error *error);
void stream_close(struct stream *stream);

// Words used so far; after the data has run out, all that it had.
uint64_t stream_position(const struct stream *stream);

// The error is set only with STREAM_FAILED.
enum stream_status stream_pass(struct stream *stream, const struct pass *pass, struct error *error);

// Work that must see the chunks in order goes between chunk_await_turn and one of the two calls
// that give the turn up. A pass that takes turns does so for every chunk.
// False when an earlier chunk has ended the pass: this one's words then belong to the next pass.
bool chunk_await_turn(struct chunk *chunk);
void chunk_pass_turn(struct chunk *chunk);
void chunk_end_pass(struct chunk *chunk, size_t units_used);

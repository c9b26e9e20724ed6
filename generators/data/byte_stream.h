// Data reaches its reader through a stack of byte streams. The lowest reads the file or the pipe,
// and each other one undoes a wrapping of the stream below it, such as gzip, UTF-16 or a hex dump.
#pragma once

#include "lib/text/message.h"

#include <stdint.h>

struct input;
struct byte_stream;

struct stream_kind {
    size_t size;       // of its state, which starts with a struct byte_stream
    size_t least_room; // that `read` is given

    // Waits for at least one byte. Returns 0 at the end, when the run is stopped, and after failing
    // the source. Unless input_is_cut_off, 0 from the stream below is the true end of its bytes.
    size_t (*read)(struct byte_stream *stream, char *bytes, size_t room);
    // Optional. Appends a message for the report's "Read as", such as "gzip".
    void (*describe)(const struct byte_stream *stream, char *text, size_t size);
    void (*release)(struct byte_stream *stream); // optional
};

struct byte_stream {
    const struct stream_kind *kind;
    struct input *input;
    struct byte_stream *below;
    uint64_t bytes_given; // by `read` so far
    uint64_t lines_taken; // by bytes_next_line
    bool has_ended;

    // What has been read, and not yet taken.
    char *held;
    size_t held_start, held_end, held_capacity;
};

struct span {
    const char *start, *end;
};

static inline size_t span_length(struct span span)
{
    return (size_t)(span.end - span.start);
}

// Puts a zeroed stream on top of the input's stack. NULL after failing the source.
struct byte_stream *bytes_push(struct input *input, const struct stream_kind *kind);
// Frees the stream and all those below it.
void bytes_close(struct byte_stream *stream);

// As a kind's `read`, for any count.
size_t bytes_read(struct byte_stream *stream, void *bytes, size_t count);

// The next `count` bytes, or all that are left, without taking them. They last until the next call.
struct span bytes_peek(struct byte_stream *stream, size_t count);
// Whatever is at hand, which is one byte at least unless the stream has ended.
struct span bytes_peek_some(struct byte_stream *stream);

static inline size_t bytes_held(const struct byte_stream *stream)
{
    return stream->held_end - stream->held_start;
}

// Whether nothing is at hand. A stream that has bytes to give should then give them, and not wait.
static inline bool bytes_would_wait(const struct byte_stream *stream)
{
    return bytes_held(stream) == 0;
}

// Takes bytes that have been peeked at.
void bytes_take(struct byte_stream *stream, size_t count);

// The stream's first whole lines, the same however the bytes arrive: as many as fit in
// `most_bytes`, up to `most_lines`. A first line that is longer is cut.
struct span bytes_peek_lines(struct byte_stream *stream, size_t most_lines, size_t most_bytes);

// Takes the first line from `text`, without its LF, CRLF or CR. False when there is none.
bool span_next_line(struct span *text, struct span *line);

enum { STREAM_MAX_LINE = 1 << 20 };

// The same from a stream. Also false after failing the source, as a longer line does.
bool bytes_next_line(struct byte_stream *stream, struct span *line);
// Passes over lines of any length.
void bytes_skip_lines(struct byte_stream *stream, uint64_t count);

// For a description: ", 2,048 bytes", or nothing for 0.
void append_byte_count(uint64_t count, char *text, size_t size);

// Fails the source at the line that was last taken from the stream.
void bytes_fail_at_line(const struct byte_stream *stream, const char *format, ...) PRINTF_LIKE(2);

#include "generators/data/input.h"

#include "lib/text/text.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { READ_BYTES = 1 << 16 };

struct byte_stream *bytes_push(struct input *input, const struct stream_kind *kind)
{
    struct byte_stream *stream = calloc(1, kind->size);
    if (!stream) {
        input_fail_out_of_memory(input);
        return NULL;
    }
    *stream = (struct byte_stream){kind, input, .below = input->stream};
    return input->stream = stream;
}

void bytes_close(struct byte_stream *stream)
{
    while (stream) {
        struct byte_stream *below = stream->below;
        if (stream->kind->release)
            stream->kind->release(stream);
        free(stream->held);
        free(stream);
        stream = below;
    }
}

static size_t read_from_kind(struct byte_stream *stream, char *bytes, size_t room)
{
    struct input *input = stream->input;
    const size_t got =
        stream->has_ended || input_must_stop(input) ? 0 : stream->kind->read(stream, bytes, room);
    stream->bytes_given += got;
    stream->has_ended = got == 0;
    input->needs_describing |= stream->has_ended;
    return got;
}

static struct span held_span(const struct byte_stream *stream)
{
    const char *start = stream->held ? stream->held + stream->held_start : "";
    return (struct span){start, start + bytes_held(stream)};
}

static bool hold_more(struct byte_stream *stream)
{
    const size_t count = bytes_held(stream), room = max_u64(READ_BYTES, stream->kind->least_room);
    if (stream->has_ended)
        return false;
    if (stream->held_start)
        memmove(stream->held, stream->held + stream->held_start, count);
    stream->held_start = 0;
    stream->held_end = count;
    if (stream->held_capacity < count + room) {
        char *grown = realloc(stream->held, 2 * count + room);
        if (!grown) {
            input_fail_out_of_memory(stream->input);
            return false;
        }
        stream->held = grown;
        stream->held_capacity = 2 * count + room;
    }
    stream->held_end += read_from_kind(stream, stream->held + count, room);
    return !stream->has_ended;
}

size_t bytes_read(struct byte_stream *stream, void *bytes, size_t count)
{
    if (!bytes_held(stream) && count >= stream->kind->least_room)
        return read_from_kind(stream, bytes, count);
    const struct span held = bytes_peek_some(stream);
    count = min_u64(count, span_length(held));
    memcpy(bytes, held.start, count);
    bytes_take(stream, count);
    return count;
}

struct span bytes_peek(struct byte_stream *stream, size_t count)
{
    while (bytes_held(stream) < count && hold_more(stream))
        continue;
    struct span held = held_span(stream);
    held.end = held.start + min_u64(count, bytes_held(stream));
    return held;
}

struct span bytes_peek_some(struct byte_stream *stream)
{
    if (!bytes_held(stream))
        hold_more(stream);
    return held_span(stream);
}

void bytes_take(struct byte_stream *stream, size_t count)
{
    stream->held_start += count;
}

// The place after the line that holds place `from`. 0 if the line does not end within `most` bytes
// of the stream, or if the stream ends first.
static size_t find_line_end(struct byte_stream *stream, size_t from, size_t most)
{
    do {
        const char *text = held_span(stream).start;
        for (const size_t end = min_u64(most, bytes_held(stream)); from < end; from++) {
            if (text[from] == '\n')
                return from + 1;
            if (text[from] == '\r') {
                const struct span longer = bytes_peek(stream, from + 2);
                return from + 1 + (span_length(longer) == from + 2 && longer.end[-1] == '\n');
            }
        }
    } while (from < most && hold_more(stream));
    return 0;
}

struct span bytes_peek_lines(struct byte_stream *stream, size_t most_lines, size_t most_bytes)
{
    size_t length = 0;
    for (size_t line = 0; line < most_lines; line++) {
        const size_t end = find_line_end(stream, length, most_bytes);
        if (!end && (!length || bytes_held(stream) < most_bytes))
            return bytes_peek(stream, most_bytes);
        if (!end)
            break;
        length = end;
    }
    return bytes_peek(stream, length);
}

bool span_next_line(struct span *text, struct span *line)
{
    const char *at = text->start;
    if (at == text->end)
        return false;
    while (at < text->end && *at != '\n' && *at != '\r')
        at++;
    *line = (struct span){text->start, at};
    at += text->end - at >= 2 && at[0] == '\r' && at[1] == '\n';
    text->start = at + (at < text->end);
    return true;
}

bool bytes_next_line(struct byte_stream *stream, struct span *line)
{
    const size_t end = find_line_end(stream, 0, STREAM_MAX_LINE);
    // Text that was stopped part way may end in part of a number.
    if (!bytes_held(stream) || (!end && input_is_cut_off(stream->input)))
        return false;
    stream->lines_taken++;
    if (!end && bytes_held(stream) >= STREAM_MAX_LINE) {
        bytes_fail_at_line(stream, "a line of a log or a dump may have up to a million bytes");
        return false;
    }
    struct span text = bytes_peek(stream, end ? end : bytes_held(stream));
    bytes_take(stream, span_length(text));
    return span_next_line(&text, line);
}

void bytes_skip_lines(struct byte_stream *stream, uint64_t count)
{
    while (count && span_length(bytes_peek_some(stream))) {
        const size_t end = find_line_end(stream, 0, READ_BYTES);
        bytes_take(stream, end ? end : min_u64(READ_BYTES, bytes_held(stream)));
        count -= end != 0;
    }
}

void append_byte_count(uint64_t count, char *text, size_t size)
{
    if (count)
        message_append(text, size, plural(count, ", %s byte", ", %s bytes"),
                       format_count(count).text);
}

void bytes_fail_at_line(const struct byte_stream *stream, const char *format, ...)
{
    struct input *input = stream->input;
    char cause[MESSAGE_INLINE_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    message_append_list(cause, sizeof cause, format, arguments);
    va_end(arguments);
    (void)source_fail(&input->source, "%.255s, line %" PRIu64 ": %s", input->name,
                      input->options.skipped_lines + stream->lines_taken, cause);
}

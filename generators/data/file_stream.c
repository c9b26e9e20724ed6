// The lowest stream: the bytes of a file or a pipe.
#include "generators/data/input.h"

#include "lib/base/clock.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { STOP_CHECK_MILLISECONDS = 100 };

// A silent pipe must not outlast a request to stop, and some programs hand over one that does not
// block. False when it is time to stop.
static bool await_data(const struct byte_stream *stream)
{
    struct input *input = stream->input;
    struct source *source = &input->source;
    if (source->kind != SOURCE_PIPE)
        return true;
    struct pollfd readable = {.fd = input->descriptor, .events = POLLIN};
    const double start = clock_seconds();
    while (!input_must_stop(input)) {
        const int ready = poll(&readable, 1, STOP_CHECK_MILLISECONDS);
        if (ready == 0 || (ready < 0 && errno == EINTR))
            continue;
        // The first wait is the producer starting up, and says nothing of its pace.
        if (stream->bytes_given)
            source->longest_pause = fmax(source->longest_pause, clock_seconds() - start);
        return true;
    }
    source->silence = fmax(source->silence, clock_seconds() - start);
    return false;
}

static void fail_to_read(struct input *input)
{
    (void)source_fail(&input->source, "cannot read %.255s: %s", input->name,
                      phrase(strerror(errno)));
}

static size_t read_bytes(struct byte_stream *stream, char *bytes, size_t room)
{
    struct input *input = stream->input;
    while (await_data(stream)) {
        const ssize_t got = input->is_fork ? pread(input->descriptor, bytes, room,
                                                   (off_t)(input->start + stream->bytes_given))
                                           : read(input->descriptor, bytes, room);
        if (got >= 0)
            return (size_t)got;
        if (errno != EINTR && errno != EAGAIN) {
            fail_to_read(input);
            break;
        }
    }
    return 0;
}

const struct stream_kind file_stream = {sizeof(struct byte_stream), .read = read_bytes};

void file_skip(struct input *input, uint64_t bytes)
{
    struct byte_stream *stream = input->stream;
    const size_t held = min_u64(bytes, bytes_held(stream));
    bytes_take(stream, held);
    stream->bytes_given += bytes - held;
    if (!input->is_fork && lseek(input->descriptor, (off_t)(bytes - held), SEEK_CUR) < 0)
        fail_to_read(input);
}

struct input *file_fork(const struct input *input, struct error *error)
{
    struct input *fork = (struct input *)source_copy(&input->source, sizeof *input, error);
    if (!fork)
        return NULL;
    fork->is_fork = true;
    fork->owns_descriptor = false;
    fork->stream = NULL;
    fork->state = malloc(input->reader->size);
    if (!fork->state || !bytes_push(fork, &file_stream)) {
        source_close(&fork->source);
        (void)fail_out_of_memory(error);
        return NULL;
    }
    memcpy(fork->state, input->state, input->reader->size);
    const struct byte_stream *stream = input->stream;
    fork->stream->bytes_given = stream->bytes_given - bytes_held(stream);
    return fork;
}

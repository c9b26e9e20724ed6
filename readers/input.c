#include "readers/input.h"

#include "lib/base/memory.h"
#include "lib/numbers/mixer.h"
#include "lib/os/calls.h"
#include "lib/text/text.h"
#include "readers/records/record.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

bool input_must_stop(struct input *input)
{
    input->was_stopped |= input->source.stop && atomic_load(input->source.stop);
    return input_is_cut_off(input);
}

void input_set_error(struct input *input, uint64_t line, const char *format, ...)
{
    char cause[MESSAGE_INLINE_SIZE] = "", start[2];
    va_list arguments;
    va_start(arguments, format);
    message_append_list(cause, sizeof cause, format, arguments);
    va_end(arguments);
    message_render(start, sizeof start, NULL, cause);
    const char *place = line ? message_of(", %s %" PRIu64, phrase(input->line_name), line) : "";
    // The first fault is the cause of any that follow.
    if (!input->source.failed)
        (void)source_fail(&input->source, line && *start != ' ' ? "%s%s: %s" : "%s%s%s",
                          input->name, place, cause);
}

bool fail_on_first_line(struct input *input, uint64_t line)
{
    return line_fail(input, line,
                     " could be data, or a header or a count; add --skip %" PRIu64
                     " if it is data, or --skip %" PRIu64 " if not",
                     line - 1, line);
}

bool fail_on_thousands(struct input *input, const char *example, const char *mark)
{
    return input_fail(
        input,
        ": '%s' could be one number or two; add --thousands %s if it is one, or --thousands none",
        example, mark);
}

void *input_allocate(struct input *input, size_t count, size_t size)
{
    void *memory = calloc(max_u64(1, count), size);
    return memory || fail_for_memory(input) ? memory : NULL;
}

bool input_grow(struct input *input, void *items, size_t *capacity, size_t count, size_t size)
{
    void *grown;
    memcpy(&grown, items, sizeof grown);
    if (!(grown = array_resize(grown, 2 * count, size)))
        return fail_for_memory(input);
    memcpy(items, &grown, sizeof grown);
    return (*capacity = 2 * count);
}

// From the outermost wrapping inwards.
static void describe_streams(const struct byte_stream *stream, char *text, size_t size)
{
    if (!stream->below)
        return;
    describe_streams(stream->below, text, size);
    const bool has_length = *stream->details && stream->has_ended;
    const char *length =
        has_length ? message_of(", %s bytes", format_count(stream->bytes_given).text) : "";
    message_append(text, size, "%s%s%s; ", stream->name, length, stream->details);
}

void input_update_description(struct input *input)
{
    if (!input->needs_describing)
        return;
    *input->source.reading = '\0';
    describe_streams(input->stream, input->source.reading, sizeof input->source.reading);
    input->reader->describe(input, input->source.reading, sizeof input->source.reading);
    input->needs_describing = false;
}

static size_t fill(struct source *source, void *values, size_t count)
{
    struct input *input = (struct input *)source;
    const size_t done = input->reader->fill(input, values, count);
    source_track_bits(source, values, done);
    input_update_description(input);
    return done;
}

static void stop_reading(struct input *input)
{
    if (input->state && input->reader->release)
        input->reader->release(input);
    free(input->state);
    records_close(input);
    bytes_close(input->stream);
    input->state = input->stream = NULL;
}

static bool start_reading(struct input *input, struct error *error)
{
    input->options = input->asked;
    input->size = input->file_size;
    input->lines_taken = input->containers = input->was_stopped = false;
    input->line_name = "line";
    input->needs_describing = true;
    if (input->start_stream(input) && recognise(input))
        input->state = input_allocate(input, 1, input->reader->size);
    if (input->state && input->reader->start(input))
        input_update_description(input);
    else
        (void)input_fail(input, " gave too little to tell what it holds before the run stopped");
    return source_check(&input->source, error);
}

static void release(struct source *source)
{
    struct input *input = (struct input *)source;
    stop_reading(input);
    if (input->owns_descriptor && !input->is_fork)
        close(input->descriptor);
}

static bool restart(struct source *source, struct error *error)
{
    struct input *input = (struct input *)source;
    if (!input->host && lseek(input->descriptor, (off_t)input->start, SEEK_SET) < 0)
        return fail(error, "cannot read %.255s again: %s; run one --view at a time", input->name,
                    phrase(strerror(errno)));
    stop_reading(input);
    return start_reading(input, error);
}

static bool start_file_stream(struct input *input)
{
    return bytes_push(input, sizeof(struct byte_stream), read_file, NULL);
}

static bool attach(struct input *input, const char *path, struct error *error)
{
    input->start_stream = start_file_stream;
    snprintf(input->name, sizeof input->name, "%s", path ? path : phrase("standard input"));
    input->descriptor = path ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
    input->owns_descriptor = path && input->descriptor >= 0;
    struct stat status;
    if (input->descriptor < 0 || fstat(input->descriptor, &status) != 0)
        return fail(error, "cannot open %.255s: %s; check the path and its permissions",
                    input->name, phrase(strerror(errno)));
    input->source.kind = S_ISREG(status.st_mode) ? SOURCE_FILE : SOURCE_PIPE;
    const off_t position = lseek(input->descriptor, 0, SEEK_CUR);
    if (S_ISREG(status.st_mode) && position >= 0) {
        input->start = (uint64_t)position;
        input->file_size = position < status.st_size ? (uint64_t)(status.st_size - position) : 0;
        input->source.edition = mix64(os_time_modified(&status)) + input->file_size;
    }
    if (S_ISFIFO(status.st_mode))
        os_widen_pipe(input->descriptor);
    return !S_ISDIR(status.st_mode) ||
           fail(error, "%.255s is a folder; name a data file", input->name);
}

struct input *input_new(const struct data_request *request, const struct kernels *kernels,
                        struct error *error)
{
    struct data_options options;
    if (!data_options_parse(request, &options, error))
        return NULL;
    struct input *input = (struct input *)source_new(sizeof *input, kernels, error);
    if (input) {
        input->source.fill = fill;
        input->source.release = release;
        input->source.stop = request->stop;
        input->asked = options;
    }
    return input;
}

struct source *input_start(struct input *input, bool can_restart, struct error *error)
{
    input->source.restart = can_restart ? restart : NULL;
    if (start_reading(input, error))
        return &input->source;
    source_close(&input->source);
    return NULL;
}

struct source *input_open(const char *path, const struct data_request *request,
                          const struct kernels *kernels, struct error *error)
{
    struct input *input = input_new(request, kernels, error);
    if (input && attach(input, path, error))
        return input_start(input, input->source.kind == SOURCE_FILE, error);
    source_close((struct source *)input);
    return NULL;
}

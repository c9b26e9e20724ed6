#include "generators/data/input.h"

#include "generators/data/host.h"
#include "generators/data/recogniser.h"
#include "lib/numbers/mixer.h"
#include "lib/os/calls.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool input_must_stop(struct input *input)
{
    input->was_stopped |= input->source.stop && atomic_load(input->source.stop);
    return input_is_cut_off(input);
}

void input_fail_out_of_memory(struct input *input)
{
    (void)source_fail(&input->source, "%.255s cannot be read: out of memory", input->name);
}

// From the outermost wrapping inwards.
static void describe_streams(const struct byte_stream *stream, char *text, size_t size)
{
    if (stream->below)
        describe_streams(stream->below, text, size);
    if (!stream->kind->describe)
        return;
    char part[MESSAGE_INLINE_SIZE] = "";
    stream->kind->describe(stream, part, sizeof part);
    message_append(text, size, "%s; ", part);
}

static void describe(struct input *input)
{
    struct source *source = &input->source;
    *source->reading = '\0';
    describe_streams(input->stream, source->reading, sizeof source->reading);
    input->reader->describe(input, source->reading, sizeof source->reading);
    input->needs_describing = false;
}

void input_update_description(struct input *input)
{
    if (input->needs_describing)
        describe(input);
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
    bytes_close(input->stream);
    input->state = NULL;
    input->stream = NULL;
}

static bool start_reading(struct input *input, struct error *error)
{
    input->options = input->asked;
    input->size = input->file_size;
    input->containers = 0;
    input->was_stopped = false;
    if (input->start_stream(input) && recognise(input)) {
        input->state = calloc(1, input->reader->size);
        if (!input->state)
            input_fail_out_of_memory(input);
        else if (input->reader->start(input))
            describe(input);
    }
    return source_check(&input->source, error);
}

static void release(struct source *source)
{
    struct input *input = (struct input *)source;
    stop_reading(input);
    if (input->owns_descriptor)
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
    return bytes_push(input, &file_stream);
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
    if (S_ISDIR(status.st_mode))
        return fail(error, "%.255s is a folder; name a data file", input->name);

    input->source.kind = S_ISREG(status.st_mode) ? SOURCE_FILE : SOURCE_PIPE;
    off_t position = lseek(input->descriptor, 0, SEEK_CUR);
    if (S_ISREG(status.st_mode) && position >= 0) {
        input->start = (uint64_t)position;
        input->file_size = position < status.st_size ? (uint64_t)(status.st_size - position) : 0;
        input->source.restart = restart;
        input->source.edition = mix64(os_time_modified(&status)) + input->file_size;
    }
    if (S_ISFIFO(status.st_mode))
        os_widen_pipe(input->descriptor);
    return true;
}

static struct input *input_new(const struct data_request *request, const struct kernels *kernels,
                               struct error *error)
{
    struct source *source = source_new(sizeof(struct input), kernels, error);
    if (!source)
        return NULL;
    source->fill = fill;
    source->release = release;
    source->stop = request->stop;
    if (data_options_parse(request, &((struct input *)source)->asked, error))
        return (struct input *)source;
    source_close(source);
    return NULL;
}

struct source *input_open(const char *path, const struct data_request *request,
                          const struct kernels *kernels, struct error *error)
{
    struct input *input = input_new(request, kernels, error);
    if (input && attach(input, path, error) && start_reading(input, error))
        return &input->source;
    source_close((struct source *)input);
    return NULL;
}

struct source *input_open_host(const struct host_data *data,
                               bool (*start_stream)(struct input *input), const char *name,
                               const struct data_request *request, const struct kernels *kernels,
                               struct error *error)
{
    struct input *input = input_new(request, kernels, error);
    if (!input)
        return NULL;
    snprintf(input->name, sizeof input->name, "%s", name);
    input->host = data;
    input->start_stream = start_stream;
    input->file_size = data->count * data->width;
    input->source.kind = data->fill ? SOURCE_GENERATOR : SOURCE_FILE;
    input->source.restart = data->fill ? NULL : restart;
    if (start_reading(input, error))
        return &input->source;
    source_close(&input->source);
    return NULL;
}

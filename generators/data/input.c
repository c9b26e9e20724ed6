#include "generators/data/input.h"

#include "lib/names.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

extern const struct input_format reals_format, u32_format, u64_format;

static const struct input_format *const formats[] = {&reals_format, &u32_format, &u64_format};

enum { PIPE_BYTES = 1 << 20, STOP_CHECK_MILLISECONDS = 100 };

static const char *format_name(const void *items, size_t index)
{
    (void)items;
    return index < COUNT_OF(formats) ? formats[index]->name : NULL;
}

static void release(struct source *source)
{
    const struct input *input = (struct input *)source;
    if (input->owns_descriptor)
        close(input->descriptor);
}

static bool restart(struct source *source, struct error *error)
{
    struct input *input = (struct input *)source;
    if (lseek(input->descriptor, (off_t)input->start, SEEK_SET) < 0)
        return fail(error, "cannot read %s again: %s; run one --view at a time", input->name,
                    strerror(errno));
    input->at_end = false;
    ((const struct input_format *)source->descriptor)->start(input);
    return true;
}

static bool attach(struct input *input, const char *path, struct error *error)
{
    snprintf(input->name, sizeof input->name, "%s", path ? path : "standard input");
    input->descriptor = path ? open(path, O_RDONLY | O_CLOEXEC) : STDIN_FILENO;
    input->owns_descriptor = path && input->descriptor >= 0;
    struct stat status;
    if (input->descriptor < 0 || fstat(input->descriptor, &status) != 0)
        return fail(error, "cannot open %s: %s; check the path and its permissions", input->name,
                    strerror(errno));
    if (S_ISDIR(status.st_mode))
        return fail(error, "%s is a folder; name a data file", input->name);

    input->source.kind = S_ISREG(status.st_mode) ? SOURCE_FILE : SOURCE_PIPE;
    off_t position = lseek(input->descriptor, 0, SEEK_CUR);
    if (S_ISREG(status.st_mode) && position >= 0) {
        input->start = (uint64_t)position;
        input->size = position < status.st_size ? (uint64_t)(status.st_size - position) : 0;
        input->source.restart = restart;
    }
    // A larger pipe means fewer switches between its two ends; a refusal costs only speed.
    if (S_ISFIFO(status.st_mode))
        (void)fcntl(input->descriptor, F_SETPIPE_SZ, PIPE_BYTES);
    return true;
}

struct source *input_open(const char *path, const char *format, const struct kernels *kernels,
                          struct error *error)
{
    size_t index = 0;
    if (format &&
        !names_choose((struct names){format_name, NULL}, "--input kind", format, &index, error))
        return NULL;
    struct source *source = source_new(formats[index]->size, kernels, error);
    if (!source)
        return NULL;
    source->max = formats[index]->max;
    source->fill = formats[index]->fill;
    source->release = release;
    source->descriptor = formats[index];
    if (!attach((struct input *)source, path, error)) {
        source_close(source);
        return NULL;
    }
    formats[index]->start((struct input *)source);
    return source;
}

// A silent pipe must not outlast a request to stop, and some programs hand over one that does not
// block. False when it is time to stop.
static bool await_data(const struct input *input)
{
    const atomic_bool *stop = input->source.stop;
    struct pollfd readable = {.fd = input->descriptor, .events = POLLIN};
    while (input->source.kind == SOURCE_PIPE && poll(&readable, 1, STOP_CHECK_MILLISECONDS) == 0)
        if (stop && atomic_load(stop))
            return false;
    return !(stop && atomic_load(stop));
}

size_t input_read_some(struct input *input, void *bytes, size_t count)
{
    while (!input->at_end && await_data(input)) {
        ssize_t got = read(input->descriptor, bytes, count);
        if (got > 0)
            return (size_t)got;
        if (got < 0 && (errno == EINTR || errno == EAGAIN))
            continue;
        if (got < 0)
            (void)source_fail(&input->source, "cannot read %s: %s", input->name, strerror(errno));
        input->at_end = true;
    }
    return 0;
}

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

enum { PIPE_BYTES = 1 << 20 };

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
    if (S_ISREG(status.st_mode) && position >= 0 && position < status.st_size)
        input->size = (uint64_t)(status.st_size - position);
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
    if (!attach((struct input *)source, path, error)) {
        source_close(source);
        return NULL;
    }
    formats[index]->start((struct input *)source);
    return source;
}

size_t input_read_some(struct input *input, void *bytes, size_t count)
{
    while (!input->at_end) {
        ssize_t got = read(input->descriptor, bytes, count);
        if (got > 0)
            return (size_t)got;
        // Some programs hand over a pipe that does not block.
        struct pollfd readable = {.fd = input->descriptor, .events = POLLIN};
        if (got < 0 && (errno == EINTR || (errno == EAGAIN && poll(&readable, 1, -1) >= 0)))
            continue;
        if (got < 0)
            (void)source_fail(&input->source, "cannot read %s: %s", input->name, strerror(errno));
        input->at_end = true;
    }
    return 0;
}

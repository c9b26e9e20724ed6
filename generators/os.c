// The operating system's entropy.
#include "generators/generator.h"

#include <errno.h>
#include <string.h>
#include <sys/random.h>

bool entropy_read(void *bytes, size_t count, struct error *error)
{
    for (size_t done = 0; done < count;) {
        ssize_t got = getrandom((char *)bytes + done, count - done, 0);
        if (got < 0 && errno != EINTR)
            return fail(error, "cannot read the system's entropy: %s", strerror(errno));
        done += got > 0 ? (size_t)got : 0;
    }
    return true;
}

static size_t fill(struct source *source, void *values, size_t count)
{
    source->failed = !entropy_read(values, count * sizeof(uint32_t), &source->error);
    return source->failed ? 0 : count;
}

const struct generator os_generator = {
    .name = "os",
    .summary = "the system's entropy; it has no seed and never repeats",
    .size = sizeof(struct source),
    .max = UINT32_MAX,
    .fill = fill,
};

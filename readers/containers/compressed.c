// The compressions that libarchive recognises and undoes.
#include "readers/containers/container.h"

#include <archive.h>
#include <errno.h>

static const struct packing compressions[] = {
    {"xz", archive_read_support_filter_xz, {0}},
    {"bzip2", archive_read_support_filter_bzip2, {0}},
    {"lz4", archive_read_support_filter_lz4, {0}},
    {"lzip", archive_read_support_filter_lzip, {0}},
    {"lzma", archive_read_support_filter_lzma, MARK("\x5D")},
    {"compress", archive_read_support_filter_compress, MARK("??\x90")},
    {"uuencode", archive_read_support_filter_uu, MARK("begin")},
    {"RPM", archive_read_support_filter_rpm, {0}},
};

struct compressed {
    struct byte_stream stream;
    struct archive *reader;
    uint64_t bytes_taken;
    char block[1 << 14];
};

// NULL when memory runs out.
static struct archive *new_reader(const struct packing *compression)
{
    struct archive *reader = archive_read_new();
    if (reader && compression->support(reader) >= ARCHIVE_WARN &&
        !archive_read_support_format_raw(reader))
        archive_read_support_format_empty(reader);
    return reader;
}

// Any bytes are raw data, so opening them fails only when the compression has claimed them.
static bool claims(const struct packing *compression, struct span start)
{
    struct archive *reader = has_mark(start, compression->mark) ? new_reader(compression) : NULL;
    const bool is_claimed =
        reader && (archive_read_open_memory(reader, start.start, span_length(start)) ||
                   archive_filter_count(reader) > 1);
    archive_read_free(reader);
    return is_claimed;
}

static la_ssize_t feed(struct archive *reader, void *state, const void **block)
{
    struct compressed *self = state;
    const size_t got = bytes_read(self->stream.below, self->block, sizeof self->block);
    self->bytes_taken += got;
    *block = self->block;
    (void)reader;
    return input_is_cut_off(self->stream.input) ? ARCHIVE_FATAL : (la_ssize_t)got;
}

static size_t read_bytes(struct byte_stream *stream, char *bytes, size_t room)
{
    struct compressed *self = (struct compressed *)stream;
    struct input *input = stream->input;
    const bool is_empty = archive_format(self->reader) == ARCHIVE_FORMAT_EMPTY;
    const la_ssize_t got = is_empty ? 0 : archive_read_data(self->reader, bytes, room);
    if (got < 0)
        return fail_with_library_error(input, stream->name, archive_error_string(self->reader));
    // libarchive takes a later member whose signature is spoilt for the end of the data.
    const uint64_t used = (uint64_t)archive_filter_bytes(self->reader, -1);
    if (!got && (used < self->bytes_taken || span_length(bytes_peek_some(stream->below))))
        return fail_as_damaged(input, stream->name, phrase("it has bytes that are not its data"));
    return check_expansion(input, stream->bytes_given + (size_t)got, used) ? (size_t)got : 0;
}

static void release(struct byte_stream *stream)
{
    archive_read_free(((struct compressed *)stream)->reader);
}

bool open_compressed(struct input *input)
{
    const struct packing *found = compressions;
    while (!claims(found, preview_container(input)))
        if (++found == compressions + COUNT_OF(compressions))
            return false;
    struct compressed *self = bytes_push(input, sizeof *self, read_bytes, found->name);
    if (!self || !(self->reader = new_reader(found)))
        return !fail_for_memory(input);
    self->stream.release = release;
    errno = 0;
    if (archive_read_open(self->reader, self, NULL, feed, NULL) != ARCHIVE_OK ||
        archive_read_next_header(self->reader, &(struct archive_entry *){NULL}) < ARCHIVE_OK)
        return !fail_with_library_error(input, found->name, archive_error_string(self->reader));
    // It undoes at once any layers of the same compression, and counts the input as one more.
    input->containers += (unsigned)archive_filter_count(self->reader) - 2;
    return unpack_ahead(input);
}

#include "generators/data/containers/members.h"

#include "generators/data/containers/libarchive.h"

#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

enum { BLOCK_BYTES = 1 << 14, LONGEST_NAME = 1024 };

struct member {
    char *name;
    size_t header; // its place among all the archive's headers
};

struct members {
    struct input *input;
    enum archive_form form;
    locale_t unicode; // may be null

    const char *held; // NULL when the file is read in place
    uint64_t size, position;
    char block[BLOCK_BYTES];

    struct archive *reader;
    size_t headers_read;
    uint64_t member_packed, member_unpacked, all_unpacked;

    size_t count;
    struct member list[MOST_MEMBERS];
};

static const char *form_name(enum archive_form form)
{
    return form == FORM_ZIP ? "ZIP" : "tar";
}

const char *members_form(const struct members *members)
{
    return form_name(members->form);
}

static la_ssize_t feed(struct archive *reader, void *state, const void **block)
{
    struct members *self = state;
    struct input *input = self->input;
    (void)reader;
    ssize_t got = (ssize_t)min_u64(BLOCK_BYTES, self->size - self->position);
    *block = self->held ? self->held + self->position : self->block;
    if (!self->held)
        got = pread(input->descriptor, self->block, (size_t)got,
                    (off_t)(input->start + self->position));
    if (got < 0)
        (void)source_fail(&input->source, "cannot read %.255s: %s", input->name,
                          phrase(strerror(errno)));
    if (input_must_stop(input))
        return ARCHIVE_FATAL;
    self->position += (uint64_t)got;
    self->member_packed += (uint64_t)got;
    return got;
}

static la_int64_t seek(struct archive *reader, void *state, la_int64_t offset, int whence)
{
    struct members *self = state;
    (void)reader;
    const uint64_t from = whence == SEEK_SET ? 0 : whence == SEEK_CUR ? self->position : self->size;
    const __int128 place = (__int128)from + offset;
    if (place < 0 || place > self->size)
        return ARCHIVE_FATAL;
    self->position = (uint64_t)place;
    return (la_int64_t)place;
}

// libarchive reads what is not skipped, and so finds out when the archive is truncated.
static la_int64_t skip(struct archive *reader, void *state, la_int64_t count)
{
    struct members *self = state;
    (void)reader;
    const uint64_t skipped = min_u64((uint64_t)count, self->size - self->position);
    self->position += skipped;
    return (la_int64_t)skipped;
}

static bool fail_to_read(const struct members *self)
{
    return fail_with_archive_error(self->input, members_form(self), self->reader);
}

// No filter is enabled, so libarchive has no other program to run.
static bool rewind_archive(struct members *self)
{
    libarchive.archive_read_free(self->reader);
    self->reader = libarchive.archive_read_new();
    self->position = self->headers_read = 0;
    int (*const support)(struct archive *) =
        self->form == FORM_ZIP ? libarchive.archive_read_support_format_zip_seekable
                               : libarchive.archive_read_support_format_tar;
    if (!self->reader || support(self->reader) != ARCHIVE_OK ||
        libarchive.archive_read_set_seek_callback(self->reader, seek) != ARCHIVE_OK) {
        input_fail_out_of_memory(self->input);
        return false;
    }
    return libarchive.archive_read_open2(self->reader, self, NULL, feed, skip, NULL) ==
               ARCHIVE_OK ||
           fail_to_read(self);
}

// False at the end too. libarchive drops a name that the thread's locale cannot spell.
static bool next_header(struct members *self, struct archive_entry **entry)
{
    const locale_t former = uselocale(self->unicode);
    const int status = libarchive.archive_read_next_header(self->reader, entry);
    uselocale(former);
    self->headers_read++;
    if (status == ARCHIVE_OK || status == ARCHIVE_WARN)
        return true;
    return status != ARCHIVE_EOF && fail_to_read(self);
}

static bool add_member(struct members *self, struct archive_entry *entry)
{
    struct input *input = self->input;
    if (self->headers_read > MOST_MEMBERS)
        return source_fail(&input->source, "%.255s holds over %d files; unpack the one to test",
                           input->name, MOST_MEMBERS);
    if (libarchive.archive_entry_is_encrypted(entry))
        return source_fail(&input->source, "%.255s is encrypted; unpack it", input->name);
    if (libarchive.archive_entry_filetype(entry) != AE_IFREG ||
        (libarchive.archive_entry_size_is_set(entry) && libarchive.archive_entry_size(entry) == 0))
        return true;
    const char *path = libarchive.archive_entry_pathname(entry);
    path = path ? path : "?";
    char *name = strndup(strncmp(path, "./", 2) == 0 ? path + 2 : path, LONGEST_NAME);
    if (!name) {
        input_fail_out_of_memory(input);
        return false;
    }
    self->list[self->count++] = (struct member){name, self->headers_read - 1};
    return true;
}

static bool find_bytes(struct members *self)
{
    struct input *input = self->input;
    self->size = input->file_size;
    if (input->stream->kind == &file_stream && input->file_size)
        return true;
    struct span whole;
    if (!hold_whole(input->stream, &whole))
        return false;
    self->held = whole.start;
    self->size = span_length(whole);
    return true;
}

struct members *members_open(struct input *input, enum archive_form form)
{
    if (!load_libarchive(input, form_name(form)))
        return NULL;
    struct members *self = calloc(1, sizeof *self);
    if (!self) {
        input_fail_out_of_memory(input);
        return NULL;
    }
    self->input = input;
    self->form = form;
    self->unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", (locale_t)0);
    struct archive_entry *entry;
    if (find_bytes(self) && rewind_archive(self))
        while (next_header(self, &entry) && add_member(self, entry))
            continue;
    if (!input_is_cut_off(input))
        return self;
    members_close(self);
    return NULL;
}

void members_close(struct members *members)
{
    libarchive.archive_read_free(members->reader);
    if (members->unicode)
        freelocale(members->unicode);
    for (size_t i = 0; i < members->count; i++)
        free(members->list[i].name);
    free(members);
}

size_t members_count(const struct members *members)
{
    return members->count;
}

const char *members_name(const struct members *members, size_t index)
{
    return members->list[index].name;
}

size_t members_find(const struct members *members, const char *name)
{
    for (size_t i = 0; i < members->count; i++)
        if (strcasecmp(members->list[i].name, name) == 0)
            return i;
    return NO_MEMBER;
}

bool members_start(struct members *members, size_t index)
{
    const size_t header = members->list[index].header;
    if (header < members->headers_read && !rewind_archive(members))
        return false;
    for (struct archive_entry *entry; members->headers_read <= header;)
        if (!next_header(members, &entry))
            return fail_to_read(members);
    members->member_packed = members->member_unpacked = 0;
    return true;
}

size_t members_read(struct members *members, char *bytes, size_t room)
{
    const la_ssize_t got = libarchive.archive_read_data(members->reader, bytes, room);
    if (got < 0)
        fail_to_read(members);
    if (got <= 0)
        return 0;
    members->member_unpacked += (uint64_t)got;
    members->all_unpacked += (uint64_t)got;
    const bool is_sound =
        check_expansion(members->input, members->member_unpacked, members->member_packed) &&
        check_expansion(members->input, members->all_unpacked, members->size);
    return is_sound ? (size_t)got : 0;
}

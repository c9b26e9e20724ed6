// The archives that libarchive recognises. One is a workbook, or has one file with the data.
#include "readers/containers/container.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <unistd.h>

enum { MOST_MEMBERS = 4096, ZIP = 0, TAR };

static const struct packing forms[] = {
    {"ZIP", archive_read_support_format_zip_seekable, {0}},
    {"tar", archive_read_support_format_tar, {0}},
    {"7z", archive_read_support_format_7zip, {0}},
    {"RAR", archive_read_support_format_rar, {0}},
    {"RAR", archive_read_support_format_rar5, {0}},
    {"cpio", archive_read_support_format_cpio, MARK("07070|\xC7\x71?????????????\0\0\0")},
    {"ar", archive_read_support_format_ar, {0}},
    {"CAB", archive_read_support_format_cab, {0}},
    {"LHA", archive_read_support_format_lha, {0}},
    {"XAR", archive_read_support_format_xar, {0}},
    {"WARC", archive_read_support_format_warc, {0}},
    {"ISO 9660", archive_read_support_format_iso9660, {0}},
};

static bool claims(const struct packing *form, struct span start, bool wants_words)
{
    // libarchive looks for ZIP at the end of a file. The start has 48 bits with two high bytes.
    if (form == &forms[ZIP])
        return HAS_MARK(start, "PK\5\6\0\0\0\0") ||
               (HAS_MARK(start, "PK\3\4") &&
                (!wants_words || !(start.start[9] | (start.start[5] & 0xE0))));
    // A block of zeros is tar's mark for its end, and also what a stuck device gives.
    const bool may_be = has_mark(start, form->mark) && (form != &forms[TAR] || *start.start);
    struct archive *reader = may_be ? archive_read_new() : NULL;
    const bool is_claimed = reader && form->support(reader) >= ARCHIVE_WARN &&
                            !archive_read_open_memory(reader, start.start, span_length(start));
    archive_read_free(reader);
    return is_claimed;
}

static bool fail_to_read(const struct members *self)
{
    const char *error = archive_error_string(self->reader);
    return fail_with_library_error(self->stream.input, self->form->name, error);
}

static bool rewind_archive(struct members *self)
{
    const int file = self->stream.input->descriptor;
    archive_read_free(self->reader);
    self->headers_read = (size_t)(errno = 0);
    if (!(self->reader = archive_read_new()) || self->form->support(self->reader) < ARCHIVE_WARN)
        return fail_for_memory(self->stream.input);
    const bool has_failed =
        self->held.start
            ? archive_read_open_memory(self->reader, self->held.start, span_length(self->held))
            : lseek(file, 0, SEEK_SET) || archive_read_open_fd(self->reader, file, 1 << 16);
    return !has_failed || fail_to_read(self);
}

// The name of the next file that is not empty. NULL at the end too.
static const char *next_member(struct members *self)
{
    struct input *input = self->stream.input;
    for (struct archive_entry *entry; !input_must_stop(input);) {
        // libarchive drops a name that the thread's locale cannot spell.
        const locale_t former = uselocale(self->unicode);
        const int status = archive_read_next_header(self->reader, &entry);
        const bool is_read = status == ARCHIVE_OK || status == ARCHIVE_WARN;
        const char *name = is_read ? archive_entry_pathname(entry) : NULL;
        uselocale(former);
        if (!is_read && (status == ARCHIVE_EOF || !fail_to_read(self)))
            break;
        const bool is_empty = archive_entry_size_is_set(entry) && !archive_entry_size(entry);
        if (++self->headers_read > MOST_MEMBERS)
            (void)input_fail(input, " holds over %d files; unpack the one to test", MOST_MEMBERS);
        else if (archive_entry_is_encrypted(entry))
            (void)input_fail(input, " is encrypted; unpack it");
        else if (archive_entry_filetype(entry) == AE_IFREG && !is_empty)
            return !name ? "?" : strncmp(name, "./", 2) == 0 ? name + 2 : name;
    }
    return NULL;
}

bool members_find(struct members *members, const char *name)
{
    const char *own = rewind_archive(members) ? next_member(members) : NULL;
    while (own && strcasecmp(own, name) != 0)
        own = next_member(members);
    return own;
}

static size_t read_member(struct byte_stream *stream, char *bytes, size_t room)
{
    struct members *self = (struct members *)stream;
    const la_ssize_t got = archive_read_data(self->reader, bytes, room);
    const uint64_t packed = self->held.start ? span_length(self->held) : UINT64_MAX;
    if (got < 0)
        return fail_to_read(self);
    return check_expansion(stream->input, self->unpacked += (size_t)got, packed) ? (size_t)got : 0;
}

static void release(struct byte_stream *stream)
{
    const struct members *self = (const struct members *)stream;
    archive_read_free(self->reader);
    if (self->unicode)
        freelocale(self->unicode);
}

static struct choice choose(struct members *self, const char *asked)
{
    struct choice choice = {.asked = asked};
    rewind_archive(self);
    for (const char *path; (path = next_member(self));) {
        // Hidden files, such as those that macOS adds, and the usual notes are not data.
        const char *name = strrchr(path, '/') ? strrchr(path, '/') + 1 : path;
        const struct span start = {name, name + strnlen(name, strlen("readme"))};
        const bool is_note = *name == '.' || is_one_of(start, "readme licens licenc lisezm");
        choice_offer(&choice, path, is_note ? PART_IS_A_NOTE : PART_HOLDS_DATA);
    }
    return choice;
}

bool open_archive(struct input *input)
{
    const bool wants_words = is_binary(input->options.kind);
    const struct packing *form = forms;
    while (!claims(form, preview_container(input), wants_words))
        if (++form == forms + COUNT_OF(forms))
            return false;
    if (form == &forms[ZIP] && wants_words && !input->options.sheet && !input->stream->below)
        return !input_fail(
            input, " is a ZIP archive, as .xlsx, .ods and .npz files are; leave out --input, "
                   "choose a file in it with --sheet, or test its own bytes with --as-is");
    // libarchive takes an archive of no files for a truncated one.
    if (HAS_MARK(preview_container(input), "PK\5\6"))
        return !input_fail(input, " holds no data");
    const bool is_in_place = input->stream->read == read_file && input->file_size && !input->start;
    const struct span held = is_in_place ? (struct span){0} : hold_whole(input);
    struct members *self =
        input_is_cut_off(input) ? NULL : bytes_push(input, sizeof *self, read_member, NULL);
    if (!self)
        return true;
    *self = (struct members){self->stream, form, held,
                             .unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", NULL)};
    self->stream.release = release;

    struct choice choice = choose(self, NULL);
    if (input_is_cut_off(input) || (form == &forms[ZIP] && open_workbook(self)))
        return true;
    // When the only file is a workbook, --sheet is for its sheets.
    const char *dot = choice.listed == 1 ? strrchr(choice.name, '.') : NULL;
    if (input->options.sheet && !(dot && is_one_of(span_of(dot), ".xlsx .xlsm .ods"))) {
        choice = choose(self, input->options.sheet);
        input->options.sheet = NULL;
    }
    message_append(self->stream.name, sizeof self->stream.name, "%s archive", form->name);
    if (choice_settle(&choice, input) && rewind_archive(self))
        while (choice.chosen--)
            next_member(self);
    return unpack_ahead(input);
}

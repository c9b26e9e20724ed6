// A NumPy array. Its bytes go to the binary reader when that would read them rightly. Otherwise it
// is written out as text, so that it gets the same ranges, columns, rows and results as text.
#include "generators/data/containers/npy_header.h"

#include "lib/text/text.h"

#include <math.h>

enum { LONGEST_VALUE = 48 };

struct npy {
    struct byte_stream stream;
    struct npy_header header;
    bool gives_words;
    const char *held; // all the values, when they are stored column by column
    uint64_t values_given;
};

static bool bids(struct span preview, const struct data_options *options)
{
    (void)options;
    return HAS_BYTES_AT(preview, 0, "\x93NUMPY");
}

static uint64_t data_bytes(const struct npy_header *header)
{
    return header->count * header->width;
}

static bool check_length(struct npy *self, uint64_t length)
{
    const uint64_t stated = data_bytes(&self->header);
    return length == stated ||
           fail_as_damaged(self->stream.input, ".npy",
                           length < stated ? phrase("it is truncated")
                                           : phrase("it has more values than its header states"));
}

static size_t finish(struct npy *self)
{
    if (!self->held && span_length(bytes_peek_some(self->stream.below)))
        check_length(self, UINT64_MAX);
    return 0;
}

static size_t read_words(struct npy *self, char *bytes, size_t room)
{
    const uint64_t left = data_bytes(&self->header) - self->stream.bytes_given;
    if (!left)
        return finish(self);
    const size_t got = bytes_read(self->stream.below, bytes, min_u64(room, left));
    if (!got)
        check_length(self, self->stream.bytes_given);
    return got;
}

// Where Fortran order keeps the value that has this place when they are read row by row.
static uint64_t fortran_place(const struct npy_header *header, uint64_t place)
{
    uint64_t stored = 0;
    for (size_t axis = header->dimensions; axis--;) {
        stored = stored * header->shape[axis] + place % header->shape[axis];
        place /= header->shape[axis];
    }
    return stored;
}

static bool take_word(struct npy *self, uint64_t *word)
{
    const struct npy_header *header = &self->header;
    *word = 0;
    if (self->held) {
        memcpy(word, self->held + fortran_place(header, self->values_given) * header->width,
               header->width);
    } else {
        const struct span bytes = bytes_peek(self->stream.below, header->width);
        if (span_length(bytes) < header->width)
            return check_length(self, 0);
        memcpy(word, bytes.start, header->width);
        bytes_take(self->stream.below, header->width);
    }
    if (header->is_big_endian)
        *word = __builtin_bswap64(*word) >> (64 - 8 * header->width);
    return true;
}

// IEEE 754's binary16 has a sign, five bits of exponent and ten of fraction.
static double half_to_double(uint64_t word)
{
    const int exponent = (int)(word >> 10 & 31);
    const double fraction = (double)(word & 1023);
    const double special = word & 1023 ? (double)NAN : (double)INFINITY;
    const double size = exponent == 31  ? special
                        : exponent == 0 ? ldexp(fraction, -24)
                                        : ldexp(1024 + fraction, exponent - 25);
    return word >> 15 ? -size : size;
}

static size_t write_text(const char *text, char *bytes)
{
    return (size_t)(stpcpy(bytes, text) - bytes);
}

static size_t write_value(const struct npy_header *header, uint64_t word, char *bytes)
{
    const unsigned spare_bits = 64 - 8 * header->width;
    if (header->type == 'i')
        return write_text(signed_format((int64_t)(word << spare_bits) >> spare_bits).digits, bytes);
    if (header->type == 'b')
        return write_text(word ? "1" : "0", bytes);
    if (header->type == 'u')
        return write_text(integer_format(word).digits, bytes);
    const union {
        uint64_t word;
        double wide;
        float narrow;
    } bits = {word};
    const double value = header->width == 8   ? bits.wide
                         : header->width == 4 ? (double)bits.narrow
                                              : half_to_double(word);
    // The shortest digits of a large integer would be those of another one.
    if (fabs(value) < 0x1p126 && value == trunc(value))
        return write_text(signed_format((__int128)value).digits, bytes);
    return write_text(isnan(value) ? "NaN" : exact_digits(value).digits, bytes);
}

static size_t read_text(struct npy *self, char *bytes, size_t room)
{
    const struct npy_header *header = &self->header;
    const uint64_t row_length = header->dimensions > 1 ? header->shape[header->dimensions - 1] : 1;
    size_t done = 0;
    while (self->values_given < header->count && done + LONGEST_VALUE <= room) {
        uint64_t word;
        if ((done && !self->held && bytes_would_wait(self->stream.below)) ||
            !take_word(self, &word))
            return done;
        done += write_value(header, word, bytes + done);
        bytes[done++] = ++self->values_given % row_length ? ';' : '\n';
    }
    return done ? done : finish(self);
}

static size_t read_bytes(struct byte_stream *stream, char *bytes, size_t room)
{
    struct npy *self = (struct npy *)stream;
    return self->gives_words ? read_words(self, bytes, room) : read_text(self, bytes, room);
}

struct type_name {
    char text[16];
};

static struct type_name name_type(const struct npy_header *header)
{
    struct type_name name = {""};
    if (header->type == 'b')
        return (struct type_name){"bool"};
    const char *family = header->type == 'f' ? "float" : header->type == 'i' ? "int" : "uint";
    text_append(name.text, sizeof name.text, "%s%u", family, 8 * header->width);
    return name;
}

static void describe(const struct byte_stream *stream, char *text, size_t size)
{
    const struct npy_header *header = &((const struct npy *)stream)->header;
    message_append(text, size, "NumPy array of %s", name_type(header).text);
    for (size_t axis = 0; axis < header->dimensions; axis++)
        message_append(text, size, axis ? " × %s" : ", %s", format_count(header->shape[axis]).text);
}

enum input_kind npy_kind_of_words(const struct npy_header *header)
{
    if (header->type == 'f')
        return header->width == 8 ? INPUT_F64 : header->width == 4 ? INPUT_F32 : INPUT_ANY_TEXT;
    return (enum input_kind)(INPUT_U8 + __builtin_ctz(header->width));
}

// Doubles often hold short decimals, which text keeps exact. Floats hold a binary grid.
static bool suits_binary_reader(const struct npy_header *header, const struct data_options *options)
{
    const bool is_plain = options->kind == INPUT_ANY_TEXT && header->dimensions <= 1 &&
                          !options->column && !options->skips && options->rows <= ROWS_OF_VALUES;
    if (header->type == 'f')
        return is_plain && header->width == 4 && !options->range.is_known &&
               !options->takes_any_integer && !options->law;
    return is_plain && header->type == 'u' && !options->law && !options->range.is_known;
}

static bool choose_reader(struct npy *self)
{
    const struct npy_header *header = &self->header;
    struct input *input = self->stream.input;
    struct data_options *options = &input->options;
    if (is_binary(options->kind) && (options->kind != npy_kind_of_words(header) || self->held))
        return source_fail(&input->source,
                           "%.255s is a NumPy array of %s, which gives its own layout; leave out "
                           "--input, or add --as-is to test the file's own bytes",
                           input->name, name_type(header).text);
    self->gives_words = is_binary(options->kind) || suits_binary_reader(header, options);
    options->is_as_is = true;
    if (self->gives_words) {
        options->kind = npy_kind_of_words(header);
        options->is_big_endian = header->is_big_endian;
        input->size = data_bytes(header);
        return true;
    }
    if (header->type == 'u' && !options->range.is_known && !options->law &&
        options->rows <= ROWS_OF_VALUES && options->kind == INPUT_ANY_TEXT)
        options->range = (struct integer_range){true, 0, UINT64_MAX >> (64 - 8 * header->width)};
    // Integers such as 10 and 11 are not in binary, and the first value is not a header.
    if (options->kind == INPUT_ANY_TEXT && options->range.is_known)
        options->kind = INPUT_INTEGERS;
    bytes_skip_lines(&self->stream, options->skipped_lines);
    options->skips = true;
    return !input->source.failed;
}

bool npy_push_values(struct input *input, const struct npy_header *header)
{
    static const struct stream_kind kind = {sizeof(struct npy), LONGEST_VALUE, .read = read_bytes};
    struct npy *self = (struct npy *)bytes_push(input, &kind);
    if (!self)
        return false;
    self->header = *header;
    input->size = 0;
    return choose_reader(self);
}

static bool apply(struct input *input, struct span preview)
{
    static const struct stream_kind kind = {sizeof(struct npy), LONGEST_VALUE, read_bytes, describe,
                                            NULL};
    (void)preview;
    struct byte_stream *below = input->stream;
    struct npy *self = (struct npy *)bytes_push(input, &kind);
    if (!self || !npy_read_header(below, &self->header))
        return false;
    // Where the length is known, a battery that stops early cannot miss that it is wrong.
    const uint64_t size = below->has_ended ? below->bytes_given
                          : below->below   ? 0
                                           : input->file_size;
    const uint64_t header_bytes = below->bytes_given - bytes_held(below);
    if (size && !check_length(self, size - header_bytes))
        return false;
    if (self->header.is_fortran_order && self->header.dimensions > 1) {
        struct span whole;
        if (data_bytes(&self->header) > MOST_HELD_BYTES)
            return fail_as_too_large(input);
        if (!hold_whole(below, &whole) || !check_length(self, span_length(whole)))
            return false;
        self->held = whole.start;
    }
    return choose_reader(self);
}

const struct recogniser npy_recogniser = {bids, apply};

// Raw integers of 8 to 64 bits, and floats, in either byte order.
#include "generators/data/recogniser.h"

#include "generators/data/host.h"
#include "lib/text/text.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

_Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__, "words are read and written in place");

enum { BATCH = 8192, JUMP_COST = 1 << 12 };

struct binary {
    struct input *input;
    size_t width;
    uint64_t values_read;
    bool is_typed; // by the program that holds the values
    bool is_signed;
    union {
        unsigned char bytes[BATCH * sizeof(uint64_t)];
        double reals[BATCH];
    };
};

// Narrow values such as letters may look like text, and their range says that they are meant.
static bool check_it_is_not_text(struct input *input)
{
    const struct data_options *options = &input->options;
    if (options->is_as_is || options->range.is_known ||
        !looks_like_text(bytes_peek(input->stream, MAGIC_BYTES)))
        return true;
    // There, --as-is would test the container's bytes.
    if (input->containers)
        return source_fail(
            &input->source,
            "%.255s holds text, not raw words; leave out --input to read its numbers or bits",
            input->name);
    return source_fail(&input->source,
                       "%.255s is text, not raw words; leave out --input to read its numbers or "
                       "bits, or add --as-is to test its bytes",
                       input->name);
}

// Returns the whole words read.
static size_t read_words(struct binary *self, unsigned char *bytes, size_t count)
{
    struct source *source = &self->input->source;
    size_t wanted = count * self->width, done = 0;
    for (size_t got = 1; got && done < wanted; done += got)
        got = bytes_read(self->input->stream, bytes + done, wanted - done);
    if (done % self->width && !input_is_cut_off(self->input) && !*source->note)
        message_append(source->note, sizeof source->note,
                       plural(done % self->width,
                              "The data ends with part of a word, %zu byte, which was left out.",
                              "The data ends with part of a word, %zu bytes, which was left out."),
                       done % self->width);
    return done / self->width;
}

static size_t fill_bytes(struct source *source, uint8_t *values, size_t count)
{
    struct input *input = (struct input *)source;
    struct binary *self = input->state;
    const size_t done = read_words(self, values, count);
    self->values_read += done;
    input_update_description(input);
    return done;
}

static void jump(struct source *source, uint64_t count)
{
    struct input *input = (struct input *)source;
    struct binary *self = input->state;
    self->values_read += count;
    file_skip(input, count * self->width);
}

static struct source *fork_binary(const struct source *source, struct error *error)
{
    struct input *fork = file_fork((const struct input *)source, error);
    if (fork)
        ((struct binary *)fork->state)->input = fork;
    return (struct source *)fork;
}

// Floats and ranges are read in order: one shows its precision, and the other its first fault.
static void allow_jumps(struct input *input)
{
    struct source *source = &input->source;
    const bool can_jump = source->known_length && input->stream->kind == &file_stream &&
                          !source->is_float && !input->options.range.is_known;
    source->jump = can_jump ? jump : NULL;
    source->fork = can_jump ? fork_binary : NULL;
    source->jump_cost = JUMP_COST;
}

static bool start(struct input *input)
{
    struct binary *self = input->state;
    struct source *source = &input->source;
    self->input = input;
    const struct data_options *options = &input->options;
    const struct integer_range range = options->range;
    source->is_float = source->prints_reals = options->kind >= INPUT_F32;
    self->width = source->is_float ? (size_t)4 << (options->kind - INPUT_F32)
                                   : (size_t)1 << (options->kind - INPUT_U8);
    const unsigned bits = 8 * (unsigned)self->width;
    const uint64_t largest = UINT64_MAX >> (64 - bits);
    source->max = source->is_float ? UINT64_MAX : range.is_known ? range.max : largest;
    source->holds_doubles = options->law;
    source->first_integer = range.low;
    source->fill_bytes = self->width == 1 && !range.is_known && !options->law ? fill_bytes : NULL;
    source->known_length = input->size / self->width;
    allow_jumps(input);
    self->is_typed = input->host && input->host->type;
    self->is_signed = self->is_typed ? input->host->type == 'i' : range.low < 0;

    if (!check_it_is_not_text(input))
        return false;
    const __int128 lowest = self->is_signed ? -(__int128)(largest / 2) - 1 : 0;
    return !range.is_known ||
           (range.low >= lowest && range.max <= largest &&
            range.low + (__int128)range.max <= lowest + largest) ||
           source_fail(
               source,
               "%u-bit words cannot hold every integer from %s; check --input and the range", bits,
               range_format(range).text);
}

static void describe(const struct input *input, char *text, size_t size)
{
    const struct data_options *options = &input->options;
    const struct binary *self = input->state;
    const unsigned bits = 8 * (unsigned)self->width;
    message_append(text, size, "%u-bit %s", bits,
                   phrase(input->source.is_float ? "floats"
                          : self->is_signed      ? "signed integers"
                                                 : "integers"));
    if (bits > 8)
        message_append(text, size, "; %s",
                       phrase(options->is_big_endian ? "highest byte first" : "lowest byte first"));
    if (options->range.is_known)
        message_append(text, size, "; from %s", range_format(options->range).text);
}

static uint64_t word_at(const struct binary *self, size_t index)
{
    const unsigned spare_bits = 64 - 8 * (unsigned)self->width;
    uint64_t word;
    memcpy(&word, self->bytes + index * self->width, sizeof word);
    return self->input->options.is_big_endian ? __builtin_bswap64(word) >> spare_bits
                                              : word & UINT64_MAX >> spare_bits;
}

static bool convert_float(struct binary *self, size_t index, uint128 *value)
{
    struct source *source = &self->input->source;
    const union {
        uint64_t word;
        double wide;
        float narrow;
    } bits = {word_at(self, index)};
    const double real = self->width == 4 ? (double)bits.narrow : bits.wide;
    *value = bits_of_double(real);
    // In an array, these stand for a missing value, as they do in text.
    if (!isfinite(real) && self->is_typed)
        return source_fail(source,
                           "%.255s, value %" PRIu64 ": %g is not a finite number; remove it",
                           self->input->name, self->values_read + index + 1, real);
    if (source->holds_doubles)
        return true;
    if (!(real >= 0 && real <= 1))
        return source_fail(source,
                           "%.255s, value %" PRIu64
                           ": %.9g is outside [0, 1]; check --input and --endian, or add --law",
                           self->input->name, self->values_read + index + 1, real);
    *value = real < 1 ? (uint64_t)(real * 0x1p64) : UINT64_MAX;
    precision_add_fraction(&source->precision, (uint64_t)*value);
    return true;
}

static bool convert_integer(struct binary *self, size_t index, uint128 *value)
{
    const struct integer_range range = self->input->options.range;
    const unsigned spare_bits = 64 - 8 * (unsigned)self->width;
    const uint64_t word = word_at(self, index);
    const __int128 integer =
        self->is_signed ? (__int128)((int64_t)(word << spare_bits) >> spare_bits) : (__int128)word;
    *value = (uint128)(integer - range.low);
    return *value <= self->input->source.max ||
           source_fail(&self->input->source,
                       "%.255s, value %" PRIu64
                       ": %s is outside %s; check the range, --input and --endian",
                       self->input->name, self->values_read + index + 1,
                       signed_format(integer).digits, range_format(range).text);
}

// False when the batch must go one value at a time.
static bool convert_doubles(struct binary *self, uint64_t *values, size_t count)
{
    struct source *source = &self->input->source;
    if (!source->is_float || source->holds_doubles || self->width != sizeof(double) ||
        self->input->options.is_big_endian)
        return false;
    const struct fraction_bits found =
        source->kernels->reals_to_fractions(self->reals, count, values);
    if (found.has_others)
        return false;
    source->precision.ones[0] |= found.small_ones;
    source->precision.ones[1] |= found.large_ones;
    source->precision.large_count += found.large_count;
    return true;
}

static size_t read_and_convert(struct binary *self, void *values, size_t count)
{
    struct source *source = &self->input->source;
    size_t done = 0;
    for (size_t got = BATCH; got == BATCH && done < count; self->values_read += got) {
        got = read_words(self, self->bytes, min_u64(BATCH, count - done));
        if (convert_doubles(self, (uint64_t *)((char *)values + done * source_value_size(source)),
                            got)) {
            done += got;
            continue;
        }
        for (size_t i = 0; i < got; i++) {
            uint128 value;
            if (!(source->is_float ? convert_float(self, i, &value)
                                   : convert_integer(self, i, &value)))
                return done;
            source_set_value(source, values, done++, value);
        }
    }
    return done;
}

static size_t read_and_widen(struct binary *self, uint32_t *values, size_t count)
{
    size_t done = 0;
    for (size_t got = BATCH; got == BATCH && done < count; done += got) {
        uint16_t pairs[BATCH];
        const uint8_t *bytes = (const uint8_t *)pairs;
        got = read_words(self, (unsigned char *)pairs, min_u64(BATCH, count - done));
        for (size_t i = 0; self->width == 1 && i < got; i++)
            values[done + i] = bytes[i];
        for (size_t i = 0; self->width == 2 && i < got; i++)
            values[done + i] = pairs[i];
    }
    return done;
}

static size_t fill(struct input *input, void *values, size_t count)
{
    struct binary *self = input->state;
    const struct source *source = &input->source;
    const struct data_options *options = &self->input->options;
    if (source->is_float || options->range.is_known || options->is_big_endian)
        return read_and_convert(self, values, count);
    const size_t done =
        self->width >= 4 ? read_words(self, values, count) : read_and_widen(self, values, count);
    self->values_read += done;
    return done;
}

const struct reader binary_reader = {sizeof(struct binary), start, fill, describe, NULL};

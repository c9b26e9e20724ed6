#include "batteries/scan/words.h"

#include "lib/numbers/bits.h"
#include "lib/sources/grid.h"
#include "lib/sources/scale.h"
#include "lib/sources/view.h"

#include <string.h>

// Values kept to some significant digits lie on an uneven grid. Dropping this many low bits hides
// the unevenness.
enum { FLOATING_MARGIN = 12, WIDEST_PACKED = 8 };

static bool is_read_in_place(const struct word_reader *reader)
{
    const struct source *source = reader->source;
    return !source_is_real(source) && is_all_ones(source->max) && source->max <= UINT64_MAX &&
           reader->format.values_each == 1;
}

static size_t read_fractions(struct word_reader *reader)
{
    const struct source *source = reader->source;
    if (source->max > UINT32_MAX)
        return source_read_fractions(reader->source, reader->fractions, READER_PIECE);
    // One multiplication is far quicker than the exact division, and as good under the noise.
    uint32_t values[READER_PIECE];
    const uint128 step = ((uint128)1 << 96) / (source->max + 1);
    const size_t count = source_read(reader->source, values, READER_PIECE);
    for (size_t i = 0; i < count; i++)
        reader->fractions[i] = (uint64_t)(values[i] * step >> 32);
    return count;
}

// Each value is spread at random over its step, which makes it uniform on the whole interval.
static void spread(struct word_reader *reader)
{
    uint64_t noise[READER_PIECE];
    if (!reader->step || !reader->count)
        return;
    reader->noise += *reader->fractions;
    reader->source->kernels->splitmix64(&reader->noise, noise, READER_PIECE);
    for (size_t i = 0; i < reader->count; i++)
        reader->fractions[i] += (uint64_t)((uint128)noise[i] * reader->step >> 64);
}

bool word_reader_start(struct word_reader *reader, struct source *source, struct error *error)
{
    *reader = (struct word_reader){.source = source};
    if (source_is_real(source))
        reader->count = read_fractions(reader);
    const struct grid grid = grid_of(source);
    const unsigned margin = grid.floating_base ? FLOATING_MARGIN : 0;
    // Near 2^64 the fractions themselves are too coarse to spread.
    const unsigned most = is_all_ones(grid.max) || grid.max >> 80 ? 64 : 48;
    if (source_bits(source) <= margin)
        return fail(error,
                    "scan needs more significant digits than these values have; test them with "
                    "the classic battery");
    const unsigned bits = reader->value_bits =
        (unsigned)min_u64(most, source_bits(source) - margin);
    const unsigned each = bits <= WIDEST_PACKED ? 32 / bits : 1;
    reader->format = (struct word_format){bits * each, bits > 32 ? 64 : 32, each, 0, false};
    if (!is_all_ones(grid.max) && grid.max <= UINT64_MAX)
        reader->step = (uint64_t)(((uint128)1 << 64) / (grid.max + 1));
    reader->format.is_spread = reader->step != 0;
    spread(reader);
    return true;
}

static size_t read_in_place(struct word_reader *reader, void *words, size_t count)
{
    const unsigned spare = reader->format.width - reader->format.bits;
    count = source_read(reader->source, words, count);
    if (spare && reader->format.width == 32)
        reader->source->kernels->shift_left(words, count, spare, words);
    for (size_t i = 0; spare && reader->format.width == 64 && i < count; i++)
        ((uint64_t *)words)[i] <<= spare;
    return count;
}

static size_t read_and_convert(struct word_reader *reader, void *words, size_t count)
{
    const struct word_format format = reader->format;
    const uint64_t mask = top_bits_64(reader->value_bits);
    for (size_t i = 0; i < count; i++) {
        uint64_t word = 0;
        // The first value goes lowest, as a byte does in a little-endian word.
        for (unsigned part = 0; part < format.values_each; part++) {
            if (reader->next == reader->count) {
                reader->next = 0;
                reader->count = read_fractions(reader);
                spread(reader);
            }
            if (!reader->count)
                return i;
            word = word >> reader->value_bits % 64 | (reader->fractions[reader->next++] & mask);
        }
        if (format.width == 64)
            ((uint64_t *)words)[i] = word;
        else
            ((uint32_t *)words)[i] = (uint32_t)(word >> 32);
    }
    return count;
}

size_t word_reader_read(struct word_reader *reader, void *words, size_t count)
{
    struct source *source = reader->source;
    // Packed bytes are the data as it is.
    if (reader->next == reader->count && source_can_give_bytes(source))
        return source->fill_bytes(source, words, 4 * count) / 4;
    return (is_read_in_place(reader) ? read_in_place : read_and_convert)(reader, words, count);
}

void pack_field(struct batch batch, size_t count, unsigned from_top, unsigned bits,
                uint64_t *string)
{
    uint64_t held = 0;
    unsigned filled = 0;
    for (size_t i = 0; i < count; i++) {
        const uint64_t field = word_at(batch, i) << from_top & top_bits_64(bits);
        held |= field >> filled;
        if (filled + bits >= 64) {
            *string++ = held;
            held = field << 1 << (63 - filled);
        }
        filled = (filled + bits) % 64;
    }
    string[0] = held;
    string[1] = 0;
}

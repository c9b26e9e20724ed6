#include "lib/sources/bit_reader.h"

#include "lib/numbers/bits.h"

#include <string.h>

enum { BATCH_BYTES = 1 << 14 };

struct bit_reader bit_reader_new(struct source *source, enum bit_order order)
{
    return (struct bit_reader){source, {source, .order = order}, .width = bit_length(source->max)};
}

static void reverse_each_byte(uint8_t *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        uint8_t byte = bytes[i];
        byte = (uint8_t)((byte >> 1 & 0x55) | (byte & 0x55) << 1);
        byte = (uint8_t)((byte >> 2 & 0x33) | (byte & 0x33) << 2);
        bytes[i] = (uint8_t)(byte >> 4 | byte << 4);
    }
}

// Returns how many it read, and adds the bytes that they complete to `filled`.
static uint64_t read_values(struct bit_reader *reader, uint64_t count, uint8_t *bytes,
                            size_t *filled)
{
    _Alignas(64) unsigned char values[BATCH_BYTES];
    struct source *source = reader->source;
    const size_t batch = sizeof values / source_value_size(source);
    uint64_t done = 0;
    for (size_t got = batch; got == batch && done < count; done += got) {
        if (source_can_give_bytes(source)) {
            got = source->fill_bytes(source, bytes + *filled, count - done);
            *filled += got;
            return done + got;
        }
        got = source_read(source, values, min_u64(batch, count - done));
        *filled += pack_bits(&reader->packer, values, got, bytes + *filled);
    }
    return done;
}

struct byte_bits bit_reader_read(struct bit_reader *reader, uint64_t count, uint8_t *bytes)
{
    const struct bit_packer *packer = &reader->packer;
    const size_t carried = reader->carried_bytes;
    uint64_t held = 8 * carried + packer->spare_count - reader->offset;
    size_t filled = carried;
    memcpy(bytes, reader->carried, carried);
    if (held < count) {
        const uint64_t got =
            read_values(reader, divide_up(count - held, reader->width), bytes, &filled);
        reader->values_read += got;
        held += got * reader->width;
    }
    bytes[filled] = packer_unfinished_byte(packer);
    if (packer->order == LOWEST_BIT_FIRST)
        reverse_each_byte(bytes + carried, filled + 1 - carried);

    const struct byte_bits bits = {bytes, reader->offset, min_u64(held, count)};
    const uint64_t end = bits.offset + bits.count;
    reader->carried_bytes = filled - end / 8;
    reader->offset = end % 8;
    memcpy(reader->carried, bytes + end / 8, reader->carried_bytes);
    return bits;
}

void byte_bits_to_string(struct byte_bits bits, uint64_t first, uint64_t count, uint64_t *string)
{
    const uint8_t *bytes = bits.bytes + (bits.offset + first) / 8;
    const unsigned offset = (bits.offset + first) % 8;
    const size_t words = count / 64 + 1;
    for (size_t i = 0; i < words; i++) {
        uint64_t word;
        memcpy(&word, bytes + 8 * i, sizeof word);
        string[i] = __builtin_bswap64(word);
    }
    for (size_t i = 0; offset && i < words; i++)
        string[i] = string[i] << offset | bytes[8 * i + 8] >> (8 - offset);
    string[words - 1] &= top_bits_64(count % 64);
    string[words] = 0;
}

#include "lib/sources/packed_bits.h"

#include <string.h>

const char *const bit_order_names[] = {"msb", "lsb", NULL};

bool check_has_whole_bits(const struct source *source, struct error *error)
{
    if (source_is_real(source) || source->holds_doubles)
        return fail(error, "these values are reals, which have no bits to take; give the integers");
    return is_all_ones(source->max) ||
           fail(error,
                "a range of %s values is not a power of two, so its bits are uneven; choose some "
                "with --bits LOW..HIGH",
                modulus_format(source->max).digits);
}

// Takes up to 64 bits, and returns the place after the bytes that they complete.
static uint8_t *add_bits(struct bit_packer *packer, uint64_t bits, unsigned count, uint8_t *out)
{
    const bool is_lowest_first = packer->order == LOWEST_BIT_FIRST;
    uint128 held = is_lowest_first ? packer->spare | (uint128)bits << packer->spare_count
                                   : packer->spare << count | bits;
    for (count += packer->spare_count; count >= 8; count -= 8) {
        *out++ = (uint8_t)(is_lowest_first ? held : held >> (count - 8));
        held >>= is_lowest_first ? 8 : 0;
    }
    packer->spare = held;
    packer->spare_count = count;
    return out;
}

// For values that fill their 4 or 8 bytes.
static void copy_whole_words(const struct bit_packer *packer, const void *values, size_t count,
                             uint8_t *bytes)
{
    const size_t size = source_value_size(packer->source);
    if (packer->order == LOWEST_BIT_FIRST) {
        memcpy(bytes, values, count * size);
    } else if (size == sizeof(uint32_t)) {
        for (size_t i = 0; i < count; i++)
            memcpy(bytes + 4 * i, &(uint32_t){__builtin_bswap32(((const uint32_t *)values)[i])}, 4);
    } else {
        for (size_t i = 0; i < count; i++)
            memcpy(bytes + 8 * i, &(uint64_t){__builtin_bswap64(((const uint64_t *)values)[i])}, 8);
    }
}

size_t pack_bits(struct bit_packer *packer, const void *values, size_t count, uint8_t *bytes)
{
    const unsigned width = bit_length(packer->source->max);
    if (width == 32 || width == 64) {
        copy_whole_words(packer, values, count, bytes);
        return count * width / 8;
    }
    if (width == 8) {
        for (size_t i = 0; i < count; i++)
            bytes[i] = (uint8_t)((const uint32_t *)values)[i];
        return count;
    }
    const unsigned low_width = (unsigned)min_u64(width, 64), high_width = width - low_width;
    uint8_t *out = bytes;
    for (size_t i = 0; i < count; i++) {
        const uint128 value = source_value_at(packer->source, values, i);
        if (high_width && packer->order == HIGHEST_BIT_FIRST)
            out = add_bits(packer, (uint64_t)(value >> 64), high_width, out);
        out = add_bits(packer, (uint64_t)value, low_width, out);
        if (high_width && packer->order == LOWEST_BIT_FIRST)
            out = add_bits(packer, (uint64_t)(value >> 64), high_width, out);
    }
    return (size_t)(out - bytes);
}

uint8_t packer_unfinished_byte(const struct bit_packer *packer)
{
    const bool is_lowest_first = packer->order == LOWEST_BIT_FIRST;
    return (uint8_t)(is_lowest_first ? packer->spare : packer->spare << (8 - packer->spare_count));
}

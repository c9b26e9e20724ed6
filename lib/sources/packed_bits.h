// Every bit of a source's values, eight to a byte.
#pragma once

#include "lib/sources/source.h"

// Which bit comes first, in a value and in a byte.
enum bit_order { HIGHEST_BIT_FIRST, LOWEST_BIT_FIRST };

extern const char *const bit_order_names[]; // ends with NULL

// Zero but for the first two fields at the start.
struct bit_packer {
    const struct source *source;
    enum bit_order order;
    uint128 spare; // bits that do not fill a byte yet
    unsigned spare_count;
};

// Refuses a source whose range is not a power of two, as its bits are not even.
bool check_has_whole_bits(const struct source *source, struct error *error);

// Returns the number of bytes, which is at most the size of the values.
size_t pack_bits(struct bit_packer *packer, const void *values, size_t count, uint8_t *bytes);

// The spare bits, at their places in the byte that they begin.
uint8_t packer_unfinished_byte(const struct bit_packer *packer);

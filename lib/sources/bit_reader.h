// A source's values as one string of bits, read in pieces of any length.
#pragma once

#include "lib/sources/packed_bits.h"

// A read may write this many bytes past its last bit.
enum { BIT_READER_SLACK = 32 };

struct bit_reader {
    struct source *source;
    struct bit_packer packer;
    unsigned width; // of a value
    uint64_t values_read;

    // The bytes that the last read did not use up, and the bits that it took from the first.
    uint8_t carried[BIT_READER_SLACK];
    size_t carried_bytes;
    unsigned offset;
};

// `count` bits in bytes, the highest bit of each byte first, after `offset` bits of the first.
struct byte_bits {
    const uint8_t *bytes;
    unsigned offset;
    uint64_t count;
};

// The source must pass check_has_whole_bits.
struct bit_reader bit_reader_new(struct source *source, enum bit_order order);

// Gives fewer than `count` bits only at the end of the data or when the source has failed.
struct byte_bits bit_reader_read(struct bit_reader *reader, uint64_t count, uint8_t *bytes);

// Writes `count` of the bits, from the one numbered `first`, in the order of lib/numbers/bits.h.
// Zeros fill the last word, and one more.
void byte_bits_to_string(struct byte_bits bits, uint64_t first, uint64_t count, uint64_t *string);

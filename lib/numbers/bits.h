// Strings of bits in 64-bit words, the first bit being the top one.
#pragma once

#include <stddef.h>
#include <stdint.h>

// The 64 bits from `position` on. Reads one word past them at most.
static inline uint64_t bits_at(const uint64_t *string, size_t position)
{
    unsigned offset = position % 64;
    return string[position / 64] << offset | string[position / 64 + 1] >> 1 >> (63 - offset);
}

// The top `count` bits set, for a count from 0 to 32 or 64.
static inline uint32_t top_bits_32(uint64_t count)
{
    return (uint32_t) ~(UINT64_C(0xFFFFFFFF) >> count);
}

static inline uint64_t top_bits_64(uint64_t count)
{
    return count < 64 ? ~(UINT64_MAX >> count) : UINT64_MAX;
}

// floor(divisions * word / 2^32), for up to 2^32 divisions.
static inline uint32_t digit_of(uint32_t word, uint64_t divisions)
{
    return (uint32_t)(word * divisions >> 32);
}

// Of a power of two above 1, and otherwise 0.
static inline unsigned exact_logarithm(uint64_t divisions)
{
    return divisions & (divisions - 1) ? 0 : (unsigned)__builtin_ctzll(divisions);
}

static inline unsigned bit_at(const uint64_t *string, size_t position)
{
    return (unsigned)(string[position / 64] << position % 64 >> 63);
}

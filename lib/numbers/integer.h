// Exact integers: small helpers, and reading and writing them as users do.
#pragma once

#include "lib/base/error.h"

#include <stddef.h>
#include <stdint.h>

typedef unsigned __int128 uint128;

#define UINT128_MAX (~(uint128)0)
#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

static inline uint64_t min_u64(uint64_t a, uint64_t b)
{
    return a < b ? a : b;
}

static inline uint64_t max_u64(uint64_t a, uint64_t b)
{
    return a > b ? a : b;
}

static inline uint64_t divide_up(uint64_t dividend, uint64_t divisor)
{
    return dividend / divisor + (dividend % divisor != 0);
}

static inline unsigned bit_length(uint128 x)
{
    if (x >> 64)
        return 128 - (unsigned)__builtin_clzll((uint64_t)(x >> 64));
    return x ? 64 - (unsigned)__builtin_clzll((uint64_t)x) : 0;
}

// The lowest `count` bits, up to all 128.
static inline uint128 low_ones(unsigned count)
{
    return count < 128 ? ((uint128)1 << count) - 1 : UINT128_MAX;
}

static inline unsigned count_set_bits(uint128 x)
{
    return (unsigned)(__builtin_popcountll((uint64_t)x) +
                      __builtin_popcountll((uint64_t)(x >> 64)));
}

// Whether max + 1 is a power of two.
static inline bool is_all_ones(uint128 max)
{
    return (max & (max + 1)) == 0;
}

struct integer_text {
    char digits[41];
};

struct integer_text integer_format(uint128 value);
struct integer_text signed_format(__int128 value);

// Writes max + 1 in full.
struct integer_text successor_format(uint128 max);

// Writes max + 1, as a power of two or one less where it is a large one.
struct integer_text modulus_format(uint128 max);

// The parsers take sums and differences of 123, 0x7B, 1.5e6, 2^31 and 2**31, exactly.
// `what` names the value in the error.
bool integer_parse(const char *text, const char *what, uint128 *value, struct error *error);
bool integer_parse_between(const char *text, const char *what, uint64_t low, uint64_t high,
                           uint64_t *value, struct error *error);

bool signed_parse(const char *text, const char *what, uint128 *magnitude, bool *is_negative,
                  struct error *error);

// Reads 2 <= m <= 2^128 and gives m - 1, which always fits.
bool modulus_parse(const char *text, const char *what, uint128 *max, struct error *error);

// Reads any integer and reduces it modulo max + 1.
bool residue_parse(const char *text, const char *what, uint128 max, uint128 *value, bool *reduced,
                   struct error *error);

// (a * b + c) mod (max + 1), for a, b and c at most max.
uint128 multiply_add_mod(uint128 a, uint128 b, uint128 c, uint128 max);

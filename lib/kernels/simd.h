// Vectors as wide as the level allows. The compiler's own operators do most of the work; what they
// cannot express is declared here, and defined in a header for each instruction set.
#pragma once

#include "lib/kernels/level.h"

#include <string.h>

#if defined LEVEL_AVX512
#define VECTOR_BYTES 64
#elif defined LEVEL_AVX2
#define VECTOR_BYTES 32
#else
#define VECTOR_BYTES 16
#endif

enum { LANES32 = VECTOR_BYTES / 4, LANES64 = VECTOR_BYTES / 8 };

typedef uint8_t u8v __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t u32v __attribute__((vector_size(VECTOR_BYTES)));
typedef int32_t i32v __attribute__((vector_size(VECTOR_BYTES)));
typedef uint64_t u64v __attribute__((vector_size(VECTOR_BYTES)));
typedef double f64v __attribute__((vector_size(VECTOR_BYTES)));

ALWAYS_INLINE u32v load32(const void *from)
{
    u32v vector;
    memcpy(&vector, from, sizeof vector);
    return vector;
}

ALWAYS_INLINE u64v load64(const void *from)
{
    return (u64v)load32(from);
}

ALWAYS_INLINE void store32(void *to, u32v vector)
{
    memcpy(to, &vector, sizeof vector);
}

ALWAYS_INLINE u32v lane_numbers(void)
{
    static const uint32_t numbers[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};
    return load32(numbers);
}

ALWAYS_INLINE uint32_t sum_lanes(u32v vector)
{
    uint32_t sum = 0;
    for (size_t i = 0; i < LANES32; i++)
        sum += vector[i];
    return sum;
}

// Each of these headers defines:
//   multiply_halves      the full products of the low halves of 64-bit lanes
//   high_products        the high halves of the products of words
//   max_words, max_bytes
//   min_reals, max_reals of numbers, neither of them NaN
//   transpose_64         of a square of 64-bit lanes
//   single_bits          1 << place, or 0 from place 32 on
//   count_ones           in each word; ones_of_bytes in each byte
//   sum_bytes            of each 64-bit lane
//   low_halves           of the lanes of one vector, then of another; high_halves likewise
//   choose_if_above      a > b ? then : otherwise; choose_if_equal likewise
//   any_lane             whether a comparison held in any lane
//   mask_bytes_at_most   bit i tells whether a[i] <= b[i]
//   mask_equal_bytes     the same for 64 bytes in memory that equal a value
//   mask_words_inside    the same for 64 words in memory that lie in an interval
//   count_at_most        how many of some ascending numbers below 2^63 are at most a bound
//   low_bits             the lowest bits of a mask, up to all 64
//   store_set_bits       writes base + i for each set bit i, and up to 16 more values, and
//                        returns the number of set bits
#if defined LEVEL_AVX512
#include "lib/kernels/simd_avx512.h"
#elif defined LEVEL_AVX2
#include "lib/kernels/simd_avx2.h"
#elif defined LEVEL_NEON
#include "lib/kernels/simd_neon.h"
#endif

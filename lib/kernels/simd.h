// Vectors as wide as the level allows. The compiler's own operators do most of the work; what they
// cannot express is declared here, and defined in a header for each instruction set.
#pragma once

#include "lib/kernels/level.h"

#include <string.h>

enum { LANES32 = VECTOR_BYTES / 4, LANES64 = VECTOR_BYTES / 8, MASK_VECTORS = 64 / LANES32 };

#define SIGN_BIT UINT32_C(0x80000000)

typedef uint8_t u8v __attribute__((vector_size(VECTOR_BYTES)));
typedef int8_t i8v __attribute__((vector_size(VECTOR_BYTES)));
typedef uint16_t u16v __attribute__((vector_size(VECTOR_BYTES)));
typedef int16_t i16v __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t u32v __attribute__((vector_size(VECTOR_BYTES)));
typedef int32_t i32v __attribute__((vector_size(VECTOR_BYTES)));
typedef uint64_t u64v __attribute__((vector_size(VECTOR_BYTES)));
typedef float f32v __attribute__((vector_size(VECTOR_BYTES)));
typedef double f64v __attribute__((vector_size(VECTOR_BYTES)));

// Stops the compiler from regrouping a long chain of steps, which would spill many registers.
#ifdef LEVEL_NEON
#define KEEP_IN_ORDER(vector) __asm__("" : "+w"(vector))
#else
#define KEEP_IN_ORDER(vector) __asm__("" : "+v"(vector))
#endif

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

ALWAYS_INLINE u8v byte_numbers(void)
{
    return (u8v)(lane_numbers() * 0x04040404 + 0x03020100);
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
//   min_words, max_words, max_bytes
//   look_up              bytes in a table of 16, which is repeated across its vector
//   min_reals, max_reals of numbers, neither of them NaN
//   nearest_integers     to floats up to 2^31 or nearly so; anything for the others
//   single_bits          1 << place, or 0 from place 32 on
//   count_ones           in each word; ones_of_bytes in each byte
//   sum_bytes            of each 64-bit lane
//   union_of_lanes       the OR of the 64-bit lanes
//   running_sums         of the words up to each; last_lane_everywhere
//   low_halves           of the lanes of one vector, then of another; high_halves likewise
//   deal_even, deal_odd  the words of two vectors whose lane lacks or has the bit `span`; spans of
//                        1, 2 and so on, in turn, leave them in the order that low_halves would
//   transpose_64         of a square of 64-bit lanes
//   any_word             whether a comparison held in any lane
//   top_bits_of_bytes    as a mask
//   mask_equal_bytes     bit i tells whether byte i of 64 in memory equals a value
//   mask_above           the same for a[i] > b[i], of 64 signed words
//   count_not_beyond     how many of 32 words in memory are at most a bound, modulo 2^32
//   low_bits             the lowest bits of a mask, up to all 64
//   store_set_bits       writes base + i for each set bit i, and up to 16 more values, and
//                        returns the number of set bits; fastest for no more than `usual`
#if defined LEVEL_AVX512
#include "lib/kernels/simd_avx512.h"
#elif defined LEVEL_AVX2
#include "lib/kernels/simd_avx2.h"
#elif defined LEVEL_NEON
#include "lib/kernels/simd_neon.h"
#endif

#ifndef LEVEL_AVX2
ALWAYS_INLINE u32v deal_even(u32v a, u32v b, size_t span)
{
    (void)span;
    return low_halves((u64v)a, (u64v)b);
}

ALWAYS_INLINE u32v deal_odd(u32v a, u32v b, size_t span)
{
    (void)span;
    return high_halves((u64v)a, (u64v)b);
}
#endif

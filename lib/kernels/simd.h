// Vectors as wide as the level allows. The compiler's own operators do most of the work; what they
// cannot express is here, once for each instruction set.
#pragma once

#include "lib/kernels/level.h"

#include <immintrin.h>
#include <string.h>

#ifdef __AVX512F__
#define VECTOR_BYTES 64
typedef __m512i native;
#else
#define VECTOR_BYTES 32
typedef __m256i native;
#endif

enum { LANES32 = VECTOR_BYTES / 4, LANES64 = VECTOR_BYTES / 8 };

typedef uint8_t u8v __attribute__((vector_size(VECTOR_BYTES)));
typedef uint32_t u32v __attribute__((vector_size(VECTOR_BYTES)));
typedef int32_t i32v __attribute__((vector_size(VECTOR_BYTES)));
typedef uint64_t u64v __attribute__((vector_size(VECTOR_BYTES)));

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

#ifdef __AVX512F__
#define INTRINSIC(name) _mm512_##name
#else
#define INTRINSIC(name) _mm256_##name
#endif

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

// The full products of the low halves.
ALWAYS_INLINE u64v multiply_halves(u64v a, u64v b)
{
    return (u64v)INTRINSIC(mul_epu32)((native)a, (native)b);
}

ALWAYS_INLINE u32v max_words(u32v a, u32v b)
{
    return (u32v)INTRINSIC(max_epu32)((native)a, (native)b);
}

ALWAYS_INLINE u8v max_bytes(u8v a, u8v b)
{
    return (u8v)INTRINSIC(max_epu8)((native)a, (native)b);
}

// 1 << place, or 0 from place 32 on.
ALWAYS_INLINE u32v single_bits(u32v places)
{
    return (u32v)INTRINSIC(sllv_epi32)(INTRINSIC(set1_epi32)(1), (native)places);
}

#ifdef __AVX512F__

// The high halves of the lanes of `first`, then those of `second`.
ALWAYS_INLINE u32v high_halves(u64v first, u64v second)
{
    return (u32v)_mm512_permutex2var_epi32((native)first, (native)(2 * lane_numbers() + 1),
                                           (native)second);
}

ALWAYS_INLINE u32v low_halves(u64v first, u64v second)
{
    return (u32v)_mm512_permutex2var_epi32((native)first, (native)(2 * lane_numbers()),
                                           (native)second);
}

ALWAYS_INLINE u32v count_ones(u32v words)
{
    return (u32v)_mm512_popcnt_epi32((native)words);
}

ALWAYS_INLINE u32v choose_if_above(u32v a, u32v b, u32v then, u32v otherwise)
{
    return (u32v)_mm512_mask_mov_epi32((native)otherwise,
                                       _mm512_cmpgt_epu32_mask((native)a, (native)b), (native)then);
}

ALWAYS_INLINE u32v choose_if_equal(u32v a, u32v b, u32v then, u32v otherwise)
{
    return (u32v)_mm512_mask_mov_epi32((native)otherwise,
                                       _mm512_cmpeq_epi32_mask((native)a, (native)b), (native)then);
}

// Bit i tells whether a[i] <= b[i].
ALWAYS_INLINE uint32_t mask_at_most(u32v a, u32v b)
{
    return _mm512_cmple_epu32_mask((native)a, (native)b);
}

ALWAYS_INLINE uint64_t mask_bytes_at_most(u8v a, u8v b)
{
    return _mm512_cmple_epu8_mask((native)a, (native)b);
}

ALWAYS_INLINE uint64_t mask_equal_bytes(u8v a, u8v b)
{
    return _mm512_cmpeq_epi8_mask((native)a, (native)b);
}

// As signed numbers.
ALWAYS_INLINE uint32_t mask_above_63_bits(u64v a, u64v b)
{
    return _mm512_cmpgt_epi64_mask((native)a, (native)b);
}

// Writes base + i for each set bit i, and up to 16 more values. Returns the number of set bits.
ALWAYS_INLINE size_t store_set_bits(uint64_t mask, uint32_t base, uint32_t *out)
{
    const u32v numbers = lane_numbers() * 0x04040404 + 0x03020100;
    native places = _mm512_maskz_compress_epi8(mask, (native)numbers);
    size_t count = (size_t)__builtin_popcountll(mask), done = 0;
    do {
        store32(out + done, (u32v)_mm512_cvtepu8_epi32(_mm512_castsi512_si128(places)) + base);
        places = _mm512_alignr_epi32(places, places, 4);
    } while ((done += 16) < count);
    return count;
}

#else

ALWAYS_INLINE u32v low_halves(u64v first, u64v second)
{
    __m256 interleaved = _mm256_shuffle_ps((__m256)first, (__m256)second, 0x88);
    return (u32v)_mm256_permute4x64_epi64((native)interleaved, 0xD8);
}

ALWAYS_INLINE u32v count_ones(u32v words)
{
    const native of_nibble =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    u32v of_bytes = (u32v)_mm256_shuffle_epi8(of_nibble, (native)(words & 0x0F0F0F0F)) +
                    (u32v)_mm256_shuffle_epi8(of_nibble, (native)(words >> 4 & 0x0F0F0F0F));
    native of_halves = _mm256_maddubs_epi16((native)of_bytes, _mm256_set1_epi8(1));
    return (u32v)_mm256_madd_epi16(of_halves, _mm256_set1_epi16(1));
}

ALWAYS_INLINE u32v choose_if_equal(u32v a, u32v b, u32v then, u32v otherwise)
{
    return (u32v)_mm256_blendv_epi8((native)otherwise, (native)then, (native)(a == b));
}

ALWAYS_INLINE u32v choose_if_above(u32v a, u32v b, u32v then, u32v otherwise)
{
    return choose_if_equal(max_words(a, b), b, otherwise, then);
}

ALWAYS_INLINE uint32_t mask_at_most(u32v a, u32v b)
{
    return (uint32_t)_mm256_movemask_ps((__m256)(max_words(a, b) == b));
}

ALWAYS_INLINE uint64_t mask_bytes_at_most(u8v a, u8v b)
{
    return (uint32_t)_mm256_movemask_epi8((native)(max_bytes(a, b) == b));
}

ALWAYS_INLINE uint64_t mask_equal_bytes(u8v a, u8v b)
{
    return (uint32_t)_mm256_movemask_epi8((native)(a == b));
}

ALWAYS_INLINE uint32_t mask_above_63_bits(u64v a, u64v b)
{
    return (uint32_t)_mm256_movemask_pd((__m256d)_mm256_cmpgt_epi64((native)a, (native)b));
}

ALWAYS_INLINE size_t store_set_bits(uint64_t mask, uint32_t base, uint32_t *out)
{
    size_t count = (size_t)__builtin_popcountll(mask), done = 0;
    do {
        for (size_t i = 0; i < 8; i++, mask &= mask - 1)
            out[done + i] = base + (uint32_t)_tzcnt_u64(mask);
    } while ((done += 8) < count);
    return count;
}

ALWAYS_INLINE u32v high_halves(u64v first, u64v second)
{
    __m256 interleaved = _mm256_shuffle_ps((__m256)first, (__m256)second, 0xDD);
    return (u32v)_mm256_permute4x64_epi64((native)interleaved, 0xD8);
}

#endif

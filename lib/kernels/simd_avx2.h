// The operations of simd.h for AVX2. Only simd.h includes this.
#pragma once

#include <immintrin.h>

typedef __m256i native;
#define INTRINSIC(name) _mm256_##name

#include "lib/kernels/simd_x86.h"

ALWAYS_INLINE u32v low_halves(u64v first, u64v second)
{
    __m256 interleaved = _mm256_shuffle_ps((__m256)first, (__m256)second, 0x88);
    return (u32v)_mm256_permute4x64_epi64((native)interleaved, 0xD8);
}

ALWAYS_INLINE u32v ones_of_bytes(u32v words)
{
    const native of_nibble =
        _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
    return (u32v)_mm256_shuffle_epi8(of_nibble, (native)(words & 0x0F0F0F0F)) +
           (u32v)_mm256_shuffle_epi8(of_nibble, (native)(words >> 4 & 0x0F0F0F0F));
}

ALWAYS_INLINE u32v count_ones(u32v words)
{
    native of_halves = _mm256_maddubs_epi16((native)ones_of_bytes(words), _mm256_set1_epi8(1));
    return (u32v)_mm256_madd_epi16(of_halves, _mm256_set1_epi16(1));
}

ALWAYS_INLINE uint64_t top_bits_of_bytes(u8v bytes)
{
    return (uint32_t)_mm256_movemask_epi8((native)bytes);
}

ALWAYS_INLINE bool any_word(u32v comparison)
{
    return top_bits_of_bytes((u8v)comparison) != 0;
}

ALWAYS_INLINE uint64_t mask_equal_lanes(u8v a, u8v b)
{
    return (uint32_t)_mm256_movemask_epi8((native)(a == b));
}

// Packing four vectors into one works on their halves, and so mixes up the groups of four bytes.
ALWAYS_INLINE u32v undo_packing(u32v groups)
{
    return (u32v)_mm256_permutevar8x32_epi32((native)groups,
                                             _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7));
}

ALWAYS_INLINE u32v pack_signs(const i32v words[4])
{
    return (u32v)_mm256_packs_epi16(_mm256_packs_epi32((native)words[0], (native)words[1]),
                                    _mm256_packs_epi32((native)words[2], (native)words[3]));
}

ALWAYS_INLINE uint64_t mask_above(const i32v a[MASK_VECTORS], const i32v b[MASK_VECTORS])
{
    i32v is_above[MASK_VECTORS];
    for (size_t i = 0; i < MASK_VECTORS; i++)
        is_above[i] = a[i] > b[i];
    return top_bits_of_bytes((u8v)undo_packing(pack_signs(is_above))) |
           top_bits_of_bytes((u8v)undo_packing(pack_signs(is_above + 4))) << 32;
}

ALWAYS_INLINE size_t count_not_beyond(const uint32_t *words, u32v bound)
{
    i32v room[4];
    for (size_t i = 0; i < 4; i++)
        room[i] = (i32v)(bound - load32(words + i * LANES32));
    return (size_t)__builtin_popcount(~(uint32_t)top_bits_of_bytes((u8v)pack_signs(room)));
}

ALWAYS_INLINE size_t store_set_bits(uint64_t mask, uint32_t base, size_t usual, uint32_t *out)
{
    const size_t count = (size_t)__builtin_popcountll(mask);
    do {
#pragma GCC unroll 16
        for (size_t i = 0; i < usual; i++, mask &= mask - 1)
            // It is volatile so that the compiler does not build vectors, which is slower.
            *(volatile uint32_t *)out++ = base + (uint32_t)_tzcnt_u64(mask);
    } while (__builtin_expect(mask != 0, 0));
    return count;
}

// Shuffles are fastest within the halves of a vector, so only the last span crosses them.
ALWAYS_INLINE u32v deal_even(u32v a, u32v b, size_t span)
{
    return span < 4 ? (u32v)_mm256_shuffle_ps((__m256)a, (__m256)b, 0x88)
                    : (u32v)_mm256_permute2x128_si256((native)a, (native)b, 0x20);
}

ALWAYS_INLINE u32v deal_odd(u32v a, u32v b, size_t span)
{
    return span < 4 ? (u32v)_mm256_shuffle_ps((__m256)a, (__m256)b, 0xDD)
                    : (u32v)_mm256_permute2x128_si256((native)a, (native)b, 0x31);
}

ALWAYS_INLINE u32v running_sums(u32v words)
{
    words += (u32v)((u64v)words << 32);
    words += (u32v)_mm256_shuffle_ps(_mm256_setzero_ps(), (__m256)words, 0x50);
    const native ends = _mm256_shuffle_epi32((native)words, 0xFF);
    return words + (u32v)_mm256_permute2x128_si256(ends, ends, 0x08);
}

ALWAYS_INLINE u32v last_lane_everywhere(u32v words)
{
    return (u32v)_mm256_permutevar8x32_epi32((native)words, _mm256_set1_epi32(LANES32 - 1));
}

ALWAYS_INLINE u32v high_halves(u64v first, u64v second)
{
    __m256 interleaved = _mm256_shuffle_ps((__m256)first, (__m256)second, 0xDD);
    return (u32v)_mm256_permute4x64_epi64((native)interleaved, 0xD8);
}

ALWAYS_INLINE void transpose_64(u64v rows[LANES64])
{
    const native pairs[] = {_mm256_unpacklo_epi64((native)rows[0], (native)rows[1]),
                            _mm256_unpackhi_epi64((native)rows[0], (native)rows[1]),
                            _mm256_unpacklo_epi64((native)rows[2], (native)rows[3]),
                            _mm256_unpackhi_epi64((native)rows[2], (native)rows[3])};
    for (size_t i = 0; i < 2; i++) {
        rows[i] = (u64v)_mm256_permute2x128_si256(pairs[i], pairs[i + 2], 0x20);
        rows[i + 2] = (u64v)_mm256_permute2x128_si256(pairs[i], pairs[i + 2], 0x31);
    }
}

ALWAYS_INLINE uint64_t union_of_lanes(u64v lanes)
{
    const __m128i half =
        _mm256_castsi256_si128((native)lanes) | _mm256_extracti128_si256((native)lanes, 1);
    return (uint64_t)_mm_cvtsi128_si64(half | _mm_unpackhi_epi64(half, half));
}

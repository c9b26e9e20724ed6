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

ALWAYS_INLINE uint64_t mask_equal_lanes(u8v a, u8v b)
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

// The value in the lanes whose word is odd, and zero in the others.
ALWAYS_INLINE u32v where_odd(u32v words, uint32_t value)
{
    const u32v choices = {0, value, 0, value, 0, value, 0, value};
    return (u32v)_mm256_permutevar_ps((__m256)choices, (native)words);
}

ALWAYS_INLINE u32v choose_bits(uint32_t mask, u32v where_set, u32v elsewhere)
{
    return (where_set & mask) | (elsewhere & ~mask);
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

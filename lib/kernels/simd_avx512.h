// The operations of simd.h for AVX-512. Only simd.h includes this.
#pragma once

#include <immintrin.h>

typedef __m512i native;
#define INTRINSIC(name) _mm512_##name

#include "lib/kernels/simd_x86.h"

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

ALWAYS_INLINE u32v ones_of_bytes(u32v words)
{
    return (u32v)_mm512_popcnt_epi8((native)words);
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

ALWAYS_INLINE uint32_t mask_at_most(u32v a, u32v b)
{
    return _mm512_cmple_epu32_mask((native)a, (native)b);
}

ALWAYS_INLINE uint64_t mask_bytes_at_most(u8v a, u8v b)
{
    return _mm512_cmple_epu8_mask((native)a, (native)b);
}

ALWAYS_INLINE uint64_t mask_equal_lanes(u8v a, u8v b)
{
    return _mm512_cmpeq_epi8_mask((native)a, (native)b);
}

ALWAYS_INLINE uint32_t mask_above_63_bits(u64v a, u64v b)
{
    return _mm512_cmpgt_epi64_mask((native)a, (native)b);
}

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

ALWAYS_INLINE void transpose_64(u64v rows[LANES64])
{
    const u64v even = {0, 2, 4, 6, 8, 10, 12, 14};
#pragma GCC unroll 3
    for (size_t span = 1; span < LANES64; span *= 2) {
        native before[LANES64];
#pragma GCC unroll 8
        for (size_t i = 0; i < LANES64; i++)
            before[i] = (native)rows[i];
#pragma GCC unroll 8
        for (size_t i = 0; i < LANES64; i++)
            rows[i] = (u64v)_mm512_permutex2var_epi64(before[i % 4 * 2], (native)(even + i / 4),
                                                      before[i % 4 * 2 + 1]);
    }
}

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

ALWAYS_INLINE uint64_t top_bits_of_bytes(u8v bytes)
{
    return _mm512_movepi8_mask((native)bytes);
}

ALWAYS_INLINE bool any_word(u32v comparison)
{
    return _mm512_movepi32_mask((native)comparison) != 0;
}

ALWAYS_INLINE uint64_t mask_equal_lanes(u8v a, u8v b)
{
    return _mm512_cmpeq_epi8_mask((native)a, (native)b);
}

ALWAYS_INLINE uint64_t mask_above(const i32v a[MASK_VECTORS], const i32v b[MASK_VECTORS])
{
    uint64_t mask = 0;
    for (size_t i = 0; i < MASK_VECTORS; i++)
        mask |= (uint64_t)_mm512_cmpgt_epi32_mask((native)a[i], (native)b[i]) << i * LANES32;
    return mask;
}

ALWAYS_INLINE size_t count_not_beyond(const uint32_t *words, u32v bound)
{
    const native room = _mm512_packs_epi32((native)(bound - load32(words)),
                                           (native)(bound - load32(words + LANES32)));
    return (size_t)__builtin_popcount(~(uint32_t)_mm512_movepi16_mask(room));
}

ALWAYS_INLINE u32v running_sums(u32v words)
{
    const native zeros = {0};
    words += (u32v)_mm512_alignr_epi32((native)words, zeros, 15);
    words += (u32v)_mm512_alignr_epi32((native)words, zeros, 14);
    words += (u32v)_mm512_alignr_epi32((native)words, zeros, 12);
    return words + (u32v)_mm512_alignr_epi32((native)words, zeros, 8);
}

ALWAYS_INLINE u32v last_lane_everywhere(u32v words)
{
    return (u32v)_mm512_permutexvar_epi32(_mm512_set1_epi32(LANES32 - 1), (native)words);
}

ALWAYS_INLINE size_t store_set_bits(uint64_t mask, uint32_t base, size_t usual, uint32_t *out)
{
    (void)usual;
    const u8v numbers = byte_numbers();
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

ALWAYS_INLINE uint64_t union_of_lanes(u64v lanes)
{
    return (uint64_t)_mm512_reduce_or_epi64((native)lanes);
}

// The operations of simd.h for the NEON of ARMv8.0. Only simd.h includes this.
#pragma once

#include <arm_neon.h>

ALWAYS_INLINE u64v multiply_halves(u64v a, u64v b)
{
    return (u64v)vmull_u32(vmovn_u64((uint64x2_t)a), vmovn_u64((uint64x2_t)b));
}

ALWAYS_INLINE u32v low_halves(u64v first, u64v second)
{
    return (u32v)vuzp1q_u32((uint32x4_t)first, (uint32x4_t)second);
}

ALWAYS_INLINE u32v high_halves(u64v first, u64v second)
{
    return (u32v)vuzp2q_u32((uint32x4_t)first, (uint32x4_t)second);
}

// The full products of the first two lanes, and of the last two.
ALWAYS_INLINE u64v first_products(u32v a, u32v b)
{
    return (u64v)vmull_u32(vget_low_u32((uint32x4_t)a), vget_low_u32((uint32x4_t)b));
}

ALWAYS_INLINE u64v last_products(u32v a, u32v b)
{
    return (u64v)vmull_high_u32((uint32x4_t)a, (uint32x4_t)b);
}

ALWAYS_INLINE u32v high_products(u32v a, u32v b)
{
    return high_halves(first_products(a, b), last_products(a, b));
}

ALWAYS_INLINE u32v max_words(u32v a, u32v b)
{
    return (u32v)vmaxq_u32((uint32x4_t)a, (uint32x4_t)b);
}

ALWAYS_INLINE u8v max_bytes(u8v a, u8v b)
{
    return (u8v)vmaxq_u8((uint8x16_t)a, (uint8x16_t)b);
}

ALWAYS_INLINE i8v look_up(i8v table, u8v nibbles)
{
    return (i8v)vqtbl1q_s8((int8x16_t)table, (uint8x16_t)nibbles);
}

ALWAYS_INLINE u32v single_bits(u32v places)
{
    // The shift reads only the low byte of its count, and as a signed number.
    return (u32v)vshlq_u32(vdupq_n_u32(1),
                           (int32x4_t)vminq_u32((uint32x4_t)places, vdupq_n_u32(32)));
}

ALWAYS_INLINE u32v ones_of_bytes(u32v words)
{
    return (u32v)vcntq_u8((uint8x16_t)words);
}

ALWAYS_INLINE u64v sum_bytes(u32v words)
{
    return (u64v)vpaddlq_u32(vpaddlq_u16(vpaddlq_u8((uint8x16_t)words)));
}

ALWAYS_INLINE u32v count_ones(u32v words)
{
    return (u32v)vpaddlq_u16(vpaddlq_u8(vcntq_u8((uint8x16_t)words)));
}

ALWAYS_INLINE u32v choose_bits(uint32_t mask, u32v where_set, u32v elsewhere)
{
    return (u32v)vbslq_u32(vdupq_n_u32(mask), (uint32x4_t)where_set, (uint32x4_t)elsewhere);
}

// The value in the lanes whose word is odd, and zero in the others.
ALWAYS_INLINE u32v where_odd(u32v words, uint32_t value)
{
    return (u32v)vtstq_u32((uint32x4_t)words, vdupq_n_u32(1)) & value;
}

ALWAYS_INLINE bool any_word(u32v comparison)
{
    return vmaxvq_u32((uint32x4_t)comparison) != 0;
}

// No instruction gathers a bit from each lane. So each of eight bytes keeps a different bit of its
// comparison, and neighbours are added until the eight are one.
ALWAYS_INLINE uint64_t gather_comparisons(const uint8x16_t comparisons[4])
{
    const uint8x16_t bits = (uint8x16_t)vdupq_n_u64(0x8040201008040201);
    uint8x16_t fours = vpaddq_u8(vpaddq_u8(comparisons[0] & bits, comparisons[1] & bits),
                                 vpaddq_u8(comparisons[2] & bits, comparisons[3] & bits));
    return vgetq_lane_u64((uint64x2_t)vpaddq_u8(fours, fours), 0);
}

ALWAYS_INLINE uint64_t top_bits_of_bytes(u8v bytes)
{
    const uint8x16_t comparisons[4] = {vcltzq_s8((int8x16_t)bytes)};
    return gather_comparisons(comparisons);
}

ALWAYS_INLINE uint64_t mask_equal_bytes(const uint8_t *bytes, uint8_t value)
{
    uint8x16_t comparisons[4];
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        comparisons[i] = vceqq_u8(vld1q_u8(bytes + i * VECTOR_BYTES), vdupq_n_u8(value));
    return gather_comparisons(comparisons);
}

// For eight words, in a byte pair each.
ALWAYS_INLINE uint8x16_t compare_two_vectors(const i32v a[2], const i32v b[2])
{
    return (uint8x16_t)vuzp1q_u16((uint16x8_t)(a[0] > b[0]), (uint16x8_t)(a[1] > b[1]));
}

ALWAYS_INLINE uint64_t mask_above(const i32v a[MASK_VECTORS], const i32v b[MASK_VECTORS])
{
    uint8x16_t comparisons[4];
#pragma GCC unroll 4
    for (size_t i = 0; i < 4; i++)
        comparisons[i] = vuzp1q_u8(compare_two_vectors(a + 4 * i, b + 4 * i),
                                   compare_two_vectors(a + 4 * i + 2, b + 4 * i + 2));
    return gather_comparisons(comparisons);
}

ALWAYS_INLINE size_t count_not_beyond(const uint32_t *words, u32v bound)
{
    // Two sums halve the chain of additions.
    u32v beyond[2] = {{0}};
#pragma GCC unroll 8
    for (size_t i = 0; i < 32 / LANES32; i++)
        beyond[i % 2] += (bound - load32(words + i * LANES32)) >> 31;
    return 32 - vaddvq_u32((uint32x4_t)(beyond[0] + beyond[1]));
}

ALWAYS_INLINE u32v running_sums(u32v words)
{
    const uint32x4_t zeros = vdupq_n_u32(0);
    words += (u32v)vextq_u32(zeros, (uint32x4_t)words, 3);
    return words + (u32v)vextq_u32(zeros, (uint32x4_t)words, 2);
}

ALWAYS_INLINE u32v last_lane_everywhere(u32v words)
{
    return (u32v)vdupq_laneq_u32((uint32x4_t)words, LANES32 - 1);
}

ALWAYS_INLINE u32v min_words(u32v a, u32v b)
{
    return (u32v)vminq_u32((uint32x4_t)a, (uint32x4_t)b);
}

ALWAYS_INLINE u32v nearest_integers(f32v reals)
{
    return (u32v)vcvtnq_s32_f32((float32x4_t)reals);
}

ALWAYS_INLINE uint64_t low_bits(uint64_t mask, uint32_t count)
{
    return count < 64 ? mask & ((UINT64_C(1) << count) - 1) : mask;
}

ALWAYS_INLINE size_t store_set_bits(uint64_t mask, uint32_t base, size_t usual, uint32_t *out)
{
    // The top bit keeps ctz defined once the set bits have run out.
    const uint64_t stop = UINT64_C(1) << 63;
    const size_t count = (size_t)__builtin_popcountll(mask);
    size_t done = 0;
    do {
        for (size_t i = 0; i < usual; i++) {
            out[done + i] = base + (uint32_t)__builtin_ctzll(mask | stop);
            mask &= mask - 1;
        }
        done += usual;
    } while (done < count);
    return count;
}

ALWAYS_INLINE f64v min_reals(f64v a, f64v b)
{
    return (f64v)vminq_f64((float64x2_t)a, (float64x2_t)b);
}

ALWAYS_INLINE f64v max_reals(f64v a, f64v b)
{
    return (f64v)vmaxq_f64((float64x2_t)a, (float64x2_t)b);
}

ALWAYS_INLINE void transpose_64(u64v rows[LANES64])
{
    const uint64x2_t first = (uint64x2_t)rows[0], second = (uint64x2_t)rows[1];
    rows[0] = (u64v)vzip1q_u64(first, second);
    rows[1] = (u64v)vzip2q_u64(first, second);
}

ALWAYS_INLINE uint64_t union_of_lanes(u64v lanes)
{
    return lanes[0] | lanes[1];
}

// The operations of simd.h that AVX2 and AVX-512 share. Only their headers include this.
#pragma once

// Bit i tells whether a[i] == b[i].
ALWAYS_INLINE uint64_t mask_equal_lanes(u8v a, u8v b);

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

ALWAYS_INLINE i8v look_up(i8v table, u8v nibbles)
{
    return (i8v)INTRINSIC(shuffle_epi8)((native)table, (native)nibbles);
}

ALWAYS_INLINE f64v min_reals(f64v a, f64v b)
{
    return INTRINSIC(min_pd)(a, b);
}

ALWAYS_INLINE f64v max_reals(f64v a, f64v b)
{
    return INTRINSIC(max_pd)(a, b);
}

ALWAYS_INLINE u64v sum_bytes(u32v words)
{
    return (u64v)INTRINSIC(sad_epu8)((native)words, (native){0});
}

ALWAYS_INLINE u32v single_bits(u32v places)
{
    return (u32v)INTRINSIC(sllv_epi32)(INTRINSIC(set1_epi32)(1), (native)places);
}

ALWAYS_INLINE u32v high_products(u32v a, u32v b)
{
    u64v even = multiply_halves((u64v)a, (u64v)b) >> 32;
    u64v odd = multiply_halves((u64v)a >> 32, (u64v)b >> 32) & 0xFFFFFFFF00000000;
    return (u32v)(even | odd);
}

ALWAYS_INLINE u32v min_words(u32v a, u32v b)
{
    return (u32v)INTRINSIC(min_epu32)((native)a, (native)b);
}

ALWAYS_INLINE u32v nearest_integers(f32v reals)
{
    return (u32v)INTRINSIC(cvtps_epi32)(reals);
}

ALWAYS_INLINE uint64_t mask_equal_bytes(const uint8_t *bytes, uint8_t value)
{
    uint64_t equal = 0;
    for (size_t i = 0; i < 64; i += VECTOR_BYTES)
        equal |= mask_equal_lanes((u8v)load32(bytes + i), (u8v){0} + value) << i;
    return equal;
}

ALWAYS_INLINE uint64_t low_bits(uint64_t mask, uint32_t count)
{
    return _bzhi_u64(mask, count);
}

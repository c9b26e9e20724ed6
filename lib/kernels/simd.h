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

// The lanes of `low` from `skip` on, followed by the first lanes of `high`.
#define SPLICE32(low, high, skip) ((u32v)_mm512_alignr_epi32((native)(high), (native)(low), skip))

// The full products of the low halves.
ALWAYS_INLINE u64v multiply_halves(u64v a, u64v b)
{
    return (u64v)_mm512_mul_epu32((native)a, (native)b);
}

// The high halves of the lanes of `first`, then those of `second`.
ALWAYS_INLINE u32v high_halves(u64v first, u64v second)
{
    const u32v odd = {1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29, 31};
    return (u32v)_mm512_permutex2var_epi32((native)first, (native)odd, (native)second);
}

#else

#define STRADDLE(low, high) _mm256_permute2x128_si256((native)(low), (native)(high), 0x21)
#define SPLICE32(low, high, skip)                                                               \
    ((u32v)((skip) < 4 ? _mm256_alignr_epi8(STRADDLE(low, high), (native)(low), (skip) % 4 * 4) \
                       : _mm256_alignr_epi8((native)(high), STRADDLE(low, high), (skip) % 4 * 4)))

ALWAYS_INLINE u64v multiply_halves(u64v a, u64v b)
{
    return (u64v)_mm256_mul_epu32((native)a, (native)b);
}

ALWAYS_INLINE u32v high_halves(u64v first, u64v second)
{
    __m256 interleaved = _mm256_shuffle_ps((__m256)first, (__m256)second, 0xDD);
    return (u32v)_mm256_permute4x64_epi64((native)interleaved, 0xD8);
}

#endif

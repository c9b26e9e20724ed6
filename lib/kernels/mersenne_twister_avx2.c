// MT19937 with unaligned loads, which cost less here than splicing vectors.
#include "lib/kernels/simd.h"

enum { MIDDLE = 397, WRAP = 232 };

ALWAYS_INLINE void renew(uint32_t *words, const uint32_t *middle, uint32_t *out)
{
    const u32v if_odd = {0, 0x9908B0DF, 0, 0x9908B0DF, 0, 0x9908B0DF, 0, 0x9908B0DF};
    u32v next = load32(words + 1), joined = (load32(words) & 0x80000000) | (next & 0x7FFFFFFF);
    u32v y =
        load32(middle) ^ joined >> 1 ^ (u32v)_mm256_permutevar_ps((__m256)if_odd, (native)next);
    store32(words, y);
    y ^= y >> 11;
    y ^= y << 7 & 0x9D2C5680;
    y ^= y << 15 & 0xEFC60000;
    store32(out, y ^ y >> 18);
}

static void mt32(uint32_t *state, uint32_t *restrict out, size_t count)
{
    for (; count; count -= MT32_WORDS, out += MT32_WORDS) {
        // A copy of the first new words serves the loads that run past the end.
        renew(state, state + MIDDLE, out);
        store32(state + MT32_WORDS, load32(state));
#pragma GCC unroll 2
        for (size_t i = LANES32; i < WRAP; i += LANES32)
            renew(state + i, state + i + MIDDLE, out + i);
#pragma GCC unroll 2
        for (size_t i = WRAP; i < MT32_WORDS; i += LANES32)
            renew(state + i, state + (i + MIDDLE - MT32_WORDS), out + i);
    }
}

INSTALLER(mersenne_twister_avx2)
{
    kernels->mt32 = mt32;
}

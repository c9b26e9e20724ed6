// MT19937 on a ring of whole vectors. Splicing neighbours avoids loads that straddle recent stores.
#include "lib/kernels/simd.h"

// The lanes of `low` from `skip` on, followed by the first lanes of `high`.
#define SPLICE32(low, high, skip) ((u32v)_mm512_alignr_epi32((native)(high), (native)(low), skip))

enum { RING = MT32_WORDS / LANES32, MIDDLE_VECTOR = 397 / LANES32, MIDDLE_LANE = 397 % LANES32 };

static void mt32(uint32_t *restrict state, uint32_t *restrict out, size_t count)
{
    u32v word = load32(state), middle = load32(state + MIDDLE_VECTOR * LANES32);
    for (; count; count -= MT32_WORDS, out += MT32_WORDS) {
#pragma GCC unroll 39
        for (size_t i = 0; i < RING; i++) {
            u32v after = load32(state + (i + 1) % RING * LANES32);
            u32v after_middle = load32(state + (i + MIDDLE_VECTOR + 1) % RING * LANES32);
            u32v next = SPLICE32(word, after, 1);
            u32v joined = (word & 0x80000000) | (next & 0x7FFFFFFF);
            u32v y = SPLICE32(middle, after_middle, MIDDLE_LANE) ^ joined >> 1;
            y ^= (u32v)((i32v)(next << 31) >> 31) & 0x9908B0DF;
            store32(state + i * LANES32, y);
            word = after;
            middle = after_middle;

            y ^= y >> 11;
            y ^= y << 7 & 0x9D2C5680;
            y ^= y << 15 & 0xEFC60000;
            store32(out + i * LANES32, y ^ y >> 18);
        }
    }
}

INSTALLER(mersenne_twister_avx512)
{
    kernels->mt32 = mt32;
}

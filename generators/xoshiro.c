// Scrambled linear generators: xoshiro256 (Blackman and Vigna, 2021) and xorshift128+ with shifts
// 23, 18 and 5 (Vigna, 2017). As the authors advise, SplitMix64 expands the seed into the state.
#include "generators/xoshiro.h"

#include <string.h>

static uint64_t rotate_left(uint64_t x, unsigned turn)
{
    return x << turn | x >> (64 - turn);
}

static inline uint64_t advance_256(uint64_t s[4], uint64_t output)
{
    uint64_t a = s[0], b = s[1], ac = a ^ s[2], bd = b ^ s[3];
    s[0] = a ^ bd;
    s[1] = b ^ ac;
    s[2] = ac ^ b << 17;
    s[3] = rotate_left(bd, 45);
    return output;
}

static inline uint64_t next_xoshiro256starstar(uint64_t s[4])
{
    return advance_256(s, 9 * rotate_left(5 * s[1], 7));
}

static inline uint64_t next_xoshiro256plus(uint64_t s[4])
{
    return advance_256(s, s[0] + s[3]);
}

static inline uint64_t next_xorshift128plus(uint64_t s[4])
{
    uint64_t older = s[0], newer = s[1], shifted = older ^ older << 23;
    s[0] = newer;
    s[1] = shifted ^ shifted >> 18 ^ newer ^ newer >> 5;
    return older + newer;
}

static bool seed_state(struct source *source, uint128 seed, struct error *error)
{
    (void)error;
    uint64_t counter = (uint64_t)seed;
    source->kernels->splitmix64(&counter, ((struct xoshiro *)source)->state, 4);
    return true;
}

// The state is copied so that it can stay in registers.
#define SCRAMBLED_LINEAR(identifier, about)                                            \
    static size_t fill_##identifier(struct source *source, void *values, size_t count) \
    {                                                                                  \
        uint64_t state[4];                                                             \
        memcpy(state, ((struct xoshiro *)source)->state, sizeof state);                \
        for (size_t i = 0; i < count; i++)                                             \
            ((uint64_t *)values)[i] = next_##identifier(state);                        \
        memcpy(((struct xoshiro *)source)->state, state, sizeof state);                \
        return count;                                                                  \
    }                                                                                  \
    const struct generator identifier##_generator = {                                  \
        .name = #identifier,                                                           \
        .summary = (about),                                                            \
        .size = sizeof(struct xoshiro),                                                \
        .max = UINT64_MAX,                                                             \
        .seeds = {.usual = 1, .max = UINT64_MAX},                                      \
        .seed = seed_state,                                                            \
        .fill = fill_##identifier,                                                     \
    }

SCRAMBLED_LINEAR(xoshiro256starstar, "xoshiro256**, for general use");
SCRAMBLED_LINEAR(xoshiro256plus, "xoshiro256+, whose lowest bits are linear");
SCRAMBLED_LINEAR(xorshift128plus, "xorshift128+, whose lowest bits are linear");

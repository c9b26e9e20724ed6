// Scrambled linear generators: xoshiro256 (Blackman and Vigna, 2021) and xorshift128+ with shifts
// 23, 18 and 5 (Vigna, 2017). As the authors advise, SplitMix64 expands the seed into the state.
#include "generators/xoshiro.h"

#include "generators/linear_jump.h"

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

// Of the characteristic polynomials, which the Berlekamp-Massey algorithm finds from any bit.
static const uint16_t terms_256[] = {
    256, 241, 240, 239, 238, 229, 228, 227, 226, 221, 220, 219, 218, 217, 216, 213, 212,
    211, 210, 209, 207, 206, 203, 201, 200, 196, 195, 192, 186, 183, 181, 180, 178, 175,
    174, 173, 171, 170, 168, 167, 166, 163, 162, 161, 160, 157, 154, 153, 149, 146, 144,
    143, 140, 139, 138, 137, 136, 135, 130, 128, 121, 119, 101, 99,  97,  96,  95,  94,
    91,  90,  89,  87,  86,  85,  84,  83,  82,  80,  76,  75,  73,  70,  68,  67,  66,
    65,  63,  60,  59,  58,  56,  52,  48,  46,  45,  43,  42,  41,  40,  37,  35,  33,
    32,  31,  29,  28,  23,  22,  21,  20,  15,  14,  13,  12,  0};
static const uint16_t terms_128[] = {128, 125, 123, 118, 114, 111, 110, 106, 104, 103, 102, 100, 98,
                                     93,  91,  90,  87,  85,  83,  82,  81,  80,  78,  77,  76,  75,
                                     74,  72,  71,  69,  68,  57,  54,  51,  50,  49,  48,  42,  41,
                                     39,  38,  37,  36,  35,  33,  31,  30,  29,  27,  24,  23,  22,
                                     21,  18,  17,  12,  11,  10,  8,   7,   5,   3,   2,   1,   0};

static void jump_by(struct source *source, struct characteristic polynomial, uint64_t count)
{
    const struct jump_terms terms = jump_terms_of(polynomial, count);
    uint64_t *state = ((struct xoshiro *)source)->state, sum[4] = {0}, unused;
    for (size_t step = 0; step < *polynomial.terms; step++) {
        for (size_t i = 0; jump_has_term(&terms, step) && i < 4; i++)
            sum[i] ^= state[i];
        source->fill(source, &unused, 1);
    }
    memcpy(state, sum, sizeof sum);
}

static void jump_256(struct source *source, uint64_t count)
{
    jump_by(source, (struct characteristic){terms_256, COUNT_OF(terms_256)}, count);
}

static void jump_128(struct source *source, uint64_t count)
{
    jump_by(source, (struct characteristic){terms_128, COUNT_OF(terms_128)}, count);
}

// The state is copied so that it can stay in registers.
#define SCRAMBLED_LINEAR(identifier, bits, about)                                      \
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
        .jump = jump_##bits,                                                           \
    }

SCRAMBLED_LINEAR(xoshiro256starstar, 256, "xoshiro256**, for general use");
SCRAMBLED_LINEAR(xoshiro256plus, 256, "xoshiro256+, whose lowest bits are linear");
SCRAMBLED_LINEAR(xorshift128plus, 128, "xorshift128+, whose lowest bits are linear");

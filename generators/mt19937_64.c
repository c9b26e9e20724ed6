// The 64-bit Mersenne Twister (Nishimura, 2000) with the seeding of 2004.
#include "generators/generator.h"

struct mt19937_64 {
    struct source source;
    _Alignas(64) uint64_t state[MT64_WORDS];
};

static bool seed_state(struct source *source, uint128 seed, struct error *error)
{
    (void)error;
    uint64_t *state = ((struct mt19937_64 *)source)->state;
    state[0] = (uint64_t)seed;
    for (uint64_t i = 1; i < MT64_WORDS; i++)
        state[i] = 6364136223846793005 * (state[i - 1] ^ state[i - 1] >> 62) + i;
    return true;
}

static size_t fill(struct source *source, void *values, size_t count)
{
    source->kernels->mt64(((struct mt19937_64 *)source)->state, values, count);
    return count;
}

const struct generator mt19937_64_generator = {
    .name = "mt19937-64",
    .summary = "the Mersenne Twister, 64 bits",
    .size = sizeof(struct mt19937_64),
    .max = UINT64_MAX,
    .block = MT64_WORDS,
    .seeds = {.usual = 5489, .max = UINT64_MAX},
    .seed = seed_state,
    .fill = fill,
};

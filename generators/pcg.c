// PCG (O'Neill, 2014): an LCG whose top bits choose how its output is rotated. The usual seed and
// the stream number are those of the reference demonstration programs.
#include "generators/lcg.h"

enum { USUAL_SEED = 42, STREAM = 54, INCREMENT = 2 * STREAM + 1 };

#define MULTIPLIER_64 UINT64_C(6364136223846793005)
#define MULTIPLIER_128 ((uint128)0x2360ED051FC65DA4 << 64 | 0x4385DF649FCCF645)

static const struct lcg step_64 = {MULTIPLIER_64, INCREMENT, UINT64_MAX};
static const struct lcg step_128 = {MULTIPLIER_128, INCREMENT, UINT128_MAX};

struct pcg {
    struct source source;
    struct lcg_lanes lanes; // pcg32
    uint128 state;          // pcg64
};

static bool seed_32(struct source *source, uint128 seed, struct error *error)
{
    (void)error;
    uint64_t first = ((uint64_t)seed + INCREMENT) * MULTIPLIER_64 + INCREMENT;
    lcg_lanes_start(&((struct pcg *)source)->lanes, step_64, first);
    return true;
}

static size_t fill_32(struct source *source, void *values, size_t count)
{
    source->kernels->pcg32(&((struct pcg *)source)->lanes, values, count);
    return count;
}

static void jump_32(struct source *source, uint64_t count)
{
    lcg_lanes_jump(&((struct pcg *)source)->lanes, step_64, count);
}

const struct generator pcg32_generator = {
    .name = "pcg32",
    .summary = "PCG XSH RR 64/32",
    .size = sizeof(struct pcg),
    .max = UINT32_MAX,
    .block = LCG_LANES,
    .seeds = {.usual = USUAL_SEED, .max = UINT64_MAX},
    .seed = seed_32,
    .fill = fill_32,
    .jump = jump_32,
};

static bool seed_64(struct source *source, uint128 seed, struct error *error)
{
    (void)error;
    ((struct pcg *)source)->state = (seed + INCREMENT) * MULTIPLIER_128 + INCREMENT;
    return true;
}

static size_t fill_64(struct source *source, void *values, size_t count)
{
    uint128 state = ((struct pcg *)source)->state;
    for (size_t i = 0; i < count; i++) {
        state = state * MULTIPLIER_128 + INCREMENT;
        uint64_t folded = (uint64_t)(state >> 64) ^ (uint64_t)state;
        unsigned turn = (unsigned)(state >> 122);
        ((uint64_t *)values)[i] = folded >> turn | folded << (-turn & 63);
    }
    ((struct pcg *)source)->state = state;
    return count;
}

static void jump_64(struct source *source, uint64_t count)
{
    struct pcg *self = (struct pcg *)source;
    self->state = lcg_next(lcg_repeated(step_128, count), self->state);
}

const struct generator pcg64_generator = {
    .name = "pcg64",
    .summary = "PCG XSL RR 128/64",
    .size = sizeof(struct pcg),
    .max = UINT64_MAX,
    .seeds = {.usual = USUAL_SEED, .max = UINT128_MAX},
    .seed = seed_64,
    .fill = fill_64,
    .jump = jump_64,
};

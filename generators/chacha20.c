// The key stream of ChaCha20 (Bernstein, 2008). The seed is the start of the key, little-endian;
// the rest of the key and the nonce are zero, and the 64-bit counter starts at 0.
#include "generators/generator.h"

struct chacha20 {
    struct source source;
    uint32_t key[8];
    uint64_t next_block;
};

static bool seed_key(struct source *source, uint128 seed, struct error *error)
{
    (void)error;
    ((struct chacha20 *)source)->next_block = 0;
    for (int i = 0; i < 4; i++)
        ((struct chacha20 *)source)->key[i] = (uint32_t)(seed >> 32 * i);
    return true;
}

static size_t fill(struct source *source, void *values, size_t count)
{
    struct chacha20 *self = (struct chacha20 *)source;
    source->kernels->chacha20(self->key, self->next_block, values, count);
    self->next_block += count / 16;
    return count;
}

static void jump(struct source *source, uint64_t count)
{
    ((struct chacha20 *)source)->next_block += count / 16;
}

const struct generator chacha20_generator = {
    .name = "chacha20",
    .summary = "the ChaCha20 stream cipher: the yardstick for a sound generator",
    .size = sizeof(struct chacha20),
    .max = UINT32_MAX,
    .block = CHACHA_BATCH,
    .seeds = {.usual = 0, .max = UINT128_MAX},
    .seed = seed_key,
    .fill = fill,
    .jump = jump,
};

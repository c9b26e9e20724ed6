// Park and Miller's generator, as a plugin with a name, a state and a range of its own.
//     crible test examples/plugins/minstd.c --seed 42
#include "crible_plugin.h"

enum { MODULUS = 2147483647, MULTIPLIER = 48271 };

static void seed(void *state, uint64_t value)
{
    *(uint64_t *)state = value % MODULUS ? value % MODULUS : 1;
}

static void fill(void *state, uint64_t *values, size_t count)
{
    uint64_t x = *(uint64_t *)state;
    for (size_t i = 0; i < count; i++)
        values[i] = x = x * MULTIPLIER % MODULUS;
    *(uint64_t *)state = x;
}

const struct crible_generator crible_plugin = {
    .version = CRIBLE_PLUGIN_VERSION,
    .name = "minstd",
    .max = MODULUS - 1,
    .state_size = sizeof(uint64_t),
    .seed = seed,
    .fill = fill,
};

// Optional. With it, threads make their parts of the stream at once.
void crible_jump(void *state, uint64_t count)
{
    uint64_t *x = state;
    for (uint64_t power = MULTIPLIER; count; count /= 2, power = power * power % MODULUS)
        if (count % 2)
            *x = *x * power % MODULUS;
}

// SplitMix64 as the shortest kind of plugin.
//     crible test examples/plugins/shortest.c
#include <stdint.h>

static uint64_t state;

void crible_seed(uint64_t seed)
{
    state = seed;
}

uint64_t crible_next64(void)
{
    uint64_t z = state += 0x9E3779B97F4A7C15;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
    z = (z ^ z >> 27) * 0x94D049BB133111EB;
    return z ^ z >> 31;
}

// The state of the xorshift family. Published test values start from a state, not from a seed.
#pragma once

#include "generators/generator.h"

struct xoshiro {
    struct source source;
    uint64_t state[4]; // xorshift128+ uses the first two
};

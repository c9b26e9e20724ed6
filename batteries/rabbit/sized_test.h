// A test of Rabbit or Alphabit: one of TestU01's families, sized to the number of bits.
#pragma once

#include "batteries/crush/families.h"

#include <math.h>

struct sized_test {
    struct test about; // only its name and its statistics, which are among the family's
    const struct stream_test *family;

    // Completes the settings, which arrive with N = 1, s = 32 and L = `length`. The bits fill whole
    // words, and are a double as in TestU01, whose rounding decides the sizes. False where TestU01
    // leaves the test out.
    bool (*size)(double bits, struct settings *settings);
    uint64_t length;

    // With fewer, the statistic is too far from its law to count in the verdict.
    uint64_t least_bits;
};

#define SIZED(name, ...)                                                    \
    {                                                                       \
        BATTERY_OF_SHARED_BITS, name, .statistics = STATISTICS(__VA_ARGS__) \
    }

// Divides observations among the fewest replications of under `most` each, and then keeps at most
// `kept` of those.
static inline void divide_evenly(double observations, double most, uint64_t kept,
                                 struct settings *settings)
{
    const uint64_t replications = (uint64_t)(1 + observations / most);
    settings->size = (uint64_t)(observations / (double)replications);
    settings->replications = min_u64(kept, replications);
}

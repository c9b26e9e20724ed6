// The inner loops, in a table that is filled for the processor at run time.
// Every level gives the same results, bit for bit.
#pragma once

#include "lib/error.h"

#include <stddef.h>
#include <stdint.h>

enum isa { ISA_SCALAR, ISA_AVX2, ISA_AVX512 };

enum {
    MT32_WORDS = 624,
    MT64_WORDS = 312,
    LCG_LANES = 64,
    CHACHA_BATCH = 256, // words
    PHILOX_BATCH = 256,
    PRODUCT_LANES = 16,
};

// Consecutive states of an LCG, and the step that takes each LCG_LANES places on.
struct lcg_lanes {
    uint64_t state[LCG_LANES];
    uint64_t multiplier, increment;
};

struct kernels {
    enum isa isa;

    // Generation. `count` is a multiple of the generator's constant above.
    void (*mt32)(uint32_t state[MT32_WORDS], uint32_t *out, size_t count);
    void (*mt64)(uint64_t state[MT64_WORDS], uint64_t *out, size_t count);
    // Lanes step modulo 2^64, and the output is (state >> shift) & mask.
    void (*lcg_to_32)(struct lcg_lanes *lanes, unsigned shift, uint32_t mask, uint32_t *out,
                      size_t count);
    void (*lcg_to_64)(struct lcg_lanes *lanes, unsigned shift, uint64_t mask, uint64_t *out,
                      size_t count);
    void (*pcg32)(struct lcg_lanes *lanes, uint32_t *out, size_t count);
    void (*splitmix64)(uint64_t *state, uint64_t *out, size_t count);
    void (*chacha20)(const uint32_t key[8], uint64_t first_block, uint32_t *out, size_t count);
    void (*philox4x32)(uint64_t key, uint64_t first_block, uint32_t *out, size_t count);

    // Counting, on fractions: 64-bit integers that stand for themselves over 2^64.
    void (*widen)(const uint32_t *values, size_t count, unsigned shift, uint64_t *fractions);
    // out[i] = floor(classes * u[i])
    void (*classify)(const uint64_t *fractions, size_t count, uint32_t classes, uint32_t *out);
    uint64_t (*count_below)(const uint64_t *fractions, size_t count, uint64_t limit);
    // Neighbours on opposite sides of the limit.
    uint64_t (*count_crossings)(const uint64_t *fractions, size_t count, uint64_t limit);
    // Places where a rise meets a step that is no rise.
    uint64_t (*count_turns)(const uint64_t *fractions, size_t count);
    // out[i] = u[i] - mean, from the top 52 bits.
    void (*centre)(const uint64_t *fractions, size_t count, double mean, double *out);
    // The sum of a[i] b[i] in a fixed order, for a multiple of PRODUCT_LANES terms.
    double (*dot_product)(const double *a, const double *b, size_t count);
};

extern const char *const isa_names[];

// The best level that this processor has.
enum isa isa_supported(void);

// The same, capped by the environment variable CRIBLE_ISA.
bool isa_choose(enum isa *isa, struct error *error);

struct kernels kernels_for(enum isa isa);

// The tests of FIPS 140-2 (as of 2001-10-10) on one block.
#pragma once

#include "lib/kernels/kernels.h"

enum { FIPS_BLOCK_BITS = 20000, FIPS_BLOCK_BYTES = FIPS_BLOCK_BITS / 8 };

enum fips_check {
    FIPS_MONOBIT,
    FIPS_POKER,
    FIPS_RUNS,
    FIPS_LONG_RUN,
    FIPS_CONTINUOUS,
    FIPS_CHECKS
};

// Each mask has a bit for each check that the block fails.
struct block_verdict {
    unsigned as_rngtest, as_written;
    unsigned ones;
};

// The bytes are followed by as many as the kernels may read.
struct block_verdict judge_block(const struct kernels *kernels, const uint8_t *bytes,
                                 uint32_t bits_before, bool is_first);

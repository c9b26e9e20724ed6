// What a run was asked to examine, and what it did examine. With its rows, its count of values and
// its ending, this is all that decides whether it has earned a pass: see verdict.h.
#pragma once

#include "lib/numbers/integer.h"

// A failure with the first p-value needs no second opinion, and no policy can clear the second.
#define CLEAR_P 1e-6
#define DECISIVE_P 1e-10

struct evidence {
    bool asks_every_test; // the user named them, or the battery does not adapt to the data
    bool asks_amount;     // of values or of time, so the input may not end before it

    // The engine fills these in. With no bit examined there is no pass.
    unsigned value_bits; // as many as the values were found to hold
    uint128 examined_bits;

    size_t stored_rows; // that a stored report says it has; else 0
    uint64_t stream;    // a hash of the first values, in a run over many seeds; else 0
};

// For an engine that saw the top `examined` bits of each value.
static inline void evidence_set_bits(struct evidence *evidence, unsigned value_bits,
                                     unsigned examined)
{
    evidence->value_bits = (unsigned)max_u64(1, value_bits);
    const unsigned unseen =
        evidence->value_bits - (unsigned)min_u64(examined, evidence->value_bits);
    evidence->examined_bits = low_ones(evidence->value_bits) & ~low_ones(unseen);
}

static inline uint128 unexamined_bits(const struct evidence *evidence)
{
    return low_ones(evidence->value_bits) & ~evidence->examined_bits;
}

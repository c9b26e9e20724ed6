// One statistic over many sequences, and the verdict on them together.
#pragma once

#include "batteries/nist/sequence_test.h"

// Zero is an empty one. Tallies add up to the same in any order.
struct sequence_tally {
    struct sequence_row as_nist;

    // By the right law. The classes are the tenths, with the first one cut at NIST_LEVEL.
    uint64_t tenths[TENTHS], failures;
    double least_p;
    uint64_t worst_sequence; // from 1
    int64_t excess;
};

void tally_add_score(struct sequence_tally *tally, const struct score *score, uint64_t sequence);
void tally_absorb(struct sequence_tally *tally, const struct sequence_tally *other);

struct tally_terms {
    double alpha, law_error;
    uint64_t pooled_bits; // that `excess` is over; 0 if it is not to be judged
};

// Whether the verdict could hang on the error of the test's law.
bool tally_needs_true_law(const struct sequence_tally *tally, double law_error);

// The tally must not be empty. `sound` is that of sound sequences where it needs the true law, and
// may else be empty.
void decide_from_tally(const struct sequence_tally *tally, const struct sequence_tally *sound,
                       struct tally_terms terms, struct row *row);

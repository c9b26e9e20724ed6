// A table of patterns that is judged by betting. From the counts so far, it forecasts the last
// symbols of a pattern given the others. The evidence is the likelihood ratio of later patterns
// under that forecast, which is a martingale for sound data however the forecast was made, and
// however the patterns overlap.
#pragma once

#include "batteries/scan/probe.h"

enum { MOST_RADIX = 17, MOST_DEPTH = 16 };

// Symbols are independent, and have these chances. Here the stride may be the whole depth.
struct pattern_law {
    struct pattern_shape shape;
    double chances[MOST_RADIX];
    bool is_cyclic; // the symbols are residues, and not ordered classes
};

// Allocate forecast_size bytes of zeros. The caller adds to `counts` and to `fresh`.
struct forecast {
    uint64_t learnt, fresh; // patterns before and since the last lesson
    double log_wealth;      // at the last lesson
    bool has_bet;
    uint32_t link; // the places in the strongest effect; bit 0 is a pattern's last
    uint32_t counts[];
};

size_t pattern_cells(struct pattern_shape shape);
size_t forecast_size(struct pattern_shape shape);

// Patterns of so many fair bits, which do not overlap.
struct pattern_law law_of_bits(unsigned bits);

// Returns the evidence so far, or NaN while nothing has been learnt, and then learns from the fresh
// counts if they are many enough. It uses the scratch memory, and must be called before 2^31 more
// patterns have been counted.
double forecast_settle(struct probe_run *run, const struct pattern_law *law,
                       struct forecast *forecast);

// The normal deviate that would be as surprising.
static inline double z_of_evidence(double log_evidence)
{
    return sqrt(2 * fmax(0, log_evidence));
}

// In effects.c. Takes each cell's count less its expectation, among `patterns`, and gives the share
// by which the cell seems really too likely. Returns the places in the strongest effect, or 0 if
// none stands out from the noise. `work` has room for 4 floats for each cell.
uint32_t estimate_effects(const struct kernels *kernels, const struct pattern_law *law,
                          const float *excesses, double patterns, float *work, float *shares);

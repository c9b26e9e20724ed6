// What NIST's program reports of a row, and the marks that it gives.
#pragma once

#include <stdbool.h>
#include <stdint.h>

// The level at which a sequence passes a test, and that of the check of uniformity.
#define NIST_LEVEL 0.01
#define NIST_UNIFORMITY_LEVEL 1e-4

enum { TENTHS = 10 };

struct sequence_row {
    double p_nist; // of a single sequence; else NaN

    // Of several.
    uint64_t tenths[TENTHS]; // how many of its p-values fell in each tenth of [0, 1]
    uint64_t passed;
};

// The sequences to which the test applied; 0 when there was a single one.
uint64_t sequences_tested(const struct sequence_row *row);

// NaN for fewer than ten sequences.
double nist_uniformity(const struct sequence_row *row);

bool nist_marks_uniformity(const struct sequence_row *row);
bool nist_marks_proportion(const struct sequence_row *row);
// For either of those, or for the p-value of a single sequence.
bool nist_marks(const struct sequence_row *row);

// That a sound source has the row marked.
double nist_chance_of_mark(const struct sequence_row *row);

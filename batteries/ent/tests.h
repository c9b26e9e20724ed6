// The figures of Walker's ent, all of which follow from a few sums over the bytes.
#pragma once

#include "batteries/test.h"

enum { BYTE_VALUES = 256, POINT_BYTES = 6 };

// The last byte counts as the neighbour of the first.
struct byte_sums {
    uint64_t bytes;
    uint64_t counts[BYTE_VALUES];
    struct neighbour_sums neighbours;
    uint64_t points_inside; // the circle, of those that each POINT_BYTES bytes make
};

// Bytes or bits.
struct symbols {
    size_t values;
    double total;
    uint64_t counts[BYTE_VALUES];
    uint64_t products; // of each with the next
    uint64_t points_inside;
};

struct ent_test {
    struct test about;
    bool takes_bits;
    uint64_t least_bytes;
    // Gives the row its statistic, and its p-value unless it skips the row.
    void (*judge)(const struct symbols *symbols, double alpha, struct row *row);
};

enum { ENT_TESTS = 9 };

extern const struct ent_test ent_tests[ENT_TESTS];

struct symbols bytes_as_symbols(const struct byte_sums *sums);
struct symbols bits_as_symbols(const struct byte_sums *sums);

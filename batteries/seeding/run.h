#pragma once

#include "batteries/programme.h"

// Values from several of a source's streams, for the run to scan.
struct gathering {
    struct source *source;
    uint128 first_seed;
    char *values; // room for SEEDING_MOST_VALUES
    size_t count;
};

enum { SEEDING_MOST_VALUES = 1 << 18 };

extern const struct test consecutive_seeds_test, nearby_seeds_test, interleaved_streams_test;

bool seeding_run(const struct battery_request *request, const struct programme *programme,
                 struct source *source, struct results *results, struct error *error);

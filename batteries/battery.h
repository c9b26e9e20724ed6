// A battery is a table of tests with their parameters.
#pragma once

#include "batteries/test.h"
#include "batteries/textbook/bins.h"
#include "lib/source.h"

struct battery_entry {
    const struct test *test;
    struct settings settings;
};

struct battery {
    const char *name;
    const char *summary;
    unsigned version; // rises whenever the same data would give other rows
    double usual_alpha;
    const struct battery_entry *entries;
    size_t entry_count;
};

struct battery_request {
    const struct battery *battery;
    double alpha; // 0 for the battery's usual one
    uint64_t n;   // 0 for the usual amount
    struct bins bins;
};

// Both end with NULL; the first battery is the default.
extern const struct battery *const battery_catalogue[];
extern const struct test *const test_catalogue[];

bool battery_choose(const char *name, const struct battery **battery, struct error *error);

// Release the results even when this fails.
bool battery_run(const struct battery_request *request, struct source *source,
                 struct results *results, struct error *error);

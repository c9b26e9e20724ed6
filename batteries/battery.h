// A battery is a table of tests with their parameters.
#pragma once

#include "batteries/test.h"
#include "batteries/textbook/bins.h"
#include "lib/view.h"

#include <stdatomic.h>

struct battery_entry {
    const struct test *test;
    const char *parameters; // as a user would write them
};

struct battery {
    const char *name;
    const char *summary;
    unsigned version; // rises whenever the same data would give other rows
    const struct battery_entry *entries;
    size_t entry_count;
};

struct progress {
    size_t step, steps; // from 1
    const char *test;
    double fraction; // of the whole run's work
};

// Zero is the default for every field.
struct battery_request {
    const struct battery *battery;
    const char *tests; // numbers, ranges, names and name:parameters, separated by commas
    double alpha;

    // For textbook tests.
    uint64_t n;
    struct bins bins;

    // For tests of the stream.
    enum view view;
    unsigned threads;
    const atomic_bool *stop; // once set, the run ends with what it has
    void (*on_start)(void *context);
    void (*on_progress)(void *context, const struct progress *progress);
    void *context;
};

// Both end with NULL; the first battery is the default.
extern const struct battery *const battery_catalogue[];
extern const struct test *const test_catalogue[];

bool battery_choose(const char *name, const struct battery **battery, struct error *error);
bool test_choose(const char *name, const struct test **test, struct error *error);

// Release the results even when this fails.
bool battery_run(const struct battery_request *request, struct source *source,
                 struct results *results, struct error *error);

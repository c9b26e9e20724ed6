// A statistical test is a constant descriptor. It fills in rows of results and prints nothing.
#pragma once

#include "lib/results.h"

enum { TEST_MAX_STATISTICS = 8 };

// The parameters of a test; each uses a few.
struct settings {
    uint64_t dimension;
};

struct sample_trial;

struct test {
    const char *name;
    const char *summary;
    const char *statistics[TEST_MAX_STATISTICS + 1]; // one row each; ends with NULL

    // The rows arrive named and empty. Each must be decided or skipped.
    bool (*judge_sample)(struct sample_trial *trial, const struct settings *settings,
                         struct row *rows, struct error *error);
};

static inline size_t test_row_count(const struct test *test)
{
    size_t count = 0;
    while (test->statistics[count])
        count++;
    return count;
}

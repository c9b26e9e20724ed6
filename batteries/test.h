// A statistical test is a constant descriptor. It fills in rows of results and prints nothing.
#pragma once

#include "batteries/settings.h"
#include "lib/results.h"

enum { TEST_MAX_STATISTICS = 6 };

// What a test of the stream will take, worked out from its settings alone.
struct demand {
    double words;
    bool words_vary;         // `words` is then their mean
    unsigned bits;           // read from each word after the skipped ones
    double bytes;            // of memory
    double bytes_per_worker; // besides that
    size_t statistics;       // when fewer than the test has
};

struct gathering;
struct probe;
struct sample_trial;
struct trial;

struct test {
    const char *name;
    const char *summary;
    const char *statistics[TEST_MAX_STATISTICS + 1]; // one row each; ends with NULL
    struct parameter parameters[SPEC_MAX_KEYS + 1];  // ends with a NULL key
    const char *example;                             // of their values

    // Rows arrive named and empty, and each must be decided or skipped.
    // A textbook test judges a sample that it shares with others.
    bool (*judge_sample)(struct sample_trial *trial, const struct settings *settings,
                         struct row *rows, struct error *error);

    bool needs_law; // else it takes the values as a law has transformed them, if there is one

    // A test of the stream takes its own stretch of words. `plan` refuses settings for which the
    // test's law does not hold.
    bool (*plan)(const struct settings *settings, struct demand *demand, struct error *error);
    bool (*judge_stream)(struct trial *trial);
    const char *title;    // TestU01's name for it
    const char *suggests; // what a failure suggests
    double cost;          // rough nanoseconds a word, to estimate the time left

    // A test of a scan shares a stream that grows with the others.
    const struct probe *probe;

    // A test of seeding lays values of several streams in a row, to be scanned.
    bool (*gather)(struct gathering *gathering, struct error *error);
};

enum test_kind { TEST_OF_SAMPLE, TEST_OF_STREAM, TEST_OF_SCAN, TEST_OF_SEEDING };

static inline enum test_kind test_kind(const struct test *test)
{
    return test->gather  ? TEST_OF_SEEDING
           : test->probe ? TEST_OF_SCAN
           : test->plan  ? TEST_OF_STREAM
                         : TEST_OF_SAMPLE;
}

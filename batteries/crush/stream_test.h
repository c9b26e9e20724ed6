// A test of the Crush batteries takes its own stretch of a stream of words.
#pragma once

#include "batteries/test.h"

// What a test will take, worked out from its settings alone.
struct demand {
    double words;
    bool words_vary;         // `words` is then their mean
    unsigned bits;           // read from each word after the skipped ones
    double bytes;            // of memory
    double bytes_per_worker; // besides that
    size_t statistics;       // when fewer than the test has
};

struct trial;

struct stream_test {
    struct test about;
    const char *title; // TestU01's name for it
    // Refuses settings for which the test's law does not hold.
    bool (*plan)(const struct settings *settings, struct demand *demand, struct error *error);
    // The trial's rows arrive named and empty, and each must be decided or skipped.
    bool (*judge)(struct trial *trial);
    double cost; // rough nanoseconds a word, to estimate the time left and to weigh a jump
};

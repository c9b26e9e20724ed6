// What the textbook tests work on: one sample, which all of them judge.
#pragma once

#include "batteries/test.h"
#include "batteries/textbook/bins.h"
#include "lib/sample.h"

// The least that a class should expect for the chi-square law to hold.
enum { MIN_EXPECTED_COUNT = 5 };

struct sample_trial {
    struct sample sample;
    const struct kernels *kernels;
    double alpha;
    struct bins bins;
    uint32_t *class_counts;  // counted once, for the tests that share them
    struct results *results; // for what belongs to no row
    struct fit *fit;         // NULL unless the sample should follow a law
};

extern const struct test chi2_test, ks_test, histogram_test, runs_test, runs_up_down_test,
    autocorrelation_test, serial_test;

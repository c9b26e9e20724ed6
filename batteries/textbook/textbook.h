// What the textbook tests work on: one sample, which all of them judge.
#pragma once

#include "batteries/test.h"
#include "batteries/textbook/bins.h"
#include "batteries/textbook/survey.h"

// The least that a class should expect for the chi-square law to hold.
enum { MIN_EXPECTED_COUNT = 5 };

struct sample_trial {
    struct sample sample;
    const struct kernels *kernels;
    double alpha;
    struct bins bins;
    uint32_t *class_counts; // counted once, for the tests that share them
    bool has_survey;        // which is made once too
    struct sample_survey survey;
    struct sample_details *details; // for what belongs to no row
    struct fit *fit;                // NULL unless the sample should follow a law
    struct ranks *ranks;            // NULL unless its law is unknown
    struct rows *rows;              // NULL unless the data is draws, shuffles or a tally
};

// A textbook test judges a sample that it shares with others.
struct sample_test {
    struct test about;
    // Rows arrive named and empty, and each must be decided or skipped.
    bool (*judge)(struct sample_trial *trial, const struct settings *settings, struct row *rows,
                  struct error *error);
    bool needs_law;   // else it takes the values as a law has transformed them, if there is one
    bool takes_ranks; // in place of the values, so that it suits any law
    bool uses_bins;
    unsigned layouts; // a bit for each value_layout that it judges; 0 for a plain sequence
};

extern const struct sample_test chi2_test, ks_test, histogram_test, runs_test, runs_up_down_test,
    autocorrelation_test, serial_test, bits_test, cycle_test;
// These are in no battery.
extern const struct sample_test poker_test, sample_gap_test, mean_test, variance_test,
    spaced_autocorrelation_test;

// About 1/2 and the mean of a uniform value.
const struct sample_survey *survey_of(struct sample_trial *trial);

// Decides or skips a test of the runs on each side of the survey's limit. The tests on ranks share
// it.
void judge_runs_about(const struct sample_trial *trial, const struct sample_survey *survey,
                      struct row *row);

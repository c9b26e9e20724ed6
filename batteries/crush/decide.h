// From statistics to rows. Replications are added up: chi-squares, normal values or counts.
#pragma once

#include "batteries/crush/tally.h"
#include "batteries/pearson.h"

// Refuses a sample so small that merging would leave one class.
bool check_classes(struct trial *trial, const double *probabilities, size_t outcomes);

// The largest gap between a row's law and its statistic's own, which many seeds would expose at
// small sizes. A normal statistic that moves in steps of h has a gap of about h/5.
void note_law_error(const struct trial *trial, struct row *row, double error);

void decide_pearson(const struct trial *trial, struct row *row, struct pearson sum);
// `sum` adds one standard normal value for each replication.
void decide_normal(const struct trial *trial, struct row *row, double sum);
void decide_count(const struct trial *trial, struct row *row, double count, double mean,
                  struct tails tails);

// A test in which each observation has one of a few outcomes, of known probabilities.
struct outcome_test {
    size_t outcomes;
    const double *probabilities;
    // The pass for one replication. Its consumer adds to `tally`, which this sets up.
    struct pass pass;
    struct tally tally;
    // For a pass that takes turns, which points to these.
    struct turns turns;
    const char *never_finished; // the note if it stops early and never makes its observations
    // Optional. The consumer tallies finer kinds, each of which belongs to an outcome.
    size_t kinds;
    const uint32_t *outcome_of_kind;
};

// Runs the replications and decides the first row. The pass's context is the test, and the tally
// keeps the last replication's counts.
bool judge_outcomes(struct trial *trial, struct outcome_test *test);

// The same when each unit of words gives one outcome by itself.
typedef void outcome_finder(const struct settings *settings, const struct chunk *chunk,
                            uint32_t *outcomes);
bool judge_unit_outcomes(struct trial *trial, size_t unit_words, outcome_finder *find,
                         const double *probabilities, size_t outcomes);

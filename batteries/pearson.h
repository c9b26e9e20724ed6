// Pearson's chi-square statistic, added up class by class.
#pragma once

#include "lib/laws/laws.h"

// The least that a class may expect, where classes are merged.
#define MIN_EXPECTED 10.0

struct pearson {
    double statistic, df;
    // Counts are whole, so the statistic moves in steps of about this size near zero.
    double step;
    double worst_term, worst_observed, worst_expected; // of the class that adds most
    struct class_sizes sizes;
    double deviance; // the likelihood-ratio statistic
};

// Twice the logarithm of the likelihood ratio of a Poisson count.
double poisson_deviance(double observed, double expected);
// Its mean, which falls to 1 as that of the count grows.
double mean_poisson_deviance(double mean);

void pearson_add_class(struct pearson *sum, double observed, double expected);

// Of counts whose total is fixed, with no merging.
struct pearson pearson_of(const double *probabilities, const uint32_t *counts, size_t classes);

// Adds one replication. Neighbouring outcomes are merged from the left until each class expects
// enough, and what is left over joins the last class.
void pearson_add_merged(struct pearson *sum, const double *probabilities, const uint32_t *counts,
                        size_t outcomes, double size);
// This one leaves the deviance out.
void pearson_add_equal(struct pearson *sum, const uint32_t *counts, size_t outcomes, double size);

// The chi-square law. With few classes a perfect fit is not rare, although that law calls it
// impossible, so the left tail is taken no further than the step.
struct tails pearson_tails(struct pearson sum);

// The same, but far out on the right, where small classes make that law too thin, no smaller than
// the deviance's tail.
struct tails pearson_guarded_tails(struct pearson sum);

// A generous estimate of the largest gap between the chi-square law and the statistic's own.
double pearson_law_error(struct pearson sum);

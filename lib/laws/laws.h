// The laws of the statistics. This folder alone calls GSL's special functions, and only where they
// are accurate. Tails are right in relative terms until they underflow.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// P[X <= x] and P[X >= x]. For a discrete law both include x.
struct tails {
    double left, right;
};

// Twice the smaller tail, at most 1.
double two_sided(struct tails tails);

// A two-sided test rejects at `low` or below and at `high` or above; NaN where nothing rejects.
struct bounds {
    double low, high;
};

struct tails normal_tails(double z);
double normal_critical(double right_tail);

struct normal_law {
    double mean, deviation;
};

// A law that holds only in the limit may be many times too thin below 1e-3. There, a tail is raised
// to what a more cautious law gives; elsewhere it is left as it is.
bool is_in_far_tail(struct tails tails);
struct tails guard_far_tail(struct tails usual, struct tails cautious);
// Normal tails, guarded for a statistic whose skewness is at most `skew` either way.
struct tails skewed_normal_tails(double z, double skew);

// The tests of courses keep their textbook's law, so that their p-values can be checked by hand,
// while the true tail is at most 1.3 times as large. From 1.45 times, they give the true one. Tails
// from TEXTBOOK_TAIL up are left as they are.
#define TEXTBOOK_TAIL 0.05
double corrected_tail(double textbook, double true_tail);

// How a statistic's law departs from the standard normal one.
struct departure {
    double skew, kurtosis;
    double shift; // of its mean, either way
};

struct tails corrected_normal_tails(double z, struct departure departure);
struct bounds corrected_normal_bounds(double alpha, struct departure departure);

double student_critical(double right_tail, double df);

struct tails gamma_tails(double x, double shape);
struct tails chi2_tails(double x, double df);
double chi2_critical(double right_tail, double df);

// What the classes of a chi-square test expect. Start from all zeros.
struct class_sizes {
    double total, classes, least;
    double inverses, squared_inverses;
};

void class_sizes_add(struct class_sizes *sizes, double expected, double classes);
// The chi-square law, corrected for Pearson's statistic on counts in such classes.
struct tails counts_chi2_tails(double x, double df, struct class_sizes sizes);
double counts_chi2_critical(double right_tail, double df, struct class_sizes sizes);

double poisson_log_probability(double k, double mean);
struct tails poisson_tails(double k, double mean);

// A count of events that come in clumps: each is followed by another with probability
// `continuation`, at most 1/2.
struct tails clumped_poisson_tails(double k, double mean, double continuation);

double binomial_probability(double k, double trials, double p);
struct tails binomial_tails(double k, double trials, double p);
struct bounds binomial_bounds(double trials, double p, double alpha);
double binomial_least_p(double trials, double p); // the smallest two-sided p-value

// The values that equal an earlier one, among n >= 2 on m >= 2 equally likely points. From n =
// m/100 the tails are upper bounds.
struct tails repeats_tails(double repeats, double n, double m);
double expected_repeats(double n, double m);

// Clopper and Pearson's interval for p.
struct bounds binomial_exact_interval(double count, double trials, double each_tail);

// The two-sided Kolmogorov-Smirnov statistic D of n values, and P[D+ >= d] for the one-sided one.
struct tails ks_tails(double d, uint64_t n);
double ks_critical(double right_tail, uint64_t n);
double ks_plus_right_tail(double d, uint64_t n);

// The Anderson-Darling statistic of n >= 2 values. A left tail below 0.01 is an upper bound.
struct tails anderson_darling_tails(double statistic, uint64_t n);
double anderson_darling_critical(double right_tail, uint64_t n);

// Runs in a random order of n1 >= 1 symbols of one kind and n2 >= 1 of another; exact at any size.
struct tails runs_tails(double runs, double n1, double n2);
struct bounds runs_bounds(double n1, double n2, double alpha);
double runs_least_p(double n1, double n2); // the smallest two-sided p-value
double runs_z(double runs, double n1, double n2);

// Rising and falling stretches among n >= 2 distinct values. Beyond the exact range the law is
// normal, with a continuity correction that runs_up_down_z leaves out.
enum { RUNS_UP_DOWN_EXACT_UP_TO = 25 };
struct tails runs_up_down_tails(double runs, uint64_t n);
struct bounds runs_up_down_bounds(uint64_t n, double alpha);
double runs_up_down_z(double runs, uint64_t n);

// The law of a count from 0 to size - 1, whose possible values are not all even or all odd.
struct count_law {
    const double *probabilities;
    size_t size;
};

double count_law_mean(struct count_law law);

// The sum of `terms` >= 1 independent counts. Exact within 100 of either end of its range.
struct tails sum_tails(double sum, uint64_t terms, struct count_law law);
struct bounds sum_bounds(uint64_t terms, struct count_law law, double alpha);
double sum_least_p(uint64_t terms, struct count_law law); // the smallest two-sided p-value

// The marked items among those drawn, with 0 < drawn < population. It writes drawn + 1 numbers.
void hypergeometric_law(size_t population, size_t marked, size_t drawn, double *probabilities);

// Counts in a uniform permutation. Each writes items + 1 numbers.
void fixed_points_law(size_t items, double *probabilities);
void successions_law(size_t items, double *probabilities); // places where x + 1 follows x
void rising_sequences_law(size_t items, double *probabilities);
void parity_law(size_t items, double *probabilities); // 1 for an odd permutation

// It writes a number for each rank from 0 to the shorter side.
void matrix_rank_law(size_t height, size_t width, double *probabilities);

// The mean natural logarithm of the distance from each of so many blocks of up to 16 bits back to
// the last equal one. For blocks of under 3 bits the deviation is too large.
struct normal_law universal_law(unsigned length, double blocks);

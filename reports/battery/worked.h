// Worked solutions of the textbook and fit tests, and what their files share.
#pragma once

#include "reports/battery/battery_report.h"

void explain_chi2(struct report *report, const struct outcome *outcome, const struct row *row);
void explain_histogram(struct report *report, const struct outcome *outcome, const struct row *row);
void explain_ks(struct report *report, const struct outcome *outcome, const struct row *row);
void explain_runs(struct report *report, const struct outcome *outcome, const struct row *row);
void explain_runs_up_down(struct report *report, const struct outcome *outcome,
                          const struct row *row);
void explain_autocorrelation(struct report *report, const struct outcome *outcome,
                             const struct row *row);
void explain_rank_autocorrelation(struct report *report, const struct outcome *outcome,
                                  const struct row *row);
void explain_spaced_autocorrelation(struct report *report, const struct outcome *outcome,
                                    const struct row *row);
void explain_poker(struct report *report, const struct outcome *outcome, const struct row *row);
void explain_gap(struct report *report, const struct outcome *outcome, const struct row *row);
void explain_mean(struct report *report, const struct outcome *outcome, const struct row *row);
void explain_variance(struct report *report, const struct outcome *outcome, const struct row *row);
void explain_bits(struct report *report, const struct outcome *outcome, const struct row *row);
void explain_cycle(struct report *report, const struct outcome *outcome, const struct row *row);
void explain_bit_comparisons(struct report *report, const struct outcome *outcome,
                             const struct row *row);
void explain_repeats(struct report *report, const struct outcome *outcome, const struct row *row);
void explain_serial(struct report *report, const struct outcome *outcome, const struct row *row);
void explain_support(struct report *report, const struct outcome *outcome, const struct row *row);
void explain_anderson_darling(struct report *report, const struct outcome *outcome,
                              const struct row *row);
void explain_tail(struct report *report, const struct outcome *outcome, const struct row *row);
void explain_outlier(struct report *report, const struct outcome *outcome, const struct row *row);

// The critical value of a test that rejects only on the right, beside the statistic.
void explain_right_tail(struct report *report, const struct outcome *outcome, const struct row *row,
                        const char *symbol);
void explain_bounds(struct report *report, const struct outcome *outcome, const struct row *row,
                    const char *symbol);
void explain_fisher(struct report *report, const struct outcome *outcome, const struct row *row);

// The steps of a chi-square test on `total` observations. Each line of the table starts with a
// cell that names its class.
void start_chi2_table(struct report *report);
void add_chi2_cells(struct report *report, struct law_class counted, double total);
void explain_chi2_sum(struct report *report, const struct row *row, const struct law_class *classes,
                      size_t count, double total);
void explain_chi2_law(struct report *report, const struct outcome *outcome, const struct row *row);

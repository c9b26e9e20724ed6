// The report of a battery's run.
#pragma once

#include "lib/report.h"
#include "lib/results.h"
#include "lib/source.h"
#include "lib/text.h"

struct battery_run {
    const char *source_name;   // as the user wrote it
    const char *input, *tests; // NULL when not given
    const char *repeat_command;
    const struct source *source;
    const struct results *results;
};

// The part for programs, and the part for people.
void report_battery_data(struct report *report, const struct battery_run *run);
void report_battery_page(struct report *report, const struct battery_run *run);

// Parts of the data, for any report that holds results.
void report_results_summary(struct report *report, json_t *data, const struct results *results);
void report_results_rows(struct report *report, json_t *data, const struct results *results);

// The body of the page, for each kind of battery.
void report_textbook_rows(struct report *report, const struct results *results);
void report_histogram(struct report *report, const struct results *results);
void report_stream_rows(struct report *report, const struct results *results);

// What those share.
const char *battery_label(const struct results *results);
bool row_starts_test(const struct results *results, const struct row *row);
struct number_text format_p_value(double p);
void report_number(struct report *report, double value);
void report_row_verdict(struct report *report, const struct row *row);

struct row_text {
    char text[256];
};

struct row_text format_parameters(const struct row *row);
// Empty when every bit varies.
struct row_text format_fixed_bits(const struct source *source);
// With several views it names the view too, so that it still tells a test's rows apart.
struct row_text format_statistic_name(const struct results *results, const struct row *row);

// The rows of the FIPS 140-2 and ent batteries, with the figures that rngtest and ent print.
#include "reports/battery/battery_report.h"

#include <math.h>

static void add_block_counts(struct report *report, const struct outcome *outcome)
{
    const uint64_t blocks = outcome->bits.tested / max_u64(1, outcome->bits.length);
    const uint64_t failed = min_u64(blocks, outcome->bits.failed_blocks);
    double expected = 0;
    bool differs = false;
    for (const struct row *row = outcome->rows; row < outcome->rows + outcome->row_count; row++) {
        const double as_written = row_figure(row, "failures_as_written");
        if (isnan(as_written))
            continue;
        expected += row_figure(row, "expected");
        differs |= as_written != row->statistic;
    }
    report_say(report,
               "Blocks that pass: %s. Blocks that fail: %s, where chance alone fails about %s.",
               format_count(blocks - failed).text, format_count(failed).text,
               format_rounded(expected, 2).text);
    if (differs)
        report_say(report, "The counts are rngtest's, which miscounts by one at the ends of a "
                           "block. \"As written\" follows the standard to the letter.");
}

void report_fips_rows(struct report *report, const struct outcome *outcome)
{
    if (next_shown_row(outcome, NULL)) {
        report_table(report, "rllrrrR",
                     (const char *const[]){"#", "Test", "Result", "p-value", "Count", "Expected",
                                           "As written"});
        for (const struct row *row = NULL; (row = next_shown_row(outcome, row));) {
            report_row_start(report, outcome, row);
            report_number(report, row->statistic);
            report_digits(report, row_figure(row, "expected"), 3);
            report_number(report, row_figure(row, "failures_as_written"));
        }
        add_block_counts(report, outcome);
        report_say(report, "Each count is of the blocks that fail, but for balance, which counts "
                           "the ones in all the blocks and is not in the standard.");
    }
    report_skipped_rows(report, outcome);
}

void report_ent_rows(struct report *report, const struct outcome *outcome)
{
    if (outcome->bits.tested) {
        report_table(report, "rllrr",
                     (const char *const[]){"#", "Test", "Result", "p-value", "Figure"});
        for (const struct row *row = outcome->rows; row < outcome->rows + outcome->row_count;
             row++) {
            report_row_start(report, outcome, row);
            if (isnan(row->statistic))
                report_cell(report, TONE_PLAIN, "-");
            else
                report_cell(report, TONE_PLAIN, "%.6f", row->statistic);
        }
        report_say(report, "The figures are those of ent, and for bits those of ent -b.");
    }
    report_skipped_rows(report, outcome);
}

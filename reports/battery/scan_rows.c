// The body of a scan's report: what was found, and then each row.
#include "reports/battery/battery_report.h"

struct row_text format_scan_place(const struct row *row)
{
    const double lowest = row_figure(row, "lowest_bit"), highest = row_figure(row, "highest_bit");
    const struct number_text read = format_count_figure(row, "values_read");
    struct row_text place = {""};
    if (lowest == highest)
        message_append(place.text, sizeof place.text, "in bit %.0f, after %s values", lowest,
                       read.text);
    else
        message_append(place.text, sizeof place.text, "in bits %.0f to %.0f, after %s values",
                       lowest, highest, read.text);
    return place;
}

static void add_table(struct report *report, const struct outcome *outcome)
{
    // A stored report keeps no summaries.
    const bool has_summaries = next_shown_row(outcome, NULL)->summary;
    const char *alignment = report->explains ? "rllrrl" : "rllrrL";
    report_table(
        report, has_summaries ? alignment : "rllrr",
        (const char *const[]){"#", "Test", "Result", "p-value", "Times run", "What it looks at"});
    for (const struct row *row = NULL; (row = next_shown_row(outcome, row));) {
        report_row_start(report, outcome, row);
        report_number(report, row_figure(row, "looks"));
        if (has_summaries)
            report_cell(report, TONE_PLAIN, "%s", row->summary ? phrase(row->summary) : "");
    }
}

void report_scan_rows(struct report *report, const struct outcome *outcome)
{
    for (const struct row *row = outcome->rows; row < outcome->rows + outcome->row_count; row++) {
        if (!row_fails_run(outcome, row) || !row->suggests)
            continue;
        report_text(report, BLOCK_HEADING, TONE_BAD, "%.40s fails %s", row->test,
                    format_scan_place(row).text);
        report_say(report, "Found: %s. This suggests that %s.", row->note, phrase(row->suggests));
    }
    if (next_shown_row(outcome, NULL))
        add_table(report, outcome);
    report_skipped_rows(report, outcome);
    report_block(report, BLOCK_LIST, "l");
    report_cell(report, TONE_PLAIN,
                "Each p-value is an upper bound that allows for all the times that its test was "
                "run. Bit 0 is the lowest.");
    if (outcome->scan.values_each > 1)
        report_cell(report, TONE_PLAIN,
                    "Values were packed %u to a word, the first lowest; the findings are about "
                    "those words.",
                    outcome->scan.values_each);
}

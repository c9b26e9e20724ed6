// The body of a scan's report: what was found, or how much was examined.
#include "reports/battery/battery_report.h"

#include <math.h>

static void add_finding(struct report *report, const struct row *row)
{
    const double lowest = row_figure(row, "lowest_bit"), highest = row_figure(row, "highest_bit");
    const struct number_text read =
        format_count((uint64_t)fmin(1e19, fmax(0, row_figure(row, "values_read"))));
    if (lowest == highest)
        report_text(report, BLOCK_HEADING, TONE_BAD, "%.40s fails in bit %.0f, after %s values",
                    row->test, lowest, read.text);
    else
        report_text(report, BLOCK_HEADING, TONE_BAD,
                    "%.40s fails in bits %.0f to %.0f, after %s values", row->test, lowest, highest,
                    read.text);
    report_say(report, "Found: %s. This suggests that %s.", row->note, row->suggests);
}

void report_scan_rows(struct report *report, const struct results *results)
{
    const struct row *const rows = results->rows, *const end = rows + results->row_count;
    for (const struct row *row = rows; row < end; row++)
        if (row->p_adjusted <= results->alpha && row->suggests)
            add_finding(report, row);
    report_table(
        report, report->explains ? "rlrrll" : "rlrrl",
        (const char *const[]){"#", "Test", "Looks", "p-value", "Result", "What it looks at"});
    for (const struct row *row = rows; row < end; row++) {
        report_cell(report, TONE_PLAIN, "%u", row->index);
        report_code(report, row->test);
        report_number(report, row_figure(row, "looks"));
        report_cell(report, TONE_PLAIN, "%s", format_p_value(row->p_value).text);
        report_row_verdict(report, row);
        if (report->explains)
            report_cell(report, TONE_PLAIN, "%s", row->summary);
    }
    report_block(report, BLOCK_LIST, "l");
    report_cell(report, TONE_PLAIN,
                "Each p-value is an upper bound that allows for all of the test's looks. Bit 0 is "
                "the lowest.");
    if (results->scan.values_each > 1)
        report_cell(report, TONE_PLAIN,
                    "Values were packed %u to a word, the first lowest; the findings are about "
                    "those words.",
                    results->scan.values_each);
    if (results_count(results, ROW_SKIPPED))
        report_cell(report, TONE_PLAIN,
                    "The run ended before the skipped tests had their first look.");
    if (results->verdict == VERDICT_PASS && strcmp(battery_label(results), "scan") == 0)
        report_say(report,
                   "No flaw was found in %s values (%s). That is no proof of fitness for "
                   "cryptography, and a "
                   "longer run, such as --time 10m, may yet find one.",
                   format_count(results->n).text,
                   format_bytes((double)results->n * results->scan.bits /
                                (8.0 * results->scan.values_each))
                       .text);
}

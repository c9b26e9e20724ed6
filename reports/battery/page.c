// A battery's report as people read it: the answer, the rows, the run, and then the details.
#include "reports/battery/battery_report.h"

#include "reports/checks.h"

#include <math.h>

static void add_retest(struct report *report, const struct row *row)
{
    const double first = row_figure(row, "first_p_value");
    if (!isnan(first))
        report_cell(report, TONE_PLAIN,
                    "%s (%u), %s: the first p-value was %s, and the row shows its retest on "
                    "fresh data.",
                    phrase(row->test), row->index, format_statistic_name(row).text,
                    format_p_value(first).text);
    else
        report_cell(report, TONE_PLAIN,
                    "%s (%u), %s: the retest gave %s, and could not clear the first result, which "
                    "the row shows.",
                    phrase(row->test), row->index, format_statistic_name(row).text,
                    format_p_value(row_figure(row, "retest_p_value")).text);
}

static void add_retests(struct report *report, const struct test_record *record)
{
    const struct outcome *outcome = &record->outcome;
    const double probability = record->false_alarm_probability;
    if (probability <= 0)
        return;
    report_block(report, BLOCK_LIST, "l");
    for (const struct row *row = outcome->rows; row < outcome->rows + outcome->row_count; row++)
        if (row_was_retested(row))
            add_retest(report, row);
    report_cell(report, TONE_PLAIN,
                probability < outcome->alpha ? "With retests, a sound source fails the whole "
                                               "procedure with probability at most %.3g."
                                             : "There was no fresh data for a retest, so a sound "
                                               "source still fails with probability at most %.3g.",
                probability);
}

static void add_sample_details(struct report *report, const struct outcome *outcome)
{
    report_sample_counts(report, outcome);
    if (report->explains && outcome->sample.shape.length)
        report_worked_layout(report, outcome);
    else if (report->explains)
        report_worked_rows(report, outcome);
}

static void add_stream_details(struct report *report, const struct outcome *outcome)
{
    if (report->explains)
        report_worked_failures(report, outcome);
}

void report_test_page(struct report *report, const struct test_record *record)
{
    typedef void page_part(struct report * report, const struct outcome *outcome);
    static const struct {
        page_part *add_rows, *add_figures, *add_details;
    } kinds[BATTERY_KINDS] = {
        [BATTERY_OF_SAMPLE] = {report_textbook_rows, report_sample_figures, add_sample_details},
        [BATTERY_OF_STREAM] = {report_stream_rows, plot_p_values, add_stream_details},
        [BATTERY_OF_SCAN] = {report_scan_rows, plot_p_values, NULL},
        [BATTERY_OF_SEEDING] = {report_scan_rows, plot_p_values, NULL},
        [BATTERY_OF_SEQUENCES] = {report_nist_rows, plot_p_values, report_nist_details},
        [BATTERY_OF_SHARED_BITS] = {report_stream_rows, plot_p_values, add_stream_details},
        [BATTERY_OF_BLOCKS] = {report_fips_rows, plot_p_values, add_stream_details},
        [BATTERY_OF_BYTES] = {report_ent_rows, plot_p_values, add_stream_details},
    };
    const struct outcome *outcome = &record->outcome;
    report_test_answer(report, record);
    if (record->comparison.file)
        report_comparison(report, record);
    report_strip(report, outcome);
    const bool is_single = outcome->row_count && !record->terms.seeds;
    if (is_single)
        kinds[outcome->kind].add_rows(report, outcome);
    else if (outcome->row_count)
        report_seed_rows(report, record);
    add_retests(report, record);
    (is_single ? kinds[outcome->kind].add_figures : plot_p_values)(report, outcome);

    report_section(report, "The run");
    report_test_facts(report, record);
    if (is_single && kinds[outcome->kind].add_details)
        kinds[outcome->kind].add_details(report, outcome);
}

struct report report_of_test(const struct test_record *record, bool explains)
{
    struct report report = report_new("test", "Statistical tests");
    report.explains = explains;
    report_test_data(&report, record);
    report_test_page(&report, record);
    report_check_rows(&report, &record->outcome, &record->comparison);
    return report;
}

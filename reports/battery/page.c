// A battery's report as people read it: the run, its rows, and the verdict last.
#include "reports/battery/battery_report.h"

#include <math.h>

static void add_values_fact(struct report *report, const struct results *results)
{
    struct grid grid = results->grid;
    struct number_text n = format_count(results->n);
    if (results->fit)
        report_resolution_fact(report, results);
    else if (results->scan.bits)
        report_fact(report, "Values", "%s of %u bits each", n.text,
                    results->scan.bits / results->scan.values_each);
    else if (results->view)
        report_fact(report, "Values", "%s words of 32 bits, view %.20s, from values below %s",
                    n.text, results->view, modulus_format(grid.max).digits);
    else if (grid.is_real)
        report_fact(report, "Values",
                    grid.floating_base
                        ? "%s reals at a resolution of %g (finer near 0), taken as %s"
                        : "%s reals at a resolution of %g, taken as %s",
                    n.text, grid_step(grid), grid.is_rounded ? "rounded to nearest" : "cut off");
    else
        report_fact(report, "Values", "%s integers x, tested as u = x/m with m = %s", n.text,
                    modulus_format(grid.max).digits);
}

static void add_header(struct report *report, const struct battery_run *run)
{
    const struct results *results = run->results;
    report_block(report, BLOCK_FACTS, "ll");
    report_source_facts(report, &run->origin);
    if (results->fit)
        report_code_fact(report, "Law", results->fit->law->text);
    add_values_fact(report, results);
    report_fact(report, "Battery", "%s, version %u (crible %s)", battery_label(results),
                results->battery_version, CRIBLE_VERSION);
    report_fact(report, "Alpha", "%s", format_exact(results->alpha).text);
    if (results->threads)
        report_fact(report, "Time", "%.2f s on %u thread%s", results->seconds, results->threads,
                    plural(results->threads));
    report_repeat_fact(report, &run->origin);
    if (source_fixed_bits(run->origin.source))
        report_cell(report, TONE_PLAIN, "%s", format_fixed_bits(run->origin.source).text);
    if (results->hit_pipe_cap)
        report_cell(report, TONE_PLAIN,
                    "The pipe had not ended, so reading stopped at the cap of %s values; -n sets "
                    "another amount.",
                    format_count(results->n).text);
}

void report_verdict(struct report *report, const struct results *results)
{
    size_t failed = results_count(results, ROW_FAIL), skipped = results_count(results, ROW_SKIPPED);
    size_t judged = results->row_count - skipped;
    const double smallest = results_least_adjusted(results);

    if (report->explains)
        report_text(report, BLOCK_SECTION, TONE_PLAIN, "Overall");
    if (results->verdict != VERDICT_FAIL && failed)
        report_text(report, BLOCK_PARAGRAPH, TONE_PLAIN,
                    "%zu %s taken alone, but chance explains that among so many: allowing "
                    "for their number (Holm's method), the smallest p-value is %s, above alpha.",
                    failed, failed == 1 ? "row fails" : "rows fail", format_p_value(smallest).text);
    if (results->verdict == VERDICT_INCOMPLETE) {
        report_text(report, BLOCK_VERDICT, TONE_BAD, "Verdict: INCOMPLETE; %s", results->shortfall);
        return;
    }
    bool passed = results->verdict == VERDICT_PASS;
    report_text(report, BLOCK_VERDICT, passed ? TONE_GOOD : TONE_BAD,
                "Verdict: %s at alpha = %s (rows: %zu pass, %zu fail, %zu skipped)%s",
                passed ? "PASS" : "FAIL", format_exact(results->alpha).text, judged - failed,
                failed, skipped, results->shortfall ? "; the run is incomplete" : "");
}

void report_battery_page(struct report *report, const struct battery_run *run)
{
    add_header(report, run);
    if (run->results->fit) {
        report_running_moments(report, run->results->fit);
        report_law_histogram(report, run->results->fit);
    }
    (run->results->scan.bits ? report_scan_rows
     : run->results->view    ? report_stream_rows
                             : report_textbook_rows)(report, run->results);
    report_battery_plots(report, run->results);
    if (report->explains && !run->results->scan.bits)
        (run->results->view ? report_worked_failures : report_worked_rows)(report, run->results);
    report_verdict(report, run->results);
}

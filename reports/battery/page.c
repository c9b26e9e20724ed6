// A battery's report as people read it: the run, the table, notes, and the verdict last.
#include "reports/battery/battery_report.h"

#include "lib/text.h"

#include <math.h>
#include <string.h>

static const enum tone row_tones[] = {
    [ROW_SKIPPED] = TONE_MUTED, [ROW_PASS] = TONE_GOOD, [ROW_FAIL] = TONE_BAD};

static void add_values_fact(struct report *report, const struct results *results)
{
    struct grid grid = results->grid;
    struct number_text n = format_count(results->n);
    if (grid.is_decimal)
        report_fact(report, "Values", "%s reals in steps of %g, taken as %s", n.text,
                    grid_step(grid), grid.is_rounded ? "rounded to nearest" : "cut off");
    else
        report_fact(report, "Values", "%s integers x, tested as u = x/m with m = %s", n.text,
                    modulus_format(grid.max).digits);
}

static void add_header(struct report *report, const struct battery_run *run)
{
    const struct results *results = run->results;
    report_block(report, BLOCK_FACTS, "ll");
    report_fact(report, "Source", "%s", run->source_name);
    if (run->source->is_seeded)
        report_fact(report, "Seed", "%s", integer_format(run->source->seed).digits);
    add_values_fact(report, results);
    report_fact(report, "Battery", "%s, version %u (crible %s)", results->battery,
                results->battery_version, CRIBLE_VERSION);
    report_fact(report, "Alpha", "%s", format_exact(results->alpha).text);
    report_fact(report, "Repeat", "%s", run->repeat_command);
}

static void add_number(struct report *report, double value)
{
    report_cell(report, TONE_PLAIN, "%s", isnan(value) ? "-" : format_rounded(value, 6).text);
}

static struct number_text format_p_value(double p)
{
    if (isnan(p))
        return (struct number_text){"-"};
    return p < 1e-300 ? (struct number_text){"<1e-300"} : format_rounded(p, p < 1e-3 ? 3 : 6);
}

static void add_table(struct report *report, const struct results *results)
{
    report_table(report, "rllrrrrrl",
                 (const char *const[]){"#", "Test", "Statistic", "Value", "df", "Critical low",
                                       "Critical high", "p-value", "Result"});
    for (size_t i = 0; i < results->row_count; i++) {
        const struct row *row = &results->rows[i];
        char label[256] = "";
        for (const struct figure *figure = row->parameters; figure->key; figure++)
            text_append(label, sizeof label, "%c%s=%s", figure == row->parameters ? ' ' : ',',
                        figure->key, format_rounded(figure->number, 6).text);
        report_cell(report, TONE_PLAIN, "%u", row->index);
        report_cell(report, TONE_PLAIN, "%s%s", row->test, label);
        report_cell(report, TONE_PLAIN, "%s", row->statistic_name);
        add_number(report, row->statistic);
        add_number(report, row->df);
        add_number(report, row->critical.low);
        add_number(report, row->critical.high);
        report_cell(report, TONE_PLAIN, "%s", format_p_value(row->p_value).text);
        report_cell(report, row_tones[row->verdict], "%s", row_verdict_names[row->verdict]);
    }
}

static void add_notes(struct report *report, const struct battery_run *run)
{
    const struct results *results = run->results;
    report_block(report, BLOCK_LIST, "l");
    if (*run->source->note)
        report_cell(report, TONE_PLAIN, "%s", run->source->note);
    if (results->hit_pipe_cap)
        report_cell(report, TONE_PLAIN,
                    "The pipe had not ended, so reading stopped at the cap of %s values; -n sets "
                    "another amount.",
                    format_count(results->n).text);
    for (size_t i = 0; i < results->row_count; i++) {
        const struct row *row = &results->rows[i];
        bool repeats =
            i > 0 && row[-1].index == row->index && strcmp(row[-1].reason, row->reason) == 0;
        if (*row->reason && !repeats)
            report_cell(report, TONE_PLAIN, "%s (%u) was skipped: %s.", row->test, row->index,
                        row->reason);
        if (*row->note)
            report_cell(report, TONE_PLAIN, "%s (%u): %s.", row->test, row->index, row->note);
    }
}

static void add_verdict(struct report *report, const struct results *results)
{
    size_t failed = results_count(results, ROW_FAIL), skipped = results_count(results, ROW_SKIPPED);
    size_t judged = results->row_count - skipped;
    double smallest = 1;
    for (size_t i = 0; i < results->row_count; i++)
        smallest = fmin(smallest, results->rows[i].p_adjusted);

    if (results->verdict == VERDICT_PASS && failed)
        report_text(report, BLOCK_PARAGRAPH, TONE_PLAIN,
                    "%zu row%s taken alone, but chance explains that among %zu rows: allowing "
                    "for their number (Holm's method), the smallest p-value is %s, above alpha.",
                    failed, failed == 1 ? " fails" : "s fail", judged,
                    format_p_value(smallest).text);
    if (results->verdict == VERDICT_INCOMPLETE) {
        report_text(report, BLOCK_VERDICT, TONE_BAD, "Verdict: INCOMPLETE; %s", results->shortfall);
        return;
    }
    bool passed = results->verdict == VERDICT_PASS;
    report_text(report, BLOCK_VERDICT, passed ? TONE_GOOD : TONE_BAD,
                "Verdict: %s at alpha = %s (rows: %zu pass, %zu fail, %zu skipped)",
                passed ? "PASS" : "FAIL", format_exact(results->alpha).text, judged - failed,
                failed, skipped);
}

void report_battery_page(struct report *report, const struct battery_run *run)
{
    add_header(report, run);
    add_table(report, run->results);
    add_notes(report, run);
    report_histogram(report, run->results);
    add_verdict(report, run->results);
}

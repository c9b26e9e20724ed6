// JUnit's XML, with a test case for each row. Only a row that fails the run is a failure, so that
// the page of a CI service agrees with the exit status.
#include "reports/format.h"

#include "reports/battery/battery_report.h"
#include "reports/stored/stored.h"
#include "reports/writers/markup.h"

#include <string.h>

struct suite {
    const json_t *data;
    FILE *out; // NULL while counting
    size_t cases, failures, errors, skipped;
};

static void add_case(struct suite *suite, const char *name, const char *outcome,
                     const char *message)
{
    FILE *out = suite->out;
    suite->cases++;
    suite->failures += strcmp(outcome, "failure") == 0;
    suite->errors += strcmp(outcome, "error") == 0;
    suite->skipped += strcmp(outcome, "skipped") == 0;
    if (!out)
        return;
    fputs("<testcase classname=\"crible.", out);
    write_escaped(&html_markup,
                  text_at(suite->data, *text_at(suite->data, "battery") ? "battery" : "command"),
                  out);
    fputs("\" name=\"", out);
    write_escaped(&html_markup, name, out);
    fprintf(out, *outcome ? "\"><%s message=\"" : "\"><system-out>%s", outcome);
    write_escaped(&html_markup, message, out);
    fputs(*outcome ? "\"/></testcase>\n" : "</system-out></testcase>\n", out);
}

static void add_row(struct suite *suite, const json_t *row)
{
    const json_t *known = json_object_get(json_object_get(suite->data, "baseline"), "known");
    const bool is_known = find_stored_row(known, row),
               is_skipped = strcmp(text_at(row, "verdict"), "skipped") == 0;
    struct error name, message;
    error_set(&name, "%.0f %s %s", number_at(row, "index"), text_at(row, "test"),
              text_at(row, "statistic_name"));
    error_set(&message, "%sp-value %s, adjusted %s. %s", is_known ? "Known failure: " : "",
              format_p_value(number_at(row, "p_value")).text,
              format_p_value(number_at(row, "p_adjusted")).text, text_at(row, "note"));
    text_make_printable(name.message), text_make_printable(message.message);
    add_case(suite, name.message,
             is_skipped || is_known                                            ? "skipped"
             : number_at(row, "p_adjusted") <= number_at(suite->data, "alpha") ? "failure"
                                                                               : "",
             is_skipped ? text_at(row, "reason") : message.message);
}

static void add_cases(struct suite *suite)
{
    const json_t *data = suite->data, *rows = json_object_get(data, "results");
    const char *verdict = text_at(data, "verdict");
    for (size_t i = 0; i < json_array_size(rows); i++)
        add_row(suite, json_array_get(rows, i));
    if (strcmp(verdict, "incomplete") == 0)
        add_case(suite, "verdict", "error", text_at(data, rows ? "incomplete" : "verdict_reason"));
    else if (!suite->cases || (strcmp(verdict, "fail") == 0 && !suite->failures))
        add_case(suite, "verdict", strcmp(verdict, "fail") == 0 ? "failure" : "",
                 text_at(data, "verdict_reason"));
}

static bool write_junit(const struct report *report, const struct write_options *options, FILE *out)
{
    (void)options;
    struct suite counts = {.data = report->data};
    add_cases(&counts);
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n<testsuite name=\"crible ",
          out);
    write_escaped(&html_markup, text_at(report->data, "source"), out);
    fprintf(out, "\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" skipped=\"%zu\">\n",
            counts.cases, counts.failures, counts.errors, counts.skipped);
    add_cases(&(struct suite){.data = report->data, .out = out});
    fputs("</testsuite>\n</testsuites>\n", out);
    return true;
}

const struct format junit_format = {"junit", ".xml", write_junit};

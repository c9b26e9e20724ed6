// A run against an earlier one: only a failure that is new fails it.
#include "reports/stored/stored.h"

#include <string.h>

static const char *const kinds[] = {"new", "known", "fixed"};

bool baseline_check(const json_t *baseline, const char *path, const json_t *terms,
                    struct error *error)
{
    static const char *const keys[] = {
        "command", "battery", "battery_version", "tests", "view", "seeds", "law", NULL};
    // A scan stops at a failure, so its size is the one asked for.
    static const char *const sizes[] = {"-n", "--time", "--memory", "--bins", NULL};
    const bool is_scan = strcmp(text_at(terms, "battery"), "scan") == 0;
    struct results results = {0};
    const bool is_sound = check_same(baseline, path, terms, keys, error) &&
                          stored_results(baseline, path, &results, error);
    const bool is_whole =
        results.row_count && results.verdict != VERDICT_INCOMPLETE && !results.shortfall;
    results_release(&results);
    return is_sound &&
           (is_whole ||
            fail(error, "%.300s is not the report of a whole run, so it cannot be a baseline",
                 path)) &&
           check_same(json_object_get(baseline, "options"), path, json_object_get(terms, "options"),
                      sizes + (is_scan ? 0 : 3), error);
}

// One of `kinds`, or NULL.
static const char *kind_of(const json_t *row, const json_t *before, double alpha)
{
    if (strcmp(text_at(before, "verdict"), "fail") != 0)
        return number_at(row, "p_adjusted") <= alpha ? kinds[0] : NULL;
    return strcmp(text_at(row, "verdict"), "fail") == 0   ? kinds[1]
           : strcmp(text_at(row, "verdict"), "pass") == 0 ? kinds[2]
                                                          : NULL;
}

static bool sort_rows(struct report *report, const json_t *baseline, const char *path,
                      json_t *comparison, struct error *error)
{
    static const char *const copied[] = {"index", "test", "statistic_name", "p_value"};
    const json_t *rows = json_object_get(report->data, "results");
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        report_set(report, comparison, kinds[i], json_array());
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i),
                     *before = find_stored_row(json_object_get(baseline, "results"), row);
        if (!before)
            return fail(error, "%.300s is damaged: it lacks the row %.0f, %.80s", path,
                        number_at(row, "index"), text_at(row, "statistic_name"));
        const char *kind = kind_of(row, before, number_at(report->data, "alpha"));
        json_t *entry =
            kind ? report_append(report, json_object_get(comparison, kind), json_object()) : NULL;
        for (size_t j = 0; entry && j < COUNT_OF(copied); j++)
            report_set(report, entry, copied[j], json_incref(json_object_get(row, copied[j])));
    }
    return true;
}

bool baseline_compare(struct report *report, const json_t *baseline, const char *path,
                      bool needs_same_stream, struct error *error)
{
    json_t *data = report->data;
    const bool has_set_size = !*text_at(data, "view") &&
                              strcmp(text_at(data, "battery"), "scan") != 0 &&
                              strcmp(text_at(data, "battery"), "seeding") != 0;
    json_t *comparison = report_set(report, data, "baseline", json_object());
    report_set(report, comparison, "file", json_text(path));
    if ((has_set_size &&
         !check_same(baseline, path, data, (const char *const[]){"n", NULL}, error)) ||
        !sort_rows(report, baseline, path, comparison, error))
        return false;
    if (!*text_at(baseline, "fingerprint"))
        return fail_damaged(error, path, "fingerprint");
    const bool has_changed =
        strcmp(text_at(baseline, "fingerprint"), text_at(data, "fingerprint")) != 0;
    const bool has_new = json_array_size(json_object_get(comparison, "new"));
    const bool fails = has_new || (has_changed && needs_same_stream);
    report_set(report, comparison, "stream_changed", json_boolean(has_changed));
    report_set(report, comparison, "battery_verdict", json_text(text_at(data, "verdict")));
    report_set(report, data, "verdict",
               json_text(verdict_names[fails                          ? VERDICT_FAIL
                                       : *text_at(data, "incomplete") ? VERDICT_INCOMPLETE
                                                                      : VERDICT_PASS]));
    report_set(report, data, "verdict_reason",
               json_text(has_new ? "there is a new failure"
                         : fails ? "the stream has changed"
                                 : "there is no new failure"));
    return true;
}

void report_baseline(struct report *report)
{
    static const char *const labels[] = {"new failure", "known failure", "fixed"};
    static const enum tone tones[] = {TONE_BAD, TONE_MUTED, TONE_GOOD};
    const json_t *comparison = json_object_get(report->data, "baseline");
    report_text(report, BLOCK_HEADING, TONE_PLAIN, "Against the baseline '%s'",
                text_at(comparison, "file"));
    report_say(report, json_is_true(json_object_get(comparison, "stream_changed"))
                           ? "The stream has changed: its first values are not the baseline's."
                           : "The stream is unchanged: its first values are the baseline's.");
    bool has_table = false;
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        const json_t *rows = json_object_get(comparison, kinds[kind]);
        for (size_t i = 0; i < json_array_size(rows); i++, has_table = true) {
            const json_t *row = json_array_get(rows, i);
            if (!has_table)
                report_table(report, "rlll",
                             (const char *const[]){"#", "Test", "Statistic", "Result"});
            report_cell(report, TONE_PLAIN, "%.0f", number_at(row, "index"));
            report_cell(report, TONE_PLAIN, "%s", text_at(row, "test"));
            report_cell(report, TONE_PLAIN, "%s", text_at(row, "statistic_name"));
            report_cell(report, tones[kind], "%s", labels[kind]);
        }
    }
}

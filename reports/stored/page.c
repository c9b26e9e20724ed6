// A stored report for people. Its values are gone, so it has no worked solution and few plots.
#include "reports/stored/stored.h"

#include "reports/battery/battery_report.h"

#include <string.h>

static void add_value(struct report *report, const json_t *value)
{
    if (json_is_string(value))
        report_code(report, json_string_value(value));
    else if (json_is_number(value))
        report_digits(report, json_number_value(value), 10);
    else
        report_cell(report, TONE_PLAIN, "%s",
                    json_is_true(value)    ? "yes"
                    : json_is_false(value) ? "no"
                                           : "-");
}

static bool is_scalar(const json_t *value)
{
    return !json_is_array(value) && !json_is_object(value);
}

// A list of objects is a table with the plain values of the first as its columns.
static void add_table(struct report *report, const char *name, json_t *list)
{
    json_t *first = json_array_get(list, 0);
    const char *keys[REPORT_MAX_COLUMNS];
    size_t count = 0;
    for (void *at = json_object_iter(first); at && count < REPORT_MAX_COLUMNS;
         at = json_object_iter_next(first, at))
        if (is_scalar(json_object_iter_value(at)))
            keys[count++] = json_object_iter_key(at);
    if (!count)
        return;
    report_block(report, BLOCK_HEADING, "l");
    report_code(report, name);
    report_block(report, BLOCK_TABLE, right_aligned(count));
    for (size_t i = 0; i < count; i++)
        report_code(report, keys[i]);
    for (size_t row = 0; row < json_array_size(list); row++)
        for (size_t i = 0; i < count; i++)
            add_value(report, json_object_get(json_array_get(list, row), keys[i]));
}

static void add_all_keys(struct report *report)
{
    json_t *data = report->data;
    report_block(report, BLOCK_FACTS, "ll");
    for (void *at = json_object_iter(data); at; at = json_object_iter_next(data, at)) {
        if (!is_scalar(json_object_iter_value(at)) || json_is_null(json_object_iter_value(at)))
            continue;
        report_code(report, json_object_iter_key(at));
        add_value(report, json_object_iter_value(at));
    }
    for (void *at = json_object_iter(data); at; at = json_object_iter_next(data, at))
        add_table(report, json_object_iter_key(at), json_object_iter_value(at));
}

static void add_header(struct report *report, const struct results *results)
{
    static const char *const facts[][2] = {{"Source", "source"},
                                           {"Read as", "read_as"},
                                           {"Seed", "seed"},
                                           {"Law", "law"},
                                           {"Method", "method"}};
    static const char *const notes[] = {"source_note", "fixed_bits_note"};
    const json_t *data = report->data;
    report_block(report, BLOCK_FACTS, "ll");
    for (size_t i = 0; i < COUNT_OF(facts); i++) {
        const char *text = text_at(data, facts[i][1]);
        if (*text && strcmp(facts[i][1], "read_as") == 0)
            report_fact(report, facts[i][0], "%s", text);
        else if (*text)
            report_code_fact(report, facts[i][0], text);
    }
    report_fact(report, "Values", "%s", format_count(results->n).text);
    report_battery_facts(report, results);
    report_code_fact(report, "Repeat", text_at(data, "repeat"));
    report_block(report, BLOCK_LIST, "l");
    for (size_t i = 0; i < COUNT_OF(notes); i++)
        if (*text_at(data, notes[i]))
            report_cell(report, TONE_PLAIN, "%s", text_at(data, notes[i]));
}

bool report_stored_page(struct report *report, const char *path, struct error *error)
{
    const char *command = text_at(report->data, "command");
    struct results results = {0};
    bool sound = true;
    if (report->explains)
        report_say(report,
                   "A stored report keeps no values to work from; repeat the run with --explain.");
    report->explains = false;
    if (strcmp(command, "test") != 0 && strcmp(command, "sample") != 0) {
        add_all_keys(report);
    } else if ((sound = stored_results(report->data, path, &results, error))) {
        add_header(report, &results);
        add_table(report, "methods", json_object_get(report->data, "methods"));
        add_table(report, "bars", json_object_get(report->data, "bars"));
        report_battery_body(report, &results);
    }
    results_release(&results);
    return sound;
}

// crible report and crible merge: stored reports, in any format.
#include "cli/command.h"

#include "reports/stored/stored.h"

#include <stdlib.h>
#include <string.h>

static enum status run_report(const struct options *options, struct error *error)
{
    struct destination destination;
    json_t *data = options_destination(options, &destination, error)
                       ? stored_load(options->operand, error)
                       : NULL;
    if (!data)
        return STATUS_NO_VERDICT;
    struct report report = start_report("report", "A stored report", &destination);
    json_decref(report.data);
    report.data = data;
    if (report_stored_page(&report, options->operand, error))
        return deliver_report(&destination, &report, error) ? STATUS_PASS : STATUS_NO_VERDICT;
    report_release(&report);
    return STATUS_NO_VERDICT;
}

static const struct option_help for_reports[] = {REPORT_HELP, {0}};

const struct command report_command = {
    .name = "report",
    .summary = "write a stored JSON report in another format",
    .operand = "FILE",
    .missing_operand = "no report given; name one, as in 'crible report old.json'",
    .description =
        "Reads a report that was written as JSON, and writes it again. It judges nothing.",
    .options = for_reports,
    .examples = "  crible report old.json\n"
                "  crible report old.json --lang fr -o old.html\n",
    .run = run_report,
};

static bool compare_with_baseline(const struct options *options, struct report *report,
                                  struct error *error)
{
    const char *path = options->values[OPTION_BASELINE];
    json_t *baseline = path ? stored_load(path, error) : NULL;
    const bool compared =
        !path ||
        (baseline && baseline_check(baseline, path, report->data, error) &&
         baseline_compare(report, baseline, path, options->values[OPTION_SAME_STREAM], error));
    json_decref(baseline);
    return compared;
}

static enum status run_merge(const struct options *options, struct error *error)
{
    const size_t count = options->operand_count;
    struct destination destination;
    if (!options_destination(options, &destination, error))
        return STATUS_NO_VERDICT;
    json_t **shards = calloc(count, sizeof(json_t *));
    bool sound = shards || fail_out_of_memory(error);
    for (size_t i = 0; sound && i < count; i++)
        sound = check_is_spared(options->operands[i], destination.path, error) &&
                (shards[i] = stored_load(options->operands[i], error));
    struct report report = start_report("test", "Statistical tests", &destination);
    sound = sound && merge_shards(&report, shards, options->operands, count, error) &&
            compare_with_baseline(options, &report, error) &&
            report_stored_page(&report, options->operand, error);
    const enum status status =
        sound ? deliver_verdict(&destination, &report, error) : STATUS_NO_VERDICT;
    report_release(&report);
    for (size_t i = 0; shards && i < count; i++)
        json_decref(shards[i]);
    free(shards);
    return status;
}

static const struct option_help for_merging[] = {BASELINE_HELP, REPORT_HELP, {0}};

const struct command merge_command = {
    .name = "merge",
    .summary = "join the shards of a run, and give its verdict",
    .operand = "FILE...",
    .takes_many = true,
    .missing_operand = "no shards given; name their JSON reports, as in 'crible merge part-*.json'",
    .description =
        "Joins the JSON reports of every --shard of one run into the report of the whole.",
    .options = for_merging,
    .examples = "  crible merge part-*.json -o report.html\n",
    .run = run_merge,
};

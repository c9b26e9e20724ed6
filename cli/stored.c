// crible report and crible merge: stored reports, in any format.
#include "cli/command.h"

#include "reports/battery/battery_report.h"
#include "run/baseline.h"
#include "run/merge.h"

#include <stdlib.h>

static enum status run_report(struct invocation *invocation, struct error *error)
{
    struct stored_report stored;
    bool done = stored_load(spec_operand(&invocation->spec), &stored, error);
    if (done) {
        struct report report = report_of_stored(&stored, invocation->destination.explains);
        done = deliver_report(invocation, &report, error);
    }
    stored_release(&stored);
    return done ? STATUS_PASS : STATUS_NO_VERDICT;
}

const struct command report_command = {
    .name = "report",
    .id = FOR_REPORT,
    .summary = "write a stored JSON report in another format",
    .operand = "FILE",
    .missing_operand = "no report given; name one, as in 'crible report old.json'",
    .description =
        "Reads a report that was written as JSON, and writes it again. It judges nothing.",
    .examples = "  crible report old.json\n"
                "  crible report old.json --lang fr -o old.html\n",
    .run = run_report,
};

static enum status judge_whole(struct invocation *invocation, struct test_record *whole,
                               struct error *error)
{
    const struct run_spec *spec = &invocation->spec;
    struct stored_report baseline = {0};
    enum status status = STATUS_NO_VERDICT;
    if (!spec->baseline.value)
        warn_of_no_effect(spec, &spec->same_stream.text, "there is no --baseline to compare with");
    if (!spec->baseline.value ||
        (stored_load(spec->baseline.value, &baseline, error) &&
         baseline_check(&baseline, whole, error) &&
         baseline_compare(&baseline, spec->same_stream.value, whole, error))) {
        struct report report = report_of_test(whole, false);
        if (deliver_report(invocation, &report, error))
            status = status_of(record_verdict(whole), whole->outcome.shortfall, error);
    }
    stored_release(&baseline);
    return status;
}

static enum status run_merge(struct invocation *invocation, struct error *error)
{
    const struct run_spec *spec = &invocation->spec;
    const size_t count = spec->operand_count;
    struct stored_report *shards = calloc(count, sizeof *shards);
    bool sound = shards || fail_out_of_memory(error);
    for (size_t i = 0; sound && i < count; i++)
        sound = stored_load(spec->operands[i], &shards[i], error);
    const enum status status = sound && merge_shards(shards, count, error)
                                   ? judge_whole(invocation, &shards->record, error)
                                   : STATUS_NO_VERDICT;
    for (size_t i = 0; shards && i < count; i++)
        stored_release(&shards[i]);
    free(shards);
    return status;
}

const struct command merge_command = {
    .name = "merge",
    .id = FOR_MERGE,
    .summary = "join the shards of a run, and give its verdict",
    .operand = "FILE...",
    .takes_many = true,
    .missing_operand = "no shards given; name their JSON reports, as in 'crible merge part-*.json'",
    .description =
        "Joins the JSON reports of every --shard of one run into the report of the whole.",
    .examples = "  crible merge part-*.json -o report.html\n",
    .run = run_merge,
};

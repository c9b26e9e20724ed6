// crible_test and crible_lcg: the program's two commands, on top of the run layer.
#include "api/run.h"

#include "reports/battery/battery_report.h"
#include "run/lcg_command.h"
#include "run/output.h"
#include "run/resume.h"

// One use of a command.
struct request {
    struct run_spec spec;
    struct destination destination;
    struct monitor monitor;
};

static enum crible_verdict public_verdict(enum verdict verdict, const char *why_incomplete,
                                          struct error *error)
{
    if (verdict == VERDICT_INCOMPLETE)
        error_set(error, "%s", phrase(why_incomplete));
    if (verdict == VERDICT_NONE)
        error_set(error, "a shard has no verdict; 'crible merge' judges them all");
    return verdict == VERDICT_PASS   ? CRIBLE_PASS
           : verdict == VERDICT_FAIL ? CRIBLE_FAIL
                                     : CRIBLE_NO_VERDICT;
}

// A report that cannot be written is still kept, for crible_save.
static bool write_test(crible_run *run, const struct test_run *test, struct error *error)
{
    const struct destination *destination = test->destination;
    if (outcome_is_cut_short(&test->record.outcome))
        return !destination->path || resume_save(test, error);
    if (!destination_write(destination, &run->results.report, error))
        return false;
    if (record_verdict(&test->record) != VERDICT_INCOMPLETE)
        resume_discard(test);
    return true;
}

static enum crible_verdict run_test(crible_run *run, struct request *request, struct error *error)
{
    // The host's `next` is called from other threads only at its request.
    if (run->origin == ORIGIN_NEXT && !request->spec.threads.text)
        request->spec.threads.value = 1;
    const bool has_data = run->origin == ORIGIN_ARRAY || run->origin == ORIGIN_BLOCKS;
    struct test_run test = {
        .spec = &request->spec,
        .monitor = request->monitor,
        .destination = &request->destination,
        .host_data = has_data ? &run->data : NULL,
        .may_be_abandoned = true,
    };
    const struct test_record *record = &test.record;
    if (run->origin == ORIGIN_NEXT)
        test.source = open_next(run, &test.kernels, error);
    const bool is_kept =
        (run->origin != ORIGIN_NEXT || test.source) && test_run_execute(&test, error) &&
        results_keep(run, report_of_test(record, request->destination.explains), error) &&
        results_keep_rows(run, &record->outcome, error);
    if (is_kept)
        run->results.is_delivered = write_test(run, &test, error);
    else
        results_forget(run);
    const enum crible_verdict verdict =
        run->results.is_delivered
            ? public_verdict(record_verdict(record), record->outcome.shortfall, error)
            : CRIBLE_NO_VERDICT;
    test_run_release(&test);
    return verdict;
}

static enum crible_verdict run_lcg(crible_run *run, struct request *request, struct error *error)
{
    struct lcg_command command = {.spec = &request->spec, .monitor = request->monitor};
    const struct lcg_findings *findings = &command.findings;
    const bool is_kept = (run->origin == ORIGIN_NAME ||
                          fail(error, "crible_lcg needs a run from crible_new_source")) &&
                         lcg_command_execute(&command, error) &&
                         results_keep(run, lcg_command_report(&command), error);
    enum crible_verdict verdict = CRIBLE_NO_VERDICT;
    if (is_kept) {
        results_keep_lcg(run, findings);
        request->destination.is_partial = findings->was_stopped && !alarm_has_rung(&run->alarm);
        run->results.is_delivered =
            destination_write(&request->destination, &run->results.report, error);
        if (run->results.is_delivered)
            verdict = public_verdict(findings->verdict, findings->verdict_reason, error);
    } else {
        results_forget(run);
    }
    lcg_command_release(&command);
    return verdict;
}

static bool check_spec(const struct run_spec *spec, struct error *error)
{
    for (const struct option *option = option_table; option->name; option++)
        if (spec_text(spec, option) && !option_help(option, spec->command))
            return fail(error, "%s is not an option of 'crible %s'; leave it out", option->name,
                        spec->command_name);
    if (spec->output.value && strcmp(spec->output.value, "-") == 0)
        return fail(error, "the library prints nothing; name a file for the report");
    return *spec_operand(spec) || fail(error, "no source given; name a generator or a file");
}

static enum crible_verdict run_command(crible_run *run, enum commands command, const char *battery)
{
    if (!run)
        return CRIBLE_NO_VERDICT;
    results_forget(run);
    if (!call_begin(run))
        return CRIBLE_NO_VERDICT;
    struct request request = {.spec = run->spec};
    struct run_spec *spec = &request.spec;
    struct error *error = &run->error;
    spec->command = command;
    spec->command_name = command == FOR_LCG ? "lcg" : "test";
    if (battery)
        spec->battery = (struct text_option){battery, battery};

    enum crible_verdict verdict = CRIBLE_NO_VERDICT;
    if (check_spec(spec, error) && spec_destination(spec, &request.destination, error) &&
        watch_start(run, &request.monitor, error)) {
        request.destination.never_prints = true;
        verdict = (command == FOR_LCG ? run_lcg : run_test)(run, &request, error);
    }
    watch_end(run);
    call_end(run);
    return verdict;
}

enum crible_verdict crible_test(crible_run *run, const char *battery)
{
    return run_command(run, FOR_TEST, battery);
}

enum crible_verdict crible_lcg(crible_run *run)
{
    return run_command(run, FOR_LCG, NULL);
}

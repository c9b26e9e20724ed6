// crible test: run a battery on a source and report.

#include "cli/command.h"

#include "cli/signals.h"
#include "reports/battery/battery_report.h"
#include "run/resume.h"
#include "run/source.h"

// Where the report does not show these to the person at the terminal.
static void print_notes(const struct test_run *run)
{
    const struct test_record *record = &run->record;
    const struct language *language = run->spec->language;
    const struct number_text n = format_count(record->outcome.n);
    if (!run->destination->path && run->destination->format == &text_format)
        return;
    if (*record->source.note)
        print_message(language, "%s", record->source.note);
    if (*record->source.fixed_bits_note)
        print_message(language, "%s", record->source.fixed_bits_note);
    if (record->outcome.ending == ENDING_AT_CAP)
        print_message(language, "stopped reading at the cap of %s values; -n sets another amount",
                      n.text);
}

static enum status finish(struct invocation *invocation, const struct test_run *run,
                          struct error *error)
{
    const struct test_record *record = &run->record;
    const enum verdict verdict = record_verdict(record);
    if (outcome_is_cut_short(&record->outcome)) {
        if (!resume_save(run, error))
            return STATUS_NO_VERDICT;
        invocation->destination.is_partial = true;
        note_report_written(invocation);
    } else {
        struct report report = report_of_test(record, invocation->destination.explains);
        // A report that cannot be written leaves what was saved.
        if (!deliver_report(invocation, &report, error))
            return STATUS_NO_VERDICT;
        if (verdict != VERDICT_INCOMPLETE)
            resume_discard(run);
    }
    print_notes(run);
    return status_of(verdict, record->outcome.shortfall, error);
}

static enum status run(struct invocation *invocation, struct error *error)
{
    struct signals signals;
    struct test_run run = {
        .spec = &invocation->spec,
        .monitor = signals_start(&signals, invocation),
        .destination = &invocation->destination,
        .plugin_calls = plugin_calls_of(invocation),
    };
    const bool has_run = test_run_execute(&run, error);
    signals_end(&signals);
    const enum status status = has_run ? finish(invocation, &run, error) : STATUS_NO_VERDICT;
    test_run_release(&run);
    return status;
}

const struct command test_command = {
    .name = "test",
    .id = FOR_TEST,
    .summary = "run a battery of tests on a generator, a file, a pipe or a plugin",
    .operand = "SOURCE",
    .operand_choices = generator_names,
    .missing_operand = "no source given; name a generator, a file or - for standard input, as in "
                       "'crible test mt19937'",
    .description =
        "Runs a battery of tests on SOURCE: a generator (see 'crible list generators'), a file,\n"
        "- for standard input, or a plugin (./mine.c or ./mine.so), which runs with your rights.\n"
        "Exits with 0 for pass, 1 for fail, 2 for no verdict.",
    .examples = "  crible test mt19937\n"
                "  crible test xoshiro256plus --battery scan\n"
                "  crible test lcg:a=16807,c=0,m=2^31-1 --seed 42 -n 1e5 --alpha 0.01\n"
                "  crible test numbers.txt --battery uniformity --bins sturges -o report.csv\n"
                "  crible test dice.csv --range 1..6 --column roll\n"
                "  crible test waits.txt --law exponential:rate=2\n"
                "  crible test pcg64 --battery smallcrush --view all\n"
                "  crible test mt19937 --battery crush --tests 71-72\n"
                "  crible test capture.bin --battery nist -o table.tex\n"
                "  crible test minstd --tests birthday-spacings:n=5e6,d=2^30,t=2\n"
                "  ./my-generator | crible test - --input u32 -n 1e7 --format json\n",
    .run = run,
};

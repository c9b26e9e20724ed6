#include "cli/command.h"

#include "lib/text/text.h"
#include "reports/checks.h"
#include "run/output.h"
#include "run/source.h"

#include <errno.h>
#include <string.h>

const struct command *const commands[] = {&test_command,
                                          &generate_command,
                                          &lcg_command,
                                          &search_command,
                                          &sample_command,
                                          &integrate_command,
                                          &volume_command,
                                          &quantize_command,
                                          &table_command,
                                          &merge_command,
                                          &report_command,
                                          &list_command,
                                          NULL};

static const char *command_name(const void *items, size_t index)
{
    (void)items;
    return commands[index] ? commands[index]->name : NULL;
}

struct names command_names(void)
{
    return (struct names){command_name, NULL};
}

atomic_int *plugin_calls_of(const struct invocation *invocation)
{
    return invocation->plugin ? &invocation->plugin->plugin_calls : NULL;
}

struct source *open_source(const struct invocation *invocation, struct kernels *kernels,
                           struct error *error)
{
    const struct source_setting setting = {.plugin_calls = plugin_calls_of(invocation)};
    return spec_open_source(&invocation->spec, setting, kernels, error);
}

void print_drawn_seed(const struct run_spec *spec, const struct source *source)
{
    if (spec->seed.value.kind == SEED_RANDOM)
        print_message(spec->language, "seed %s", integer_format(source->seed).digits);
}

bool finish_values(const struct source *source, uint64_t written, uint64_t wanted,
                   struct error *error)
{
    // A reader that has had enough is the usual end of an endless stream.
    if (ferror(stdout) || fflush(stdout) != 0)
        return errno == EPIPE || fail(error,
                                      "cannot write the values: %s; free some space or "
                                      "lower -n",
                                      phrase(strerror(errno)));
    return source_check(source, error) &&
           (written >= wanted ||
            fail(error,
                 plural(wanted, "the data ended after %s of %s value; lower -n",
                        "the data ended after %s of %s values; lower -n"),
                 format_count(written).text, format_count(wanted).text));
}

struct report start_report(const struct invocation *invocation, const char *title)
{
    struct report report = report_new(invocation->spec.command_name, title);
    report.explains = invocation->destination.explains;
    return report;
}

static void warn_of_idle_options(const struct invocation *invocation, const struct report *report)
{
    const struct run_spec *spec = &invocation->spec;
    const struct format *format = invocation->destination.format;
    bool has_plot = false;
    for (size_t i = 0; i < report->block_count; i++)
        has_plot |= report->blocks[i].kind == BLOCK_PLOT;
    if (!has_plot)
        warn_of_no_effect(spec, &spec->plots.text, "this report has no plot");
    if (format == &json_format || format == &junit_format || format == &csv_format ||
        format == &french_csv_format)
        warn_of_no_effect(spec, &spec->explain.text, "this format holds only data");
    else if (spec->command & (FOR_SEARCH | FOR_TABLE | FOR_MERGE | FOR_LIST) || spec->seeds.value)
        warn_of_no_effect(spec, &spec->explain.text, "this report has no worked solution");
}

void note_report_written(struct invocation *invocation)
{
    const struct destination *destination = &invocation->destination;
    invocation->has_written_report = true;
    if (destination->is_partial && destination->path)
        print_message(invocation->spec.language, "what finished is in %.400s%.8s",
                      destination->path, destination_suffix(destination));
}

bool deliver_report(struct invocation *invocation, struct report *report, struct error *error)
{
    const bool written = destination_write(&invocation->destination, report, error);
    // After a failed write, a report of that error would fail as well.
    invocation->has_written_report = true;
    if (written) {
        warn_of_idle_options(invocation, report);
        note_report_written(invocation);
    }
    report_release(report);
    return written;
}

void deliver_error(const struct invocation *invocation, const struct error *error)
{
    struct run_spec spec = invocation->spec;
    struct destination destination;
    struct error second_error; // the first is the one to tell
    spec.plots.value = NULL;
    if (invocation->has_written_report || !spec_destination(&spec, &destination, &second_error) ||
        destination.format != &junit_format)
        return;
    struct report report = report_new(spec.command_name, "");
    report_set(&report, report.data, "source", json_text(spec_source_name(&spec)));
    report_check_verdict(&report, VERDICT_INCOMPLETE, error->message);
    (void)destination_write(&destination, &report, &second_error);
    report_release(&report);
}

enum status status_of(enum verdict verdict, const char *why_incomplete, struct error *error)
{
    if (verdict != VERDICT_INCOMPLETE)
        return verdict == VERDICT_FAIL ? STATUS_FAIL : STATUS_PASS;
    error_set(error, "no verdict: %s", phrase(why_incomplete));
    return STATUS_NO_VERDICT;
}

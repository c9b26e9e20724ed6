#include "cli/command.h"

#include "reports/stored/stored.h"

#include <errno.h>
#include <string.h>

void print_drawn_seed(const struct options *options, const struct source *source)
{
    const char *seed = options->values[OPTION_SEED];
    if (!seed || strcmp(seed, "random") != 0)
        return;
    struct error note;
    error_set(&note, "seed %s", integer_format(source->seed).digits);
    print_message(note.message);
}

bool finish_values(const struct source *source, uint64_t written, uint64_t wanted,
                   struct error *error)
{
    // A reader that has had enough is the usual end of an endless stream.
    if (ferror(stdout) || fflush(stdout) != 0)
        return errno == EPIPE || fail(error,
                                      "cannot write the values: %s; free some space or "
                                      "lower -n",
                                      strerror(errno));
    return source_check(source, error) &&
           (written >= wanted || fail(error, "the data ended after %s of %s values; lower -n",
                                      format_count(written).text, format_count(wanted).text));
}

struct report start_report(const char *command, const char *title,
                           const struct destination *destination)
{
    struct report report = report_new(command, title);
    report.explains = destination->explains;
    return report;
}

bool deliver_report(const struct destination *destination, struct report *report,
                    struct error *error)
{
    struct destination spoken = *destination;
    spoken.language = spoken_language();
    bool written = destination_write(&spoken, report, error);
    report_release(report);
    if (written && destination->is_partial)
        print_partial_path(destination);
    return written;
}

void print_partial_path(const struct destination *destination)
{
    struct error note;
    if (!destination->path)
        return;
    error_set(&note, "what finished is in %.400s%.8s", destination->path,
              destination_suffix(destination));
    print_message(note.message);
}

enum status deliver_verdict(const struct destination *destination, struct report *report,
                            struct error *error)
{
    const char *name = text_at(report->data, "verdict");
    const enum verdict verdict = strcmp(name, "fail") == 0         ? VERDICT_FAIL
                                 : strcmp(name, "incomplete") == 0 ? VERDICT_INCOMPLETE
                                                                   : VERDICT_PASS;
    const enum status status = status_of(verdict, text_at(report->data, "incomplete"), error);
    return deliver_report(destination, report, error) ? status : STATUS_NO_VERDICT;
}

enum status status_of(enum verdict verdict, const char *why_incomplete, struct error *error)
{
    if (verdict != VERDICT_INCOMPLETE)
        return verdict == VERDICT_PASS ? STATUS_PASS : STATUS_FAIL;
    error_set(error, "no verdict: %s", why_incomplete);
    return STATUS_NO_VERDICT;
}

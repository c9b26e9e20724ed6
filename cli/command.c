#include "cli/command.h"

#include "lib/text.h"

void print_message(const char *message)
{
    struct error shown;
    error_set(&shown, "%s", message);
    text_make_printable(shown.message);
    fprintf(stderr, "crible: %s\n", shown.message);
}

bool deliver_report(const struct destination *destination, struct report *report,
                    struct error *error)
{
    bool written = destination_write(destination, report, error);
    report_release(report);
    if (written && destination->is_partial && destination->path) {
        struct error note;
        error_set(&note, "what finished is in %s%s", destination->path,
                  destination_suffix(destination));
        print_message(note.message);
    }
    return written;
}

enum status status_of(enum verdict verdict, const char *why_incomplete, struct error *error)
{
    if (verdict != VERDICT_INCOMPLETE)
        return verdict == VERDICT_PASS ? STATUS_PASS : STATUS_FAIL;
    error_set(error, "no verdict: %s", why_incomplete);
    return STATUS_NO_VERDICT;
}

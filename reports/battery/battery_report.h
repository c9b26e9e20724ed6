// The report of a battery's run.
#pragma once

#include "lib/report.h"
#include "lib/results.h"
#include "lib/source.h"

struct battery_run {
    const char *source_name; // as the user wrote it
    const char *input;       // NULL when not given
    const char *repeat_command;
    const struct source *source;
    const struct results *results;
};

// The part for programs, and the part for people.
void report_battery_data(struct report *report, const struct battery_run *run);
void report_battery_page(struct report *report, const struct battery_run *run);

void report_histogram(struct report *report, const struct results *results);

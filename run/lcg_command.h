// A whole `crible lcg`, or a crible_lcg of the library.
#pragma once

#include "lib/findings/lcg_findings.h"
#include "lib/threads/monitor.h"
#include "reports/report.h"
#include "run/spec.h"

// The caller sets the first two fields, and zeroes the rest.
struct lcg_command {
    const struct run_spec *spec;
    struct monitor monitor;

    struct lcg_findings findings;
    struct kernels kernels;
    struct source *source;
};

bool lcg_command_execute(struct lcg_command *command, struct error *error);
// Release it even when it is marked as failed.
struct report lcg_command_report(const struct lcg_command *command);
void lcg_command_release(struct lcg_command *command);

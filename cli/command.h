// A subcommand is a constant descriptor: it takes a spec, calls the run layer and writes the
// report.
#pragma once

#include "cli/console.h"
#include "cli/plugin_process.h"
#include "reports/destination.h"
#include "run/spec.h"

enum status { STATUS_PASS, STATUS_FAIL, STATUS_NO_VERDICT };

// One use of a command.
struct invocation {
    struct run_spec spec;
    struct destination destination;
    struct plugin_status *plugin; // NULL unless the source is one
    bool has_written_report;
};

struct command {
    const char *name;
    enum commands id; // chooses its rows of the option table
    const char *summary;
    const char *operand;                   // as the help shows it; NULL when there is none
    struct names (*operand_choices)(void); // for completion; optional
    const char *missing_operand;           // the error when it is left out
    bool takes_many;                       // operands
    const char *description;
    const char *examples;

    // Sets the error's message, if at all, only with STATUS_NO_VERDICT.
    enum status (*run)(struct invocation *invocation, struct error *error);
};

extern const struct command test_command, generate_command, lcg_command, search_command,
    sample_command, integrate_command, volume_command, quantize_command, table_command,
    merge_command, report_command, list_command;

extern const struct command *const commands[]; // ends with NULL
struct names command_names(void);

// Counts the calls of the plugin that are under way; NULL when there is no plugin.
atomic_int *plugin_calls_of(const struct invocation *invocation);
struct source *open_source(const struct invocation *invocation, struct kernels *kernels,
                           struct error *error);

// For commands that print values and no report. `wanted` is 0 for no limit.
void print_drawn_seed(const struct run_spec *spec, const struct source *source);
bool finish_values(const struct source *source, uint64_t written, uint64_t wanted,
                   struct error *error);

struct report start_report(const struct invocation *invocation, const char *title);

// Writes the report and releases it.
bool deliver_report(struct invocation *invocation, struct report *report, struct error *error);
// For a report that was written in another way.
void note_report_written(struct invocation *invocation);

// A CI service that expects a JUnit file must find one, and not an old one, after an error too.
void deliver_error(const struct invocation *invocation, const struct error *error);

enum status status_of(enum verdict verdict, const char *why_incomplete, struct error *error);

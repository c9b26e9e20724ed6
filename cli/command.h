// A subcommand is a constant descriptor: it takes parsed options, calls the library and writes.
#pragma once

#include "cli/options.h"

enum status { STATUS_PASS, STATUS_FAIL, STATUS_NO_VERDICT };

struct command {
    const char *name;
    const char *summary;
    const char *operand;         // as the help shows it
    const char *missing_operand; // the error when it is left out
    const char *description;
    const struct option_help *options; // ends with a NULL text
    const char *examples;

    // Sets the error's message, if at all, only with STATUS_NO_VERDICT.
    enum status (*run)(const struct options *options, struct error *error);
};

extern const struct command test_command, generate_command, list_command;

// One line on standard error.
void print_message(const char *message);

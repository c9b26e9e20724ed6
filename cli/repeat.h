// The shell command that repeats a run.
#pragma once

#include "cli/options.h"

struct repeat {
    char *text; // to be freed; NULL once memory has run out
};

struct repeat repeat_start(const char *command, const char *operand);

// Adds " --name value", if there is a value.
void repeat_option(struct repeat *repeat, enum option_id id, const char *value);

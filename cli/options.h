// The command line's options, and their meaning where subcommands share it.
#pragma once

#include "generators/open.h"
#include "reports/destination.h"

enum option_id {
    OPTION_ALPHA,
    OPTION_AS,
    OPTION_BATTERY,
    OPTION_BINS,
    OPTION_COUNT,
    OPTION_FORMAT,
    OPTION_HELP,
    OPTION_INCLUDE_SEED,
    OPTION_INPUT,
    OPTION_OUTPUT,
    OPTION_SEED,
    OPTION_TESTS,
    OPTION_THREADS,
    OPTION_VIEW,
    OPTION_TOTAL,
};

// An option that a subcommand accepts, and what it does there.
struct option_help {
    enum option_id id;
    const char *text;
};

// clang-format off
#define SEED_HELP {OPTION_SEED, "the generator's seed, or 'random' to draw one"}
#define INPUT_HELP {OPTION_INPUT, "how data is written: reals (text, the default), u32 or u64"}
#define FORMAT_HELP {OPTION_FORMAT, "text (the default), csv or json"}
#define OUTPUT_HELP {OPTION_OUTPUT, "write to FILE, in the format of its extension"}
// clang-format on

struct options {
    const char *operand;
    const char *values[OPTION_TOTAL]; // NULL when not given; empty for a flag
};

// `arguments` starts with the subcommand's name.
bool options_parse(int count, char **arguments, const struct option_help *accepted,
                   struct options *options, struct error *error);
void options_print_help(const struct option_help *accepted);

// Adds " --name value" to a shell command, if there is a value.
void option_print(FILE *out, enum option_id id, const char *value);
void print_shell_word(FILE *out, const char *word);

// -n, or 0 when it is not given.
bool options_count(const struct options *options, uint64_t *count, struct error *error);
bool options_destination(const struct options *options, struct destination *destination,
                         struct error *error);
// The source keeps a pointer to `kernels`, which this fills in.
struct source *options_open_source(const struct options *options, struct kernels *kernels,
                                   struct error *error);

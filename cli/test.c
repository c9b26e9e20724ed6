// crible test: run a battery on a source and report.
#include "cli/command.h"

#include "batteries/battery.h"
#include "cli/supervision.h"
#include "lib/names.h"
#include "lib/pool.h"
#include "reports/battery/battery_report.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool parse_alpha(const char *text, double *alpha, struct error *error)
{
    char *end;
    *alpha = strtod(text, &end);
    if (*end || !(*alpha > 0 && *alpha < 1))
        return fail(error, "--alpha must lie strictly between 0 and 1, such as 0.05, not '%.80s'",
                    text);
    return *alpha >= 1e-290 || fail(error,
                                    "--alpha %.80s is too small to compute with; use 1e-290 "
                                    "or more",
                                    text);
}

static bool parse_request(const struct options *options, struct battery_request *request,
                          struct error *error)
{
    const char *alpha = options->values[OPTION_ALPHA], *bins = options->values[OPTION_BINS];
    const char *battery = options->values[OPTION_BATTERY], *view = options->values[OPTION_VIEW];
    const char *threads = options->values[OPTION_THREADS];
    size_t view_index = VIEW_HIGH;
    uint64_t thread_count = 0;
    *request = (struct battery_request){.tests = options->values[OPTION_TESTS]};
    bool valid =
        (!battery || battery_choose(battery, &request->battery, error)) &&
        (!alpha || parse_alpha(alpha, &request->alpha, error)) &&
        (!bins || bins_parse(bins, &request->bins, error)) &&
        (!view || names_choose(names_in(view_names), "view", view, &view_index, error)) &&
        (!threads || integer_parse_between(threads, "--threads", 1, 4096, &thread_count, error)) &&
        options_count(options, &request->n, error);
    request->view = (enum view)view_index;
    request->threads = (unsigned)min_u64(thread_count, POOL_MAX_WORKERS);
    return valid;
}

static bool check_data_is_spared(const char *source_name, const char *output, struct error *error)
{
    struct stat data, report;
    bool found = (strcmp(source_name, "-") == 0 ? fstat(STDIN_FILENO, &data)
                                                : stat(source_path(source_name), &data)) == 0;
    if (found && output && stat(output, &report) == 0 && S_ISREG(report.st_mode) &&
        data.st_dev == report.st_dev && data.st_ino == report.st_ino)
        return fail(error, "-o %s would overwrite the data being tested; choose another name",
                    output);
    return true;
}

// The command with every default written out. NULL when out of memory.
static char *repeat_command(const struct options *options, const struct source *source,
                            const struct results *results)
{
    char *command = NULL;
    size_t length;
    FILE *out = open_memstream(&command, &length);
    if (!out)
        return NULL;
    fputs("crible test", out);
    print_shell_word(out, options->operand);
    option_print(out, OPTION_INPUT, options->values[OPTION_INPUT]);
    option_print(out, OPTION_SEED, source->is_seeded ? integer_format(source->seed).digits : NULL);
    option_print(out, OPTION_BATTERY, results->battery);
    option_print(out, OPTION_TESTS, options->values[OPTION_TESTS]);
    option_print(out, OPTION_VIEW, results->view);
    option_print(out, OPTION_COUNT, results->view ? NULL : integer_format(results->n).digits);
    option_print(out, OPTION_ALPHA, format_exact(results->alpha).text);
    option_print(out, OPTION_BINS, options->values[OPTION_BINS]);
    bool failed = ferror(out);
    if (fclose(out) == 0 && !failed)
        return command;
    free(command);
    return NULL;
}

static bool write_report(const struct options *options, const struct source *source,
                         const struct results *results, const struct destination *destination,
                         struct error *error)
{
    char *command = repeat_command(options, source, results);
    if (!command)
        return fail_out_of_memory(error);
    const struct battery_run run = {options->operand,
                                    options->values[OPTION_INPUT],
                                    options->values[OPTION_TESTS],
                                    command,
                                    source,
                                    results};
    struct report report = report_new("test");
    report_battery_data(&report, &run);
    report_battery_page(&report, &run);
    bool written = destination_write(destination, &report, error);
    report_release(&report);
    free(command);
    return written;
}

// Where the report does not show these to the person at the terminal.
static void print_notes(const struct source *source, const struct results *results,
                        const struct destination *destination)
{
    if (!destination->path && strcmp(destination->format->name, "text") == 0)
        return;
    if (destination->is_partial && destination->path) {
        struct error note;
        error_set(&note, "what finished is in %s%s", destination->path,
                  destination_suffix(destination));
        print_message(note.message);
    }
    if (*source->note)
        print_message(source->note);
    if (results->hit_pipe_cap) {
        char note[128] = "";
        text_append(note, sizeof note,
                    "stopped reading at the cap of %s values; -n sets another amount",
                    format_count(results->n).text);
        print_message(note);
    }
}

static enum status run(const struct options *options, struct error *error)
{
    struct battery_request request;
    struct destination destination;
    struct kernels kernels;
    if (!parse_request(options, &request, error) ||
        !options_destination(options, &destination, error) ||
        !check_data_is_spared(options->operand, destination.path, error))
        return STATUS_NO_VERDICT;
    struct source *source = options_open_source(options, &kernels, error);
    if (!source)
        return STATUS_NO_VERDICT;

    struct results results;
    struct supervision supervision;
    supervise(&supervision, &request);
    bool done = battery_run(&request, source, &results, error);
    supervision_end(&supervision);

    enum status status = STATUS_NO_VERDICT;
    destination.is_partial = results.was_interrupted;
    if (done && write_report(options, source, &results, &destination, error)) {
        print_notes(source, &results, &destination);
        if (results.verdict == VERDICT_INCOMPLETE)
            error_set(error, "no verdict: %s", results.shortfall);
        else
            status = results.verdict == VERDICT_PASS ? STATUS_PASS : STATUS_FAIL;
    }
    results_release(&results);
    source_close(source);
    return status;
}

static const struct option_help accepted[] = {
    {OPTION_BATTERY,
     "classic (the default), uniformity, independence, smallcrush, crush, bigcrush"},
    {OPTION_TESTS, "only these: numbers (1,5,71-72), names, or NAME:PARAMETERS"},
    {OPTION_ALPHA, "the significance level (default 0.05; 1e-4 for the Crush batteries)"},
    {OPTION_VIEW,
     "bits for Crush: high (the default), low, reversed, low-reversed, interleaved, all"},
    {OPTION_THREADS, "threads for Crush (default: every core); never changes a result"},
    SEED_HELP,
    {OPTION_COUNT,
     "values to test (default: 1e6 of a generator; all of a file; up to 1e8 of a pipe)"},
    {OPTION_BINS, "classes: sturges, mann-wald, mann-wald-1942, sqrt or a number"},
    INPUT_HELP,
    FORMAT_HELP,
    OUTPUT_HELP,
    {0},
};

const struct command test_command = {
    .name = "test",
    .summary = "run a battery of tests on a generator, a file or a pipe",
    .operand = "SOURCE",
    .missing_operand = "no source given; name a generator, a file or - for standard input, as in "
                       "'crible test mt19937'",
    .description =
        "Runs a battery of tests on SOURCE: a generator (see 'crible list generators'), a\n"
        "file, or - for standard input. Exits with 0 for pass, 1 for fail, 2 for no verdict.",
    .options = accepted,
    .examples = "  crible test mt19937\n"
                "  crible test lcg:a=16807,c=0,m=2^31-1 --seed 42 -n 1e5 --alpha 0.01\n"
                "  crible test numbers.txt --battery uniformity --bins sturges -o report.csv\n"
                "  crible test pcg64 --battery smallcrush --view all\n"
                "  crible test mt19937 --battery crush --tests 71-72\n"
                "  crible test minstd --tests birthday-spacings:n=5e6,d=2^30,t=2\n"
                "  ./my-generator | crible test - --input u32 -n 1e7 --format json\n",
    .run = run,
};

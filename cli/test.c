// crible test: run a battery on a source and report.
#include "cli/command.h"

#include "batteries/battery.h"
#include "cli/repeat.h"
#include "cli/supervision.h"
#include "lib/clock.h"
#include "lib/names.h"
#include "reports/battery/battery_report.h"

#include <stdlib.h>
#include <string.h>

static bool parse_request(const struct options *options, struct battery_request *request,
                          struct error *error)
{
    const char *battery = options->values[OPTION_BATTERY], *bins = options->values[OPTION_BINS];
    const char *view = options->values[OPTION_VIEW];
    size_t view_index = VIEW_HIGH;
    *request = (struct battery_request){.tests = options->values[OPTION_TESTS]};
    bool valid = (!battery || battery_choose(battery, &request->battery, error)) &&
                 options_alpha(options, &request->alpha, error) &&
                 (!bins || bins_parse(bins, &request->bins, error)) &&
                 (!view || names_choose(names_in(view_names), "view", view, &view_index, error)) &&
                 options_threads(options, &request->threads, error) &&
                 options_memory(options, &request->memory, error) &&
                 options_count(options, &request->n, error);
    request->view = (enum view)view_index;
    return valid;
}

// The command with every default written out. NULL when out of memory.
static char *repeat_command(const struct options *options, const struct source *source,
                            const struct results *results)
{
    struct repeat repeat = repeat_start("test", options->operand);
    repeat_source(&repeat, options, source);
    repeat_option(&repeat, OPTION_LAW, options->values[OPTION_LAW]);
    repeat_option(&repeat, OPTION_BATTERY, results->battery);
    repeat_option(&repeat, OPTION_TESTS, options->values[OPTION_TESTS]);
    repeat_option(&repeat, OPTION_VIEW, results->view);
    repeat_option(&repeat, OPTION_COUNT, results->view ? NULL : integer_format(results->n).digits);
    repeat_option(&repeat, OPTION_MEMORY, options->values[OPTION_MEMORY]);
    repeat_option(&repeat, OPTION_ALPHA, format_exact(results->alpha).text);
    repeat_option(&repeat, OPTION_BINS, options->values[OPTION_BINS]);
    return repeat.text;
}

static bool write_report(const struct options *options, const struct source *source,
                         const struct results *results, const struct destination *destination,
                         struct error *error)
{
    char *command = repeat_command(options, source, results);
    if (!command)
        return fail_out_of_memory(error);
    const struct battery_run run = {{options->source, source, command},
                                    options->values[OPTION_INPUT],
                                    options->values[OPTION_TESTS],
                                    results};
    struct report report = start_report("test", "Statistical tests", destination);
    report_battery_data(&report, &run);
    report_battery_page(&report, &run);
    bool written = deliver_report(destination, &report, error);
    free(command);
    return written;
}

// Where the report does not show these to the person at the terminal.
static void print_notes(const struct source *source, const struct results *results,
                        const struct destination *destination)
{
    if (!destination->path && strcmp(destination->format->name, "text") == 0)
        return;
    if (*source->note)
        print_message(source->note);
    if (source_fixed_bits(source))
        print_message(format_fixed_bits(source).text);
    if (results->hit_pipe_cap) {
        char note[128] = "";
        text_append(note, sizeof note,
                    "stopped reading at the cap of %s values; -n sets another amount",
                    format_count(results->n).text);
        print_message(note);
    }
}

static enum status run_with_law(const struct options *options, const struct distribution *law,
                                struct error *error)
{
    struct battery_request request;
    struct destination destination;
    struct kernels kernels;
    double seconds;
    if (!parse_request(options, &request, error) || !options_time(options, &seconds, error) ||
        !options_destination(options, &destination, error))
        return STATUS_NO_VERDICT;
    request.law = law;
    struct source *source = options_open_source(options, law, &kernels, error);
    if (!source)
        return STATUS_NO_VERDICT;

    struct results results;
    struct supervision supervision;
    request.deadline = seconds > 0 ? clock_seconds() + 0.999 * seconds : 0;
    request.watch = supervise(&supervision, seconds);
    bool done = battery_run(&request, source, &results, error);
    supervision_end(&supervision);

    enum status status = STATUS_NO_VERDICT;
    destination.is_partial = results.was_interrupted;
    if (done && write_report(options, source, &results, &destination, error)) {
        print_notes(source, &results, &destination);
        status = status_of(results.verdict, results.shortfall, error);
    }
    results_release(&results);
    source_close(source);
    return status;
}

static enum status run(const struct options *options, struct error *error)
{
    const char *text = options->values[OPTION_LAW];
    struct distribution *law = text ? distribution_open(text, error) : NULL;
    const enum status status = text && !law ? STATUS_NO_VERDICT : run_with_law(options, law, error);
    distribution_close(law);
    return status;
}

static const struct option_help accepted[] = {
    {OPTION_BATTERY,
     "classic (the default), uniformity, independence, scan, smallcrush, crush, bigcrush"},
    {OPTION_TESTS, "only these: numbers (1,5,71-72), names, or NAME:PARAMETERS"},
    {OPTION_ALPHA, "the significance level (default 0.05; 1e-4 for scan and the Crush batteries)"},
    {OPTION_VIEW,
     "bits for Crush: high (the default), low, reversed, low-reversed, interleaved, all"},
    {OPTION_THREADS, "threads for scan and Crush (default: every core); never changes a result"},
    {OPTION_TIME, "let a scan run this long, such as 30s or 10m"},
    {OPTION_MEMORY, "let a scan use this much for larger samples (default 1GB)"},
    SEED_HELP,
    {OPTION_COUNT,
     "values to test (default: 1e6 of a generator; all of a file; up to 1e8 of a pipe)"},
    {OPTION_LAW, "test the fit to a law, such as normal:mean=10,sd=3 (see 'crible list laws')"},
    BINS_HELP,
    INPUT_HELP,
    REPORT_HELP,
    {0},
};

const struct command test_command = {
    .name = "test",
    .summary = "run a battery of tests on a generator, a file, a pipe or a plugin",
    .operand = "SOURCE",
    .missing_operand = "no source given; name a generator, a file or - for standard input, as in "
                       "'crible test mt19937'",
    .description =
        "Runs a battery of tests on SOURCE: a generator (see 'crible list generators'), a file,\n"
        "- for standard input, or a plugin (./mine.c or ./mine.so), which runs with your rights.\n"
        "Exits with 0 for pass, 1 for fail, 2 for no verdict.",
    .options = accepted,
    .examples = "  crible test mt19937\n"
                "  crible test xoshiro256plus --battery scan\n"
                "  crible test lcg:a=16807,c=0,m=2^31-1 --seed 42 -n 1e5 --alpha 0.01\n"
                "  crible test numbers.txt --battery uniformity --bins sturges -o report.csv\n"
                "  crible test dice.csv --range 1..6 --column roll\n"
                "  crible test waits.txt --law exponential:rate=2\n"
                "  crible test pcg64 --battery smallcrush --view all\n"
                "  crible test mt19937 --battery crush --tests 71-72\n"
                "  crible test minstd --tests birthday-spacings:n=5e6,d=2^30,t=2\n"
                "  ./my-generator | crible test - --input u32 -n 1e7 --format json\n",
    .run = run,
};

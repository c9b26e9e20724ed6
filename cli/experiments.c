// crible integrate and crible volume: Monte Carlo estimates beside the exact value.
#include "cli/command.h"

#include "batteries/monte_carlo/monte_carlo.h"
#include "cli/repeat.h"
#include "reports/monte_carlo/monte_carlo_report.h"

#include <stdlib.h>

static bool parse_box(const char *text, struct integral_request *request, struct error *error)
{
    char low[256] = "";
    const char *dots = strstr(text, "..");
    if (!dots || dots - text >= (long)sizeof low)
        return fail(error, "--box must be LOW..HIGH, such as -1..2, not '%.80s'", text);
    memcpy(low, text, (size_t)(dots - text));
    request->has_box = true;
    return domain_parse(low, "--box", ANY_REAL, &request->box_low, error) &&
           domain_parse(dots + 2, "--box", ANY_REAL, &request->box_high, error) &&
           (request->box_high > request->box_low ||
            fail(error, "%s must end above its start, and goes from %g to %g", "--box",
                 request->box_low, request->box_high));
}

static bool run_integral(const struct options *options, uint64_t n, struct source *source,
                         struct experiment *experiment, struct error *error)
{
    const char *const *values = options->values;
    struct integral_request request = {options->operand, .methods = values[OPTION_METHOD], .n = n};
    if (!values[OPTION_FROM] || !values[OPTION_TO])
        return fail(error, "integrate needs both bounds, as in --from 0 --to 2*pi");
    return domain_parse(values[OPTION_FROM], "--from", ANY_REAL, &request.from, error) &&
           domain_parse(values[OPTION_TO], "--to", ANY_REAL, &request.to, error) &&
           (!values[OPTION_BOX] || parse_box(values[OPTION_BOX], &request, error)) &&
           integrate(&request, source, experiment, error);
}

static bool run_volume(const struct options *options, uint64_t n, struct source *source,
                       struct experiment *experiment, struct error *error)
{
    uint64_t dimension = 3;
    return options_integer(options, OPTION_DIM, 1, VOLUME_MAX_DIMENSION, &dimension, error) &&
           measure_ball((unsigned)dimension, n, source, experiment, error);
}

static bool write_report(const struct options *options, const struct source *source,
                         const struct experiment *experiment, const struct destination *destination,
                         struct error *error)
{
    static const enum option_id repeated[] = {OPTION_FROM, OPTION_TO,     OPTION_BOX,
                                              OPTION_DIM,  OPTION_METHOD, OPTION_COUNT};
    const char *command = options->operand ? "integrate" : "volume";
    struct repeat repeat = repeat_start(command, options->operand);
    for (size_t i = 0; i < COUNT_OF(repeated); i++)
        repeat_option(&repeat, repeated[i], options->values[repeated[i]]);
    repeat_source(&repeat, options, source);
    if (!repeat.text)
        return fail_out_of_memory(error);
    struct report report = start_report(
        command, options->operand ? "Estimates of an integral" : "Volume of the unit ball",
        destination);
    report_experiment(&report, &(struct origin){options->source, source, repeat.text},
                      options->operand, experiment);
    free(repeat.text);
    return deliver_report(destination, &report, error);
}

static enum status run(const struct options *options, struct error *error)
{
    uint64_t n;
    struct destination destination;
    struct kernels kernels;
    if (!options_count(options, &n, error) || !options_destination(options, &destination, error))
        return STATUS_NO_VERDICT;
    struct source *source = options_open_source(options, NULL, &kernels, error);
    struct experiment *experiment = calloc(1, sizeof *experiment);
    const bool done =
        source && (experiment || fail_out_of_memory(error)) &&
        (options->operand ? run_integral : run_volume)(options, n, source, experiment, error) &&
        write_report(options, source, experiment, &destination, error);
    free(experiment);
    source_close(source);
    return done ? STATUS_PASS : STATUS_NO_VERDICT;
}

// clang-format off
#define EXPERIMENT_HELP \
    {OPTION_COUNT, "how many points (default: 1e6; all that a file gives)"}, \
    SOURCE_HELP, SEED_HELP, INPUT_HELP, REPORT_HELP
// clang-format on

static const struct option_help for_integrals[] = {
    {OPTION_FROM, "where the interval starts: a number or a formula"},
    {OPTION_TO, "where it ends"},
    {OPTION_METHOD, "some of left, right, trapezoid, hit-or-miss and mean-value (default: all)"},
    {OPTION_BOX, "the floor and top of hit-or-miss's box (default: found from the formula)"},
    EXPERIMENT_HELP,
    {0},
};

const struct command integrate_command = {
    .name = "integrate",
    .summary = "estimate an integral by grid rules and by Monte Carlo",
    .operand = "FORMULA",
    .missing_operand =
        "no formula given; write one in x, as in 'crible integrate x^2 --from 0 --to 1'",
    .description =
        "Estimates the integral of FORMULA, in x, and compares with adaptive quadrature.\n"
        "Put a formula that starts with a minus sign in brackets.",
    .options = for_integrals,
    .examples = "  crible integrate 'cos(x)*exp(-x/5)+1' --from 0 --to '2*pi' -n 101\n"
                "  crible integrate 'sin(x)' --from 0 --to 5 --method hit-or-miss --box -1..1\n",
    .run = run,
};

static const struct option_help for_volumes[] = {
    {OPTION_DIM, "the dimension (default 3)"},
    EXPERIMENT_HELP,
    {0},
};

const struct command volume_command = {
    .name = "volume",
    .summary = "estimate the volume of the unit ball by hit-or-miss",
    .description = "Throws points in the cube [-1, 1]^D, and counts those that hit the unit ball.",
    .options = for_volumes,
    .examples = "  crible volume --dim 2 -n 1e4\n"
                "  crible volume --dim 10 --source randu\n",
    .run = run,
};

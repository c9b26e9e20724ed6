// crible quantize: the few values that best stand for a law.
#include "cli/command.h"

#include "batteries/monte_carlo/monte_carlo.h"
#include "cli/repeat.h"
#include "generators/samplers/source.h"
#include "reports/monte_carlo/monte_carlo_report.h"

#include <stdlib.h>

static bool write_report(const struct options *options, const struct source *source,
                         const struct quantizer *quantizer, const struct destination *destination,
                         struct error *error)
{
    struct repeat repeat = repeat_start("quantize", options->operand);
    repeat_option(&repeat, OPTION_LEVELS, options->values[OPTION_LEVELS]);
    repeat_option(&repeat, OPTION_COUNT, options->values[OPTION_COUNT]);
    repeat_source(&repeat, options, source);
    if (!repeat.text)
        return fail_out_of_memory(error);
    struct report report = start_report("quantize", "Quantization of a law", destination);
    report_quantizer(&report, &(struct origin){options->source, source, repeat.text}, quantizer);
    free(repeat.text);
    return deliver_report(destination, &report, error);
}

static enum status run(const struct options *options, struct error *error)
{
    uint64_t n, levels = 0;
    struct destination destination;
    struct kernels kernels;
    struct quantizer quantizer;
    if (!options_count(options, &n, error) ||
        !options_integer(options, OPTION_LEVELS, 1, MAX_LEVELS, &levels, error) ||
        !(levels || fail(error, "quantize needs the number of levels, as in --levels 4")) ||
        !options_destination(options, &destination, error))
        return STATUS_NO_VERDICT;
    struct distribution *law = distribution_open(options->operand, error);
    struct source *source = law ? options_open_source(options, NULL, &kernels, error) : NULL;
    struct source *draws = source ? sampled_source_open(law, NULL, source, error) : NULL;
    const bool done = draws && quantize(law, levels, n, draws, &quantizer, error) &&
                      write_report(options, source, &quantizer, &destination, error);
    source_close(draws);
    source_close(source);
    distribution_close(law);
    return done ? STATUS_PASS : STATUS_NO_VERDICT;
}

static const struct option_help accepted[] = {
    {OPTION_LEVELS, "how many levels, up to 256"},
    {OPTION_COUNT, "work from a sample of N values, and not by quadrature"},
    SOURCE_HELP,
    SEED_HELP,
    INPUT_HELP,
    REPORT_HELP,
    {0},
};

const struct command quantize_command = {
    .name = "quantize",
    .summary = "find the levels that best stand for a law, by Lloyd's algorithm",
    .operand = "LAW",
    .missing_operand = "no law given; name one, as in 'crible quantize normal --levels 4'",
    .description = "Finds levels that make the mean squared distance from a value of LAW to the\n"
                   "nearest one as small as Lloyd's algorithm can.",
    .options = accepted,
    .examples = "  crible quantize normal --levels 8\n"
                "  crible quantize exponential:rate=1 --levels 4 -n 1e5\n",
    .run = run,
};

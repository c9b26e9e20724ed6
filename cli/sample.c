// crible sample: turn uniforms into values of a law, and print or judge them.
#include "cli/command.h"

#include "batteries/battery.h"
#include "cli/repeat.h"
#include "generators/samplers/source.h"
#include "reports/sample/sample_report.h"

#include <stdlib.h>

enum { MAX_METHODS = 16, BATCH = 1024, LEAST_TO_TEST = 10 };

struct job {
    const struct options *options;
    struct battery_request request;
    struct kernels kernels;
    struct distribution *law;
    struct source *source;
    char *method_list;
    const char *methods[MAX_METHODS];
    struct source *samplers[MAX_METHODS];
    struct sampled_run runs[MAX_METHODS];
    size_t count;
};

static bool open_samplers(struct job *job, struct error *error)
{
    const char *given = job->options->values[OPTION_METHOD];
    char *rest = job->method_list = given ? strdup(given) : NULL;
    if (given && !rest)
        return fail_out_of_memory(error);
    do {
        if (job->count == MAX_METHODS)
            return fail(error, "--method takes at most %d methods; split the run", MAX_METHODS);
        const char *method = job->methods[job->count] = rest ? spec_next_listed(&rest) : NULL;
        for (size_t i = 0; method && i < job->count; i++)
            if (job->methods[i] && strcmp(method, job->methods[i]) == 0)
                return fail(error, "%s is given %s twice; keep one", "--method", method);
        job->samplers[job->count] = sampled_source_open(job->law, method, job->source, error);
        if (!job->samplers[job->count++])
            return false;
    } while (rest);
    return job->count == 1 || job->source->restart || job->request.n ||
           fail(error, "a pipe can be read to its end only once; add -n, or choose one --method");
}

static void print_value(const struct distribution *law, double x)
{
    if (law->has_labels)
        puts(law->parts[(size_t)x].label);
    else if (law->is_whole)
        puts(signed_format((int64_t)x).digits);
    else
        puts(format_exact(x).text);
}

static bool print_values(struct job *job, struct error *error)
{
    const struct options *options = job->options;
    if (job->count > 1 || options->values[OPTION_FORMAT] || options->values[OPTION_OUTPUT])
        return fail(error, "--values prints one method's values to standard output; give one "
                           "--method, and neither --format nor -o");
    const uint64_t wanted = job->request.n || job->source->kind != SOURCE_GENERATOR
                                ? job->request.n
                                : SAMPLE_GENERATOR_DEFAULT;
    print_drawn_seed(options, job->source);
    double values[BATCH];
    uint64_t written = 0;
    for (size_t got = 1; got && (!wanted || written < wanted) && !ferror(stdout); written += got) {
        got =
            source_read(*job->samplers, values, wanted ? min_u64(BATCH, wanted - written) : BATCH);
        for (size_t i = 0; i < got; i++)
            print_value(job->law, values[i]);
    }
    if (sampled_source_record(*job->samplers)->unused_uniforms && written >= max_u64(1, wanted))
        print_message("the last uniforms were too few for another value");
    return finish_values(*job->samplers, written, wanted, error);
}

static bool run_tests(struct job *job, struct error *error)
{
    job->request.law = job->law;
    job->request.least_values = LEAST_TO_TEST;
    for (size_t i = 0; i < job->count; i++) {
        // Each method starts from the same uniforms, where the source can give them again.
        if ((i && job->source->restart && !source_restart(job->source, error)) ||
            !battery_run(&job->request, job->samplers[i], &job->runs[i].results, error))
            return false;
        job->runs[i].sampling = sampled_source_record(job->samplers[i]);
    }
    return true;
}

static bool join_results(const struct job *job, struct results *overall, struct error *error)
{
    for (size_t i = 0; i < job->count; i++)
        if (!results_append(overall, &job->runs[i].results,
                            job->count > 1 ? job->runs[i].sampling->method : NULL, error))
            return false;
    return results_conclude(overall, error);
}

static enum status write_report(const struct job *job, const struct destination *destination,
                                struct error *error)
{
    const struct options *options = job->options;
    struct results overall = {0};
    if (!join_results(job, &overall, error)) {
        results_release(&overall);
        return STATUS_NO_VERDICT;
    }
    struct repeat repeat = repeat_start("sample", options->operand);
    repeat_option(&repeat, OPTION_METHOD,
                  job->count > 1 ? options->values[OPTION_METHOD] : job->runs->sampling->method);
    repeat_source(&repeat, options, job->source);
    if (job->request.n || job->source->kind == SOURCE_GENERATOR)
        repeat_option(&repeat, OPTION_COUNT, integer_format(overall.n).digits);
    repeat_option(&repeat, OPTION_ALPHA, format_exact(overall.alpha).text);
    repeat_option(&repeat, OPTION_BINS, options->values[OPTION_BINS]);

    const struct sample_runs runs = {{options->source, job->source, repeat.text},
                                     job->runs,
                                     job->count,
                                     &overall,
                                     overall.verdict != VERDICT_INCOMPLETE};
    struct report report = start_report("sample", "Sampling a law", destination);
    report.failed |= !repeat.text;
    if (!report.failed) {
        report_sample_data(&report, &runs);
        report_sample_page(&report, &runs);
    }
    const enum status status = !deliver_report(destination, &report, error) ? STATUS_NO_VERDICT
                               : overall.verdict == VERDICT_FAIL            ? STATUS_FAIL
                                                                            : STATUS_PASS;
    free(repeat.text);
    results_release(&overall);
    return status;
}

static enum status run_job(struct job *job, struct error *error)
{
    const struct options *options = job->options;
    const char *bins = options->values[OPTION_BINS];
    struct destination destination;
    job->law = distribution_open(options->operand, error);
    if (!job->law || !options_count(options, &job->request.n, error) ||
        !options_alpha(options, &job->request.alpha, error) ||
        (bins && !bins_parse(bins, &job->request.bins, error)) ||
        !options_destination(options, &destination, error))
        return STATUS_NO_VERDICT;
    job->source = options_open_source(options, NULL, &job->kernels, error);
    if (!job->source || !open_samplers(job, error))
        return STATUS_NO_VERDICT;
    if (options->values[OPTION_VALUES])
        return print_values(job, error) ? STATUS_PASS : STATUS_NO_VERDICT;
    return run_tests(job, error) ? write_report(job, &destination, error) : STATUS_NO_VERDICT;
}

static enum status run(const struct options *options, struct error *error)
{
    struct job job = {.options = options};
    const enum status status = run_job(&job, error);
    for (size_t i = 0; i < job.count; i++) {
        results_release(&job.runs[i].results);
        source_close(job.samplers[i]);
    }
    free(job.method_list);
    source_close(job.source);
    distribution_close(job.law);
    return status;
}

static const struct option_help accepted[] = {
    {OPTION_METHOD, "how to sample; several, separated by commas, are compared"},
    {OPTION_COUNT, "how many values (default: 1e6 from a generator; all that a file gives)"},
    {OPTION_VALUES, "print only the values, one a line"},
    SOURCE_HELP,
    SEED_HELP,
    {OPTION_ALPHA, "the significance level (default 0.05)"},
    BINS_HELP,
    INPUT_HELP,
    REPORT_HELP,
    {0},
};

const struct command sample_command = {
    .name = "sample",
    .summary = "draw values of a law, and test the sampler",
    .operand = "LAW",
    .missing_operand = "no law given; name one, as in 'crible sample normal:mean=10,sd=3'",
    .description =
        "Draws values of LAW from uniforms, and tests their fit. 'crible list laws' gives the\n"
        "laws with their methods. The default method is exact.",
    .options = accepted,
    .examples = "  crible sample poisson:mean=4 -n 10 --values\n"
                "  crible sample normal --method box-muller,polar,clt,ziggurat\n"
                "  crible sample table:A=0.5,B=0.1,C=0.4 --source uniforms.txt --values\n"
                "  crible sample 'density:f=2*x,from=0,to=1,max=2'\n",
    .run = run,
};

// The tallies of the other probes, on a few bits of each word. Carries go upwards, so the lowest
// bits are the least mixed; and a pattern of them reaches over many more values.
#include "batteries/scan/blocks.h"
#include "batteries/scan/gap_tally.h"
#include "batteries/scan/pattern_tally.h"

#include <string.h>

// Each strand starts with a view of the values' own low bits. Units of other sizes matter only if
// values were joined or split, and the highest bits are seldom the weakest; those get less data.
enum { STRANDS = 3 };

static const struct string_view views[] = {
    {.kept_bits = 1},
    {.kept_bits = 4},
    {.kept_bits = 8},
    {.unit_bits = 8, .kept_bits = 1},
    {.unit_bits = 8, .kept_bits = 2},
    {.unit_bits = 16, .kept_bits = 4},
    {.unit_bits = 16, .kept_bits = 1},
    {.unit_bits = 32, .kept_bits = 4},
    {.unit_bits = 32, .kept_bits = 8},
    {.unit_bits = 32, .kept_bits = 1},
    {.unit_bits = 64, .kept_bits = 4},
    {.unit_bits = 64, .kept_bits = 16},
    {.unit_bits = 64, .kept_bits = 1},
    {.kept_bits = 1, .keeps_high = true},
    {.kept_bits = 4, .keeps_high = true},
};

static const struct block_recipe recipes[] = {
    {BY_WEIGHT_IN_THREE, 8, 1}, {BY_WEIGHT_IN_THREE, 32, 10}, {MODULO_3, 8, 1}};

enum { TALLIES = COUNT_OF(recipes) + 2 };

struct tallies {
    struct gap_tally *gaps;
    struct forecast *patterns;
    char *of_blocks[COUNT_OF(recipes)];
};

static unsigned variants(struct word_format format)
{
    (void)format;
    return COUNT_OF(views);
}

static size_t state_size(struct word_format format, unsigned variant)
{
    (void)format;
    (void)variant;
    size_t size = sizeof(struct gap_tally) + pattern_tally_size();
    for (size_t i = 0; i < COUNT_OF(recipes); i++)
        size += block_tally_size(recipes[i]);
    return size;
}

static struct tallies tallies_in(void *state)
{
    struct tallies tallies = {.gaps = state};
    tallies.patterns = (struct forecast *)(tallies.gaps + 1);
    char *next = (char *)tallies.patterns + pattern_tally_size();
    for (size_t i = 0; i < COUNT_OF(recipes); i++) {
        tallies.of_blocks[i] = next;
        next += block_tally_size(recipes[i]);
    }
    return tallies;
}

static bool is_repeat(struct word_format format, unsigned variant)
{
    const struct string_view view = string_view_in(format, views[variant]);
    return view.kept_bits == view.unit_bits ||
           (views[variant].unit_bits == string_value_bits(format) && view.kept_bits <= 8 &&
            view.kept_bits != 2);
}

// Gaps need the most data, and the other tallies make do with the start of a long view.
static size_t bytes_for_others(struct job job)
{
    return min_u64(job.size, max_u64(job.size / 4, 1 << 19));
}

static void plan(const struct probe_run *run, struct job *job)
{
    plan_string(run, views[job->variant], job->variant < STRANDS ? 0 : 3, job);
    struct job of_others = *job;
    of_others.size = bytes_for_others(*job);
    job->cost += gap_tally_cost(*job) + pattern_tally_cost(of_others);
    for (size_t i = 0; i < COUNT_OF(recipes); i++)
        job->cost += block_tally_cost(recipes[i], of_others);
    job->words = is_repeat(run->format, job->variant) ? 0 : job->words;
}

// The tallies take the view in turn, so that each has the cache to itself.
static void run_job(struct probe_run *run, struct job job, struct batch batch)
{
    const struct string_view view = views[job.variant];
    const struct tallies tallies = tallies_in(variant_state(run, job.variant));
    uint64_t *words = probe_scratch(run, job.size);
    if (!words)
        return;
    struct string_reader reader;
    struct string_piece all = {words, 0};
    string_start(&reader, run, batch, view, job);
    for (struct string_piece piece; (piece = string_next(&reader)).count; all.count += piece.count)
        memcpy(words + all.count, piece.words, piece.count * sizeof *words);
    gap_tally_add(run, tallies.gaps, all);
    all.count = bytes_for_others(job) / sizeof *words;
    pattern_tally_add(tallies.patterns, all);
    for (size_t i = 0; i < COUNT_OF(recipes); i++)
        block_tally_add(run, recipes[i], tallies.of_blocks[i], all);

    const struct bit_span bits = string_view_bits(run->format, view);
    bool is_described = gap_tally_judge(run, tallies.gaps, bits, TALLIES);
    is_described |= pattern_tally_judge(run, tallies.patterns, bits, TALLIES);
    for (size_t i = 0; i < COUNT_OF(recipes); i++)
        is_described |= block_tally_judge(run, recipes[i], tallies.of_blocks[i], bits, TALLIES);
    if (is_described)
        describe_string_view(run, view);
}

const struct probe low_bits_probe = {
    .about.kind = BATTERY_OF_SCAN,
    .about.name = "low-bits",
    .about.summary = "weights, residues, gaps and patterns in the lowest or highest bits alone",
    .about.suggests = "a few bits of each value are much less mixed than the others",
    .about.statistics = STATISTICS("z"),
    .early_share = 2,
    .share = 17,
    .strands = STRANDS,
    .variants = variants,
    .state_size = state_size,
    .plan = plan,
    .run = run_job,
};

#include "batteries/scan/strand.h"

#include "lib/base/memory.h"

#include <stdlib.h>

// The first two million words earn more than a second, so that a short file is searched well too.
static double early_credit(uint64_t words)
{
    return 1.25e9 * fmin(1, (double)words * 0x1p-21);
}

// The rate falls by steps, since a flaw that shows late needs data more than it needs a search.
static double later_credit(uint64_t words, unsigned width)
{
    const double narrow_words = (double)words * width / 32;
    return 3 * narrow_words + 9 * fmin(narrow_words, 0x1p29) + 24 * fmin(narrow_words, 0x1p25);
}

double credit_for(uint64_t words, unsigned width)
{
    return early_credit(words) + later_credit(words, width);
}

static bool can_afford(const struct strand *strand, struct job job, uint64_t words)
{
    return strand->progress.spent + job.cost <=
           strand->early_share * early_credit(words) +
               strand->share * later_credit(words, strand->run.format.width);
}

static unsigned own_variants(const struct strand *strand)
{
    return (unsigned)divide_up(strand->run.variants - strand->number, strand->run.strands);
}

bool strand_open(struct strand *strand, struct error *error)
{
    struct probe_run *run = &strand->run;
    const struct probe *probe = run->probe;
    run->variants = probe->variants ? probe->variants(run->format) : 1;
    run->state_offsets = calloc(own_variants(strand), sizeof *run->state_offsets);
    if (!run->state_offsets)
        return fail_out_of_memory(error);
    for (unsigned variant = strand->number; variant < run->variants; variant += run->strands) {
        run->state_offsets[variant / run->strands] = strand->state_size;
        strand->state_size +=
            probe->state_size ? probe->state_size(run->format, variant) : probe->state_bytes;
    }
    strand->progress.next.variant = strand->number;
    run->state = pages_allocate(strand->state_size + KERNEL_SLACK);
    return run->state || fail_out_of_memory(error);
}

void strand_close(struct strand *strand)
{
    pages_free(strand->run.scratch, strand->run.scratch_bytes);
    pages_free(strand->run.state, strand->state_size + KERNEL_SLACK);
    free(strand->run.state_offsets);
}

static struct job job_after(const struct strand *strand, struct job job)
{
    const unsigned variant = job.variant + strand->run.strands;
    return variant < strand->run.variants
               ? (struct job){.level = job.level, .variant = variant}
               : (struct job){.level = job.level + 1, .variant = strand->number};
}

void strand_take_turn(struct strand *strand, struct batch batch)
{
    struct probe_run *run = &strand->run;
    run->position = batch.start + batch.count;
    if (!run->probe->plan) {
        run->probe->run(run, strand->progress.next, batch);
        return;
    }
    for (unsigned done = 0; done < own_variants(strand) && !run->is_out_of_memory; done++) {
        struct job job = strand->progress.next;
        run->probe->plan(run, &job);
        if (job.words && job.words <= run->format.most_words) {
            if (job.words > batch.count || !can_afford(strand, job, run->position))
                return;
            strand->progress.spent += job.cost;
            run->probe->run(run, job, batch);
        }
        strand->progress.next = job_after(strand, job);
    }
}

bool strand_would_look(const struct strand *strand, uint64_t words)
{
    if (strand->run.finding.looks || !strand->run.probe->plan)
        return true;
    struct job job = strand->progress.next;
    for (const unsigned level = job.level; job.level == level; job = job_after(strand, job)) {
        strand->run.probe->plan(&strand->run, &job);
        if (job.words)
            return job.words <= max_u64(FIRST_BATCH, words / 2) && can_afford(strand, job, words);
    }
    return false;
}

// The engine of the textbook and fit tests, which all judge one sample held in memory.
#include "batteries/engine.h"

#include "batteries/fit/fit.h"
#include "batteries/order/order.h"
#include "batteries/rows/rows.h"
#include "batteries/textbook/power.h"
#include "lib/findings/excerpt.h"

#include <stdlib.h>

static const struct sample_test *test_of(const struct step *step)
{
    return (const struct sample_test *)step->test;
}

static bool has_bits_test(const struct plan *plan)
{
    for (size_t i = 0; i < plan->step_count; i++)
        if (test_of(&plan->steps[i]) == &bits_test)
            return true;
    return false;
}

static bool run_step(const struct engine_request *request, const struct step *step,
                     struct sample_trial *trial, struct row *rows, struct error *error)
{
    const uint64_t least_values = request->sample.least_values;
    const bool is_short = trial->sample.count < least_values;
    const bool takes_fractions = trial->fit && !test_of(step)->needs_law;
    if (takes_fractions && !fit_transform(trial, true, error))
        return false;
    const bool hardly_varies = (takes_fractions && trial->fit->hardly_varies) ||
                               (trial->ranks && trial->ranks->hardly_varies);
    if (!is_short && !hardly_varies)
        return test_of(step)->judge(trial, &step->settings, rows, error);
    for (size_t i = 0; i < step->row_count; i++) {
        if (is_short)
            row_skip_too_short(&rows[i], least_values, trial->sample.count);
        else
            row_skip(&rows[i], "the values are too few or too alike to show their order");
    }
    return true;
}

// Draws, shuffles and tallies.
static bool judge_rows(const struct engine_run *run, uint64_t n, struct outcome *outcome,
                       struct error *error)
{
    const struct plan *plan = run->plan;
    struct rows rows;
    struct sample_trial trial = {
        .alpha = outcome->alpha, .details = &outcome->sample, .rows = &rows};
    bool sound = rows_read(&rows, run->source, n, run->request.sample.law, error);
    outcome->n = rows.count * rows.length;
    outcome->ending = rows.hit_pipe_cap ? ENDING_AT_CAP : ENDING_AS_PLANNED;
    outcome->sample.shape = (struct row_shape){rows.layout, rows.length, rows.population};
    for (const struct step *step = plan->steps; sound && step < plan->steps + plan->step_count;
         step++)
        sound =
            engine_start_step(run, step, error) &&
            test_of(step)->judge(&trial, &step->settings, outcome->rows + step->first_row, error);
    rows_release(&rows);
    return sound;
}

static bool judge_sample(const struct engine_run *run, uint64_t n, struct outcome *outcome,
                         struct error *error)
{
    if (run->source->layout != LAYOUT_SEQUENCE)
        return judge_rows(run, n, outcome, error);
    const struct plan *plan = run->plan;
    const struct distribution *law = run->request.sample.law;
    struct sample_trial trial = {
        .sample.counts_bits = has_bits_test(plan),
        .sample.stop = engine_stop_flag(run),
        .kernels = run->source->kernels,
        .alpha = outcome->alpha,
        .bins = run->request.sample.bins,
        .details = &outcome->sample,
    };
    struct excerpt *excerpt = outcome->sample.excerpt = calloc(1, sizeof *excerpt);
    if (!excerpt)
        return fail_out_of_memory(error);
    bool sound = sample_read(&trial.sample, run->source, n, error);
    sound &= engine_check_not_stopped(run, error);
    outcome->n = trial.sample.count;
    outcome->grid = trial.sample.grid;
    outcome->ending = trial.sample.hit_pipe_cap ? ENDING_AT_CAP : ENDING_AS_PLANNED;
    if (plan_takes_ranks(plan)) {
        outcome->grid = (struct grid){0};
        sound = sound && ranks_open(&trial, run->source, error);
    } else if (law) {
        sound = sound && fit_open(&trial, law, run->source, error);
    }

    for (const struct step *step = plan->steps; sound && step < plan->steps + plan->step_count;
         step++)
        sound = engine_start_step(run, step, error) &&
                run_step(&run->request, step, &trial, outcome->rows + step->first_row, error);
    if (sound)
        skip_powerless_rows(&trial, outcome->rows, outcome->row_count);
    excerpt->count = sound ? min_u64(EXCERPT_VALUES, trial.sample.count) : 0;
    for (size_t i = 0; i < excerpt->count; i++)
        excerpt->fractions[i] = trial.sample.fractions[i];
    fit_close(trial.fit);
    ranks_close(trial.ranks);
    free(trial.class_counts);
    sample_release(&trial.sample);
    return sound;
}

static bool run_first(struct engine_run *run, struct outcome *outcome, struct error *error)
{
    for (size_t i = 0; i < run->plan->step_count; i++)
        if (test_of(&run->plan->steps[i])->needs_law && !run->request.sample.law)
            return fail(error, "the fit tests need a law; add one, such as --law normal");
    return judge_sample(run, run->request.n, outcome, error);
}

// The tests share their sample, so judging all of them costs little more than judging one.
static bool run_again(struct engine_run *run, const struct outcome *first, const bool *is_wanted,
                      struct outcome *again, struct error *error)
{
    (void)is_wanted;
    struct error problem;
    if (judge_sample(run, first->n, again, &problem))
        return true;
    if (run->source->kind == SOURCE_GENERATOR || run->source->failed ||
        !engine_check_not_stopped(run, &problem)) {
        *error = problem;
        return false;
    }
    outcome_fall_short(again, "%s", problem.message);
    return true;
}

static bool reads_all(const struct engine_run *run)
{
    return !run->request.n && run->source->kind != SOURCE_GENERATOR;
}

const struct engine sample_engine = {
    .usual_alpha = 0.05,
    .seeds_used = 1,
    .run = run_first,
    .run_again = run_again,
    .reads_all = reads_all,
};

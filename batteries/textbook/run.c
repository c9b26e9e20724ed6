#include "batteries/textbook/run.h"

#include "batteries/textbook/textbook.h"

#include <stdlib.h>

bool textbook_run(const struct battery_request *request, const struct programme *programme,
                  struct source *source, struct results *results, struct error *error)
{
    if (request->view != VIEW_HIGH)
        return fail(error,
                    "--view chooses bits for the Crush batteries, and the textbook tests take "
                    "whole values; leave it out, or add --battery smallcrush");
    struct sample_trial trial = {
        .kernels = source->kernels,
        .alpha = results->alpha,
        .bins = request->bins,
        .results = results,
    };
    bool sound = programme_add_rows(programme, results, error) &&
                 sample_read(&trial.sample, source, request->n, error);
    results->n = trial.sample.count;
    results->grid = trial.sample.grid;
    results->hit_pipe_cap = trial.sample.hit_pipe_cap;

    for (size_t i = 0, row = 0; sound && i < programme->count; i++) {
        const struct step *step = &programme->steps[i];
        sound = step->test->judge_sample(&trial, &step->settings, results->rows + row, error);
        row += step->row_count;
    }
    free(trial.class_counts);
    sample_release(&trial.sample);
    return sound;
}

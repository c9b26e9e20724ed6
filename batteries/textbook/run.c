#include "batteries/textbook/run.h"

#include "batteries/textbook/textbook.h"

#include <stdlib.h>

bool textbook_run(const struct battery_request *request, struct source *source,
                  struct results *results, struct error *error)
{
    struct sample_trial trial = {
        .kernels = source->kernels,
        .alpha = results->alpha,
        .bins = request->bins,
        .results = results,
    };
    bool sound = sample_read(&trial.sample, source, request->n, error);
    results->n = trial.sample.count;
    results->grid = trial.sample.grid;
    results->hit_pipe_cap = trial.sample.hit_pipe_cap;

    struct row *rows = results->rows;
    for (size_t i = 0; sound && i < request->battery->entry_count; i++) {
        const struct battery_entry *entry = &request->battery->entries[i];
        sound = entry->test->judge_sample(&trial, &entry->settings, rows, error);
        rows += test_row_count(entry->test);
    }
    free(trial.class_counts);
    sample_release(&trial.sample);
    return sound;
}

#include "batteries/battery.h"

#include "batteries/textbook/run.h"
#include "lib/clock.h"

#include <stdlib.h>

static bool name_rows(const struct battery *battery, struct results *results, struct error *error)
{
    results->rows = calloc(battery->entry_count * TEST_MAX_STATISTICS, sizeof *results->rows);
    if (!results->rows)
        return fail_out_of_memory(error);
    for (unsigned i = 0; i < battery->entry_count; i++) {
        const struct test *test = battery->entries[i].test;
        for (size_t j = 0; j < test_row_count(test); j++)
            results->rows[results->row_count++] = row_new(i + 1, test->name, test->statistics[j]);
    }
    return true;
}

bool battery_run(const struct battery_request *request, struct source *source,
                 struct results *results, struct error *error)
{
    const struct battery *battery = request->battery;
    double start = clock_seconds();
    *results = (struct results){
        .battery = battery->name,
        .battery_version = battery->version,
        .alpha = request->alpha > 0 ? request->alpha : battery->usual_alpha,
    };
    bool done = name_rows(battery, results, error) &&
                textbook_run(request, source, results, error) && results_conclude(results, error);
    results->seconds = clock_seconds() - start;
    return done;
}

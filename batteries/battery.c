#include "batteries/battery.h"

#include "batteries/crush/run.h"
#include "batteries/scan/run.h"
#include "batteries/textbook/run.h"
#include "lib/clock.h"

#include <stdlib.h>

static const double textbook_alpha = 0.05, stream_alpha = 1e-4;

static bool run_programme(const struct battery_request *request, const struct programme *programme,
                          struct source *source, struct results *results, struct error *error)
{
    const enum test_kind kind = test_kind(programme->steps[0].test);
    const bool textbook = kind == TEST_OF_SAMPLE;
    if (kind != TEST_OF_SCAN && (request->deadline > 0 || request->memory))
        return fail(error, "--time and --memory are for --battery scan, and these tests have fixed "
                           "sizes; leave them out");
    if (request->law && !textbook)
        return fail(error, "these tests take uniform bits; leave out --law or --battery");
    results->battery = programme->battery ? programme->battery->name : NULL;
    results->battery_version = programme->battery ? programme->battery->version : 1;
    results->alpha = request->alpha > 0 ? request->alpha : textbook ? textbook_alpha : stream_alpha;
    return (textbook               ? textbook_run
            : kind == TEST_OF_SCAN ? scan_run
                                   : crush_run)(request, programme, source, results, error);
}

bool battery_run(const struct battery_request *request, struct source *source,
                 struct results *results, struct error *error)
{
    double start = clock_seconds();
    struct programme programme;
    *results = (struct results){0};
    bool done = programme_build(request->law && !request->battery ? &fit_battery : request->battery,
                                request->tests, &programme, error) &&
                run_programme(request, &programme, source, results, error) &&
                results_conclude(results, error);
    free(programme.steps);
    results->seconds = clock_seconds() - start;
    return done;
}

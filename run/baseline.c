#include "run/baseline.h"

#include "lib/findings/verdict.h"
#include "run/equal_streams.h"
#include "run/known_flaws.h"
#include "run/terms.h"

#include <stdlib.h>
#include <string.h>

bool baseline_check(struct stored_report *baseline, const struct test_record *run,
                    struct error *error)
{
    const char *path = baseline->path;
    if (!check_same_tests(baseline, run, error))
        return false;
    struct outcome *outcome = &baseline->record.outcome;
    if (!outcome->row_count || *outcome->shortfall || outcome->verdict > VERDICT_FAIL)
        return fail(error, "%.300s is not the report of a whole run, so it cannot be a baseline",
                    path);
    if (!baseline->record.terms.fingerprint)
        return fail_damaged(error, path, "fingerprint");
    // Its known failures follow from its p-values, whatever else the file says.
    return outcome_conclude(outcome, error);
}

static bool has_change(const struct test_record *run, enum row_change change)
{
    for (size_t i = 0; i < run->outcome.row_count; i++)
        if (run->comparison.changes[i] == change)
            return true;
    return false;
}

// NULL when there is none.
static const char *find_failure(const struct test_record *baseline, const struct test_record *run,
                                bool needs_same_stream)
{
    if (has_change(run, CHANGE_NEW))
        return "there is a new failure";
    if (has_change(run, CHANGE_WORSE))
        return "a known failure has become far worse";
    if (run->comparison.stream_has_changed && newly_fixed_bits(baseline, run))
        return "bits that varied in the baseline no longer do";
    return run->comparison.stream_has_changed && needs_same_stream ? "the stream has changed"
                                                                   : NULL;
}

bool baseline_compare(const struct stored_report *baseline, bool needs_same_stream,
                      struct test_record *run, struct error *error)
{
    const struct outcome *outcome = &run->outcome, *earlier = &baseline->record.outcome;
    if (!check_same_data(baseline, outcome, error))
        return false;
    const char *fingerprint = run->terms.fingerprint ? run->terms.fingerprint : "";
    run->comparison = (struct comparison){
        .file = baseline->path,
        .changes = calloc(outcome->row_count + 1, sizeof(enum row_change)),
        .stream_has_changed = strcmp(baseline->record.terms.fingerprint, fingerprint) != 0,
        .baseline_version = earlier->battery_version,
    };
    if (!run->comparison.changes)
        return fail_out_of_memory(error);
    // A baseline may lack the rows of a later version, and those that it had no use for.
    const bool has_lost_rows = earlier->battery_version == outcome->battery_version &&
                               earlier->row_count != earlier->evidence.stored_rows;
    for (size_t i = 0; i < outcome->row_count; i++) {
        const struct row *row = &outcome->rows[i];
        if (has_lost_rows && !outcome_find_row(earlier, row) && !is_equal_streams(row))
            return fail(error, "%.300s is damaged: it lacks the row %u, %.80s", baseline->path,
                        row->index, row->statistic_name);
        run->comparison.changes[i] = change_since(&baseline->record, run, row);
    }
    const char *failure = find_failure(&baseline->record, run, needs_same_stream);
    run->comparison.reason = failure ? failure : "there is no new failure";
    run->comparison.verdict = earned_verdict(&run->outcome, failure, earlier);
    return true;
}

#include "run/baseline.h"

#include "run/terms.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

bool baseline_load(const char *path, const struct test_record *run, struct stored_report *baseline,
                   struct error *error)
{
    if (!stored_load(path, baseline, error) || !check_same_tests(baseline, run, error))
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

// About the z-score that has this p-value.
static double deviations(double p)
{
    return sqrt(-2 * log(fmax(p, 1e-300)));
}

// How far the statistic is from what a sound source gives; NaN when the row does not tell.
static double excess_of(const struct row *row)
{
    if (!isnan(row->df))
        return row->statistic - row->df;
    if (!isnan(row->critical.low))
        return fabs(row->statistic - (row->critical.low + row->critical.high) / 2);
    return isnan(row->critical.high) ? (double)NAN : row->statistic;
}

// From one stream to another, the same flaw moves a z-score by about 1.4. The margins are wide, so
// that only another flaw, or a much deeper one, counts.
static bool is_far_worse(const struct row *now, const struct row *before)
{
    if (before->p_value < 1e-100)
        return now->p_value <= before->p_value && excess_of(before) > 0 &&
               excess_of(now) >= 4 * excess_of(before);
    const double was = deviations(before->p_value);
    return deviations(now->p_value) >= fmax(was + 6, 1.5 * was);
}

// A scan stops at the first batch that fails, and p-values leap from one batch to the next. Its
// measure of a flaw is how soon it shows.
static bool shows_far_sooner(const struct outcome *now, const struct outcome *before)
{
    return now->n <= before->n / 16;
}

// Such a failure may have had no flaw behind it, and then how soon it showed tells nothing.
static bool may_be_chance(const struct row *row)
{
    return row->p_value > 1e-6;
}

static enum row_change change_of(const struct test_record *run, const struct row *row,
                                 const struct outcome *baseline, const struct row *before)
{
    const struct outcome *outcome = &run->outcome;
    const bool fails_run = row_fails_run(outcome, row);
    if (!before || !row_fails_run(baseline, before))
        return fails_run ? CHANGE_NEW : CHANGE_NONE;
    if (row->verdict != ROW_FAIL)
        return row->verdict == ROW_PASS ? CHANGE_FIXED : CHANGE_NONE;
    const bool is_worse = outcome->ending == ENDING_AT_FLAW
                              ? shows_far_sooner(outcome, baseline) ||
                                    (may_be_chance(before) && is_far_worse(row, before))
                              : is_far_worse(row, before);
    return fails_run && is_worse ? CHANGE_WORSE : CHANGE_KNOWN;
}

static bool has_change(const struct test_record *run, enum row_change change)
{
    for (size_t i = 0; i < run->outcome.row_count; i++)
        if (run->comparison.changes[i] == change)
            return true;
    return false;
}

static void give_verdict(struct test_record *run, bool needs_same_stream)
{
    struct comparison *comparison = &run->comparison;
    comparison->verdict = VERDICT_FAIL;
    if (has_change(run, CHANGE_NEW)) {
        comparison->reason = "there is a new failure";
    } else if (has_change(run, CHANGE_WORSE)) {
        comparison->reason = "a known failure has become far worse";
    } else if (comparison->stream_has_changed && needs_same_stream) {
        comparison->reason = "the stream has changed";
    } else {
        comparison->reason = "there is no new failure";
        comparison->verdict = *run->outcome.shortfall ? VERDICT_INCOMPLETE : VERDICT_PASS;
    }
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
    for (size_t i = 0; i < outcome->row_count; i++) {
        const struct row *row = &outcome->rows[i], *before = outcome_find_row(earlier, row);
        const bool may_be_lacking = earlier->battery_version != outcome->battery_version;
        if (!before && !may_be_lacking)
            return fail(error, "%.300s is damaged: it lacks the row %u, %.80s", baseline->path,
                        row->index, row->statistic_name);
        run->comparison.changes[i] = change_of(run, row, earlier, before);
    }
    give_verdict(run, needs_same_stream);
    return true;
}

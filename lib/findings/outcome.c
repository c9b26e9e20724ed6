#include "lib/findings/outcome.h"

#include "lib/base/memory.h"
#include "lib/findings/fit_findings.h"

#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

const char *const battery_kind_names[] = {"sample",      "stream", "scan",  "seeding", "sequences",
                                          "shared-bits", "blocks", "bytes", NULL};
const char *const verdict_names[] = {"pass", "fail", "incomplete", NULL};
const char *const ending_names[] = {"planned", "flaw",      "time",    "cap", "input",
                                    "stall",   "interrupt", "running", NULL};

struct outcome outcome_outline(const struct outcome *outcome)
{
    struct outcome outline = *outcome;
    outline.rows = NULL;
    outline.row_count = 0;
    outline.n = 0;
    outline.ending = ENDING_AS_PLANNED;
    *outline.shortfall = '\0';
    outline.verdict = VERDICT_NONE;
    outline.seconds = 0;
    if (outline.kind == BATTERY_OF_SAMPLE)
        outline.sample = (struct sample_details){0};
    return outline;
}

bool outcome_add_rows(struct outcome *outcome, const struct row *rows, size_t count,
                      struct error *error)
{
    struct row *all = array_resize(outcome->rows, outcome->row_count + count, sizeof *all);
    if (!all)
        return fail_out_of_memory(error);
    outcome->rows = all;
    for (size_t i = 0; i < count; i++)
        all[outcome->row_count++] = rows[i];
    return true;
}

const struct row *outcome_find_row(const struct outcome *outcome, const struct row *row)
{
    for (size_t i = 0; i < outcome->row_count; i++)
        if (rows_correspond(&outcome->rows[i], row))
            return &outcome->rows[i];
    return NULL;
}

bool row_starts_test(const struct outcome *outcome, const struct row *row)
{
    if (row == outcome->rows || row[-1].index != row->index)
        return true;
    const char *view = row->stream.view, *view_before = row[-1].stream.view;
    return view && view_before && strcmp(view, view_before) != 0;
}

bool row_is_irrelevant(const struct outcome *outcome, const struct row *row)
{
    return row->verdict == ROW_SKIPPED && strcmp(row_word(row, "applies"), "no") == 0 &&
           outcome->row_count > 1;
}

bool row_fails_run(const struct outcome *outcome, const struct row *row)
{
    return row->p_adjusted <= outcome->alpha;
}

size_t outcome_count(const struct outcome *outcome, enum row_verdict verdict)
{
    size_t count = 0;
    for (size_t i = 0; i < outcome->row_count; i++)
        count += outcome->rows[i].verdict == verdict;
    return count;
}

double outcome_least_adjusted(const struct outcome *outcome)
{
    double least = (double)NAN;
    for (size_t i = 0; i < outcome->row_count; i++)
        least = fmin(least, outcome->rows[i].p_adjusted);
    return least;
}

void outcome_fall_short(struct outcome *outcome, const char *format, ...)
{
    if (*outcome->shortfall)
        return;
    va_list arguments;
    va_start(arguments, format);
    message_append_list(outcome->shortfall, sizeof outcome->shortfall, format, arguments);
    va_end(arguments);
}

static bool check_rows(const struct outcome *outcome, struct error *error)
{
    for (size_t i = 0; i < outcome->row_count; i++) {
        const struct row *row = &outcome->rows[i];
        if (row->verdict != ROW_SKIPPED && !(row->p_value >= 0))
            return fail(error, "%s gave no p-value; this is a bug in crible, please report it",
                        row->test);
        if (row_has_lost_figures(row))
            return fail(error, "%s gave over %d figures; this is a bug in crible, please report it",
                        row->test, ROW_MAX_FIGURES);
    }
    return true;
}

struct ranked_row {
    struct row *row;
};

static int by_p_value(const void *a, const void *b)
{
    const double first = ((const struct ranked_row *)a)->row->p_value;
    const double second = ((const struct ranked_row *)b)->row->p_value;
    return (first > second) - (first < second);
}

// Holm's method. Rows that were planned and never finished count among the `planned`.
static bool adjust_p_values(struct outcome *outcome, size_t planned, struct error *error)
{
    struct ranked_row *ranked = calloc(outcome->row_count + 1, sizeof *ranked);
    if (!ranked)
        return fail_out_of_memory(error);
    size_t judged = 0;
    for (size_t i = 0; i < outcome->row_count; i++) {
        outcome->rows[i].p_adjusted = (double)NAN;
        if (outcome->rows[i].verdict != ROW_SKIPPED)
            ranked[judged++].row = &outcome->rows[i];
    }
    qsort(ranked, judged, sizeof *ranked, by_p_value);
    double adjusted = 0;
    for (size_t rank = 0; rank < judged; rank++) {
        adjusted = fmax(adjusted, fmin(1, (double)(planned - rank) * ranked[rank].row->p_value));
        ranked[rank].row->p_adjusted = adjusted;
    }
    free(ranked);
    return true;
}

bool outcome_conclude(struct outcome *outcome, struct error *error)
{
    size_t judged = 0, unfinished = 0;
    double least_possible_p = 1;
    for (size_t i = 0; i < outcome->row_count; i++) {
        const struct row *row = &outcome->rows[i];
        unfinished += row->is_unfinished;
        if (row->verdict == ROW_SKIPPED)
            continue;
        judged++;
        least_possible_p = fmin(least_possible_p, row->least_possible_p);
    }
    if (!check_rows(outcome, error) || !adjust_p_values(outcome, judged + unfinished, error))
        return false;
    const bool fails = outcome_least_adjusted(outcome) <= outcome->alpha;

    if (outcome->ending == ENDING_BY_INTERRUPT)
        outcome_fall_short(outcome, "the run was interrupted");
    else if (outcome->ending == ENDING_NOT_YET)
        outcome_fall_short(outcome, "the run had not finished");
    else if (unfinished)
        outcome_fall_short(outcome,
                           "the data ran out; give more, or choose fewer tests with --tests");
    else if (!judged)
        outcome_fall_short(outcome,
                           "no test could run on this data, for the reasons in the report");
    else if (!fails && least_possible_p * (double)judged > outcome->alpha)
        outcome_fall_short(outcome, "no data of this size could have failed the run at this "
                                    "alpha; give more values");
    outcome->verdict = fails                 ? VERDICT_FAIL
                       : *outcome->shortfall ? VERDICT_INCOMPLETE
                                             : VERDICT_PASS;
    return true;
}

void outcome_drop_details(struct outcome *outcome)
{
    if (outcome->kind != BATTERY_OF_SAMPLE)
        return;
    struct sample_details *details = &outcome->sample;
    free(details->bars);
    free(details->classes.items);
    while (details->test_classes) {
        struct test_classes *next = details->test_classes->next;
        free(details->test_classes);
        details->test_classes = next;
    }
    free(details->excerpt);
    if (details->fit)
        free(details->fit->histogram.items);
    free(details->fit);
    *details = (struct sample_details){0};
}

void outcome_release(struct outcome *outcome)
{
    outcome_drop_details(outcome);
    free(outcome->rows);
    *outcome = (struct outcome){0};
}

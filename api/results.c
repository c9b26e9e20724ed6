// What a run keeps of its last command, and the functions that show it.
#include "api/run.h"

#include "reports/lcg/lcg_report.h"
#include "run/output.h"

#include <stdlib.h>

void results_forget(crible_run *run)
{
    struct results *results = &run->results;
    report_release(&results->report);
    free(results->json);
    free(results->formatted);
    free(results->rows);
    *results = (struct results){0};
    json_array_clear(run->warnings);
}

bool results_keep(crible_run *run, struct report report, struct error *error)
{
    struct results *results = &run->results;
    if (json_array_size(run->warnings))
        report_set(&report, report.data, "warnings", json_copy(run->warnings));
    results->report = report;
    if (!report.failed)
        results->json =
            json_dumps(report.data, JSON_INDENT(2) | JSON_REAL_PRECISION(STORED_DIGITS));
    return results->json || fail_out_of_memory(error);
}

// The report's data is in English, and lasts as long as the other results do.
static const char *text_in_list(const struct results *results, const char *list, size_t index,
                                const char *key)
{
    const json_t *item = json_array_get(json_object_get(results->report.data, list), index);
    const char *text = json_string_value(json_object_get(item, key));
    return text ? text : "";
}

bool results_keep_rows(crible_run *run, const struct outcome *outcome, struct error *error)
{
    static const enum crible_verdict verdicts[] = {
        [ROW_SKIPPED] = CRIBLE_NO_VERDICT, [ROW_PASS] = CRIBLE_PASS, [ROW_FAIL] = CRIBLE_FAIL};
    struct results *results = &run->results;
    results->rows = calloc(outcome->row_count + 1, sizeof *results->rows);
    if (!results->rows)
        return fail_out_of_memory(error);
    results->row_count = outcome->row_count;
    for (size_t i = 0; i < outcome->row_count; i++) {
        const struct row *row = &outcome->rows[i];
        results->rows[i] = (struct crible_row){
            .index = row->index,
            .test = text_in_list(results, "results", i, "test"),
            .statistic_name = text_in_list(results, "results", i, "statistic_name"),
            .statistic = row->statistic,
            .p_value = row->p_value,
            .p_adjusted = row->p_adjusted,
            .verdict = verdicts[row->verdict],
            .note = text_in_list(results, "results", i, *row->reason ? "reason" : "note"),
        };
    }
    return true;
}

void results_keep_lcg(crible_run *run, const struct lcg_findings *findings)
{
    struct results *results = &run->results;
    results->period = json_string_value(json_object_get(results->report.data, "period"));
    results->spectral_count = spectral_rows_shown(findings);
    for (size_t i = 0; i < results->spectral_count; i++) {
        const struct spectral_row *row = &findings->theory.spectral[i];
        results->spectral[i] = (struct crible_spectral){
            text_in_list(results, "spectral", i, "nu_squared"), row->distance, row->mu, row->merit};
    }
}

size_t crible_row_count(const crible_run *run)
{
    return run ? run->results.row_count : 0;
}

const struct crible_row *crible_row_at(const crible_run *run, size_t index)
{
    return index < crible_row_count(run) ? &run->results.rows[index] : NULL;
}

const char *crible_json(const crible_run *run)
{
    return run ? run->results.json : NULL;
}

const char *crible_period(const crible_run *run)
{
    return run ? run->results.period : NULL;
}

const struct crible_spectral *crible_spectral_at(const crible_run *run, unsigned dimension)
{
    const bool is_known = run && dimension >= 2 && dimension - 2 < run->results.spectral_count;
    return is_known ? &run->results.spectral[dimension - 2] : NULL;
}

static bool check_has_report(const crible_run *run, struct error *error)
{
    return run->results.json || fail(error, "there is no report, as no test has finished");
}

const char *crible_report(crible_run *run, const char *format)
{
    if (!call_begin(run))
        return NULL;
    struct results *results = &run->results;
    struct destination destination = {.language = run->spec.language};
    free(results->formatted);
    results->formatted = NULL;
    if (check_has_report(run, &run->error) &&
        format_choose(format ? format : run->spec.format.value, NULL, &destination.format,
                      &run->error))
        results->formatted = destination_text(&destination, &results->report, &run->error);
    call_end(run);
    return results->formatted;
}

int crible_save(crible_run *run, const char *path)
{
    if (!call_begin(run))
        return -1;
    struct run_spec spec = run->spec;
    struct destination destination;
    struct error *error = &run->error;
    spec.output.value = path;
    const bool is_saved = check_has_report(run, error) &&
                          spec_destination(&spec, &destination, error) &&
                          (destination.path ||
                           fail(error, "the library prints nothing; name a file for the report")) &&
                          destination_write(&destination, &run->results.report, error);
    call_end(run);
    return is_saved ? 0 : -1;
}

// The JSON keys of a battery's report. Programs rely on them: only ever add.
#include "reports/battery/battery_report.h"

#include <inttypes.h>
#include <math.h>

static void set_figures(struct report *report, json_t *row, const char *key,
                        const struct figure *figures)
{
    json_t *object = report_set(report, row, key, json_object());
    for (; figures->key; figures++)
        report_set(report, object, figures->key,
                   figures->word ? json_text(figures->word) : json_figure(figures->number));
}

static void set_bit_list(struct report *report, json_t *object, const char *key, uint128 bits)
{
    json_t *list = report_set(report, object, key, json_array());
    for (unsigned bit = 0; bit < 128; bit++)
        if (bits >> bit & 1)
            report_append(report, list, json_integer(bit));
}

static void set_evidence(struct report *report, json_t *data, const struct outcome *outcome)
{
    const struct evidence *evidence = &outcome->evidence;
    json_t *object = report_set(report, data, "evidence", json_object());
    report_set(report, object, "rows", json_integer((json_int_t)outcome->row_count));
    report_set(report, object, "rows_judged",
               json_integer((json_int_t)outcome_judged_count(outcome)));
    report_set(report, object, "value_bits", json_integer(evidence->value_bits));
    set_bit_list(report, object, "unexamined_bits", unexamined_bits(evidence));
    if (!evidence->stream)
        return;
    char hash[17];
    snprintf(hash, sizeof hash, "%016" PRIx64, evidence->stream);
    report_set(report, object, "stream", json_text(hash));
}

static void add_stream_keys(struct report *report, json_t *object, const struct row *row)
{
    const double none = (double)NAN;
    bool ran = row->stream.words;
    report_set(report, object, "view", json_text(row->stream.view));
    report_set(report, object, "first_word",
               json_figure(ran ? (double)row->stream.first_word : none));
    report_set(report, object, "words", json_figure(ran ? (double)row->stream.words : none));
    if (!isnan(row->stream.p_testu01))
        report_set(report, object, "p_testu01", json_measure(row->stream.p_testu01));
    report_set(report, object, "testu01_name", json_text(row->stream.title));
}

static void add_nist_keys(struct report *report, json_t *object, const struct sequence_row *row)
{
    const uint64_t tested = sequences_tested(row);
    if (!isnan(row->p_nist))
        report_set(report, object, "p_nist", json_measure(row->p_nist));
    if (tested) {
        json_t *counts = report_set(report, object, "counts", json_array());
        for (size_t i = 0; i < TENTHS; i++)
            report_append(report, counts, json_integer((json_int_t)row->tenths[i]));
        report_set(report, object, "uniformity", json_measure(nist_uniformity(row)));
        report_set(report, object, "passed", json_integer((json_int_t)row->passed));
        report_set(report, object, "tested", json_integer((json_int_t)tested));
    }
    if (tested || !isnan(row->p_nist))
        report_set(report, object, "marked", json_boolean(nist_marks(row)));
}

static void set_timings(struct report *report, json_t *data, const struct outcome *outcome)
{
    json_t *timings = report_set(report, data, "timings", json_object());
    report_set(report, timings, "total_seconds", json_measure(outcome->seconds));
    if (outcome->threads)
        report_set(report, timings, "threads", json_integer(outcome->threads));
    if (!battery_is_testu01(outcome->kind))
        return;
    json_t *tests = report_set(report, timings, "tests", json_array());
    for (const struct row *row = outcome->rows; row < outcome->rows + outcome->row_count; row++) {
        if (!row->stream.words || !row_starts_test(outcome, row))
            continue;
        json_t *test = report_append(report, tests, json_object());
        report_set(report, test, "index", json_integer(row->index));
        report_set(report, test, "view", json_text(row->stream.view));
        report_set(report, test, "seconds", json_measure(row->stream.seconds));
    }
}

static void add_row(struct report *report, json_t *rows, const struct row *row)
{
    json_t *object = report_append(report, rows, json_object());
    report_set(report, object, "index", json_integer(row->index));
    report_set(report, object, "test", json_text(row->test));
    report_set(report, object, "statistic_name", json_text(format_statistic_name(row).text));
    set_figures(report, object, "parameters", row->parameters);
    report_set(report, object, "statistic", json_measure(row->statistic));
    report_set(report, object, "df", json_figure(row->df));
    report_set(report, object, "critical_low", json_measure(row->critical.low));
    report_set(report, object, "critical_high", json_measure(row->critical.high));
    report_set(report, object, "p_left", json_measure(row->tails.left));
    report_set(report, object, "p_right", json_measure(row->tails.right));
    report_set(report, object, "p_value", json_measure(row->p_value));
    report_set(report, object, "p_adjusted", json_measure(row->p_adjusted));
    report_set(report, object, "verdict", json_text(row_verdict_names[row->verdict]));
    report_set(report, object, "reason", json_text(row->reason));
    report_set(report, object, "note", json_text(row->note));
    if (row->stream.view || (row->stream.title && *row->stream.title))
        add_stream_keys(report, object, row);
    add_nist_keys(report, object, &row->nist);
    if (row->suggests)
        report_set(report, object, "suggests", json_text(row->suggests));
    if (row->is_unfinished)
        report_set(report, object, "unfinished", json_true());
    if (row->is_unsupported)
        report_set(report, object, "unsupported", json_true());
    if (row->verdict == ROW_FAIL && row->flaw.suspect_bits) {
        set_bit_list(report, object, "flawed_bits", row->flaw.bits);
        set_bit_list(report, object, "suspect_bits", row->flaw.suspect_bits);
    }
    set_figures(report, object, "details", row->details);
}

static void set_histogram(struct report *report, const struct outcome *outcome)
{
    json_t *histogram = report_set(report, report->data, "histogram", json_object());
    json_t *counts = report_set(report, histogram, "counts", json_array());
    json_t *heights = report_set(report, histogram, "heights", json_array());
    for (size_t i = 0; i < outcome->sample.bar_count; i++) {
        double count = (double)outcome->sample.bars[i].count;
        report_append(report, counts, json_figure(count));
        report_append(report, heights,
                      json_measure(count * (double)outcome->sample.bar_count / (double)outcome->n));
    }
}

void report_outcome_summary(struct report *report, json_t *data, const struct outcome *outcome)
{
    report_set(report, data, "battery", json_text(outcome->battery));
    report_set(report, data, "battery_version", json_integer(outcome->battery_version));
    report_set(report, data, "n", json_integer((json_int_t)outcome->n));
    report_set(report, data, "alpha", json_measure(outcome->alpha));
    report_set(report, data, "verdict", json_text(verdict_names[outcome->verdict]));
}

void report_outcome_rows(struct report *report, json_t *data, const struct outcome *outcome)
{
    json_t *rows = report_set(report, data, "results", json_array());
    for (size_t i = 0; i < outcome->row_count; i++)
        add_row(report, rows, &outcome->rows[i]);
}

// The key is older than the name "parts", and stays.
static void set_parts(struct report *report, const struct seed_runs *parts)
{
    json_t *list = report_set(report, report->data, "legs", json_array());
    for (const struct seed_run *part = parts->items; part < parts->items + parts->count; part++) {
        json_t *item = report_append(report, list, json_object());
        report_set(report, item, "seed_offset", json_integer((json_int_t)part->seed_index));
        report_set(report, item, "finished", json_boolean(!outcome_is_cut_short(&part->outcome)));
        report_set(report, item, "n", json_integer((json_int_t)part->outcome.n));
        report_set(report, item, "incomplete", json_text(part->outcome.shortfall));
        set_evidence(report, item, &part->outcome);
        report_outcome_rows(report, item, &part->outcome);
        set_timings(report, item, &part->outcome);
    }
}

static void set_terms(struct report *report, const struct test_record *record)
{
    const struct run_terms *terms = &record->terms;
    const struct outcome *outcome = &record->outcome;
    json_t *data = report->data;
    report_set(report, data, "version", json_text(record->version));
    report_set(report, data, "source", json_text(terms->source));
    report_set(report, data, "seed", json_text(terms->seed));
    report_outcome_summary(report, data, outcome);
    report_set(report, data, "engine", json_text(battery_kind_names[outcome->kind]));
    report_set(report, data, "tests", json_text(terms->tests));
    report_set(report, data, "view",
               json_text(outcome->kind == BATTERY_OF_STREAM ? outcome->stream.view : NULL));
    report_set(report, data, "seeds",
               terms->seeds ? json_integer((json_int_t)terms->seeds) : json_null());
    if (terms->seed_step > 1)
        report_set(report, data, "seed_step", json_integer((json_int_t)terms->seed_step));
    report_set(report, data, "law", json_text(terms->law));
    report_set(report, data, "fingerprint", json_text(terms->fingerprint));
    json_t *options = report_set(report, data, "options", json_object());
    for (size_t i = 0; i < terms->option_count; i++) {
        const struct stated_option option = terms->options[i];
        report_set(report, options, option.name,
                   *option.value ? json_text(option.value) : json_true());
    }
    if (terms->shards) {
        report_set(report, data, "shard", json_integer(terms->shard));
        report_set(report, data, "shards", json_integer(terms->shards));
    }
}

static void set_source_facts(struct report *report, const struct test_record *record)
{
    const struct source_facts *facts = &record->source;
    json_t *data = report->data;
    report_set(report, data, "input", json_text(facts->input));
    report_set(report, data, "resolution", json_measure(facts->resolution));
    report_set(report, data, "rounding", json_text(facts->rounding));
    if (facts->has_only_listed_faces)
        report_set(report, data, "only_listed_faces", json_true());
    if (facts->is_coarse)
        report_set(report, data, "coarse", json_true());
    if (facts->is_long_lcg)
        report_set(report, data, "long_lcg", json_true());
    const uint64_t denominator = record->terms.law ? 0 : grid_denominator(record->outcome.grid);
    report_set(report, data, "denominator",
               denominator ? json_integer((json_int_t)denominator) : json_null());
    set_bit_list(report, data, "fixed_bits", facts->fixed_bits);
    report_set(report, data, "fixed_bits_note", json_text(facts->fixed_bits_note));
    report_set(report, data, "stopped_at_cap",
               json_boolean(record->outcome.ending == ENDING_AT_CAP));
    report_set(report, data, "read_as", json_text(facts->read_as));
    report_set(report, data, "source_note", json_text(facts->note));
}

static void set_bit_details(struct report *report, const struct outcome *outcome)
{
    const struct bit_details *bits = &outcome->bits;
    json_t *data = report->data;
    report_set(report, data, "bit_order", json_text(bit_order_names[bits->order]));
    report_set(report, data, "bits", json_integer((json_int_t)bits->tested));
    report_set(report, data, "bits_left_over", json_integer((json_int_t)bits->left_over));
    if (!bits->length)
        return;
    report_set(report, data, "length", json_integer((json_int_t)bits->length));
    report_set(report, data, outcome->kind == BATTERY_OF_BLOCKS ? "blocks" : "sequences",
               json_integer((json_int_t)(bits->tested / bits->length)));
    if (outcome->kind == BATTERY_OF_BLOCKS) {
        report_set(report, data, "blocks_passed",
                   json_integer((json_int_t)(bits->tested / bits->length - bits->failed_blocks)));
        report_set(report, data, "blocks_failed", json_integer((json_int_t)bits->failed_blocks));
    }
}

static void set_details(struct report *report, const struct outcome *outcome)
{
    if (outcome->kind == BATTERY_OF_SAMPLE) {
        if (outcome->sample.fit)
            report_fit_data(report, report->data, outcome->sample.fit);
        if (outcome->sample.bar_count)
            set_histogram(report, outcome);
    } else if (battery_takes_bits(outcome->kind)) {
        set_bit_details(report, outcome);
    } else if (outcome->kind != BATTERY_OF_STREAM && outcome->scan.bits) {
        report_set(report, report->data, "word_bits", json_integer(outcome->scan.bits));
        report_set(report, report->data, "values_in_word", json_integer(outcome->scan.values_each));
    }
}

static void set_comparison(struct report *report, const struct test_record *record)
{
    const struct comparison *comparison = &record->comparison;
    const struct outcome *outcome = &record->outcome;
    json_t *object = report_set(report, report->data, "baseline", json_object());
    report_set(report, object, "file", json_text(comparison->file));
    for (enum row_change change = 0; change < CHANGE_NONE; change++) {
        json_t *list = report_set(report, object, row_change_names[change], json_array());
        for (size_t i = 0; i < outcome->row_count; i++) {
            if (comparison->changes[i] != change)
                continue;
            const struct row *row = &outcome->rows[i];
            json_t *item = report_append(report, list, json_object());
            report_set(report, item, "index", json_integer(row->index));
            report_set(report, item, "test", json_text(row->test));
            report_set(report, item, "statistic_name", json_text(format_statistic_name(row).text));
            report_set(report, item, "p_value", json_measure(row->p_value));
        }
    }
    report_set(report, object, "stream_changed", json_boolean(comparison->stream_has_changed));
    report_set(report, object, "battery_version", json_integer(comparison->baseline_version));
    report_set(report, object, "battery_verdict", json_text(verdict_names[outcome->verdict]));
    report_set(report, report->data, "verdict", json_text(verdict_names[comparison->verdict]));
    report_set(report, report->data, "verdict_reason", json_text(comparison->reason));
}

void report_test_data(struct report *report, const struct test_record *record)
{
    const struct outcome *outcome = &record->outcome;
    json_t *data = report->data;
    set_terms(report, record);
    set_source_facts(report, record);
    report_set(report, data, "repeat", json_text(record->repeat_command));
    if (record->false_alarm_probability > 0)
        report_set(report, data, "false_alarm_probability",
                   json_measure(record->false_alarm_probability));
    set_details(report, outcome);
    report_set(report, data, "ending", json_text(ending_names[outcome->ending]));
    report_set(report, data, "incomplete", json_text(outcome->shortfall));
    set_evidence(report, data, outcome);
    report_outcome_rows(report, data, outcome);
    set_timings(report, data, outcome);
    report_set(report, json_object_get(data, "timings"), "isa", json_text(record->isa));
    if (record->terms.shards || outcome_is_cut_short(outcome)) {
        report_set(report, data, "edition", json_text(record->terms.edition));
        set_parts(report, &record->parts);
    }
    if (record->comparison.file)
        set_comparison(report, record);
}

// What a battery was run on, and how.
#include "reports/battery/battery_report.h"

static void add_sample_size(struct report *report, const struct outcome *outcome)
{
    const struct grid grid = outcome->grid;
    const struct number_text n = format_count(outcome->n);
    if (outcome->sample.fit)
        report_resolution_fact(report, outcome);
    else if (grid_denominator(grid) && !grid.is_rounded)
        report_fact(
            report, "Values",
            grid.form == GRID_MIDPOINTS
                ? plural(outcome->n, "%s real on the grid (k + ½)/m with m = %s",
                         "%s reals on the grid (k + ½)/m with m = %s")
                : plural(outcome->n, "%s real on the grid k/m with m = %s",
                         "%s reals on the grid k/m with m = %s"),
            n.text,
            (grid.max >> 20 ? modulus_format(grid.max) : successor_format(grid.max)).digits);
    else if (grid.is_real)
        report_fact(
            report, "Values",
            grid.floating_base
                ? plural(outcome->n, "%s real at a resolution of %g (finer near 0), taken as %s",
                         "%s reals at a resolution of %g (finer near 0), taken as %s")
                : plural(outcome->n, "%s real at a resolution of %g, taken as %s",
                         "%s reals at a resolution of %g, taken as %s"),
            n.text, grid_step(grid), phrase(grid.is_rounded ? "rounded to nearest" : "cut off"));
    else
        report_fact(report, "Values",
                    plural(outcome->n, "%s integer x, tested as u = x/m with m = %s",
                           "%s integers x, tested as u = x/m with m = %s"),
                    n.text, modulus_format(grid.max).digits);
}

static void add_row_shape(struct report *report, const struct outcome *outcome)
{
    const struct row_shape shape = outcome->sample.shape;
    const uint64_t rows = outcome->n / shape.length;
    const struct number_text n = format_count(outcome->n);
    if (shape.layout == LAYOUT_DRAWS)
        report_fact(report, "Values",
                    plural(rows, "%s, in %s draw of %zu numbers out of %zu",
                           "%s, in %s draws of %zu numbers out of %zu"),
                    n.text, format_count(rows).text, shape.length, shape.population);
    else if (shape.layout == LAYOUT_SHUFFLES)
        report_fact(
            report, "Values",
            plural(rows, "%s, in %s shuffle of %zu items", "%s, in %s shuffles of %zu items"),
            n.text, format_count(rows).text, shape.length);
    else
        report_fact(report, "Values", "%s", n.text);
}

static bool has_row_shape(const struct outcome *outcome)
{
    return outcome->kind == BATTERY_OF_SAMPLE && outcome->sample.shape.length;
}

static void add_values_fact(struct report *report, const struct outcome *outcome)
{
    const struct number_text n = format_count(outcome->n);
    const bool is_scanned = outcome->kind == BATTERY_OF_SCAN || outcome->kind == BATTERY_OF_SEEDING;
    const unsigned bits =
        is_scanned && outcome->scan.bits ? outcome->scan.bits / outcome->scan.values_each : 0;
    if (has_row_shape(outcome))
        add_row_shape(report, outcome);
    else if (bits)
        report_fact(report, "Values", plural(bits, "%s of %u bit each", "%s of %u bits each"),
                    n.text, bits);
    else if (is_scanned || battery_takes_bits(outcome->kind) ||
             !outcome->grid.max) // stored reports and ranks have no grid
        report_fact(report, "Values", "%s", n.text);
    else if (outcome->kind == BATTERY_OF_STREAM)
        report_fact(report, "Values",
                    plural(outcome->n, "%s word of 32 bits, view %.20s, from values below %s",
                           "%s words of 32 bits, view %.20s, from values below %s"),
                    n.text, outcome->stream.view, modulus_format(outcome->grid.max).digits);
    else
        add_sample_size(report, outcome);
}

static void add_bit_facts(struct report *report, const struct outcome *outcome)
{
    const struct bit_details *bits = &outcome->bits;
    const uint64_t units = bits->tested / max_u64(1, bits->length);
    const struct number_text tested = format_count(bits->tested);
    if (bits->length)
        report_fact(report, "Bits",
                    outcome->kind == BATTERY_OF_BLOCKS
                        ? plural(units, "%s, in %s block of %s", "%s, in %s blocks of %s")
                        : plural(units, "%s, in %s sequence of %s", "%s, in %s sequences of %s"),
                    tested.text, format_count(units).text, format_count(bits->length).text);
    else
        report_fact(report, "Bits", "%s", tested.text);
    report_fact(report, "Bit order",
                bits->order == HIGHEST_BIT_FIRST
                    ? "msb: the most significant bit of each value first"
                    : "lsb: the least significant bit of each value first");
}

static void add_bit_notes(struct report *report, const struct outcome *outcome)
{
    const uint64_t left_over = outcome->bits.left_over;
    if (outcome->kind == BATTERY_OF_SHARED_BITS)
        report_cell(report, TONE_PLAIN,
                    "Every test reads the same bits from the first, as TestU01 does on a file. The "
                    "rows depend on each other, and the verdict holds all the same.");
    if (outcome->kind == BATTERY_OF_BLOCKS)
        report_cell(report, TONE_PLAIN,
                    "The first 32 bits only start the continuous test, as in rngtest.");
    if (left_over && outcome->bits.tested)
        report_cell(report, TONE_PLAIN,
                    plural(left_over, "%s bit at the end was left over, and was not tested.",
                           "%s bits at the end were left over, and were not tested."),
                    format_count(left_over).text);
}

static bool has_text(const char *text)
{
    return text && *text;
}

static void add_ending_note(struct report *report, const struct test_record *record)
{
    const struct outcome *outcome = &record->outcome;
    const struct number_text n = format_count(outcome->n);
    if (outcome->ending == ENDING_AT_CAP)
        report_cell(report, TONE_PLAIN,
                    "The pipe had not ended, so reading stopped at the cap of %s values; -n sets "
                    "another amount.",
                    n.text);
    else if (outcome->ending == ENDING_WITH_INPUT && outcome->kind == BATTERY_OF_SCAN)
        report_cell(report, TONE_PLAIN,
                    plural(outcome->n, "The input ended after %s value.",
                           "The input ended after %s values."),
                    n.text);
}

void report_test_facts(struct report *report, const struct test_record *record)
{
    const struct outcome *outcome = &record->outcome;
    const struct run_terms *terms = &record->terms;
    report_subject(report, terms->source);
    report_block(report, BLOCK_FACTS, "ll");
    if (terms->source)
        report_code_fact(report, "Source", terms->source);
    if (has_text(record->source.read_as))
        report_fact(report, "Read as", "%s", record->source.read_as);
    if (terms->seed)
        report_code_fact(report, "Seed", terms->seed);
    if (terms->law)
        report_code_fact(report, "Law", terms->law);
    if (outcome->row_count)
        add_values_fact(report, outcome);
    if (outcome->row_count && battery_takes_bits(outcome->kind))
        add_bit_facts(report, outcome);
    report_fact(report, "Battery", "%s, version %u (crible %s)", phrase(outcome->battery),
                outcome->battery_version, record->version ? record->version : "");
    report_fact(report, "Alpha", "%s", format_exact(outcome->alpha).text);
    if (outcome->threads)
        report_fact(report, "Time",
                    plural(outcome->threads, "%.2f s on %u thread", "%.2f s on %u threads"),
                    outcome->seconds, outcome->threads);
    if (record->repeat_command)
        report_code_fact(report, "Repeat", record->repeat_command);

    report_block(report, BLOCK_LIST, "l");
    if (has_text(record->source.note))
        report_cell(report, TONE_PLAIN, "%s", record->source.note);
    if (has_text(record->source.fixed_bits_note))
        report_cell(report, TONE_PLAIN, "%s", record->source.fixed_bits_note);
    if (strcmp(outcome->battery, "tally") == 0)
        report_cell(report, TONE_PLAIN,
                    "A tally has lost the order of its values, so there is no test of order: the "
                    "verdict is only about how often each value came.");
    if (outcome->row_count && battery_takes_bits(outcome->kind))
        add_bit_notes(report, outcome);
    add_ending_note(report, record);
}

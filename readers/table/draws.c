// Rows that are draws without replacement, or shuffles.
#include "readers/table/table.h"

#include <math.h>

enum { MAX_ROW_LENGTH = 65536, WIDEST_SURVEYED = 1024 };

bool start_draws(struct table *table)
{
    struct input *input = table->input;
    struct notation *notation = &table->notation;
    struct integer_range *range = &notation->range;
    const bool are_draws = table->options->rows == ROWS_OF_DRAWS;
    // The first row is read once for its length, and again with the others.
    FOR_EACH_ROW (row, table) {
        if (notation->count && !row->continues)
            break;
        notation->line = row->line;
        FOR_EACH_CELL (cell, row)
            if (column_of(table, cell)->is_taken && !read_cell(notation, cell))
                return false;
    }
    const size_t length = notation->count;
    uint128 least = UINT128_MAX;
    for (size_t i = 0; i < length; i++)
        least = notation->values[i] < least ? notation->values[i] : least;
    notation->count = 0;
    if (length < 2 || length > MAX_ROW_LENGTH)
        return input_fail(input, ": --rows needs rows of 2 to %d values, and the first has %zu",
                          MAX_ROW_LENGTH, length);
    if (are_draws && range->max >= MAX_ROW_LENGTH)
        return input_fail(
            input, " needs the range that was drawn from, of up to %d values, as in --range 1..49",
            MAX_ROW_LENGTH);
    if (notation->is_unbounded)
        *range = (struct integer_range){true, range->low + (__int128)least, length - 1};
    if (are_draws ? length > range->max : range->max != length - 1)
        return input_fail(
            input,
            are_draws ? " has rows of %zu values, which leave none of the range undrawn; use "
                        "--rows shuffles, or check the range"
                      : " has rows of %zu values, which are not all of its range; use --rows draws",
            length);
    notation->is_unbounded = false;
    input->source.max = range->max;
    input->source.first_integer = range->low;
    input->source.layout = are_draws ? LAYOUT_DRAWS : LAYOUT_SHUFFLES;
    input->source.row_length = table->row_length = length;
    table->last_seen = input_allocate(input, (size_t)range->max + 1, sizeof *table->last_seen);
    return table->last_seen;
}

bool check_draw(struct table *table, const struct record *record)
{
    const struct notation *notation = &table->notation;
    const size_t length = table->row_length;
    if (!length || (record && !notation->count))
        return true;
    const bool is_whole = !table->rows_read || table->values_in_row == length;
    const bool starts_row = !record || !record->continues || (table->is_keyed && is_whole);
    if (starts_row && is_whole && record) {
        table->rows_read++;
        table->row_line = record->line;
        table->values_in_row = 0;
    }
    table->values_in_row += notation->count;
    if ((starts_row && !is_whole) || table->values_in_row > length)
        return line_fail(table->input, table->row_line,
                         " does not have %zu values, as the first row does; correct or remove it",
                         length);
    for (size_t i = 0; i < notation->count; i++) {
        if (table->last_seen[notation->values[i]] == table->rows_read)
            return line_fail(table->input, notation->line,
                             " has a value twice, which no draw or shuffle can; correct it, or "
                             "leave out a bonus column, as in --column 2-7");
        table->last_seen[notation->values[i]] = table->rows_read;
    }
    return true;
}

struct rows_survey {
    double values[2][WIDEST_SURVEYED], least, most;
    size_t rows, length, count, sorted, shared; // the last are values that the row before has too
    bool varies;
};

// False when the row is of another length than those before it, or has a value twice.
static bool end_row(struct rows_survey *survey)
{
    const double *row = survey->values[survey->rows % 2];
    const double *before = survey->values[1 - survey->rows % 2];
    bool is_sorted = true, is_draw = !survey->rows || survey->count == survey->length;
    for (size_t i = 0; is_draw && i < survey->count; i++) {
        is_sorted &= !i || row[i] > row[i - 1];
        survey->least = fmin(survey->least, row[i]);
        survey->most = fmax(survey->most, row[i]);
        survey->varies |= survey->rows && row[i] != before[i];
        for (size_t j = 0; j < survey->count; j++) {
            is_draw &= j >= i || row[i] != row[j];
            survey->shared += survey->rows && row[i] == before[j];
        }
    }
    survey->length = survey->count;
    survey->count = 0;
    survey->sorted += is_sorted;
    return ++survey->rows && is_draw;
}

bool check_rows_are_values(struct table *table)
{
    const struct data_options *options = table->options;
    if (options->rows || options->law || options->takes_any_integer || options->alphabet ||
        options->kind > INPUT_INTEGERS ||
        (options->column && !strpbrk(options->column, "-,") && !options->takes_all_columns))
        return true;
    struct rows_survey survey = {.least = HUGE_VAL, .most = -HUGE_VAL};
    FOR_EACH_ROW (row, table) {
        if (!row->continues && survey.count && !end_row(&survey))
            return true;
        FOR_EACH_CELL (cell, row) {
            const struct column *column = column_of(table, cell);
            if (!column->is_taken || column->content != LOOK_NUMBER ||
                (options->range.is_known && !column->is_inside))
                continue;
            if (survey.count == WIDEST_SURVEYED || !cell->is_whole)
                return true;
            survey.values[survey.rows % 2][survey.count++] = cell->number;
        }
    }
    const double seen = survey.most - survey.least + 1,
                 size = fmax(seen, (double)options->range.max + 1);
    double chance = 0; // that independent values make such a row
    for (size_t i = 1; i < survey.length; i++)
        chance += log1p(-(double)i / size) -
                  (survey.sorted == survey.rows && survey.length > 2 ? log((double)i + 1) : 0);
    // A full-period generator has no repeats in a row either, but then none from one row to the
    // next.
    if (!survey.varies || !survey.shared || chance * (double)survey.rows > log(1e-6) ||
        (seen == 2 && survey.least == 0))
        return true;
    return input_fail(table->input, "%s, or --rows values if they should be independent",
                      phrase(seen == (double)survey.length
                                 ? ": each row holds the same values in some order; add --rows "
                                   "shuffles to test them as shuffles"
                                 : ": no row holds a value twice, as in a lottery; add --rows "
                                   "draws and --range to test them as draws"));
}

// The quick ways through the middle of the data: plain numbers in text, and whole blocks of an
// array. They take only what the rule would read in the same way, and leave the rest to it.
#include "readers/table/table.h"

#include "readers/records/text.h"

#include <math.h>

// A line with so many values is no prose, and may be left part way.
enum { LONG_LINE = 64, BLOCK_VALUES = 4096 };

bool can_read_quickly(const struct table *table)
{
    const struct notation *notation = &table->notation;
    const struct integer_range range = notation->range;
    // Doubles hold integers exactly up to 2^53.
    if (table->records->read_doubles && notation->kind != NOTATION_INTEGERS)
        return notation->kind == NOTATION_REALS || notation->kind == NOTATION_NUMBERS;
    if (table->records->read_doubles)
        return fabs((double)range.low) + (double)range.max < 0x1p53;
    return notation->kind <= NOTATION_INTEGERS && !(range.max >> 64) && table->records->is_text &&
           table->is_sequence && table->taken_count == table->column_count &&
           !notation->thousands && !table->options->thousands &&
           !notation->is_printed_from_doubles && !table->has_marked_rows;
}

struct place {
    const char *at;
    size_t done, column;
    uint64_t lines;
};

// Its place in the range. 00 is left to the rule.
static inline const char *read_integer(struct notation *notation, const char *at, uint64_t *value)
{
    *value = 0;
    const char *end = read_plain_integer(at, value);
    const uint128 place = (uint128)((__int128)*value - notation->range.low);
    notation->has_zero |= !*value && end == at + 1;
    notation->has_padding |= *at == '0' && *value;
    end = place <= notation->range.max && (*value || end == at + 1) ? end : NULL;
    *value = (uint64_t)place;
    return end;
}

// Returns how far it came: to the start of a line, or to the end of a value in a long one.
static inline __attribute__((always_inline)) struct place
read_numbers(struct table *table, struct span text, bool is_real, void *values, size_t count)
{
    const struct text *syntax = (const struct text *)table->records;
    struct source *source = &table->input->source;
    const char mark = table->notation.has_decimal_commas ? ',' : '.', delimiter = syntax->delimiter;
    const bool is_narrow = !is_real && source->max <= UINT32_MAX, comma_joins = syntax->comma;
    struct place now = {text.start, 0, syntax->is_mid_line ? LONG_LINE : 0, 0}, kept = now;
    struct precision precision = source->precision;
    while (now.done < count && now.at < text.end) {
        const char *at = now.at;
        if (now.column && *at != delimiter &&
            (delimiter || !(*at == ' ' || *at == '\t' || *at == ';' || *at == ',')))
            break;
        for (at += now.column > 0; *at == ' ' && at < text.end;)
            at++;
        uint64_t value;
        unsigned places;
        at = is_real ? read_plain_real(at, mark, &value, &places)
                     : read_integer(&table->notation, at, &value);
        const bool ends_line = at && (*at == '\n' || *at == '\r');
        if (!at || !(ends_line || *at == ' ' || *at == '\t' || *at == ';' ||
                     (*at == ',' && (!comma_joins || at[1] == ' '))))
            break;
        if (is_real)
            precision_add_decimal(&precision, value, places);
        if (is_narrow)
            ((uint32_t *)values)[now.done++] = (uint32_t)value;
        else
            ((uint64_t *)values)[now.done++] = value;
        now.at = at + ends_line + (*at == '\r' && at[1] == '\n');
        now.column = ends_line ? 0 : now.column + 1;
        now.lines += ends_line;
        kept = ends_line || (now.column >= LONG_LINE && !delimiter) ? now : kept;
    }
    // What was read beyond that is read again.
    for (size_t i = kept.done; is_real && i < now.done; i++)
        precision.large_count -= ((const uint64_t *)values)[i] >= DECIMAL_ONE / 10;
    source->precision = precision;
    return kept;
}

static size_t read_text(struct table *table, void *values, size_t count)
{
    struct text *syntax = (struct text *)table->records;
    struct input *input = table->input;
    const struct source *source = &input->source;
    if (syntax->has_blocks || table->ended_columns ||
        (syntax->is_mid_line && !syntax->follows_cell) || is_near_end(table))
        return 0;
    struct span text = bytes_peek_some(input->stream);
    text.end -= table->end_bytes - LONG_LINE;
    const struct place got = source->is_decimal ? read_numbers(table, text, true, values, count)
                                                : read_numbers(table, text, false, values, count);
    if (!got.done)
        return 0;
    bytes_take(input->stream, (size_t)(got.at - text.start));
    count_lines(
        table,
        &(struct record){.line = input->lines_taken + 1, (uint32_t)got.lines + (got.column > 0)},
        DATA);
    input->lines_taken += got.lines;
    syntax->is_mid_line = syntax->follows_cell = syntax->is_cut = got.column > 0;
    syntax->line_left = 0;
    // A last row may sum up each column.
    const size_t width = got.done == got.lines * table->width && !table->is_flat ? table->width : 1,
                 rows = got.done / width;
    for (size_t column = 0; column < width; column++) {
        uint128 sum = 0;
        for (size_t i = column; i < got.done; i += width)
            sum += source->max <= UINT32_MAX ? ((uint32_t *)values)[i] : ((uint64_t *)values)[i];
        table->columns[column].sums.count += (double)rows;
        table->columns[column].sums.sum +=
            source->is_decimal ? (double)sum / 1e19
                               : (double)(sum + rows * (uint128)source->first_integer);
    }
    return got.done;
}

static bool fetch_doubles(struct table *table)
{
    struct records *records = table->records;
    const size_t width = table->taken_count, room = max_u64(1, BLOCK_VALUES / width);
    if (is_near_end(table) ||
        (!table->doubles &&
         !(table->doubles = input_allocate(table->input, room * width, sizeof(double)))))
        return false;
    const size_t rows = records->read_doubles(records, table->taken, width, table->doubles,
                                              min_u64(room, records->rows_left - END_ROWS));
    table->double_count = rows * width;
    table->doubles_given = 0;
    for (size_t column = 0; table->notation.has_arithmetic && column < width; column++) {
        // Several sums at once, since each addition waits for the one before.
        double sums[4] = {0};
        for (size_t row = 0; row < rows; row++)
            sums[row % 4] += table->doubles[row * width + column];
        table->columns[table->taken[column]].sums.sum += sums[0] + sums[1] + sums[2] + sums[3];
        table->columns[table->taken[column]].sums.count += (double)rows;
    }
    return rows;
}

static size_t read_array(struct table *table, void *values, size_t count)
{
    struct source *source = &table->input->source;
    struct notation *notation = &table->notation;
    if (table->doubles_given == table->double_count && !fetch_doubles(table))
        return 0;
    const double *doubles = table->doubles + table->doubles_given;
    const size_t left = table->double_count - table->doubles_given;
    table->doubles_given += count = min_u64(count, left);
    size_t finite = 0;
    for (size_t i = 0; source->holds_doubles && i < count; i++)
        finite += isfinite(doubles[i]) != 0;
    if (finite == count)
        memcpy(values, doubles, count * sizeof *doubles);
    if (finite == count ||
        (source->is_float && convert_to_fractions(source, doubles, count, values)))
        return count;
    notation->count = notation->given = 0;
    for (size_t i = 0; i < count && !source->failed; i++) {
        notation->line =
            table->input->lines_taken - (uint32_t)(left - i - 1) / (uint32_t)table->taken_count;
        read_cell(notation, &(struct cell){.type = CELL_REAL, .number = doubles[i]});
    }
    return give_values(notation, values, count);
}

size_t read_quickly(struct table *table, void *values, size_t count)
{
    const size_t done = (table->records->is_text ? read_text : read_array)(table, values, count);
    table->values_read += done;
    return done;
}

#include "readers/containers/workbook.h"

#include "readers/values/number.h"

#include <inttypes.h>
#include <stdio.h>

// A sheet of so many words may hold coin flips or labels.
enum { ENOUGH_WORDS = 20 };

struct sheet {
    struct store rows;
    uint32_t width;
    bool has_numbers;
};

struct workbook {
    struct records records; // its record is the row that is being built, and then the one read
    struct choice choice;
    struct sheet sheet, chosen;
    char name[256];
    bool is_wanted;
    struct store texts;  // of that row's cells
    uint64_t bytes_made; // for all sheets
};

// Repeats and shared strings let a few bytes stand for any number, so each is paid for.
static bool allow_bytes(struct workbook *book, uint64_t count)
{
    struct input *input = book->records.input;
    return !input->source.failed && check_expansion(input, book->bytes_made += count, UINT64_MAX) &&
           check_held(input, book->sheet.rows.bytes);
}

static struct cell cell_of(struct workbook *book, uint64_t column, struct stored_cell stored)
{
    struct input *input = book->records.input;
    struct cell cell = {.type = (uint8_t)stored.type, .is_bounded = true};
    struct decimal decimal;
    uint128 whole;
    char fault[256] = "", letters[4] = "", *first = letters + 3;
    if (stored.type == CELL_FAULT) {
        for (uint64_t rest = column + 1; rest; rest = (rest - 1) / 26)
            *--first = (char)('A' + (rest - 1) % 26);
        message_append(
            fault, sizeof fault, "cell %s%" PRIu64 " holds %s", first, book->records.record.line,
            span_length(stored.text) ? message_of("the error %.20s", show_text(stored.text).text)
                                     : phrase("a formula whose result was not saved"));
        stored.text = span_of(fault);
    }
    if (stored.type == CELL_TEXT || stored.type == CELL_FAULT) {
        cell.length = (uint32_t)span_length(stored.text);
        cell.text = store_copy(&book->texts, input, stored.text.start, cell.length);
    } else if (stored.type == CELL_BOOLEAN) {
        cell.number = (double)(cell.magnitude = is_one_of(stored.text, "1 true"));
    } else if (stored.type == CELL_REAL &&
               (!decimal_split(stored.text, '\0', &decimal) || decimal.has_comma)) {
        workbook_fail(input, message_of("'%s' is not a number", show_text(stored.text).text));
    } else if (stored.type == CELL_REAL) {
        cell.number = decimal_to_double(&decimal);
        if (decimal_to_integer(&decimal, &whole) && !(whole >> 64))
            cell = (struct cell){NULL,         stored.padding,        0,
                                 CELL_INTEGER, .number = cell.number, (uint64_t)whole};
    }
    return cell;
}

bool workbook_start_sheet(struct workbook *book, const char *name)
{
    snprintf(book->name, sizeof book->name, "%s", name);
    if (book->choice.offered == MOST_SHEETS)
        return input_fail(book->records.input, " has over %d sheets; save the data on its own",
                          MOST_SHEETS);
    return book->is_wanted = choice_wants(&book->choice, name);
}

void workbook_start_row(struct workbook *book, uint64_t row)
{
    record_start(&book->records, row + 1);
    store_release(&book->texts);
}

void workbook_add_cell(struct workbook *book, uint64_t column, uint64_t repeats,
                       struct stored_cell stored)
{
    stored.text = span_trim(stored.text);
    if (!book->is_wanted || (!span_length(stored.text) && stored.type != CELL_FAULT) ||
        ((column < book->records.record.width || column + repeats > MAX_COLUMNS) &&
         !workbook_fail(book->records.input,
                        phrase("its cells are out of order, or beyond the last column"))))
        return;
    const struct cell cell = cell_of(book, column, stored);
    book->sheet.has_numbers |=
        cell.type == CELL_TEXT ? is_digit(*stored.text.start) : cell.type != CELL_DATE;
    for (uint64_t i = 0; i < repeats && allow_bytes(book, sizeof(double) + cell.length); i++)
        record_add(&book->records, column + i, cell);
}

void workbook_end_row(struct workbook *book, uint64_t repeats)
{
    struct input *input = book->records.input;
    struct record row = book->records.record;
    struct store *rows = &book->sheet.rows;
    const bool is_out_of_order = rows->count && row.line <= rows->records[rows->count - 1].line;
    if (row.count && (is_out_of_order || row.line - 1 + repeats > MOST_SHEET_ROWS))
        workbook_fail(input, phrase("its rows are out of order, or beyond the last row"));
    // The cells have paid for their first row.
    for (size_t i = 0, paid = rows->bytes;
         row.count && i < repeats && allow_bytes(book, rows->bytes - paid); i++, row.line++) {
        paid = rows->bytes;
        store_add(rows, input, &row);
    }
    book->sheet.width = (uint32_t)max_u64(book->sheet.width, row.width);
    record_start(&book->records, row.line);
}

void workbook_end_sheet(struct workbook *book)
{
    const struct sheet sheet = book->sheet;
    const bool has_data = !book->is_wanted || sheet.has_numbers || sheet.rows.cells >= ENOUGH_WORDS;
    const enum likelihood without_data = sheet.rows.count ? PART_IS_A_NOTE : PART_IS_EMPTY;
    if (choice_offer(&book->choice, book->name, has_data ? PART_HOLDS_DATA : without_data)) {
        book->sheet = book->chosen;
        book->chosen = sheet;
    }
    store_release(&book->sheet.rows);
    book->sheet = (struct sheet){0};
    book->is_wanted = false;
}

static bool next_row(struct records *records)
{
    const struct sheet *sheet = &((struct workbook *)records)->chosen;
    const struct record *end = sheet->rows.records + sheet->rows.count;
    const uint64_t line = records->input->lines_taken + 1;
    while (records->rows_left && (end - records->rows_left)->line < line)
        records->rows_left--;
    if (!records->rows_left)
        return false;
    // Rows that the file leaves out are empty, and one record stands for them.
    const struct record *row = end - records->rows_left;
    const struct record gap = {NULL, line, .lines = (uint32_t)(row->line - line)};
    records->record = gap.lines ? gap : *row;
    records->record.width = sheet->width;
    return records->input->lines_taken += records->record.lines;
}

static void release(struct records *records)
{
    struct workbook *book = (struct workbook *)records;
    store_release(&book->chosen.rows);
    store_release(&book->sheet.rows);
    store_release(&book->texts);
}

bool open_workbook(struct members *members)
{
    struct input *input = members->stream.input;
    const bool is_xlsx = members_find(members, "xl/workbook.xml");
    if (!is_xlsx && !members_find(members, "content.xml"))
        return members_find(members, "[Content_Types].xml") &&
               !input_fail(input, " is an Office document, but not an .xlsx workbook; save its "
                                  "data as .xlsx, .ods or CSV");
    if (is_binary(input->options.kind))
        return !input_fail(input, " is a workbook, not raw words; leave out --input");
    struct workbook *book = records_open(input, sizeof *book, next_row);
    if (!book)
        return true;
    message_append(input->stream->name, sizeof input->stream->name, "%s workbook",
                   is_xlsx ? ".xlsx" : ".ods");
    book->choice.asked = input->options.sheet;
    book->records.release = release;
    book->records.has_prose = true;
    input->options.sheet = NULL;
    input->lines_taken = input->options.skipped_lines;
    (is_xlsx ? read_xlsx : read_ods)(book, members);
    book->records.rows_left = book->chosen.rows.count;
    choice_settle(&book->choice, input);
    return true;
}

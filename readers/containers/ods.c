// An OpenDocument spreadsheet, whose sheets are all in content.xml.
#include "readers/containers/workbook.h"

#include <stdlib.h>

// The elements that lie one in another. Cells may hold comments and drawings, with paragraphs and
// tables of their own.
enum level { OUTSIDE, SPREADSHEET, SHEET, ROW, CELL, PARAGRAPH };

struct ods {
    struct workbook *book;
    struct input *input;
    bool has_spreadsheet;
    enum level level;
    size_t depth, depths[PARAGRAPH + 1];
    uint64_t row, row_repeats, column, column_repeats;
    enum cell_type type;
    bool has_formula, has_paragraph;
    struct growing value, shown;
};

// Beyond the last row, any count does the same, and sums cannot overflow.
static uint64_t repeats_of(struct ods *self, const char **attributes, const char *name)
{
    const char *text = xml_attribute(attributes, name);
    const uint64_t repeats = *text ? xml_count(text, 0) : 1;
    return repeats
               ? min_u64(repeats, MOST_SHEET_ROWS + 1)
               : workbook_fail(self->input, phrase("a count of repeats is not a positive number"));
}

static void start_cell(struct ods *self, const char **attributes)
{
    // LibreOffice gives a second value-type, which may be "error".
    const struct span type = span_of(xml_attribute(attributes, "value-type"));
    const bool is_number = is_one_of(type, "float percentage currency"),
               is_date = is_one_of(type, "date time");
    const char *value =
        is_date ? type.start
                : xml_attribute(attributes, is_number                  ? "value"
                                            : span_is(type, "boolean") ? "boolean-value"
                                                                       : "string-value");
    // pandas stores a boolean as a float.
    const bool is_boolean =
        span_is(type, "boolean") || (is_number && is_one_of(span_of(value), "true false"));
    self->type = span_is(type, "error") ? CELL_FAULT
                 : is_date              ? CELL_DATE
                 : is_boolean           ? CELL_BOOLEAN
                 : is_number            ? CELL_REAL
                                        : CELL_TEXT;
    self->column_repeats = repeats_of(self, attributes, "number-columns-repeated");
    self->has_formula = *xml_attribute(attributes, "formula");
    self->value.length = self->shown.length = self->has_paragraph = false;
    growing_add(&self->value, self->input, value, strlen(value));
}

static void end_cell(struct ods *self)
{
    struct span shown = growing_text(self->shown);
    struct stored_cell cell = {self->type, self->value.length ? growing_text(self->value) : shown,
                               0};
    // A formula whose result is the empty string has an empty paragraph.
    cell.type =
        self->has_formula && !self->value.length && !self->has_paragraph ? CELL_FAULT : cell.type;
    if (*shown.start == '0' && span_take_digits(&shown) == self->shown.length)
        cell.padding = (unsigned)min_u64(self->shown.length, UINT8_MAX);
    workbook_add_cell(self->book, self->column, self->column_repeats, cell);
    self->column += self->column_repeats;
}

static void start(struct ods *self, const char *name, const char **attributes)
{
    static const char *const inner[] = {"spreadsheet", "table",
                                        "table-row",   "table-cell covered-table-cell",
                                        "p",           "s tab line-break"};
    const bool must_be_child = self->level == SPREADSHEET || self->level == CELL;
    if (!is_one_of(span_of(name), inner[self->level]) ||
        (must_be_child && self->depth != self->depths[self->level] + 1))
        return;
    if (self->level == PARAGRAPH || (self->level == CELL && self->has_paragraph))
        growing_add(&self->shown, self->input, " ", 1);
    if (self->level < PARAGRAPH)
        self->depths[++self->level] = self->depth;
    self->has_spreadsheet = true;
    self->has_paragraph |= self->level == PARAGRAPH;
    if (self->level == SHEET) {
        self->row = 0;
        workbook_start_sheet(self->book, xml_attribute(attributes, "name"));
    } else if (self->level == ROW) {
        self->row_repeats = repeats_of(self, attributes, "number-rows-repeated");
        self->column = 0;
        workbook_start_row(self->book, self->row);
    } else if (self->level == CELL) {
        start_cell(self, attributes);
    }
}

static struct growing *handle(void *state, const char *name, const char **attributes)
{
    struct ods *self = state;
    self->depth += attributes != NULL;
    if (attributes)
        start(self, name, attributes);
    const enum level ended =
        !attributes && self->depth-- == self->depths[self->level] ? self->level-- : OUTSIDE;
    if (ended == CELL)
        end_cell(self);
    if (ended == ROW)
        workbook_end_row(self->book, self->row_repeats);
    if (ended == SHEET)
        workbook_end_sheet(self->book);
    self->row += ended == ROW ? self->row_repeats : 0;
    return self->level == PARAGRAPH ? &self->shown : NULL;
}

void read_ods(struct workbook *book, struct members *members)
{
    struct ods self = {book, .input = members->stream.input};
    if (xml_parse(members, "content.xml", handle, &self) && !self.has_spreadsheet)
        (void)input_fail(
            self.input,
            " is an OpenDocument file, but not a spreadsheet; save its data as .xlsx, .ods or CSV");
    free(self.value.bytes);
    free(self.shown.bytes);
}

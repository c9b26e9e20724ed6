// An OpenDocument spreadsheet, whose sheets are all in content.xml.
#include "readers/containers/workbook.h"

#include <stdlib.h>

// The elements that lie one in another. Cells may hold comments and drawings, with paragraphs and
// tables of their own.
enum level { OUTSIDE, SPREADSHEET, SHEET, ROW, CELL, PARAGRAPH };

struct ods {
    struct workbook *book;
    struct input *input;
    enum level level;
    size_t depth, depths[PARAGRAPH + 1]; // where each level last started; 0 if it never has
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
    if (!repeats)
        workbook_fail(self->input, phrase("a count of repeats is not a positive number"));
    return min_u64(repeats, MOST_SHEET_ROWS + 1);
}

static void start_cell(struct ods *self, const char **attributes)
{
    // LibreOffice gives a second value-type, which may be "error".
    const char *type = xml_attribute(attributes, "value-type"), *value = type;
    if (is_one_of(span_of(type), "float percentage currency")) {
        value = xml_attribute(attributes, "value");
        // pandas stores a boolean as a float.
        self->type = is_one_of(span_of(value), "true false") ? CELL_BOOLEAN : CELL_REAL;
    } else if (is_one_of(span_of(type), "date time")) {
        self->type = CELL_DATE;
    } else if (xml_is(type, "boolean")) {
        value = xml_attribute(attributes, "boolean-value");
        self->type = CELL_BOOLEAN;
    } else {
        value = xml_attribute(attributes, "string-value");
        self->type = xml_is(type, "error") ? CELL_FAULT : CELL_TEXT;
    }
    self->column_repeats = repeats_of(self, attributes, "number-columns-repeated");
    self->has_formula = *xml_attribute(attributes, "formula");
    self->value.length = self->shown.length = self->has_paragraph = false;
    growing_add(&self->value, self->input, value, strlen(value));
}

static void end_cell(struct ods *self)
{
    struct span shown = growing_text(self->shown), value = growing_text(self->value);
    struct stored_cell cell = {self->type, span_length(value) ? value : shown, 0};
    // A formula whose result is the empty string has an empty paragraph.
    if (self->has_formula && !span_length(value) && !self->has_paragraph)
        cell.type = CELL_FAULT;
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
    self->has_paragraph |= self->level == PARAGRAPH;
    if (self->level == SHEET) {
        self->row = 0;
        workbook_start_sheet(self->book, xml_attribute(attributes, "name"));
    } else if (self->level == ROW) {
        self->row_repeats = repeats_of(self, attributes, "number-rows-repeated");
        self->column = 0;
        workbook_start_row(self->book, self->row);
        self->row += self->row_repeats;
    } else if (self->level == CELL) {
        start_cell(self, attributes);
    }
}

static struct growing *handle(void *state, const char *name, const char **attributes)
{
    struct ods *self = state;
    if (attributes) {
        self->depth++;
        start(self, name, attributes);
    } else if (self->depth-- == self->depths[self->level]) {
        if (self->level == CELL)
            end_cell(self);
        else if (self->level == ROW)
            workbook_end_row(self->book, self->row_repeats);
        else if (self->level == SHEET)
            workbook_end_sheet(self->book);
        self->level--;
    }
    return self->level == PARAGRAPH ? &self->shown : NULL;
}

void read_ods(struct workbook *book, struct members *members)
{
    struct ods self = {book, .input = members->stream.input};
    if (xml_parse(members, "content.xml", handle, &self) && !self.depths[SPREADSHEET])
        (void)input_fail(self.input, " is an OpenDocument file, but not a spreadsheet; save its "
                                     "data as .xlsx, .ods or CSV");
    free(self.value.bytes);
    free(self.shown.bytes);
}

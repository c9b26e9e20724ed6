// An .xlsx workbook (ECMA-376), which keeps its sheets, their strings and their styles in separate
// files.
#include "readers/containers/workbook.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_FORMATS = 1 << 16, DATE_FORMAT = 255, PATH_SIZE = 256 };

struct xlsx {
    struct workbook *book;
    struct input *input;
    bool must_be_recalculated;
    size_t sheet_count;
    struct listed_sheet {
        char name[256], relation[64], path[PATH_SIZE]; // a chart has no path
    } sheets[MOST_SHEETS + 1];                         // one more, to be refused
    char strings_path[PATH_SIZE], styles_path[PATH_SIZE];

    // Only its format tells a date from a number, and 00000101 from 101. Each is DATE_FORMAT, or
    // the digits that it pads to.
    uint8_t formats[MOST_FORMATS];
    struct growing styles, strings, string_starts; // a format, a string, and a uint32_t for each
    bool is_in_formats, is_in_styles, is_in_phonetics;

    // The cell that is being read.
    uint64_t row, column;
    uint8_t format, type; // the second is the first letter of its name, or 't' for a formula's text
    bool has_formula, has_value;
    struct growing value;
};

static struct growing *read_workbook(void *state, const char *name, const char **attributes)
{
    struct xlsx *self = state;
    self->must_be_recalculated |=
        is_one_of(span_of(xml_attribute(attributes, "fullCalcOnLoad")), "1 true");
    if (!attributes || !xml_is(name, "sheet") || self->sheet_count == COUNT_OF(self->sheets))
        return NULL;
    struct listed_sheet *sheet = &self->sheets[self->sheet_count++];
    snprintf(sheet->name, sizeof sheet->name, "%s", xml_attribute(attributes, "name"));
    snprintf(sheet->relation, sizeof sheet->relation, "%s", xml_attribute(attributes, "id"));
    memcpy(sheet->path, sheet->name, PATH_SIZE);
    return NULL;
}

static struct growing *read_relation(void *state, const char *name, const char **attributes)
{
    struct xlsx *self = state;
    const char *type = strrchr(xml_attribute(attributes, "Type"), '/');
    if (!xml_is(name, "Relationship") || !type)
        return NULL;
    char *path = xml_is(type, "/styles") ? self->styles_path : NULL;
    if (xml_is(type, "/sharedStrings"))
        path = self->strings_path;
    for (size_t i = 0; i < self->sheet_count; i++)
        if (xml_is(self->sheets[i].relation, xml_attribute(attributes, "Id")))
            path = self->sheets[i].path;
    // A target is relative to the workbook's folder, unless it starts at the root.
    struct span target = span_of(xml_attribute(attributes, "Target"));
    span_take(&target, "./");
    const bool is_from_root = span_take(&target, "/") || span_take(&target, "../");
    if (path)
        snprintf(path, xml_is(type, "/chartsheet") ? 1 : PATH_SIZE, "%s%s",
                 is_from_root ? "" : "xl/", target.start);
    for (char *up; path && (up = strstr(path, "/../"));) {
        char *folder = memrchr(path, '/', (size_t)(up - path)), *rest = up + strlen("/../");
        memmove(folder ? folder + 1 : path, rest, strlen(rest) + 1);
    }
    return NULL;
}

// Quotes, escapes and brackets hold text and colours, except that [h], [mm] and [s] are durations.
static bool shows_a_date(const char *at)
{
    for (; at && *at && !is_among(*at, "yYmMdDhHsS"); at = at ? at + 1 : NULL) {
        if (*at == '[' && at[1 + strspn(at + 1, "hHmMsS")] == ']')
            return true;
        if (*at == '"' || *at == '[')
            at = strchr(at + 1, *at == '"' ? '"' : ']');
        else
            at += is_among(*at, "\\_*") && at[1];
    }
    return at && *at && strncmp(at, "Standard", 8) != 0;
}

static struct growing *read_style(void *state, const char *name, const char **attributes)
{
    struct xlsx *self = state;
    self->is_in_formats = xml_is(name, "numFmts") ? attributes != NULL : self->is_in_formats;
    self->is_in_styles = xml_is(name, "cellXfs") ? attributes != NULL : self->is_in_styles;
    uint8_t *format =
        &self->formats[xml_count(xml_attribute(attributes, "numFmtId"), 0) % MOST_FORMATS];
    const char *code = xml_attribute(attributes, "formatCode");
    const size_t padding = code[strspn(code, "0")] ? 0 : strnlen(code, DATE_FORMAT - 1);
    if (attributes && self->is_in_formats && xml_is(name, "numFmt"))
        *format = (uint8_t)(shows_a_date(code) ? DATE_FORMAT : padding);
    if (attributes && self->is_in_styles && xml_is(name, "xf"))
        growing_add(&self->styles, self->input, format, 1);
    return NULL;
}

// Rows and cells that do not give their place follow the one before.
static void start_cell(struct xlsx *self, const char **attributes)
{
    uint64_t column = 0, style = xml_count(xml_attribute(attributes, "s"), 0);
    const char *place = xml_attribute(attributes, "r"), *type = xml_attribute(attributes, "t");
    for (const char *at = place; is_letter(*at) && column <= MAX_COLUMNS; at++)
        column = 26 * column + (uint64_t)(*at & 0x1F);
    self->column = column ? column : self->column + 1;
    self->format = style < self->styles.length ? (uint8_t)self->styles.bytes[style] : 0;
    self->type = (uint8_t)(xml_is(type, "str") ? 't' : *type ? *type : 'n');
    self->value.length = self->has_formula = self->has_value = false;
}

// Characters that XML cannot hold are written as _x000D_, and so is the _ that starts such a text.
static struct span unescaped(struct growing *value)
{
    char *to = value->bytes;
    for (const char *at = to; value->length && *at; to++) {
        const bool is_escape = !strncmp(at, "_x00", 4) && hex_digit_value(at[4]) < 8 &&
                               hex_digit_value(at[5]) < 16 && at[6] == '_';
        *to = (char)(is_escape ? max_u64('\t', strtoul(at + 2, NULL, 16)) : (uint8_t)*at);
        at += is_escape ? strlen("_x000D_") : 1;
    }
    if (value->length)
        *to = '\0';
    return growing_text(*value);
}

static struct stored_cell cell_of(struct xlsx *self)
{
    struct span text = span_trim(unescaped(&self->value));
    const bool is_empty = !span_length(text), is_number = self->type == 'n';
    // Libraries that cannot compute a formula save no result, or a blank one and a request for it.
    if (self->has_formula && (!self->has_value || (is_empty && is_number) ||
                              (self->must_be_recalculated && (is_empty || span_is(text, "0")))))
        return (struct stored_cell){CELL_FAULT, span_of(""), 0};
    if (self->type == 's' && !is_empty) {
        const uint32_t *starts = (const void *)self->string_starts.bytes;
        const uint64_t index = xml_count(text.start, UINT32_MAX);
        if (index < self->string_starts.length / sizeof *starts)
            text = span_of(self->strings.bytes + starts[index]);
        else
            workbook_fail(self->input, phrase("a cell refers to a string that is missing"));
    }
    static const enum cell_type types[UINT8_MAX + 1] = {
        ['n'] = CELL_REAL, ['d'] = CELL_DATE, ['b'] = CELL_BOOLEAN, ['e'] = CELL_FAULT}; // or text
    const bool is_date = is_number && self->format == DATE_FORMAT;
    return (struct stored_cell){is_date ? CELL_DATE : types[self->type], text, self->format};
}

// Of a sheet, or of the strings that the sheets share, which are written alike.
static struct growing *read_cells(void *state, const char *name, const char **attributes)
{
    struct xlsx *self = state;
    self->has_formula |= xml_is(name, "f");
    self->is_in_phonetics = xml_is(name, "rPh") ? attributes != NULL : self->is_in_phonetics;
    const bool is_value =
        attributes && !self->is_in_phonetics && (xml_is(name, "v") || xml_is(name, "t"));
    self->has_value |= is_value;
    if (attributes && (xml_is(name, "c") || xml_is(name, "si"))) {
        start_cell(self, attributes);
    } else if (xml_is(name, "c")) {
        workbook_add_cell(self->book, self->column - 1, 1, cell_of(self));
    } else if (xml_is(name, "row") && attributes) {
        self->row = max_u64(1, xml_count(xml_attribute(attributes, "r"), self->row + 1));
        self->column = 0;
        workbook_start_row(self->book, self->row - 1);
    } else if (xml_is(name, "row")) {
        workbook_end_row(self->book, 1);
    } else if (xml_is(name, "si")) {
        const struct span text = unescaped(&self->value);
        const uint32_t start = (uint32_t)self->strings.length;
        if (growing_add(&self->strings, self->input, text.start, span_length(text) + 1))
            growing_add(&self->string_starts, self->input, &start, sizeof start);
    }
    return is_value ? &self->value : NULL;
}

void read_xlsx(struct workbook *book, struct members *members)
{
    struct xlsx *self = input_allocate(members->stream.input, 1, sizeof *self);
    if (!self)
        return;
    self->book = book;
    self->input = members->stream.input;
    // The built-in dates, with those of East Asian and Thai editions.
    static const uint8_t dates[][2] = {{14, 22}, {27, 36}, {45, 47}, {50, 58}, {71, 81}};
    for (size_t i = 0; i < COUNT_OF(dates); i++)
        memset(self->formats + dates[i][0], DATE_FORMAT, dates[i][1] - dates[i][0] + 1U);
    const char *strings = self->strings_path, *styles = self->styles_path;
    // Some programs list shared strings that they do not write. A cell that needs one is refused.
    const bool is_listed =
        xml_parse(members, "xl/workbook.xml", read_workbook, self) &&
        xml_parse(members, "xl/_rels/workbook.xml.rels", read_relation, self) &&
        (!members_find(members, strings) || xml_parse(members, strings, read_cells, self)) &&
        (!*styles || xml_parse(members, styles, read_style, self));
    for (size_t i = 0; is_listed && i < self->sheet_count && !input_is_cut_off(self->input); i++) {
        self->row = 0;
        if (workbook_start_sheet(book, self->sheets[i].name) && *self->sheets[i].path)
            xml_parse(members, self->sheets[i].path, read_cells, self);
        workbook_end_sheet(book);
    }
    free(self->styles.bytes);
    free(self->strings.bytes);
    free(self->string_starts.bytes);
    free(self->value.bytes);
    free(self);
}

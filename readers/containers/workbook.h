// The sheet with the data, as records: line N is row N, and column N is the sheet's. Each format
// reads its XML files, and reports its cells in order.
#pragma once

#include "readers/containers/container.h"
#include "readers/records/record.h"

enum { MOST_SHEETS = 256, MOST_SHEET_ROWS = 1 << 24 };

struct workbook;

// A cell as a file stores it.
struct stored_cell {
    enum cell_type type; // CELL_REAL for any number; CELL_FAULT with no text for an unsaved result
    struct span text;
    unsigned padding; // the digits that its format fills with zeros
};

// These may fail the source. Rows and columns count from 0, and a cell or a row may be repeated.
void read_xlsx(struct workbook *book, struct members *members);
void read_ods(struct workbook *book, struct members *members);
bool workbook_start_sheet(struct workbook *book, const char *name); // whether its cells are wanted
void workbook_start_row(struct workbook *book, uint64_t row);
void workbook_add_cell(struct workbook *book, uint64_t column, uint64_t repeats,
                       struct stored_cell stored);
void workbook_end_row(struct workbook *book, uint64_t repeats);
void workbook_end_sheet(struct workbook *book);
#define workbook_fail(input, cause) fail_as_damaged(input, phrase("a workbook"), cause)

// Bytes in memory that grow as they are added to, up to MOST_HELD_BYTES. A zero byte follows them.
struct growing {
    char *bytes;
    size_t length, capacity;
};

bool growing_add(struct growing *growing, struct input *input, const void *bytes, size_t count);
#define growing_text(growing) span_of((growing).length ? (growing).bytes : "")

// In xml.c. Names come without their prefixes, and an element's end has no attributes. The handler
// returns where the text that follows is to go, or NULL, and may fail the source.
typedef struct growing *xml_handler(void *state, const char *name, const char **attributes);
bool xml_parse(struct members *members, const char *member, xml_handler *handle, void *state);
// The last of that name; an empty string when there is none.
const char *xml_attribute(const char **attributes, const char *name);
// Its value if it is a whole number of up to twelve digits, and otherwise `usual`.
uint64_t xml_count(const char *text, uint64_t usual);
#define xml_is(name, wanted) (*(name) == *(wanted) && strcmp(name, wanted) == 0)

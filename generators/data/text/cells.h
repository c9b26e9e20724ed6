// Cutting rows into cells. A space as the delimiter stands for any white space.
#pragma once

#include "generators/data/text/lexer.h"

enum { MAX_COLUMNS = 16384 };

// Where a token is in its row.
struct place {
    size_t column, fields_in_cell;
};

void place_advance(struct place *place, char delimiter, struct token token);

struct row_of_cells {
    struct token *cells; // a cell of several fields is one token, which is no number
    size_t count;        // up to the last that is not empty; it may pass MAX_COLUMNS
    bool is_whole;
};

// The separator that most lines have.
char find_delimiter(struct cursor cursor);

// The next row that is not empty. `cells` has room for all of its cells, or for MAX_COLUMNS.
bool read_row(struct cursor *cursor, char delimiter, struct row_of_cells *row);

// Telling which column of a table, or which key of JSON objects, holds the data.
#pragma once

#include "generators/data/text/dialect.h"

struct column {
    struct shown_text name;
    size_t cells, numbers, plausible, fractions;
    size_t rises, steps_of_one; // among whole numbers
    double last;
};

void column_add(struct column *column, struct glimpse glimpse);
bool column_is_numeric(const struct column *column);
bool column_is_index(const struct dialect *dialect, const struct column *column);

// The one that --column names, or the only one that could be the data. `kind` is "column" or "key".
bool choose_column(const struct dialect *dialect, const struct column *columns, size_t count,
                   const char *asked, const char *kind, size_t *chosen, struct error *error);

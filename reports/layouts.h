// The part of each command's data that is one flat table.
#pragma once

#include <jansson.h>

// Both lists of keys end with NULL. A row's key such as counts.1 is the first item of a list.
struct flat_layout {
    const char *const *shared_keys; // top-level values, repeated on each line
    const char *rows_key;           // the top-level array with an object for each line
    const char *const *row_keys;    // one that a row lacks is taken from the top level
};

// NULL for a command that this version does not have.
const struct flat_layout *flat_layout_of(const json_t *data);

// What the user says about how data is written.
#pragma once

#include <stdatomic.h>

#include "lib/distributions/distribution.h"
#include "lib/numbers/integer.h"

// As typed; NULL when not given.
struct data_request {
    const char *input, *endian, *column, *modulus, *range, *decimal, *thousands, *skip, *rows,
        *as_is, *sheet;
    bool takes_any_integer;         // as only some of their bits are wanted
    bool takes_bytes;               // for raw data whose words are not stated
    bool is_for_testing;            // so rows that cannot be independent values are refused
    const struct distribution *law; // that the values follow, if they are not uniform
    const atomic_bool *stop;        // optional; ends a wait for the first values
};

enum input_kind {
    INPUT_ANY_TEXT,
    INPUT_REALS,
    INPUT_INTEGERS,
    INPUT_BITS,
    INPUT_HEX,
    INPUT_BINARY,
    INPUT_BASE64,
    INPUT_COUNTS,
    INPUT_U8,
    INPUT_U16,
    INPUT_U32,
    INPUT_U64,
    INPUT_F32,
    INPUT_F64,
};

extern const char *const input_kind_names[]; // from INPUT_REALS; ends with NULL

static inline bool is_binary(enum input_kind kind)
{
    return kind >= INPUT_U8;
}

enum row_meaning { ROWS_UNKNOWN, ROWS_OF_VALUES, ROWS_OF_DRAWS, ROWS_OF_SHUFFLES };

extern const char *const row_meaning_names[]; // from ROWS_OF_VALUES; ends with NULL

enum thousands_mark {
    THOUSANDS_UNKNOWN,
    THOUSANDS_NONE,
    THOUSANDS_COMMA,
    THOUSANDS_POINT,
    THOUSANDS_SPACE
};

extern const char *const thousands_mark_names[]; // from THOUSANDS_NONE; ends with NULL

enum decimal_mark { MARK_UNKNOWN, MARK_POINT, MARK_COMMA };

// The integers from `low` to `low + max`.
struct integer_range {
    bool is_known;
    __int128 low;
    uint128 max;
};

struct data_options {
    enum input_kind kind;
    bool is_as_is;     // the bytes are the words, whatever they look like
    bool holds_cells;  // the text is made from a workbook
    const char *sheet; // or file of an archive; NULL once a container has used it
    bool is_big_endian;
    struct integer_range range;
    const char *column; // a name, a number, a list of those or "all"; NULL to find it
    enum decimal_mark mark;
    enum thousands_mark thousands;
    enum row_meaning rows;
    bool takes_any_integer, takes_bytes;
    bool skips;
    uint64_t skipped_lines;
    const struct distribution *law; // when numbers are to be read as doubles, whatever their size
};

bool data_options_parse(const struct data_request *request, struct data_options *options,
                        struct error *error);

// The name of some option that was given, or NULL.
const char *data_request_first_option(const struct data_request *request);

// The place of an integer in the range. False when it is outside.
bool range_locate(struct integer_range range, bool is_negative, uint128 magnitude, uint128 *place);

struct range_text {
    char text[128];
};

// "1 to 6"
struct range_text range_format(struct integer_range range);

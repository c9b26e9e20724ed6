// What the user says about how data is written.
#pragma once

#include "lib/distributions/distribution.h"
#include "lib/numbers/integer.h"

#include <stdatomic.h>

// As typed; NULL when not given.
struct data_request {
    const char *input, *endian, *modulus, *range, *as_is, *sheet, *rows;
    const char *column, *decimal, *thousands, *skip, *skip_last, *comments, *alphabet;
    bool takes_any_integer;         // as only some of their bits are wanted
    bool takes_bytes;               // for raw data whose words are not stated
    bool is_for_testing;            // so rows that cannot be independent values are refused
    const struct distribution *law; // that the values follow, if they are not uniform
    const atomic_bool *stop;        // optional; ends a wait for the first values
};

// In each of these, the first stands for no option, and the others follow their names.
enum input_kind {
    INPUT_ANY_TEXT,
    INPUT_REALS,
    INPUT_INTEGERS,
    INPUT_BITS,
    INPUT_HEX,
    INPUT_BINARY,
    INPUT_BASE64,
    INPUT_BASE32,
    INPUT_COUNTS,
    INPUT_U8,
    INPUT_U16,
    INPUT_U32,
    INPUT_U64,
    INPUT_F32,
    INPUT_F64
};
enum row_meaning { ROWS_UNKNOWN, ROWS_OF_VALUES, ROWS_OF_DRAWS, ROWS_OF_SHUFFLES };
enum thousands { THOUSANDS_ANY, THOUSANDS_NONE, THOUSANDS_COMMA, THOUSANDS_POINT, THOUSANDS_SPACE };
enum decimal_mark { MARK_UNKNOWN, MARK_POINT, MARK_COMMA };
enum comment_choice { COMMENTS_UNKNOWN, COMMENTS_ALWAYS, COMMENTS_NEVER };
extern const char *const input_kind_names[], *const row_meaning_names[], *const thousands_names[];

#define is_binary(kind) ((kind) >= INPUT_U8)

// The integers from `low` to `low + max`.
struct integer_range {
    bool is_known;
    __int128 low;
    uint128 max;
};

struct data_options {
    enum input_kind kind;
    struct integer_range range;
    const struct distribution *law; // when numbers are to be read as doubles, whatever their size
    const char *sheet;              // or file of an archive; NULL once a container has used it
    const char *column, *alphabet;
    enum decimal_mark mark;
    enum thousands thousands;
    enum row_meaning rows;
    enum comment_choice comments;
    bool is_as_is; // the bytes are the words, whatever they look like
    bool is_big_endian, takes_any_integer, takes_bytes, takes_all_columns, skips, skips_last;
    uint64_t skipped_lines, skipped_last_lines;
    unsigned digit_bits; // of binary, octal or hexadecimal numbers; else 0

    // What an array or a dieharder header states.
    char word_type; // as NumPy names it
    uint64_t stated_count;
    bool wraps_negatives; // as C does in an unsigned word
};

bool data_options_parse(const struct data_request *request, struct data_options *options,
                        struct error *error);
// The name of some option that was given, or NULL.
const char *data_request_first_option(const struct data_request *request);

// The second is for integers that may have four digits or more.
bool expects_integers(const struct data_options *options);
bool expects_thousands(const struct data_options *options);
#define expects_labels(options) ((options)->law && (options)->law->has_labels)
// Whether the user has left it open that the text stands for bytes.
#define may_be_bytes(options) \
    (!(options)->column && !(options)->alphabet && (!(options)->kind || is_binary((options)->kind)))

// The place of an integer in the range. False when it is outside.
bool range_locate(struct integer_range range, bool is_negative, uint128 magnitude, uint128 *place);

// "1 to 6"
struct range_text {
    char text[128];
} range_format(struct integer_range range);

// dieharder's header: the lines "type: d", "count: 200" and "numbit: 32".
#include "generators/data/text/dialect.h"

#include "generators/data/text/number.h"

#include <inttypes.h>

static bool read_setting(struct cursor *cursor, const char *key, struct token *value)
{
    struct token token;
    do
        token = next_token(cursor);
    while (token.kind == TOKEN_NEWLINE || token.kind == TOKEN_COMMENT);
    return token_is(token, key) && next_token(cursor).kind == TOKEN_ASSIGN &&
           (*value = next_token(cursor)).kind == TOKEN_FIELD;
}

static uint128 size_of(struct token token)
{
    struct decimal decimal;
    uint128 size;
    return decimal_split(token, &decimal) && !decimal.is_negative &&
                   decimal_to_integer(&decimal, &size)
               ? size
               : 0;
}

bool find_dieharder_header(struct dialect *dialect, struct error *error)
{
    struct cursor cursor = dialect->start;
    struct token type, count, bits;
    if (!read_setting(&cursor, "type", &type) || !read_setting(&cursor, "count", &count) ||
        !read_setting(&cursor, "numbit", &bits))
        return true;
    const bool is_decimal = token_is(type, "d") || token_is(type, "u"),
               is_hex = token_is(type, "x") || token_is(type, "X");
    const uint128 width = size_of(bits), stated = size_of(count);
    if (!(is_decimal || is_hex || token_is(type, "f")) || width < 1 || width > 64 || stated < 1 ||
        stated >> 64)
        return fail(error,
                    ", line %" PRIu64 ": a dieharder header needs type d, u, x or f, a count above "
                    "0, and numbit from 1 to 64",
                    cursor.line);
    dialect->start = cursor;
    dialect->stated_count = (uint64_t)stated;
    dialect->notation = is_decimal ? NOTATION_INTEGERS
                        : is_hex   ? NOTATION_HEX_NUMBERS
                                   : NOTATION_REALS;
    if (!dialect->range.is_known)
        dialect->range = (struct integer_range){true, 0, ((uint128)1 << width) - 1};
    return true;
}

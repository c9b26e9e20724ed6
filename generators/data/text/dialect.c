#include "generators/data/text/dialect.h"

#include "generators/data/text/number.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

double label_value(const struct distribution *law, struct token token)
{
    for (size_t i = 0; i < law->part_count; i++)
        if (token_is(token, law->parts[i].label))
            return (double)i;
    return -1;
}

struct glimpse glimpse_of(const struct dialect *dialect, struct token token)
{
    // Labels are never taken for an index, which rises.
    if (dialect->law && dialect->law->has_labels && label_value(dialect->law, token) >= 0)
        return (struct glimpse){true, true, true, 0};
    struct decimal decimal;
    struct glimpse glimpse = {.is_number = decimal_split(token, &decimal), .value = (double)NAN};
    if (glimpse.is_number) {
        const double value = glimpse.value = decimal_approximate(&decimal),
                     low = (double)dialect->range.low;
        glimpse.is_whole = value == floor(value);
        glimpse.is_plausible =
            dialect->notation == NOTATION_REALS
                ? dialect->law || (value >= 0 && value <= 1)
                : glimpse.is_whole && value >= low && value <= low + (double)dialect->range.max;
    }
    if (dialect->notation == NOTATION_HEX_NUMBERS)
        glimpse.is_number |= glimpse.is_plausible = hex_strip(&token);
    return glimpse;
}

static bool check_it_is_text(struct cursor cursor, struct error *error)
{
    for (struct token token; (token = next_token(&cursor)).kind != TOKEN_END;)
        if (token.kind == TOKEN_CONTROL)
            return fail(error,
                        " is not text (line %" PRIu64
                        "); for raw data say what it holds: --input u32, u8, u16, u64, f32 or f64",
                        cursor.line);
    return true;
}

// An object, or an array of them.
static bool starts_json_object(struct cursor cursor)
{
    cursor.is_json = true;
    char innermost = 0;
    for (size_t fields = 0;;) {
        const struct token token = next_token(&cursor);
        if (token.kind == TOKEN_OPEN && !fields)
            innermost = *token.text;
        else if (token.kind == TOKEN_FIELD && !fields)
            fields++;
        else if (token.kind != TOKEN_NEWLINE && token.kind != TOKEN_COMMENT && *token.text != '\t')
            return token.kind == TOKEN_ASSIGN && fields && innermost == '{';
        else if (token.kind == TOKEN_END)
            return false;
    }
}

static enum notation first_guess(const struct dialect *dialect, enum input_kind kind)
{
    if (dialect->law)
        return dialect->law->is_whole ? NOTATION_INTEGERS : NOTATION_REALS;
    if (kind == INPUT_HEX || (kind == INPUT_ANY_TEXT && looks_hexadecimal(dialect->start)))
        return NOTATION_HEX_NUMBERS;
    return dialect->range.is_known || kind == INPUT_INTEGERS ? NOTATION_INTEGERS : NOTATION_REALS;
}

bool dialect_find(struct cursor window, const struct data_options *options, struct dialect *dialect,
                  struct error *error)
{
    *dialect = (struct dialect){.start = window,
                                .range = options->range,
                                .data_column = NO_COLUMN,
                                .index_column = NO_COLUMN};
    dialect->column_was_chosen = options->column;
    dialect->takes_all_columns = options->column && strcmp(options->column, "all") == 0;
    if (options->kind == INPUT_BITS)
        dialect->range = (struct integer_range){true, 0, 1};
    const struct distribution *law = dialect->law = options->law;
    if (law && law->is_whole)
        dialect->range = (struct integer_range){true, (__int128)law->low,
                                                (uint128)(fmin(law->high, 0x1p53) - law->low)};
    dialect->notation = first_guess(dialect, options->kind);
    if (!check_it_is_text(window, error) || !find_dieharder_header(dialect, error))
        return false;
    if (dialect->stated_count)
        return true;

    struct cursor header;
    bool arranged = starts_json_object(window) ? find_key(dialect, options, error)
                                               : find_start(dialect, &header, error) &&
                                                     find_comma_role(dialect, options, error) &&
                                                     find_table(dialect, header, options, error);
    return arranged && find_notation(dialect, options, error);
}

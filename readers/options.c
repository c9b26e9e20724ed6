#include "readers/options.h"

#include "lib/text/names.h"

#include <stdio.h>
#include <string.h>

const char *const input_kind_names[] = {"reals",  "integers", "bits",   "hex", "binary",
                                        "base64", "base32",   "counts", "u8",  "u16",
                                        "u32",    "u64",      "f32",    "f64", NULL};
const char *const row_meaning_names[] = {"values", "draws", "shuffles", NULL};
const char *const thousands_names[] = {"none", "comma", "point", "space", NULL};
static const char *const orders[] = {"little", "big", NULL},
                         *const marks[] = {"point", "comma", NULL},
                         *const answers[] = {"yes", "no", NULL};

// The place of the name in the list, from 1; or 0 when there is no name, or after a fault.
static unsigned choose(const char *name, const char *option, const char *const *names,
                       bool *is_sound, struct error *error)
{
    size_t index = 0;
    *is_sound = *is_sound && (!name || names_choose(names_in(names), option, name, &index, error));
    return name && *is_sound ? (unsigned)index + 1 : 0;
}

static bool parse_bound(const char *text, __int128 *bound, struct error *error)
{
    // A leading minus sign negates the whole term: -2^31 is -(2^31).
    const bool is_negative = *text == '-';
    uint128 size;
    if (is_negative && strpbrk(text + 1, "+-"))
        return fail(error, "a negative end of --range must be one term, such as -2^31, not '%.80s'",
                    text);
    if (!integer_parse(text + is_negative, "each end of --range", &size, error))
        return false;
    *bound = (__int128)(is_negative ? -size : size);
    return !(size >> 126) ||
           fail(error, "the ends of --range must be below 2^126; use --modulus for more");
}

static bool parse_range(const struct data_request *request, struct integer_range *range,
                        struct error *error)
{
    const char *text = request->range, *dots = text ? strstr(text, "..") : NULL;
    char low[256];
    __int128 high;
    range->is_known = request->modulus || text;
    if (!text)
        return !request->modulus ||
               modulus_parse(request->modulus, "--modulus", &range->max, error);
    if (request->modulus)
        return fail(error, "--modulus and --range both give the values' range; keep one");
    if (!dots || snprintf(low, sizeof low, "%.*s", (int)(dots - text), text) >= (int)sizeof low)
        return fail(error, "--range must be LOW..HIGH, such as 1..6, not '%.80s'", text);
    if (!parse_bound(low, &range->low, error) || !parse_bound(dots + 2, &high, error))
        return false;
    range->max = (uint128)(high - range->low);
    return high > range->low ||
           fail(error, "--range %.80s must end above its start, as in 1..6", text);
}

static bool check_together(struct data_request asked, const struct data_options *options,
                           struct error *error)
{
    const enum input_kind kind = options->kind;
    const bool has_rows = options->rows > ROWS_OF_VALUES;
    if (asked.alphabet && (kind || options->range.is_known || asked.law))
        return fail(error,
                    "--alphabet says what the values are; leave out --input, --law and any range");
    if (!is_binary(kind) && (asked.as_is || asked.endian))
        return fail(error,
                    "%s is for binary data; leave it out, or add --input u8 or another width",
                    asked.as_is ? "--as-is" : "--endian");
    if (asked.as_is && asked.sheet)
        return fail(error, "--as-is does not open the file, so --sheet has nothing to choose");
    if (has_rows && (asked.law || asked.takes_any_integer || (kind && kind != INPUT_INTEGERS)))
        return fail(error,
                    "--rows %s takes whole rows of integers; leave out --law, --bits and --input",
                    asked.rows);
    if (options->range.is_known && (kind == INPUT_REALS || kind == INPUT_BITS || kind >= INPUT_F32))
        return fail(error, "%s is for integers, not --input %s; leave one out",
                    asked.range ? "--range" : "--modulus", asked.input);
    asked.input = asked.endian = asked.modulus = asked.range = NULL;
    asked.as_is = asked.sheet = asked.rows = NULL;
    const char *other = is_binary(kind) ? data_request_first_option(&asked) : NULL;
    return !other || fail(error, "%s is for text, and --input %s is binary; leave it out", other,
                          input_kind_names[kind - 1]);
}

bool data_options_parse(const struct data_request *request, struct data_options *options,
                        struct error *error)
{
    const char *skip = request->skip, *last = request->skip_last, *alphabet = request->alphabet;
    *options = (struct data_options){.sheet = request->sheet, request->column, alphabet};
    bool is_sound = parse_range(request, &options->range, error) &&
                    (!skip || integer_parse_between(skip, "--skip", 0, INT64_MAX,
                                                    &options->skipped_lines, error)) &&
                    (!last || integer_parse_between(last, "--skip-last", 0, 100,
                                                    &options->skipped_last_lines, error));
    options->kind = choose(request->input, "--input kind", input_kind_names, &is_sound, error);
    options->is_big_endian =
        choose(request->endian, "--endian order", orders, &is_sound, error) == 2;
    options->mark = choose(request->decimal, "--decimal mark", marks, &is_sound, error);
    options->thousands =
        choose(request->thousands, "--thousands", thousands_names, &is_sound, error);
    options->rows = choose(request->rows, "--rows", row_meaning_names, &is_sound, error);
    options->rows = options->rows || request->is_for_testing ? options->rows : ROWS_OF_VALUES;
    options->comments = choose(request->comments, "--comments", answers, &is_sound, error);
    if (!options->comments && alphabet && strpbrk(alphabet, "#%/"))
        options->comments = COMMENTS_NEVER;
    const enum input_kind kind = options->kind;
    const bool holds_words = kind >= INPUT_BITS && kind <= INPUT_U64 && kind != INPUT_COUNTS;
    options->law =
        holds_words || options->range.is_known || request->takes_any_integer ? NULL : request->law;
    options->digit_bits = kind == INPUT_HEX ? 4 : kind == INPUT_BINARY;
    options->is_as_is = request->as_is;
    options->takes_any_integer = request->takes_any_integer;
    options->takes_bytes = request->takes_bytes;
    options->takes_all_columns = request->column && strcmp(request->column, "all") == 0;
    options->skips = skip;
    options->skips_last = last;
    return is_sound && check_together(*request, options, error);
}

const char *data_request_first_option(const struct data_request *request)
{
    const char *const values[] = {
        request->input, request->endian,    request->modulus,  request->range,   request->as_is,
        request->sheet, request->rows,      request->column,   request->decimal, request->thousands,
        request->skip,  request->skip_last, request->comments, request->alphabet};
    static const char *const names[] = {"--input",    "--endian",    "--modulus", "--range",
                                        "--as-is",    "--sheet",     "--rows",    "--column",
                                        "--decimal",  "--thousands", "--skip",    "--skip-last",
                                        "--comments", "--alphabet"};
    for (size_t i = 0; i < COUNT_OF(values); i++)
        if (values[i])
            return names[i];
    return NULL;
}

bool expects_integers(const struct data_options *options)
{
    return options->range.is_known || options->takes_any_integer ||
           options->rows > ROWS_OF_VALUES || options->kind > INPUT_REALS || options->alphabet ||
           (options->law && options->law->is_whole);
}

bool expects_thousands(const struct data_options *options)
{
    const struct integer_range range = options->range;
    if (range.is_known && options->kind != INPUT_COUNTS)
        return (double)range.low + (double)range.max >= 1000 || range.low <= -1000;
    return options->kind == INPUT_COUNTS || options->takes_any_integer ||
           (options->law && options->law->is_whole && options->law->high >= 1000);
}

bool range_locate(struct integer_range range, bool is_negative, uint128 magnitude, uint128 *place)
{
    // The overflow builtins compute the exact result first, so operands of mixed signs are safe.
    bool wraps = is_negative ? __builtin_sub_overflow(-range.low, magnitude, place)
                             : __builtin_sub_overflow(magnitude, range.low, place);
    return !wraps && *place <= range.max;
}

struct range_text range_format(struct integer_range range)
{
    struct range_text text = {""};
    const uint128 high = (uint128)range.low + range.max;
    message_append(text.text, sizeof text.text, "%s to %s", signed_format(range.low).digits,
                   (range.low < 0 ? signed_format((__int128)high) : integer_format(high)).digits);
    return text;
}

#include "generators/data/options.h"

#include "lib/text/names.h"
#include "lib/text/text.h"

#include <string.h>

const char *const input_kind_names[] = {"reals",  "integers", "bits", "hex", "binary",
                                        "base64", "counts",   "u8",   "u16", "u32",
                                        "u64",    "f32",      "f64",  NULL};

const char *const row_meaning_names[] = {"values", "draws", "shuffles", NULL};
const char *const thousands_mark_names[] = {"none", "comma", "point", "space", NULL};

// The place of the name in the list, from 1; or 0 when there is no name.
static bool read_choice(const char *name, const char *option, const char *const *names,
                        size_t *value, struct error *error)
{
    size_t index;
    if (name && !names_choose(names_in(names), option, name, &index, error))
        return false;
    *value = name ? 1 + index : 0;
    return true;
}

static bool parse_bound(const char *text, __int128 *bound, struct error *error)
{
    // A leading minus sign negates the whole term: -2^31 is -(2^31).
    const bool is_negative = *text == '-';
    uint128 size;
    if (is_negative && strpbrk(text + 1, "+-"))
        return fail(
            error, "a negative end of --range must be one term, such as -128 or -2^31, not '%.80s'",
            text);
    if (!integer_parse(text + is_negative, "each end of --range", &size, error))
        return false;
    if (size >> 126)
        return fail(error, "the ends of --range must be below 2^126; use --modulus for more");
    *bound = is_negative ? -(__int128)size : (__int128)size;
    return true;
}

static bool parse_range(const struct data_request *request, struct integer_range *range,
                        struct error *error)
{
    range->is_known = request->modulus || request->range;
    if (request->modulus && request->range)
        return fail(error, "--modulus and --range both give the values' range; keep one");
    if (!request->range)
        return !request->modulus ||
               modulus_parse(request->modulus, "--modulus", &range->max, error);

    const char *dots = strstr(request->range, "..");
    char low_text[256] = "";
    __int128 high;
    if (!dots || dots - request->range >= (long)sizeof low_text)
        return fail(error, "--range must be LOW..HIGH, such as 1..6, not '%.80s'", request->range);
    memcpy(low_text, request->range, (size_t)(dots - request->range));
    if (!parse_bound(low_text, &range->low, error) || !parse_bound(dots + 2, &high, error))
        return false;
    range->max = (uint128)(high - range->low);
    return high > range->low ||
           fail(error, "--range %.80s must end above its start, as in 1..6", request->range);
}

static bool check_together(const struct data_request *request, const struct data_options *options,
                           struct error *error)
{
    const enum input_kind kind = options->kind;
    const char *for_text = request->column                                    ? "--column"
                           : request->decimal                                 ? "--decimal"
                           : request->thousands                               ? "--thousands"
                           : request->rows && options->rows != ROWS_OF_VALUES ? "--rows"
                           : request->skip                                    ? "--skip"
                                                                              : NULL;
    if (is_binary(kind) && for_text)
        return fail(error, "%s is for text, and --input %s is binary; leave it out", for_text,
                    request->input);
    if (!is_binary(kind) && request->as_is)
        return fail(error, "--as-is takes raw words; add --input u8 or another width");
    if (request->as_is && request->sheet)
        return fail(error,
                    "--as-is does not open the file, so --sheet has nothing to choose; keep one");
    if (options->rows > ROWS_OF_VALUES && (request->law || request->takes_any_integer ||
                                           (kind != INPUT_ANY_TEXT && kind != INPUT_INTEGERS)))
        return fail(error,
                    "--rows %s takes whole rows of integers; leave out --law, --bits and --input",
                    request->rows);
    if (!is_binary(kind) && request->endian)
        return fail(
            error,
            "--endian is for binary data; leave it out, or add --input u32 or another width");
    if (options->range.is_known && (kind == INPUT_REALS || kind == INPUT_BITS || kind >= INPUT_F32))
        return fail(error, "%s is for integers, not --input %s; leave one out",
                    request->range ? "--range" : "--modulus", request->input);
    return true;
}

bool data_options_parse(const struct data_request *request, struct data_options *options,
                        struct error *error)
{
    size_t kind, order, mark, thousands, rows;
    *options = (struct data_options){.column = request->column,
                                     .sheet = request->sheet,
                                     .skips = request->skip,
                                     .is_as_is = request->as_is,
                                     .takes_any_integer = request->takes_any_integer,
                                     .takes_bytes = request->takes_bytes};
    if (!read_choice(request->input, "--input kind", input_kind_names, &kind, error) ||
        !read_choice(request->endian, "--endian order",
                     (const char *const[]){"little", "big", NULL}, &order, error) ||
        !read_choice(request->decimal, "--decimal mark",
                     (const char *const[]){"point", "comma", NULL}, &mark, error) ||
        !read_choice(request->thousands, "--thousands", thousands_mark_names, &thousands, error) ||
        !read_choice(request->rows, "--rows", row_meaning_names, &rows, error) ||
        !parse_range(request, &options->range, error) ||
        (request->skip && !integer_parse_between(request->skip, "--skip", 0, INT64_MAX,
                                                 &options->skipped_lines, error)))
        return false;
    options->kind = (enum input_kind)kind;
    const bool holds_words = kind >= INPUT_BITS && kind <= INPUT_U64 && kind != INPUT_COUNTS;
    options->law =
        holds_words || options->range.is_known || request->takes_any_integer ? NULL : request->law;
    options->is_big_endian = order == 2;
    options->mark = (enum decimal_mark)mark;
    options->thousands = (enum thousands_mark)thousands;
    options->rows = rows || request->is_for_testing ? (enum row_meaning)rows : ROWS_OF_VALUES;
    return check_together(request, options, error);
}

const char *data_request_first_option(const struct data_request *request)
{
    const char *const values[] = {request->input,   request->endian,    request->column,
                                  request->modulus, request->range,     request->decimal,
                                  request->skip,    request->thousands, request->rows,
                                  request->as_is,   request->sheet};
    static const char *const names[] = {"--input", "--endian",  "--column", "--modulus",
                                        "--range", "--decimal", "--skip",   "--thousands",
                                        "--rows",  "--as-is",   "--sheet"};
    for (size_t i = 0; i < COUNT_OF(values); i++)
        if (values[i])
            return names[i];
    return NULL;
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
                   range.low < 0 ? signed_format((__int128)high).digits
                                 : integer_format(high).digits);
    return text;
}

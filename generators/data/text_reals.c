// Decimal reals from 0 to 1, separated by white space. Digits never pass through a double, so each
// value is classed exactly as written, to 19 places.
#include "generators/data/input.h"

#include <inttypes.h>
#include <string.h>

enum { BUFFER_BYTES = 1 << 16, MAX_TOKEN = 1100, MAX_EXPONENT = 100000, SHOWN_BYTES = 40 };

struct text_reals {
    struct input input;
    uint64_t line;
    bool after_return; // so that CR LF counts as one line break
    bool past_first_token;
    size_t at, end;
    char buffer[BUFFER_BYTES];
    char token[MAX_TOKEN + 1];
};

static int next_byte(struct text_reals *text, bool consume)
{
    if (text->at == text->end) {
        text->at = 0;
        text->end = input_read_some(&text->input, text->buffer, sizeof text->buffer);
        if (text->end == 0)
            return -1;
    }
    int byte = (unsigned char)text->buffer[text->at];
    text->at += consume;
    return byte;
}

static bool is_space(int byte)
{
    return byte == ' ' || (byte >= '\t' && byte <= '\r');
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

// False at the end of the data, and on failure.
static bool read_token(struct text_reals *text)
{
    struct source *source = &text->input.source;
    int byte;
    while (is_space(byte = next_byte(text, true))) {
        text->line += byte == '\r' || (byte == '\n' && !text->after_return);
        text->after_return = byte == '\r';
    }
    text->after_return = false;

    size_t length = 0;
    for (; byte >= 0; byte = is_space(next_byte(text, false)) ? -1 : next_byte(text, true)) {
        if (byte < ' ' || byte == 0x7F)
            return source_fail(source,
                               "%s is not ASCII or UTF-8 text (line %" PRIu64 "); for raw "
                               "words add --input u32 or --input u64",
                               text->input.name, text->line);
        if (length == MAX_TOKEN)
            return source_fail(source,
                               "%s, line %" PRIu64 ": a value is longer than %d "
                               "characters; separate values with white space",
                               text->input.name, text->line, MAX_TOKEN);
        text->token[length++] = (char)byte;
        if (length == 3 && !text->past_first_token && memcmp(text->token, "\xEF\xBB\xBF", 3) == 0)
            length = 0;
    }
    text->token[length] = '\0';
    bool only_byte_order_mark = length == 0 && !text->past_first_token;
    text->past_first_token = true;
    return !source->failed && (length > 0 || (only_byte_order_mark && read_token(text)));
}

struct decimal {
    bool negative;
    const char *digits, *digits_end; // with the point, if there is one
    int first_place;                 // of the first digit: 0 for units, 1 for tenths
};

static bool split_decimal(const char *at, struct decimal *decimal)
{
    decimal->negative = *at == '-';
    at += *at == '-' || *at == '+';
    decimal->digits = at;
    int whole_digits = 0, fraction_digits = 0, exponent = 0;
    for (; is_digit(*at); at++)
        whole_digits++;
    if (*at == '.')
        for (at++; is_digit(*at); at++)
            fraction_digits++;
    decimal->digits_end = at;

    if (*at == 'e' || *at == 'E') {
        int sign = *++at == '-' ? -1 : 1;
        at += *at == '-' || *at == '+';
        if (!is_digit(*at))
            return false;
        for (; is_digit(*at); at++)
            exponent = exponent < MAX_EXPONENT ? exponent * 10 + (*at - '0') : exponent;
        exponent *= sign;
    }
    decimal->first_place = 1 - whole_digits - exponent;
    return whole_digits + fraction_digits > 0 && *at == '\0';
}

// Gives the value in units of 10^-19 and the last place that is not zero. False outside [0, 1].
static bool scale_decimal(const struct decimal *decimal, uint64_t *value, int *last_place)
{
    bool is_one = false;
    int place = decimal->first_place;
    *value = 0;
    *last_place = 0;
    for (const char *at = decimal->digits; at < decimal->digits_end; at++) {
        if (*at == '.')
            continue;
        if (*at != '0') {
            if (decimal->negative || is_one || place < 0 || (place == 0 && *at != '1'))
                return false;
            is_one = place == 0;
            *last_place = place;
        }
        if (place++ <= DECIMAL_PLACES)
            *value = *value * 10 + (uint64_t)(*at - '0');
    }
    for (; *value && place <= DECIMAL_PLACES; place++)
        *value *= 10;
    return true;
}

static bool convert_token(struct text_reals *text, uint64_t *value)
{
    struct source *source = &text->input.source;
    struct decimal decimal;
    int places;
    if (!split_decimal(text->token, &decimal))
        return source_fail(
            source,
            "%s, line %" PRIu64 ": '%.*s' is not a number; write reals "
            "such as 0.25, separated by white space, or add --input u32 or u64 for raw words",
            text->input.name, text->line, SHOWN_BYTES, text->token);
    if (!scale_decimal(&decimal, value, &places))
        return source_fail(source,
                           "%s, line %" PRIu64 ": %.*s is outside [0, 1]; divide the "
                           "values by their range",
                           text->input.name, text->line, SHOWN_BYTES, text->token);
    source->decimal_places =
        (unsigned)min_u64(DECIMAL_PLACES, max_u64(source->decimal_places, (unsigned)places));
    source->holds_one |= *value == DECIMAL_ONE;
    return true;
}

static size_t fill(struct source *source, void *values, size_t count)
{
    struct text_reals *text = (struct text_reals *)source;
    size_t done = 0;
    while (done < count && read_token(text) && convert_token(text, (uint64_t *)values + done))
        done++;
    return done;
}

static void start(struct input *input)
{
    input->source.is_decimal = true;
    input->source.prints_reals = true;
    struct text_reals *text = (struct text_reals *)input;
    text->line = 1;
    text->at = text->end = 0;
    text->after_return = text->past_first_token = false;
}

const struct input_format reals_format = {"reals", sizeof(struct text_reals), DECIMAL_ONE - 1,
                                          start, fill};

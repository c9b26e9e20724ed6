// Matching a text against one format, and rewriting its numbers.
#include "reports/language/match.h"

#include <ctype.h>
#include <string.h>

static bool is_digit(const char *at, const char *end)
{
    return at < end && isdigit((unsigned char)*at);
}

static const char *skip_digits(const char *at, const char *end)
{
    while (is_digit(at, end))
        at++;
    return at;
}

// The end of a number as printf writes it; `at` itself when there is none.
static const char *skip_number(const char *at, const char *end)
{
    const char *digits = at + (at < end && *at == '-'), *after = skip_digits(digits, end);
    if (end - digits >= 3 && (strncmp(digits, "inf", 3) == 0 || strncmp(digits, "nan", 3) == 0))
        return digits + 3;
    if (after == digits)
        return at;
    if (is_digit(after + 1, end) && *after == '.')
        after = skip_digits(after + 1, end);
    if (is_digit(after + 2, end) && *after == 'e' && (after[1] == '-' || after[1] == '+'))
        after = skip_digits(after + 2, end);
    return after;
}

static bool match_rest(const char *format, struct span text, size_t index, struct match *match)
{
    const char *const first = format;
    for (; *format && (*format != '%' || format[1] == '%'); format++, text.start++) {
        format += *format == '%';
        if (text.start == text.end || *text.start != *format)
            return false;
    }
    if (!*format || index == MAX_ARGUMENTS)
        return (match->count = index, !*format && text.start == text.end);
    const struct conversion conversion = conversion_at(format);
    const bool is_text = conversion.kind == 's';
    const bool is_quoted = format > first && format[-1] == '\'' && *conversion.end == '\'';
    const char *end = is_text ? text.start : skip_number(text.start, text.end);
    if (!is_text && end == text.start)
        return false;
    while (!match_rest(conversion.end, (struct span){end, text.end}, index + 1, match))
        if (!is_text || end++ == text.end)
            return false;
    match->arguments[index] = (struct span){text.start, end};
    match->treatments[index] = !is_text                   ? TREAT_AS_NUMBER
                               : is_quoted                ? TREAT_AS_GIVEN
                               : conversion.has_precision ? TREAT_AS_NAME
                                                          : TREAT_AS_TEXT;
    return true;
}

static bool goes_on_from_subject(const char *format)
{
    return *format == ',' || *format == ':' || *format == ' ';
}

bool match_message(const struct message *message, struct span text, struct match *match)
{
    if (message->fixed_length > (size_t)(text.end - text.start))
        return false;
    match->message = message;
    for (const char *start = text.start; start < text.end; start++) {
        match->subject = (struct span){text.start, start};
        if (match_rest(message->format, (struct span){start, text.end}, 0, match))
            return true;
        if (!goes_on_from_subject(message->format))
            break;
    }
    return false;
}

bool could_be_in_name(const struct message *message)
{
    return goes_on_from_subject(message->format) ||
           (strchr(message->format, ' ') && !strchr(message->format, '%'));
}

// Digits after a letter or an equals sign, or with two points, are part of a name or a command.
void write_numbers(struct span text, FILE *out)
{
    for (const char *at = text.start; at < text.end;) {
        const char *end = at;
        while (is_digit(end, text.end) ||
               (end > at && is_digit(end + 1, text.end) && (*end == '.' || *end == ',')))
            end++;
        if (end == at) {
            fputc(*at++, out);
            continue;
        }
        const char *point = memchr(at, '.', (size_t)(end - at));
        const bool is_name =
            (at > text.start && (isalpha((unsigned char)at[-1]) || strchr("=_.", at[-1]))) ||
            (point && memchr(point + 1, '.', (size_t)(end - point - 1)));
        for (; at < end; at++) {
            if (!is_name && *at == ',' && skip_digits(at + 1, end) == at + 4)
                fputs("\xC2\xA0", out);
            else
                fputc(!is_name && *at == '.' ? ',' : *at, out);
        }
    }
}

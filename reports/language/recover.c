// A stored report holds its notes and reasons as English text. To translate one, this finds the
// catalogue's formats that it was made from. Nothing else is translated by matching text.
#include "reports/language.h"

#include "reports/language/catalogue.h"

#include <stdio.h>
#include <stdlib.h>

// MAX_SEARCHES is far more than a message takes, and few enough that no text takes long.
enum { MAX_TEXT = 1024, MAX_VALUES = 8, MAX_SEARCHES = 100, MAX_STEPS = 1000000 };
enum { SURE_LENGTH = 16 };

struct span {
    const char *start, *end;
};

struct effort {
    int searches_left, steps_left;
};

struct match {
    const char *format;
    bool has_plural, is_plural_form;
    size_t count;
    struct span values[MAX_VALUES];
    bool is_users[MAX_VALUES]; // the value is quoted, or is one word whose length the format limits
};

static size_t length_of(struct span text)
{
    return (size_t)(text.end - text.start);
}

static bool has_space(struct span text)
{
    return memchr(text.start, ' ', length_of(text));
}

static bool is_number(struct span text)
{
    return length_of(text) && strspn(text.start, "0123456789.,e+-") >= length_of(text) &&
           strspn(text.start, "0123456789-") && strchr("0123456789", text.end[-1]);
}

// Matches the text against the rest of a format, whose next value is number `index`.
static bool match_rest(struct effort *effort, const char *format, struct span text, size_t index,
                       struct match *match)
{
    if (effort->steps_left <= 0)
        return false;
    effort->steps_left--;
    for (; *format && (*format != '%' || format[1] == '%'); format++, text.start++) {
        format += *format == '%';
        if (text.start == text.end || *text.start != *format)
            return false;
    }
    if (!*format || index == MAX_VALUES) {
        match->count = index;
        return !*format && text.start == text.end;
    }
    const struct conversion conversion = conversion_at(format);
    for (struct span value = {text.start, text.start}; value.end <= text.end; value.end++) {
        if ((conversion.kind == 's' || is_number(value)) &&
            match_rest(effort, conversion.end, (struct span){value.end, text.end}, index + 1,
                       match)) {
            match->values[index] = value;
            match->is_users[index] =
                conversion.kind == 's' &&
                (*conversion.end == '\'' || (conversion.has_precision && !has_space(value)));
            return true;
        }
    }
    return false;
}

static size_t count_fixed_characters(const char *format)
{
    size_t count = 0;
    for (const char *at = format; *at; at = *at == '%' ? conversion_at(at).end : at + 1)
        count += *at != '%';
    return count;
}

// Of the formats that match the text, the one with the most fixed characters. The last one wins a
// tie, which in the catalogue's order prefers "%s to %s" to "%.10g to %.10g".
static struct match find_format(struct effort *effort, struct span text)
{
    struct match best = {0};
    for (size_t i = 0; i < 2 * catalogue_count(); i++) {
        const struct catalogue_entry entry = catalogue_at(i / 2);
        struct match match = {.format = i % 2 ? entry.english_plural : entry.english,
                              .has_plural = entry.english_plural,
                              .is_plural_form = i % 2};
        if (match.format && match_rest(effort, match.format, text, 0, &match) &&
            (!best.format ||
             count_fixed_characters(match.format) >= count_fixed_characters(best.format)))
            best = match;
    }
    return best;
}

// The text does not say which of its values chose the plural form. It is taken to be the first
// number, which matters only when that is 0, since French then takes the singular.
static double count_of(const struct match *match)
{
    if (!match->is_plural_form)
        return 1;
    for (size_t i = 0; i < match->count; i++)
        if (is_number(match->values[i]))
            return length_of(match->values[i]) == 1 && *match->values[i].start == '0' ? 0 : 2;
    return 2;
}

static bool recover(struct effort *effort, struct span text, char *message);

// `message` is an empty buffer of MAX_TEXT bytes, here and below.
static bool recover_format(struct effort *effort, const struct match *match, char *message)
{
    char(*values)[MAX_TEXT] = calloc(MAX_VALUES, sizeof *values);
    const char *texts[MAX_VALUES] = {0};
    bool is_known = values;
    for (size_t i = 0; is_known && i < match->count; i++) {
        const struct span value = match->values[i];
        texts[i] = values[i];
        if (match->is_users[i])
            memcpy(values[i], value.start, length_of(value));
        else
            is_known = recover(effort, value, values[i]);
    }
    const char *format = match->format;
    if (is_known)
        message_append_texts(message, MAX_TEXT,
                             match->has_plural ? plural(count_of(match), format, format) : format,
                             texts);
    free(values);
    return is_known;
}

// Clauses or sentences in a row. The separator is part of the second one's format, or stands alone.
static bool recover_pair(struct effort *effort, struct span text, char *message)
{
    for (const char *at = text.start + 1; at + 2 < text.end; at++) {
        if ((*at != ';' && *at != '.' && *at != ',') || at[1] != ' ')
            continue;
        const char *cut = at + (*at == '.');
        char first[MAX_TEXT] = "", second[MAX_TEXT] = "";
        if (!recover(effort, (struct span){text.start, cut}, first))
            continue;
        const char *format = "%s%s";
        if (*at == ',' || !recover(effort, (struct span){cut, text.end}, second)) {
            format = *at == ';' ? "%s; %s" : *at == ',' ? "%s, %s" : "%s %s";
            if (!recover(effort, (struct span){at + 2, text.end}, second))
                continue;
        }
        message_append_texts(message, MAX_TEXT, format, (const char *const[]){first, second});
        return true;
    }
    return false;
}

// Succeeds when the text is made only of the catalogue's formats, numbers and one-word names.
static bool recover(struct effort *effort, struct span text, char *message)
{
    if (is_number(text)) {
        message_append_number(message, MAX_TEXT,
                              strncat((char[MAX_TEXT]){0}, text.start, length_of(text)));
        return true;
    }
    if (effort->searches_left <= 0)
        return false;
    effort->searches_left--;
    const struct match match = find_format(effort, text);
    // A format of few words, such as "%s of %s", matches across clauses by chance.
    const bool is_sure = match.format && count_fixed_characters(match.format) >= SURE_LENGTH;
    if ((is_sure && recover_format(effort, &match, message)) ||
        recover_pair(effort, text, message) ||
        (match.format && !is_sure && recover_format(effort, &match, message)))
        return true;
    if (has_space(text))
        return false;
    memcpy(message, text.start, length_of(text));
    return true;
}

// A long list of clauses takes too many searches as a whole.
static bool recover_clauses(const char *english, char *message)
{
    *message = '\0';
    for (struct span clause = {english, english}; *clause.end; clause.start = clause.end) {
        const char *next = strstr(clause.start + 1, "; ");
        clause.end = next ? next : strchr(clause.start, '\0');
        struct effort effort = {MAX_SEARCHES / 4, MAX_STEPS / 4};
        char part[MAX_TEXT] = "";
        if (!recover(&effort, clause, part))
            return false;
        message_append(message, MAX_TEXT, "%s", part);
    }
    return true;
}

void message_recover(char *buffer, size_t size, const char *english)
{
    struct effort effort = {MAX_SEARCHES, MAX_STEPS};
    char message[MAX_TEXT] = "", rendered[MAX_TEXT] = "";
    if (*english && strlen(english) < MAX_TEXT &&
        (recover(&effort, (struct span){english, strchr(english, '\0')}, message) ||
         recover_clauses(english, message)))
        message_render(rendered, sizeof rendered, NULL, message);
    const bool is_faithful = strcmp(rendered, english) == 0 && strlen(message) < size;
    snprintf(buffer, size, "%s", is_faithful ? message : english);
}

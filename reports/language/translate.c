// A text is read as one of the catalogue's formats, whose %s parts are read in turn, or as clauses
// and sentences in a row. The reading that leaves the fewest letters untranslated wins.
#include "reports/language/match.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

// Far more searches than a message takes, and few enough that no text takes long.
enum { MOST_SEARCHES = 400 };

struct reader {
    const struct language *language;
    int searches_left;
};

struct reading {
    struct match match; // when its message is set
    const char *cut;    // else the ; or . that ends the first part, if any
    size_t letters_left;
};

static size_t count_letters(struct span text)
{
    size_t count = 0;
    for (const char *at = text.start; at < text.end; at++)
        count +=
            isalpha((unsigned char)*at) && !(at > text.start && isdigit((unsigned char)at[-1]));
    return count;
}

static struct span before(struct span text, const char *cut)
{
    return (struct span){text.start, cut + (*cut == '.')};
}

static struct span after(struct span text, const char *cut)
{
    return (struct span){cut + 2, text.end};
}

static struct reading read_text(struct reader *reader, struct span text);

static struct reading read_whole(struct reader *reader, struct span text, bool is_name)
{
    struct reading best = {.letters_left = count_letters(text)};
    const bool is_number =
        !best.letters_left && !memchr(text.start, ' ', (size_t)(text.end - text.start));
    if (is_number || reader->searches_left-- <= 0)
        return best;
    const struct message *const messages = reader->language->messages;
    for (const struct message *at = messages; at < messages + reader->language->count; at++) {
        struct match match;
        if (!match_message(at, text, &match) || (is_name && !could_be_in_name(at)))
            continue;
        size_t left = read_whole(reader, match.subject, true).letters_left;
        for (size_t i = 0; i < match.count; i++)
            left += match.treatments[i] == TREAT_AS_TEXT
                        ? read_text(reader, match.arguments[i]).letters_left
                    : match.treatments[i] == TREAT_AS_NAME
                        ? read_whole(reader, match.arguments[i], true).letters_left
                        : count_letters(match.arguments[i]);
        if (!best.match.message || left < best.letters_left)
            best = (struct reading){match, NULL, left};
        if (!left)
            break;
    }
    return best;
}

static struct reading read_text(struct reader *reader, struct span text)
{
    struct reading best = read_whole(reader, text, false);
    bool is_first = true;
    for (const char *at = text.start;
         at + 2 < text.end && (best.letters_left || !best.match.message) &&
         reader->searches_left > 0;
         at++) {
        if ((*at != ';' && *at != '.') || at[1] != ' ')
            continue;
        const struct reading first = read_whole(reader, before(text, at), false);
        if (first.match.message || is_first) {
            const size_t left =
                first.letters_left + read_text(reader, after(text, at)).letters_left;
            if (left < best.letters_left || (is_first && !best.match.message))
                best = (struct reading){.cut = at, .letters_left = left};
        }
        is_first = false;
    }
    return best;
}

static void write_as(const struct language *language, struct span text, enum treatment treatment,
                     FILE *out);

static void write_match(const struct language *language, const struct match *match, FILE *out)
{
    write_as(language, match->subject, TREAT_AS_NAME, out);
    size_t next = 0;
    for (const char *at = match->message->translation; *at;) {
        const struct conversion conversion =
            *at == '%' && match->count ? conversion_at(at) : (struct conversion){0};
        if (!conversion.end || conversion.kind == '%') {
            fputc(*at, out);
            at += 1 + (at[0] == '%' && at[1] == '%');
            continue;
        }
        const size_t index = conversion.position ? conversion.position - 1 : next++;
        write_as(language, match->arguments[index], match->treatments[index], out);
        at = conversion.end;
    }
}

static void write_as(const struct language *language, struct span text, enum treatment treatment,
                     FILE *out)
{
    struct reader reader = {language, MOST_SEARCHES};
    const struct reading reading = treatment == TREAT_AS_TEXT   ? read_text(&reader, text)
                                   : treatment == TREAT_AS_NAME ? read_whole(&reader, text, true)
                                                                : (struct reading){0};
    if (reading.match.message) {
        write_match(language, &reading.match, out);
    } else if (reading.cut) {
        write_as(language, before(text, reading.cut), TREAT_AS_TEXT, out);
        fputs(*reading.cut == ';' ? " ; " : " ", out);
        write_as(language, after(text, reading.cut), TREAT_AS_TEXT, out);
    } else if (treatment == TREAT_AS_TEXT || treatment == TREAT_AS_NUMBER) {
        write_numbers(text, out);
    } else {
        fwrite(text.start, 1, (size_t)(text.end - text.start), out);
    }
}

char *translate(const struct language *language, const char *text)
{
    if (!language)
        return strdup(text);
    char *translation = NULL;
    size_t size;
    FILE *out = open_memstream(&translation, &size);
    if (!out)
        return NULL;
    write_as(language, (struct span){text, strchr(text, '\0')}, TREAT_AS_TEXT, out);
    const bool failed = ferror(out);
    if (fclose(out) == 0 && !failed)
        return translation;
    free(translation);
    return NULL;
}

static void replace(struct report *report, const struct language *language, char **text)
{
    char *translation = *text ? translate(language, *text) : NULL;
    report->failed |= *text && !translation;
    free(*text);
    *text = translation;
}

void report_translate(struct report *report, const struct language *language)
{
    if (!language)
        return;
    replace(report, language, &report->title);
    for (struct block *block = report->blocks; block < report->blocks + report->block_count;
         block++) {
        for (size_t i = 0; i < block->cell_count; i++)
            if (!block->cells[i].is_code)
                replace(report, language, &block->cells[i].text);
        struct plot *plot = block->plot;
        if (!plot)
            continue;
        replace(report, language, &plot->caption);
        replace(report, language, &plot->x.label);
        replace(report, language, &plot->y.label);
        for (size_t i = 0; i < plot->series_count; i++)
            replace(report, language, &plot->series[i].label);
    }
}

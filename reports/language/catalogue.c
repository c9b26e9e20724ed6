#include "reports/language/catalogue.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

extern const unsigned char french_catalogue[];

// The offsets in the header of a .mo file.
enum { COUNT_AT = 8, FORMATS_AT = 12, TRANSLATIONS_AT = 16, ENTRY_BYTES = 8 };

struct conversion conversion_at(const char *percent)
{
    const char *at = percent + 1, *digits_end = at + strspn(at, "0123456789");
    const size_t position = *digits_end == '$' ? strtoul(at, NULL, 10) : 0;
    const char *kind = at + strspn(at, "0123456789$.*-+#lz");
    return (struct conversion){kind + (*kind != '\0'), position,
                               memchr(at, '.', (size_t)(kind - at)), *kind};
}

static size_t word_at(const unsigned char *catalogue, size_t offset)
{
    uint32_t word;
    memcpy(&word, catalogue + offset, sizeof word);
    return word;
}

static const char *string_at(const unsigned char *catalogue, size_t table_at, size_t index)
{
    return (const char *)catalogue +
           word_at(catalogue, word_at(catalogue, table_at) + ENTRY_BYTES * index + 4);
}

static int by_fixed_length(const void *a, const void *b)
{
    const struct message *first = a, *second = b;
    return first->fixed_length != second->fixed_length
               ? (first->fixed_length < second->fixed_length ? 1 : -1)
               : strcmp(first->format, second->format);
}

static bool is_language(const char *code, const char *language)
{
    return strncmp(code, language, 2) == 0 && strchr("_.@:-", code[2]);
}

bool language_is_known(const char *code)
{
    return is_language(code, "en") || is_language(code, "fr");
}

bool language_open(const char *code, struct language **language, struct error *error)
{
    *language = NULL;
    if (!is_language(code, "fr"))
        return true;
    // The first entry is the catalogue's own header.
    const size_t count = word_at(french_catalogue, COUNT_AT) - 1;
    struct language *french = calloc(1, sizeof *french + count * sizeof *french->messages);
    if (!french)
        return fail_out_of_memory(error);
    french->code = "fr", french->count = count;
    for (size_t i = 0; i < count; i++) {
        struct message *message = &french->messages[i];
        *message = (struct message){string_at(french_catalogue, FORMATS_AT, i + 1),
                                    string_at(french_catalogue, TRANSLATIONS_AT, i + 1), 0};
        // A clause or a sentence that is added to others is matched alone.
        if (*message->format == ';' ||
            (*message->format == ' ' && isupper((unsigned char)message->format[1]))) {
            message->format += strspn(message->format, "; ");
            message->translation += strspn(message->translation, "; ");
        }
        for (const char *at = message->format; *at;
             at = *at == '%' ? conversion_at(at).end : at + 1)
            message->fixed_length += *at != '%';
    }
    qsort(french->messages, count, sizeof *french->messages, by_fixed_length);
    *language = french;
    return true;
}

void language_close(struct language *language)
{
    free(language);
}

const char *language_code(const struct language *language)
{
    return language ? language->code : "en";
}

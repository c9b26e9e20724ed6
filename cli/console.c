#include "cli/console.h"

#include "lib/text/text.h"
#include "run/options.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

static const char *language_of_locale(void)
{
    static const char *const variables[] = {"LC_ALL", "LC_MESSAGES", "LANG", NULL};
    const char *locale = NULL, *preferred = getenv("LANGUAGE");
    for (const char *const *name = variables; *name && !(locale && *locale); name++)
        locale = getenv(*name);
    // As in gettext, LANGUAGE counts only once some locale is chosen.
    if (!locale || !*locale || strcmp(locale, "C") == 0 || strcmp(locale, "POSIX") == 0)
        return "en";
    return preferred && language_is_known(preferred) ? preferred : locale;
}

bool console_choose_language(const char *code, const struct language **language,
                             struct error *error)
{
    *language = language_named(language_of_locale());
    return !code || language_choose(code, language, error);
}

void print_translated(const struct language *language, const char *text, FILE *out)
{
    char translation[4 * MESSAGE_INLINE_SIZE];
    message_render(translation, sizeof translation, language, phrase(text));
    fputs(translation, out);
}

void print_message(const struct language *language, const char *format, ...)
{
    char message[2 * sizeof(struct error)] = "", text[sizeof message];
    va_list arguments;
    va_start(arguments, format);
    message_append_list(message, sizeof message, format, arguments);
    va_end(arguments);
    message_render(text, sizeof text, language, message);
    text_make_printable(text);
    fprintf(stderr, "crible: %s\n", text);
}

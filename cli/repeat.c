#include "cli/repeat.h"

#include <stdlib.h>
#include <string.h>

static void add_shell_word(struct repeat *repeat, const char *word)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=:,./^";
    // A quotation mark becomes four characters.
    char *longer =
        repeat->text ? realloc(repeat->text, strlen(repeat->text) + 4 * strlen(word) + 4) : NULL;
    if (!longer)
        free(repeat->text);
    repeat->text = longer;
    if (!longer)
        return;
    const bool needs_quotes = !*word || word[strspn(word, plain)];
    char *end = stpcpy(strchr(longer, '\0'), needs_quotes ? " '" : " ");
    for (; *word; word++) {
        if (*word == '\'')
            end = stpcpy(end, "'\\'");
        *end++ = *word;
    }
    if (needs_quotes)
        *end++ = '\'';
    *end = '\0';
}

struct repeat repeat_start(const char *command, const char *operand)
{
    struct repeat repeat = {strdup("crible")};
    add_shell_word(&repeat, command);
    if (operand)
        add_shell_word(&repeat, operand);
    return repeat;
}

void repeat_source(struct repeat *repeat, const struct options *options,
                   const struct source *source)
{
    static const struct option_help about_data[] = {INPUT_HELP};
    repeat_option(repeat, OPTION_SOURCE,
                  options->source != options->operand ? options->source : NULL);
    for (size_t i = 0; i < COUNT_OF(about_data); i++)
        repeat_option(repeat, about_data[i].id, options->values[about_data[i].id]);
    repeat_option(repeat, OPTION_SEED,
                  source->is_seeded ? integer_format(source->seed).digits : NULL);
}

void repeat_option(struct repeat *repeat, enum option_id id, const char *value)
{
    if (!value)
        return;
    add_shell_word(repeat, option_name(id));
    if (*option_value_name(id))
        add_shell_word(repeat, value);
}

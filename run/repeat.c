// The shell command that repeats a run.
#include "run/spec.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void write_shell_word(const char *word, FILE *out)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=:,./^";
    if (*word && !word[strspn(word, plain)]) {
        fprintf(out, " %s", word);
        return;
    }
    fputs(" '", out);
    for (; *word; word++) {
        if (*word == '\'')
            fputs("'\\''", out);
        else
            fputc(*word, out);
    }
    fputc('\'', out);
}

char *spec_repeat_command(const struct run_spec *spec)
{
    char *command = NULL;
    size_t length;
    FILE *out = open_memstream(&command, &length);
    if (!out)
        return NULL;
    fputs("crible", out);
    write_shell_word(spec->command_name, out);
    for (size_t i = 0; i < spec->operand_count; i++)
        write_shell_word(spec->operands[i], out);
    for (const struct option *option = option_table; option->name; option++) {
        const char *text = spec_text(spec, option) ? spec_text(spec, option) : option->usual;
        if (!text || !option->changes_results || !option_help(option, spec->command))
            continue;
        write_shell_word(option->name, out);
        if (option->value_name)
            write_shell_word(text, out);
    }
    const bool failed = ferror(out);
    if (fclose(out) == 0 && !failed)
        return command;
    free(command);
    return NULL;
}

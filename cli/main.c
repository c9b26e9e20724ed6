#include "cli/arguments.h"
#include "cli/help.h"
#include "lib/os/c_locale.h"
#include "run/open_source.h"
#include "run/output.h"

#include <errno.h>
#include <gsl/gsl_errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static enum status finish_printing(struct error *error)
{
    if (fflush(stdout) == 0 && !ferror(stdout))
        return STATUS_PASS;
    error_set(error, "cannot write to standard output: %s", phrase(strerror(errno)));
    return STATUS_NO_VERDICT;
}

static void print_warning(void *context, const char *message)
{
    print_message(((const struct run_spec *)context)->language, "%s", message);
}

static bool check_operands(const struct command *command, const struct run_spec *spec,
                           struct error *error)
{
    if (spec->operand_count > 1 && !command->takes_many)
        return fail(error,
                    "unexpected '%.200s' after '%.200s'; give one, and quote it if it has spaces",
                    spec->operands[1], spec->operands[0]);
    if (spec->operand_count && !command->operand)
        return fail(error, "unexpected '%.200s'; %s takes only options", spec->operands[0],
                    command->name);
    return spec->operand_count || !command->operand ||
           fail(error, "%s", phrase(command->missing_operand));
}

static enum status run_checked(const struct command *command, struct invocation *invocation,
                               struct error *error)
{
    const struct run_spec *spec = &invocation->spec;
    if (!check_operands(command, spec, error) ||
        !spec_destination(spec, &invocation->destination, error))
        return STATUS_NO_VERDICT;
    if (command->id & FOR_READING && source_is_plugin(spec_source_name(spec))) {
        invocation->plugin =
            plugin_process_start(source_path(spec_source_name(spec)), spec->time.value, error);
        if (!invocation->plugin)
            return STATUS_NO_VERDICT;
    }
    return command->run(invocation, error);
}

static enum status run_command(const struct command *command, char **arguments,
                               const struct language *language, struct error *error)
{
    struct invocation invocation = {.spec = spec_new(command->id, command->name)};
    struct run_spec *spec = &invocation.spec;
    spec->language = language;
    spec->on_warning = print_warning;
    spec->context = spec;
    bool wants_help;
    const bool is_valid = arguments_parse(arguments, spec, &wants_help, error);
    if (wants_help) {
        print_help(language, command);
        return finish_printing(error);
    }
    const enum status status =
        is_valid ? run_checked(command, &invocation, error) : STATUS_NO_VERDICT;
    if (status == STATUS_NO_VERDICT)
        deliver_error(&invocation, error);
    if (invocation.plugin)
        invocation.plugin->has_finished = true;
    return status;
}

static enum status dispatch(char **arguments, const struct language *language, struct error *error)
{
    const char *first = arguments[0];
    size_t index;
    if (!first) {
        error_set(error, "no command given; try 'crible test mt19937' or 'crible --help'");
        return STATUS_NO_VERDICT;
    }
    if (strcmp(first, "--version") == 0) {
        puts("crible " CRIBLE_VERSION);
    } else if (names_find(names_in((const char *const[]){"--help", "-h", "help", NULL}), first,
                          &index)) {
        if (arguments[1] && names_find(command_names(), arguments[1], &index))
            print_help(language, commands[index]);
        else
            print_overview(language);
    } else {
        return names_choose(command_names(), "command", first, &index, error)
                   ? run_command(commands[index], arguments + 1, language, error)
                   : STATUS_NO_VERDICT;
    }
    return finish_printing(error);
}

int main(int count, char **arguments)
{
    // GSL's handler aborts on a mere underflow, and these signals would hide a failed write.
    gsl_set_error_handler_off();
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    // A report then goes out in one write, and `| head` does not break the pipe under it.
    static char buffer[1 << 16];
    if (!isatty(STDOUT_FILENO))
        (void)setvbuf(stdout, buffer, _IOFBF, sizeof buffer);

    struct error error = {{0}};
    char **words = arguments + (count > 0);
    if (words[0] && strcmp(words[0], "--complete") == 0) {
        print_completions(words + 1);
        return (int)finish_printing(&error);
    }
    // A plugin may set the process's locale. This thread keeps its own until the program ends.
    static struct c_locale locale;
    const struct language *language = NULL;
    const bool is_ready =
        c_locale_enter(&locale, &error) &&
        console_choose_language(arguments_take_language(words), &language, &error);
    const enum status status = is_ready ? dispatch(words, language, &error) : STATUS_NO_VERDICT;
    if (status == STATUS_NO_VERDICT && *error.message)
        print_message(language, "%s", error.message);
    return (int)status;
}

#include "run/output.h"

#include "run/open_source.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool check_is_spared(const char *input, const char *output, struct error *error)
{
    struct stat data, report;
    if (!input || !output)
        return true;
    const int status =
        strcmp(input, "-") == 0 ? fstat(STDIN_FILENO, &data) : stat(source_path(input), &data);
    if (status == 0 && stat(output, &report) == 0 && S_ISREG(report.st_mode) &&
        data.st_dev == report.st_dev && data.st_ino == report.st_ino)
        return fail(error,
                    "-o %.255s would overwrite a file that is being read; choose another name",
                    output);
    return true;
}

static bool check_inputs_are_spared(const struct run_spec *spec, const char *output,
                                    struct error *error)
{
    for (size_t i = 1; i < spec->operand_count; i++)
        if (!check_is_spared(spec->operands[i], output, error))
            return false;
    return check_is_spared(spec_source_name(spec), output, error) &&
           check_is_spared(spec->baseline.value, output, error);
}

bool spec_destination(const struct run_spec *spec, struct destination *destination,
                      struct error *error)
{
    const char *output = spec->output.value;
    const char *path = output && strcmp(output, "-") != 0 ? output : NULL;
    const bool is_shard = spec->shard.value.count;
    const char *format = spec->format.value  ? spec->format.value
                         : is_shard && !path ? "json"
                                             : NULL;
    *destination = (struct destination){
        .path = path,
        .language = spec->language,
        .plots_folder = spec->plots.value,
        .explains = spec->explain.value,
    };
    return format_choose(format, path, &destination->format, error) &&
           destination_check(destination, error) && check_inputs_are_spared(spec, path, error) &&
           (!is_shard || destination->format == &json_format ||
            fail(error, "only JSON shards can be merged; write this one with -o NAME.json"));
}

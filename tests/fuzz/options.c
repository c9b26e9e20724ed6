// Command lines, one word a line, through every parser of an option's value.
#include "tests/fuzz/fuzz.h"

#include "batteries/programme.h"
#include "cli/option_values.h"

#include <getopt.h>
#include <gsl/gsl_errno.h>

enum { MAX_WORDS = 16 };

static void parse_values(const struct options *options)
{
    struct error error;
    double alpha, seconds;
    uint64_t count;
    unsigned number;
    struct seed_choice seed;
    struct bins bins;
    struct data_options data;
    const struct data_request request = options_data(options);
    REQUIRE(!options_alpha(options, &alpha, &error) || (alpha >= 0 && alpha < 1));
    REQUIRE(!options_time(options, &seconds, &error) || seconds >= 0);
    REQUIRE(!options_count(options, &count, &error) || count <= INT64_MAX);
    REQUIRE(!options_threads(options, &number, &error) || number <= 64);
    REQUIRE(!options_dimensions(options, &number, &error) || (number >= 2 && number <= 32));
    (void)options_seed(options, &seed, &error);
    if (options->values[OPTION_BINS])
        (void)bins_parse(options->values[OPTION_BINS], &bins, &error);
    if (data_options_parse(&request, &data, &error) && data.range.is_known)
        REQUIRE(data.range.max > 0 && *range_format(data.range).text);

    const struct battery *battery = NULL;
    struct programme programme;
    if (options->values[OPTION_BATTERY] &&
        !battery_choose(options->values[OPTION_BATTERY], &battery, &error))
        return;
    REQUIRE(!programme_build(battery, options->values[OPTION_TESTS], &programme, &error) ||
            programme.count > 0);
    free(programme.steps);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = string_of(data, size), *rest = text, *words[MAX_WORDS + 1] = {"test"};
    int count = 1;
    while (rest && count < MAX_WORDS)
        words[count++] = strsep(&rest, "\n");
    struct option_help accepted[OPTION_TOTAL] = {{0}};
    for (size_t id = 0, place = 0; id < OPTION_TOTAL; id++)
        if (id != OPTION_HELP)
            accepted[place++] = (struct option_help){(enum option_id)id, ""};

    struct options options;
    struct error error;
    gsl_set_error_handler_off();
    if (options_parse(count, words, accepted, &options, &error))
        parse_values(&options);
    free(text);
    return 0;
}

// The name of a source or of a law is refused with a message, or gives values within its range.
#include "tests/fuzz/fuzz.h"

#include "generators/lcg_open.h"
#include "run/open_source.h"

#include <gsl/gsl_errno.h>

static void check(struct source *source, const struct error *error)
{
    uint128 values[100];
    REQUIRE(source || *error->message);
    size_t count = source ? source_read(source, values, COUNT_OF(values)) : 0;
    for (size_t i = 0; i < count; i++)
        REQUIRE(source_value_at(source, values, i) <= source->max);
    source_close(source);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *name = string_of(data, size);
    const struct kernels kernels = kernels_for(isa_supported());
    struct error error = {""};
    struct seeded_lcg subject;
    gsl_set_error_handler_off();
    // It runs in an empty folder, and must not leave it or read its own input.
    if (!strchr(name, '/') && strcmp(name, "-") != 0)
        check(source_open(&(struct source_request){.name = name}, &kernels, &error), &error);
    check(lcg_open(name, (struct seed_choice){0}, &kernels, &subject, &error), &error);
    struct distribution *law = distribution_open(name, &error);
    REQUIRE(law ? distribution_quantile(law, 0.5) >= law->low : *error.message);
    distribution_close(law);
    free(name);
    return 0;
}

// Any text is refused with a message, or gives values within its range. Reading them one at a time,
// which leaves the fast path idle, must give the same values or the same error. The first byte
// chooses the options.
#include "tests/fuzz/fuzz.h"

#include "readers/input.h"

#include <stdio.h>
#include <unistd.h>

static const struct data_request requests[] = {
    {0},
    {0},
    {0},
    {0},
    {.modulus = "1000"},
    {.range = "1..6"},
    {.range = "-5..5"},
    {.modulus = "2^128"},
    {.input = "hex"},
    {.input = "bits"},
    {.input = "reals"},
    {.column = "2"},
    {.column = "all"},
    {.column = "u"},
    {.decimal = "comma"},
    {.skip = "1"},
    {.skip_last = "0"},
    {.skip_last = "1"},
    {.skip = "2", .skip_last = "100", .range = "1..6"},
    {.comments = "yes"},
    {.comments = "no"},
    {.alphabet = "HT"},
    {.alphabet = "a-z#"},
    {.alphabet = "é∞0,", .column = "2"},
    {.input = "base32"},
    {.input = "base64"},
    {.input = "binary"},
    {.input = "counts"},
    {.input = "u16"},
    {.rows = "shuffles"},
    {.rows = "draws", .range = "1..49"},
    {.thousands = "comma", .modulus = "2^20"},
    {.is_for_testing = true},
    {.takes_any_integer = true},
};

struct outcome {
    uint128 digest;
    size_t count;
    struct error error;
};

static struct outcome read_all(const char *path, const struct data_request *request, size_t step)
{
    const struct kernels kernels = kernels_for(ISA_SCALAR);
    struct outcome outcome = {0};
    struct source *source = input_open(path, request, &kernels, &outcome.error);
    REQUIRE(source || *outcome.error.message);
    uint128 values[64];
    for (size_t got = step; source && got == step; outcome.count += got) {
        got = source_read(source, values, step);
        for (size_t i = 0; i < got; i++) {
            uint128 value = source_value_at(source, values, i);
            REQUIRE(value <= source->max + source->is_decimal);
            outcome.digest = outcome.digest * 0x9E3779B97F4A7C15 + value;
        }
    }
    REQUIRE(!source || source_check(source, &outcome.error) || *outcome.error.message);
    source_close(source);
    return outcome;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    // A few inputs are repeated until they pass the window, and then the buffer.
    const size_t copies =
        data[0] >= 0xFE ? 1 + (data[0] == 0xFF && size % 16 == 0 ? 1200000 : 30000) / size : 1;
    char path[64], *text = malloc(copies * size);
    FILE *temporary = tmpfile();
    REQUIRE(text && temporary);
    const int file = fileno(temporary);
    for (size_t i = 0; i < copies; i++)
        memcpy(text + i * (size - 1), data + 1, size - 1);
    REQUIRE(write(file, text, copies * (size - 1)) == (ssize_t)(copies * (size - 1)));
    snprintf(path, sizeof path, "/dev/fd/%d", file);

    static const char *const laws[] = {"normal", "poisson:mean=4", "table:A=1,bc=2"};
    struct error error;
    struct distribution *law =
        data[0] >> 6 == 2 ? distribution_open(laws[data[0] / 16 % 4 % 3], &error) : NULL;
    struct data_request request =
        requests[copies > 1 ? size / 16 % COUNT_OF(requests) : data[0] % COUNT_OF(requests)];
    request.law = law;
    const struct outcome fast = read_all(path, &request, 64), slow = read_all(path, &request, 1);
    distribution_close(law);
    REQUIRE(strcmp(fast.error.message, slow.error.message) == 0);
    // How many values come before a fault depends on the size of the reads.
    REQUIRE(*fast.error.message || (fast.count == slow.count && fast.digest == slow.digest));
    fclose(temporary);
    free(text);
    return 0;
}

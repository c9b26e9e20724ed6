// An integer that is accepted must read back from its own digits.
#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    char *text = string_of(data, size);
    struct error error;
    uint128 value, again, residue;
    bool reduced;
    const bool has_residue = residue_parse(text, "x", 1000002, &residue, &reduced, &error);
    if (integer_parse(text, "x", &value, &error)) {
        REQUIRE(integer_parse(integer_format(value).digits, "x", &again, &error) && again == value);
        REQUIRE(has_residue && residue == value % 1000003);
    }
    if (modulus_parse(text, "m", &value, &error))
        REQUIRE(modulus_parse(modulus_format(value).digits, "m", &again, &error) && again == value);
    free(text);
    return 0;
}

// The bit batteries fail a sound source no more often than alpha allows, at sizes so small that
// their laws are at their worst. bench/bit_false_alarms.py does the same at the usual sizes.
#include "tests/support/support.h"

enum { CASES = 7 };

static void check_rate(const char *name, uint64_t n, uint64_t length)
{
    struct battery_request request = {.alpha = 0.05, .n = n, .length = length, .threads = 1};
    struct error error;
    assert_true(battery_choose(name, &request.battery, &error));
    unsigned failures = 0;
    for (unsigned seed = 1; seed <= SEEDS; seed++) {
        struct outcome outcome = run_battery(request, open_seeded("chacha20", seed));
        failures += outcome.verdict != VERDICT_PASS;
        outcome_release(&outcome);
    }
    const unsigned allowed = most_failures_allowed(SEEDS, request.alpha, CASES);
    printf("# %s: %u runs fail, and %u may\n", name, failures, allowed);
    assert_in_range(failures, 0, allowed);
}

TEST(nist_on_one_sequence)
{
    check_rate("nist", 1250, 40000);
}

TEST(nist_on_many_short_sequences)
{
    check_rate("nist", 1600, 256);
}

TEST(rabbit)
{
    check_rate("rabbit", 1024, 0);
}

TEST(alphabit)
{
    check_rate("alphabit", 512, 0);
}

TEST(fips)
{
    check_rate("fips", 62501, 0);
}

TEST(ent)
{
    check_rate("ent", 320, 0);
    check_rate("ent", 30000, 0);
}

RUN_TESTS(cmocka_unit_test(nist_on_one_sequence), cmocka_unit_test(nist_on_many_short_sequences),
          cmocka_unit_test(rabbit), cmocka_unit_test(alphabit), cmocka_unit_test(fips),
          cmocka_unit_test(ent))

// A sound generator must not fail more often than alpha allows.
#include "tests/support/support.h"

enum { ROWS = 18, SIZES = 3 };

static void check_size(uint64_t n, unsigned rows_that_run)
{
    unsigned row_failures[ROWS] = {0}, failures = 0;
    for (unsigned seed = 1; seed <= SEEDS; seed++) {
        struct outcome outcome =
            run_battery((struct battery_request){.n = n}, open_seeded("chacha20", seed));
        assert_in_range(outcome.row_count, 1, ROWS);
        assert_int_equal(outcome_judged_count(&outcome), rows_that_run);
        for (size_t i = 0; i < outcome.row_count; i++)
            row_failures[i] += outcome.rows[i].verdict == ROW_FAIL;
        failures += outcome.verdict != VERDICT_PASS;
        outcome_release(&outcome);
    }
    unsigned allowed = most_failures_allowed(SEEDS, 0.05, SIZES * (ROWS + 1));
    printf("# n = %u: %u runs fail, and %u may; rows:", (unsigned)n, failures, allowed);
    for (size_t i = 0; i < ROWS; i++)
        printf(" %u%s", row_failures[i], i + 1 < ROWS ? "" : "\n");
    for (size_t i = 0; i < ROWS; i++)
        assert_in_range(row_failures[i], 0, allowed);
    assert_in_range(failures, 0, allowed);
}

TEST(n_25)
{
    check_size(25, 7);
}

TEST(n_1000)
{
    check_size(1000, ROWS);
}

TEST(n_10000)
{
    check_size(10000, ROWS);
}

RUN_TESTS(cmocka_unit_test(n_25), cmocka_unit_test(n_1000), cmocka_unit_test(n_10000))

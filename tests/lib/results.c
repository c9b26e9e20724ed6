#include "tests/support/support.h"

// A negative p-value stands for a skipped row.
static struct results conclude(const double *p_values, size_t count)
{
    struct results results = {.alpha = 0.05, .row_count = count};
    results.rows = allocate(count, sizeof *results.rows);
    for (size_t i = 0; i < count; i++) {
        results.rows[i] = row_new(1, "test", "x");
        if (p_values[i] >= 0)
            row_decide(&results.rows[i], 0, p_values[i], results.alpha);
    }
    struct error error;
    assert_true(results_conclude(&results, &error));
    return results;
}

TEST(holm_steps_down_over_the_rows_that_ran)
{
    struct results results = conclude((double[]){0.01, 0.04, -1, 0.03, 0.005}, 5);
    assert_relative(results.rows[4].p_adjusted, 0.02, 1e-15);
    assert_relative(results.rows[0].p_adjusted, 0.03, 1e-15);
    assert_relative(results.rows[3].p_adjusted, 0.06, 1e-15);
    assert_relative(results.rows[1].p_adjusted, 0.06, 1e-15);
    assert_true(isnan(results.rows[2].p_adjusted));
    assert_int_equal(results.verdict, VERDICT_FAIL);
    results_release(&results);
}

TEST(a_row_can_fail_in_a_run_that_passes)
{
    struct results results = conclude((double[]){0.03, 0.5}, 2);
    assert_int_equal(results.rows[0].verdict, ROW_FAIL);
    assert_int_equal(results.verdict, VERDICT_PASS);
    results_release(&results);
}

TEST(nothing_tested_is_no_pass)
{
    struct results results = conclude((double[]){-1, -1}, 2);
    assert_int_equal(results.verdict, VERDICT_INCOMPLETE);
    results_release(&results);
}

TEST(a_p_value_that_is_not_a_number_is_an_error)
{
    struct row row = row_new(1, "test", "x");
    struct results results = {.alpha = 0.05, .rows = &row, .row_count = 1};
    struct error error;
    row_decide_two_sided(&row, 1, (struct tails){NAN, NAN}, 0.05);
    assert_false(results_conclude(&results, &error));
}

RUN_TESTS(cmocka_unit_test(holm_steps_down_over_the_rows_that_ran),
          cmocka_unit_test(a_row_can_fail_in_a_run_that_passes),
          cmocka_unit_test(nothing_tested_is_no_pass),
          cmocka_unit_test(a_p_value_that_is_not_a_number_is_an_error))

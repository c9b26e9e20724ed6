// Blocks, arrays and named sources give what the program gives on the same numbers.
#include "program.h"

#include <math.h>

#define GENERATE "\"$CRIBLE\" generate splitmix64 --seed 1 "
#define THEN_TEST " | \"$CRIBLE\" test - --format json "

enum { COUNT = 20000 };

struct blocks {
    uint64_t state, left;
};

// Its blocks are shorter than those asked for.
static size_t fill_words(void *context, void *values, size_t count)
{
    struct blocks *self = context;
    size_t done = 0;
    for (; done < count && done < 1000 && self->left; done++, self->left--)
        ((uint64_t *)values)[done] = splitmix64(&self->state);
    return done;
}

static size_t claim_too_many(void *context, void *values, size_t count)
{
    (void)context;
    (void)values;
    return count + 1;
}

TEST(blocks_are_a_generator)
{
    struct blocks blocks = {1, UINT64_MAX};
    crible_run *run = crible_new_blocks(fill_words, &blocks, CRIBLE_UINT64);
    assert_int_not_equal(crible_test(run, NULL), CRIBLE_NO_VERDICT);
    check_against_program(run, "\"$CRIBLE\" test splitmix64 --seed 1 --format json");
    assert_int_equal(UINT64_MAX - blocks.left, 1000000);

    blocks.state = 1;
    set(run, "tests", "4,5");
    set(run, "view", "low");
    assert_int_equal(crible_test(run, "smallcrush"), CRIBLE_PASS);
    check_against_program(run, "\"$CRIBLE\" test splitmix64 --seed 1 --battery smallcrush "
                               "--tests 4,5 --view low --format json");
    crible_free(run);
}

TEST(blocks_that_end_too_soon_give_no_verdict)
{
    struct blocks blocks = {1, COUNT};
    crible_run *run = crible_new_blocks(fill_words, &blocks, CRIBLE_UINT64);
    assert_int_equal(crible_test(run, "smallcrush"), CRIBLE_NO_VERDICT);
    assert_non_null(strstr(crible_json(run), "\"verdict\": \"incomplete\""));
    blocks.left = COUNT;
    set(run, "n", "3e4");
    check_refused(run, "classic", "10,000 missing");
    crible_free(run);
}

static void check_array(const void *values, size_t count, enum crible_type type, const char *option,
                        const char *value, const char *command)
{
    crible_run *run = crible_new_array(values, count, type);
    set(run, option, value);
    for (int again = 0; again < 2; again++) {
        assert_int_not_equal(crible_test(run, NULL), CRIBLE_NO_VERDICT);
        check_against_program(run, command);
    }
    crible_free(run);
}

TEST(arrays_of_words_and_bytes)
{
    static uint64_t words[COUNT];
    uint64_t state = 1;
    for (size_t i = 0; i < COUNT; i++)
        words[i] = splitmix64(&state);
#define RAW GENERATE "-n 20000 --as raw" THEN_TEST
    check_array(words, COUNT, CRIBLE_UINT64, "n", NULL, RAW "--input u64");
    check_array(words, 2 * COUNT, CRIBLE_UINT32, "n", NULL, RAW "--input u32");
    check_array(words, 4 * COUNT, CRIBLE_UINT16, "bits", "3..9", RAW "--input u16 --bits 3..9");
    check_array(words, 8 * COUNT, CRIBLE_UINT8, "n", NULL, RAW "--input u8");
    check_array(words, 8 * COUNT, CRIBLE_BYTES, "n", NULL, RAW "--input u8");
    check_array(words, 8 * COUNT, CRIBLE_BYTES, "input", "u32", RAW "--input u32");
    check_array(words, 4 * COUNT, CRIBLE_INT16, "range", "-32768..32767",
                RAW "--input u16 --range -32768..32767");
}

TEST(short_decimals_are_read_as_they_print)
{
#define TEXT "0.29 0.58 0.07 0.93 0.41 0.57 0.14 0.86 0.35 0.7 0.22 0.64"
    const double reals[] = {0.29, 0.58, 0.07, 0.93, 0.41, 0.57, 0.14, 0.86, 0.35, 0.7, 0.22, 0.64};
    check_array(reals, 12, CRIBLE_DOUBLE, "tests", "ks", "echo " TEXT THEN_TEST "--tests ks");
    check_array(TEXT, strlen(TEXT), CRIBLE_BYTES, "tests", "ks",
                "echo " TEXT THEN_TEST "--tests ks");
}

// Doubles are converted a batch at a time, unless the batch has a 1 in it.
TEST(doubles_have_the_distance_that_their_definition_gives)
{
    static double reals[COUNT];
    for (int has_one = 0; has_one < 2; has_one++) {
        double distance = 0;
        for (size_t i = 0; i < COUNT; i++) {
            reals[i] = has_one && i == COUNT - 1 ? 1 : pow(((double)i + 0.3) / COUNT, 1.01);
            distance = fmax(distance,
                            fmax(((double)i + 1) / COUNT - reals[i], reals[i] - (double)i / COUNT));
        }
        crible_run *run = crible_new_array(reals, COUNT, CRIBLE_DOUBLE);
        set(run, "tests", "ks");
        assert_int_not_equal(crible_test(run, NULL), CRIBLE_NO_VERDICT);
        assert_true(fabs(crible_row_at(run, 0)->statistic - distance) < 1e-14);
        crible_free(run);
    }
}

static void check_run_refused(crible_run *run, const char *option, const char *value,
                              const char *words)
{
    set(run, option, value);
    check_refused(run, NULL, words);
    crible_free(run);
}

TEST(bad_data_is_refused)
{
    const double outside[] = {1.0 / 3, -1.0 / 3}, missing[] = {1.0 / 3, NAN};
    const int8_t negative[] = {1, -1};
    const uint8_t large[] = {1, 200};
    check_run_refused(crible_new_array(outside, 2, CRIBLE_DOUBLE), "n", NULL, "value 2: -0.333");
    check_run_refused(crible_new_array(missing, 2, CRIBLE_DOUBLE), "law", "normal",
                      "missing value");
    check_run_refused(crible_new_array(outside, 2, CRIBLE_DOUBLE), "input", "u64", "own type");
    check_run_refused(crible_new_array(negative, 2, CRIBLE_INT8), "range", "0..9", "-1 is outside");
    check_run_refused(crible_new_array(negative, 2, CRIBLE_INT8), "modulus", "256",
                      "-1 is outside");
    check_run_refused(crible_new_array(large, 2, CRIBLE_UINT8), "range", "-60..9",
                      "200 is outside");
    check_run_refused(crible_new_array(large, 0, CRIBLE_UINT8), "n", NULL, "no values");
    check_run_refused(crible_new_array(NULL, 9, CRIBLE_UINT8), "n", NULL, "no values");
    check_run_refused(crible_new_array(large, 2, (enum crible_type)15), "n", NULL, "crible_type");
    check_run_refused(crible_new_blocks(NULL, NULL, CRIBLE_UINT8), "n", NULL, "no values");
    check_run_refused(crible_new_blocks(claim_too_many, NULL, CRIBLE_UINT8), "n", NULL, "above");
    check_run_refused(crible_new_blocks(fill_words, NULL, CRIBLE_INT64), "n", NULL, "--range");
    check_run_refused(crible_new_source("pcg46"), "n", NULL, "did you mean");
    check_run_refused(crible_new_source(NULL), "n", NULL, "no source");
    check_run_refused(crible_new_source("pcg64"), "dims", "3", "not an option of 'crible test'");
    check_run_refused(crible_new_source("pcg64"), "output", "-", "prints nothing");
}

TEST(a_named_source_takes_the_programs_options)
{
    crible_run *run = crible_new_source("pcg32");
    set(run, "seed", "7");
    set(run, "streams", "3");
    set(run, "n", "1e4");
    assert_int_not_equal(crible_test(run, "uniformity"), CRIBLE_NO_VERDICT);
    check_against_program(run, "\"$CRIBLE\" test pcg32 --seed 7 --streams 3 -n 1e4 --battery "
                               "uniformity --format json");
    assert_non_null(strstr(crible_json(run), "crible test pcg32 --seed 7"));
    crible_free(run);
}

// Knuth's table 3.3.4-1 gives RANDU's lengths, and its period is a quarter of the modulus.
TEST(an_lcg_has_a_period_and_spectral_values)
{
    crible_run *run = crible_new_source("a=65539,c=0,m=2^31");
    set(run, "battery", "none");
    set(run, "dims", "6");
    assert_null(crible_period(run));
    assert_int_equal(crible_lcg(run), CRIBLE_FAIL);
    assert_string_equal(crible_period(run), "536870912");
    assert_string_equal(crible_spectral_at(run, 2)->nu_squared, "536936458");
    assert_string_equal(crible_spectral_at(run, 3)->nu_squared, "118");
    assert_true(fabs(crible_spectral_at(run, 6)->distance - 1 / sqrt(116)) < 1e-12);
    assert_null(crible_spectral_at(run, 1));
    assert_null(crible_spectral_at(run, 7));
    assert_non_null(strstr(crible_report(run, "markdown"), "**Period** | 536870912"));
    crible_free(run);

    run = crible_new(randu, NULL, 5);
    assert_int_equal(crible_lcg(run), CRIBLE_NO_VERDICT);
    assert_non_null(strstr(crible_error(run), "crible_new_source"));
    crible_free(run);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blocks_are_a_generator),
        cmocka_unit_test(blocks_that_end_too_soon_give_no_verdict),
        cmocka_unit_test(arrays_of_words_and_bytes),
        cmocka_unit_test(short_decimals_are_read_as_they_print),
        cmocka_unit_test(doubles_have_the_distance_that_their_definition_gives),
        cmocka_unit_test(bad_data_is_refused),
        cmocka_unit_test(a_named_source_takes_the_programs_options),
        cmocka_unit_test(an_lcg_has_a_period_and_spectral_values)};
    return cmocka_run_group_tests(tests, NULL, NULL) != 0;
}

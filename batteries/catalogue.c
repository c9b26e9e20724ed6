#include "batteries/battery.h"

#include "batteries/crush/families.h"
#include "batteries/engine.h"
#include "batteries/ent/tests.h"
#include "batteries/every_bit/every_bit.h"
#include "batteries/fips/tests.h"
#include "batteries/fit/fit.h"
#include "batteries/nist/sequence_test.h"
#include "batteries/order/order.h"
#include "batteries/rows/rows.h"
#include "batteries/scan/probe.h"
#include "batteries/seeding/seeding_test.h"

#include <string.h>

extern const struct battery standard_battery, classic_battery, uniformity_battery,
    independence_battery, smallcrush_battery, crush_battery, bigcrush_battery, seeding_battery,
    draws_battery, shuffles_battery, tally_battery, nist_battery, rabbit_battery, alphabit_battery,
    fips_battery, ent_battery;

const struct battery *const battery_catalogue[] = {
    &standard_battery, &classic_battery,    &uniformity_battery, &independence_battery,
    &scan_battery,     &smallcrush_battery, &crush_battery,      &bigcrush_battery,
    &fit_battery,      &seeding_battery,    &order_battery,      &draws_battery,
    &shuffles_battery, &tally_battery,      &nist_battery,       &rabbit_battery,
    &alphabit_battery, &fips_battery,       &ent_battery,        NULL,
};

const struct battery *battery_for_layout(enum value_layout layout)
{
    static const struct battery *const batteries[] = {
        [LAYOUT_DRAWS] = &draws_battery,
        [LAYOUT_SHUFFLES] = &shuffles_battery,
        [LAYOUT_TALLY] = &tally_battery,
    };
    return batteries[layout];
}

const struct engine *engine_for(enum battery_kind kind)
{
    static const struct engine *const engines[BATTERY_KINDS] = {
        [BATTERY_OF_SAMPLE] = &sample_engine,  [BATTERY_OF_STREAM] = &stream_engine,
        [BATTERY_OF_SCAN] = &scan_engine,      [BATTERY_OF_SEEDING] = &seeding_engine,
        [BATTERY_OF_SEQUENCES] = &nist_engine, [BATTERY_OF_SHARED_BITS] = &shared_bits_engine,
        [BATTERY_OF_BLOCKS] = &fips_engine,    [BATTERY_OF_BYTES] = &ent_engine,
    };
    return engines[kind];
}

#define ADDRESS_OF(family) &family##_test.about,
#define ADDRESS_OF_PROBE(name) &name##_probe.about,
#define ADDRESS_OF_NIST_TEST(name) &nist_##name.about,

const struct test *const test_catalogue[] = {
    &chi2_test.about, &ks_test.about, &histogram_test.about, &runs_test.about,
    &runs_up_down_test.about, &autocorrelation_test.about, &serial_test.about, &bits_test.about,
    &cycle_test.about, &bit_agreement_test.about, &bit_lags_test.about, &bit_position_test.about,
    &equal_values_test.about, &poker_test.about, &sample_gap_test.about, &mean_test.about,
    &variance_test.about, &spaced_autocorrelation_test.about, &rank_autocorrelation_test.about,
    &support_test.about, &anderson_darling_test.about, &tails_test.about, &outlier_test.about,
    &value_count_test.about, &value_range_test.about, &odd_values_test.about,
    &repeated_values_test.about, &draw_sum_test.about, &overlap_test.about, &neighbours_test.about,
    &pairs_test.about, &draw_order_test.about, &positions_test.about, &fixed_points_test.about,
    &rising_sequences_test.about, &kept_pairs_test.about, &shuffle_trend_test.about,
    &parity_test.about, &repeated_rows_test.about, &consecutive_seeds_test.about,
    &nearby_seeds_test.about, &interleaved_streams_test.about,
    // clang-format off
    FOR_EACH_FAMILY(ADDRESS_OF)
    FOR_EACH_PROBE(ADDRESS_OF_PROBE)
    FOR_EACH_NIST_TEST(ADDRESS_OF_NIST_TEST)
    &fips_monobit.about,
    &fips_poker.about,
    &fips_runs.about,
    &fips_long_run.about,
    &fips_continuous_run.about,
    &fips_balance.about,
    &ent_tests[0].about,
    &ent_tests[1].about,
    &ent_tests[2].about,
    &ent_tests[3].about,
    &ent_tests[4].about,
    &ent_tests[5].about,
    &ent_tests[6].about,
    &ent_tests[7].about,
    &ent_tests[8].about,
    NULL,
    // clang-format on
};

static const char *battery_name(const void *items, size_t index)
{
    (void)items;
    return battery_catalogue[index] ? battery_catalogue[index]->name : NULL;
}

struct names battery_names(void)
{
    return (struct names){battery_name, NULL};
}

bool battery_choose(const char *name, const struct battery **battery, struct error *error)
{
    size_t index;
    if (!names_choose(battery_names(), "battery", name, &index, error))
        return false;
    *battery = battery_catalogue[index];
    return true;
}

static const char *test_name(const void *items, size_t index)
{
    (void)items;
    return test_catalogue[index] ? test_catalogue[index]->name : NULL;
}

struct names test_names(void)
{
    return (struct names){test_name, NULL};
}

static bool has_parameter(const struct test *test, const char *key, size_t length)
{
    for (const struct parameter *at = test->parameters; at && at->key; at++)
        if (strlen(at->key) == length && strncmp(at->key, key, length) == 0)
            return true;
    return false;
}

bool test_choose(const char *name, const char *arguments, const struct test **test,
                 struct error *error)
{
    size_t index;
    if (!names_choose(test_names(), "test", name, &index, error))
        return false;
    *test = test_catalogue[index];
    const char *key = arguments ? arguments + strspn(arguments, " ") : "";
    const size_t length = strcspn(key, "=, ");
    // A key that none has goes to the first with parameters, so that the error lists those.
    for (const struct test *const *at = test_catalogue + index + 1; length && *at; at++)
        if (strcmp((*at)->name, (*test)->name) == 0 && !has_parameter(*test, key, length) &&
            (has_parameter(*at, key, length) || (!(*test)->parameters && (*at)->parameters)))
            *test = *at;
    return true;
}

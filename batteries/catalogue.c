#include "batteries/battery.h"

#include "batteries/crush/families.h"
#include "batteries/fit/fit.h"
#include "batteries/scan/probe.h"
#include "batteries/seeding/run.h"
#include "lib/names.h"

extern const struct battery classic_battery, uniformity_battery, independence_battery,
    smallcrush_battery, crush_battery, bigcrush_battery, scan_battery, seeding_battery;

const struct battery *const battery_catalogue[] = {
    &classic_battery,      &uniformity_battery,
    &independence_battery, &scan_battery,
    &smallcrush_battery,   &crush_battery,
    &bigcrush_battery,     &fit_battery,
    &seeding_battery,      NULL,
};

#define ADDRESS_OF(family) &family##_test,
#define ADDRESS_OF_PROBE(name) &name##_probe,

const struct test *const test_catalogue[] = {
    &chi2_test,
    &ks_test,
    &histogram_test,
    &runs_test,
    &runs_up_down_test,
    &autocorrelation_test,
    &serial_test,
    &support_test,
    &anderson_darling_test,
    &tails_test,
    &outlier_test,
    &consecutive_seeds_test,
    &nearby_seeds_test,
    &interleaved_streams_test,
    FOR_EACH_FAMILY(ADDRESS_OF) FOR_EACH_PROBE(ADDRESS_OF_PROBE) NULL,
};

static const char *battery_name(const void *items, size_t index)
{
    (void)items;
    return battery_catalogue[index] ? battery_catalogue[index]->name : NULL;
}

bool battery_choose(const char *name, const struct battery **battery, struct error *error)
{
    size_t index;
    if (!names_choose((struct names){battery_name, NULL}, "battery", name, &index, error))
        return false;
    *battery = battery_catalogue[index];
    return true;
}

static const char *test_name(const void *items, size_t index)
{
    (void)items;
    return test_catalogue[index] ? test_catalogue[index]->name : NULL;
}

bool test_choose(const char *name, const struct test **test, struct error *error)
{
    size_t index;
    if (!names_choose((struct names){test_name, NULL}, "test", name, &index, error))
        return false;
    *test = test_catalogue[index];
    return true;
}

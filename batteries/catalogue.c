#include "batteries/battery.h"

#include "batteries/textbook/textbook.h"
#include "lib/names.h"

extern const struct battery classic_battery, uniformity_battery, independence_battery;

const struct battery *const battery_catalogue[] = {
    &classic_battery,
    &uniformity_battery,
    &independence_battery,
    NULL,
};

const struct test *const test_catalogue[] = {
    &chi2_test,   &ks_test, &histogram_test, &runs_test, &runs_up_down_test, &autocorrelation_test,
    &serial_test, NULL,
};

static const char *battery_name(const void *items, size_t index)
{
    (void)items;
    return battery_catalogue[index] ? battery_catalogue[index]->name : NULL;
}

bool battery_choose(const char *name, const struct battery **battery, struct error *error)
{
    size_t index = 0;
    if (name && !names_choose((struct names){battery_name, NULL}, "battery", name, &index, error))
        return false;
    *battery = battery_catalogue[index];
    return true;
}

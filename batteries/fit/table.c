// The battery for a sample of any law.
#include "batteries/battery.h"
#include "batteries/fit/fit.h"

static const struct battery_entry entries[] = {
    {&support_test, NULL},
    {&fit_chi2_test, NULL},
    {&fit_ks_test, NULL},
    {&anderson_darling_test, NULL},
    {&tails_test, NULL},
    {&outlier_test, NULL},
    // Independence, on the transformed values
    {&runs_test, NULL},
    {&runs_up_down_test, NULL},
    {&autocorrelation_test, NULL},
    {&serial_test, "dimension=2"},
    {&serial_test, "dimension=3"},
};

const struct battery fit_battery = {
    .name = "fit",
    .summary = "do the values follow the law that --law names, independently?",
    .version = 1,
    .entries = entries,
    .entry_count = COUNT_OF(entries),
};

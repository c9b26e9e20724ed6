// What every statistical test says about itself. Each kind of battery has its own type of test,
// which starts with this. A test fills in rows and prints nothing.
#pragma once

#include "batteries/settings.h"
#include "lib/findings/outcome.h"

struct test {
    enum battery_kind kind;
    const char *name;
    const char *summary;
    const char *suggests; // what a failure suggests; may be NULL
    enum flaw_kind finds;
    const char *const *statistics;      // one row each
    const struct parameter *parameters; // may be NULL
    const char *example;                // of their values
};

#define STATISTICS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define PARAMETERS(...) ((const struct parameter[]){__VA_ARGS__, {0}})

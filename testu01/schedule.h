// The tests that one call of a battery runs, in order, with their sizes and repeats settled.
#pragma once

#include "batteries/battery.h"
#include "batteries/crush/families.h"

enum { MOST_SLOTS = 4096, MOST_STATISTICS = 6, NAME_SIZE = 48 };

// A battery as TestU01 has it.
struct lineup {
    const char *title;
    const struct battery *battery;
    // For each test, the names of its slots between bars. The last serves for any others, with the
    // statistic's name in place of a star.
    const char *const *labels;
};

extern const struct lineup smallcrush_lineup, crush_lineup, bigcrush_lineup, rabbit_lineup,
    alphabit_lineup;

struct order {
    const struct lineup *lineup;
    const int *repeats;       // from place 1; NULL runs each test once
    double bits;              // for Rabbit and Alphabit
    int skip_bits, take_bits; // for those too
};

struct job {
    unsigned number; // in the battery
    const struct stream_test *family;
    struct settings settings;
    struct demand demand;
    bool may_be_small;
    const char *const *statistics; // one for each slot, among the family's
    size_t slot_count;
    const char *label;
};

struct schedule {
    struct job *jobs; // to be freed, even after a failure
    size_t job_count, slot_count;
    double bits; // a whole number of words; 0 for the Crush batteries
};

bool schedule_make(const struct order *order, struct schedule *schedule, struct error *error);

// `name` has NAME_SIZE bytes.
void job_name_slot(const struct job *job, size_t slot, char *name);

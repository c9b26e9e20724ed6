// Whether a stored report is of the run in hand. Errors name the file and the first difference.
#pragma once

#include "reports/stored/stored.h"

// The same tests, whatever the source: enough for a baseline. Its battery may be an older version.
bool check_same_tests(const struct stored_report *stored, const struct test_record *ours,
                      struct error *error);

// All that decides the results is the same, so their parts can be joined.
bool check_same_run(const struct stored_report *stored, const struct test_record *ours,
                    struct error *error);

bool check_same_number(const struct stored_report *stored, const char *key, uint64_t theirs,
                       uint64_t ours, struct error *error);

// For a baseline: whether as much data was tested, and taken in the same way.
bool check_same_data(const struct stored_report *stored, const struct outcome *ours,
                     struct error *error);

// A run against an earlier one: only a failure that is new, or far worse, fails it.
#pragma once

#include "reports/stored/stored.h"

// Before the run, of which only the terms are known.
bool baseline_check(struct stored_report *baseline, const struct test_record *run,
                    struct error *error);

// After it. Fills in the record's comparison.
bool baseline_compare(const struct stored_report *baseline, bool needs_same_stream,
                      struct test_record *run, struct error *error);

// Seeds that give the same stream are a failure, whatever the tests make of that stream.
#pragma once

#include "lib/findings/record.h"

// Adds a failing row to the outcome if two of the runs began with the same values.
bool check_streams_differ(const struct run_terms *terms, const struct seed_runs *runs,
                          struct outcome *outcome, struct error *error);

bool is_equal_streams(const struct row *row);

// Whether a row's failure is one that the baseline had. A known failure is a particular flaw: of a
// kind, in some bits, in one direction and of about one size.
#pragma once

#include "lib/findings/record.h"

enum row_change change_since(const struct test_record *baseline, const struct test_record *run,
                             const struct row *row);

// The bits that never vary in the run, and that the baseline had no doubt about.
uint128 newly_fixed_bits(const struct test_record *baseline, const struct test_record *run);

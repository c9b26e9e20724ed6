// The one place where a pass is given.
#pragma once

#include "lib/findings/outcome.h"

// A failure stands whatever was examined. Otherwise there is a pass only if the outcome examined
// all that was asked for, and as much as its baseline did; else its shortfall says what is lacking.
// `baseline` may be NULL.
enum verdict earned_verdict(struct outcome *outcome, bool has_failure,
                            const struct outcome *baseline);

// Adjusts the p-values by Holm's method, and sets the verdict that they earn.
bool outcome_conclude(struct outcome *outcome, struct error *error);

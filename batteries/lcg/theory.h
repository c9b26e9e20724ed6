// All that number theory says about an LCG.
#pragma once

#include "lib/lcg_findings.h"
#include "lib/watch.h"

void lcg_theory_find(struct lcg lcg, uint128 first_state, unsigned dimensions, struct watch watch,
                     struct lcg_theory *theory);

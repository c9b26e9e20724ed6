// The multipliers of the longest period whose least merit over some dimensions is the highest.
#pragma once

#include "lib/lcg_findings.h"
#include "lib/watch.h"

// 0 threads is every core. Free `findings->best` even when this fails.
bool search_multipliers(const struct search_terms *terms, unsigned threads, struct watch watch,
                        struct search_findings *findings, struct error *error);

// How often each pattern of 16 bits occurs in a string. Counts that are too even fail as well, as
// those of a generator that has used up some of its period do.
#pragma once

#include "batteries/scan/forecast.h"
#include "batteries/scan/strings.h"

size_t pattern_tally_size(void);
double pattern_tally_cost(struct job job);
void pattern_tally_add(struct forecast *tally, struct string_piece piece);
// As block_tally_judge.
bool pattern_tally_judge(struct probe_run *run, struct forecast *tally, struct bit_span bits,
                         double among);

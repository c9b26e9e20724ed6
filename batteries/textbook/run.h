#pragma once

#include "batteries/battery.h"

// Reads one sample and has every test of the battery judge it, into rows that are already named.
bool textbook_run(const struct battery_request *request, struct source *source,
                  struct results *results, struct error *error);

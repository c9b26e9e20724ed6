#pragma once

#include "batteries/programme.h"

// Reads one sample and has every test of the programme judge it.
bool textbook_run(const struct battery_request *request, const struct programme *programme,
                  struct source *source, struct results *results, struct error *error);

#pragma once

#include "batteries/programme.h"

// Gives each test of the programme the next stretch of the stream, in each view asked for.
bool crush_run(const struct battery_request *request, const struct programme *programme,
               struct source *source, struct results *results, struct error *error);

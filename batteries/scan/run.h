#pragma once

#include "batteries/programme.h"

bool scan_run(const struct battery_request *request, const struct programme *programme,
              struct source *source, struct results *results, struct error *error);

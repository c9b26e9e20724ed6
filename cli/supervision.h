// Watching over a long run: progress on a terminal, and Ctrl-C.
#pragma once

#include "batteries/battery.h"

struct supervision {
    double start, last_shown;
    bool line_shown;
};

// Makes the request report its progress and stop on SIGINT or SIGTERM, once it starts.
void supervise(struct supervision *supervision, struct battery_request *request);

// Clears the progress line.
void supervision_end(const struct supervision *supervision);

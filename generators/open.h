// From what the user typed as SOURCE to an open source.
#pragma once

#include "generators/generator.h"

struct source_request {
    const char *name;  // a generator, a path, file:PATH, or - for standard input
    const char *input; // how data is written; NULL for the default
    struct seed_choice seed;
};

struct source *source_open(const struct source_request *request, const struct kernels *kernels,
                           struct error *error);

// The file that SOURCE would name if it is not a generator.
const char *source_path(const char *name);

// Several streams of one generator, under consecutive seeds, that take turns to give a value.
#pragma once

#include "generators/open.h"

enum { MOST_STREAMS = 1024 };

struct source *streams_open(const struct source_request *request, size_t count,
                            const struct kernels *kernels, struct error *error);

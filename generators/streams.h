// Several streams of one generator, under consecutive seeds, that take turns to give a value.
#pragma once

#include "lib/sources/source.h"

enum { MOST_STREAMS = 1024 };

// Opens one more source of the generator.
typedef struct source *stream_opener(const void *request, const struct kernels *kernels,
                                     struct error *error);

struct source *streams_open(stream_opener *open, const void *request, size_t count,
                            const struct kernels *kernels, struct error *error);

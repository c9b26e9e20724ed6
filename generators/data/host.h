// Data that the program which calls the library holds in memory, or makes a block at a time.
#pragma once

#include "generators/data/options.h"
#include "lib/sources/source.h"

struct host_data {
    char type;      // 'i', 'u' or 'f', as in NumPy; 0 for the bytes of a file
    unsigned width; // in bytes

    const void *values;
    size_t count;

    // Instead of those two. It returns how many values it wrote, and 0 at the end.
    size_t (*fill)(void *context, void *values, size_t count);
    void *context;
};

// An array is read as a NumPy file of it would be, and blocks as raw words from a pipe. The source
// keeps a pointer to `data`.
struct source *host_open(const struct host_data *data, const char *name,
                         const struct data_request *request, const struct kernels *kernels,
                         struct error *error);

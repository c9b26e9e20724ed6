// Data from a file or a pipe. Each way of writing it is a constant descriptor.
#pragma once

#include "lib/source.h"

// A reader starts its own state with this struct.
struct input {
    struct source source;
    int descriptor;
    bool owns_descriptor, at_end;
    uint64_t start; // where a regular file was when it was opened
    uint64_t size;  // bytes left in a regular file when it was opened, else 0
    char name[256];
};

struct input_format {
    const char *name;
    size_t size; // of its state
    uint128 max;
    void (*start)(struct input *input); // also on a restart
    size_t (*fill)(struct source *source, void *values, size_t count);
};

// A NULL path is standard input; a NULL format is text.
struct source *input_open(const char *path, const char *format, const struct kernels *kernels,
                          struct error *error);

// Waits for at least one byte. Returns 0 at the end, or after failing the source.
size_t input_read_some(struct input *input, void *bytes, size_t count);

// An output format is a constant descriptor that can write any report.
#pragma once

#include "lib/report.h"

#include <stdio.h>

struct write_options {
    bool colour;
};

struct format {
    const char *name;
    const char *extension;
    // False when memory ran out. The caller checks the stream for write errors.
    bool (*write)(const struct report *report, const struct write_options *options, FILE *out);
};

// By name if one is given, else by the extension of `path`, else text. Both may be NULL.
bool format_choose(const char *name, const char *path, const struct format **format,
                   struct error *error);

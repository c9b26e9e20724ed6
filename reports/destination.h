// Where a report goes. A file is replaced only by a complete report, in one step.
#pragma once

#include "reports/format.h"

struct destination {
    const char *path; // NULL for standard output
    const struct format *format;
    const struct language *language;
    const char *plots_folder; // NULL to write no plot files
    bool explains;
    bool never_prints; // so with no path, only plots are written
    bool is_partial;   // an interrupted report must not replace a whole one
};

// What is added to the path of a partial report.
const char *destination_suffix(const struct destination *destination);

// Finds out, before a long run, whether the file could be written.
bool destination_check(const struct destination *destination, struct error *error);

// Translates the report, and writes it and its plots.
bool destination_write(const struct destination *destination, const struct report *report,
                       struct error *error);

// The same as a string to be freed, for a page of 80 columns. Only the format and language count.
char *destination_text(const struct destination *destination, const struct report *report,
                       struct error *error);

// What a sample of some law looks like, beside the rows of its tests.
#pragma once

#include "lib/checkpoints.h"
#include "lib/distributions/distribution.h"

// The grid that a continuous law's values were rounded to. All zero for none.
struct resolution {
    double step;
    unsigned base, digits; // significant digits; the coarser of the two steps counts
    bool is_cut_off;       // else rounded to nearest
};

// From `from` up to the next class's; the first starts at minus infinity.
struct law_class {
    double from;
    double probability;
    uint64_t observed;
};

struct law_classes {
    struct law_class *items;
    size_t count;
};

struct moments {
    uint64_t n;
    double mean, variance, variance_n; // divided by n - 1 and by n
};

struct fit_findings {
    const struct distribution *law;
    struct resolution resolution;
    struct moments running[MAX_CHECKPOINTS]; // the last is the whole sample's
    size_t running_count;
    struct law_classes histogram, chi2;
    double bar_width; // of all but the histogram's outer classes; 0 when each bar is one value
};

static inline struct moments final_moments(const struct fit_findings *findings)
{
    return findings->running[findings->running_count - 1];
}

// What a sample of some law looks like, beside the rows of its tests.
#pragma once

#include "lib/distributions/distribution.h"
#include "lib/findings/checkpoints.h"
#include "lib/findings/outcome.h"

// The grid that a continuous law's values were rounded to. All zero for none.
struct resolution {
    double step, origin;
    unsigned base, digits; // significant digits; the coarser of the two steps counts
    bool is_cut_off;       // else rounded to nearest
};

struct moments {
    uint64_t n;
    double mean, variance, variance_n; // divided by n - 1 and by n
};

struct fit_findings {
    const struct distribution *law;
    struct resolution resolution;
    bool is_coarse;                          // so the tests saw only the counts on that grid
    struct moments running[MAX_CHECKPOINTS]; // the last is the whole sample's
    size_t running_count;
    struct law_classes histogram;
    double bar_width; // of all but the histogram's outer classes; 0 when each bar is one value
};

static inline struct moments final_moments(const struct fit_findings *findings)
{
    return findings->running[findings->running_count - 1];
}

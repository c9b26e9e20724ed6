// Critical values, found from the tails: GSL's own inverses go wrong silently.
#pragma once

#include "lib/laws/laws.h"

struct law {
    struct tails (*tails)(double x, const double *parameters);
    double parameters[6];
};

// The x in [low, high] at which a continuous law has this right tail; NaN if memory runs out.
double solve_right_tail(struct law law, double right_tail, double low, double high);

// The bounds of a two-sided test on a law over the integers from `first` to `last`.
struct bounds solve_bounds(struct law law, double alpha, double first, double last);

// In far_tails.c. The critical value of a corrected law, whose textbook one is given and positive.
double raise_critical(struct law law, double right_tail, double textbook);

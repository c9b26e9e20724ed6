// An interval cut into pieces, on each of which a formula is smooth enough for quadrature to see
// all of it. A pole or a branch point lies at the end of its piece.
#pragma once

#include "lib/formulas/formula.h"

#include <stddef.h>

struct pieces {
    double *edges; // count + 1 of them, rising; to be freed
    size_t count;
    double unseen_area, unseen_height; // the most that could hide in those that are still rough
    bool ran_out;                      // of room for more
};

// Starts from `least_count` equal pieces.
bool formula_divide(const struct formula *formula, double from, double to, size_t least_count,
                    struct pieces *pieces, struct error *error);

// An extreme value is infinite when the formula has no bound on that side.
struct extreme {
    double value, at;
};

struct formula_range {
    struct extreme lowest, highest;
};

// Fails where the formula is undefined on more than lone points.
bool formula_find_range(const struct formula *formula, const struct pieces *pieces,
                        struct formula_range *range, struct error *error);

// The least and the greatest value of a formula.
#include "lib/formulas/pieces.h"

#include <math.h>

enum { GRID_STEPS = 4096, STEPS_IN_PIECE = 8, ZOOM_STEPS = 32, ZOOMS = 8 };

struct candidate {
    struct extreme extreme;
    double reach; // to the points beside it
};

struct search {
    const struct formula *formula;
    double from, to;
    struct candidate lowest, highest;
};

static double try_point(struct search *search, double x, double reach)
{
    const double value = formula_at(search->formula, x);
    if (value < search->lowest.extreme.value)
        search->lowest = (struct candidate){{value, x}, reach};
    if (value > search->highest.extreme.value)
        search->highest = (struct candidate){{value, x}, reach};
    return value;
}

// `sign` is 1 for a maximum and -1 for a minimum. An extreme that stands far above the points just
// beside it is taken for a pole.
static struct extreme refine(const struct search *search, struct candidate candidate, double sign,
                             double size)
{
    struct extreme extreme = candidate.extreme;
    double reach = candidate.reach;
    for (int zoom = 1; zoom <= ZOOMS; zoom++) {
        const double low = fmax(search->from, extreme.at - reach);
        const double high = fmin(search->to, extreme.at + reach);
        reach = (high - low) / ZOOM_STEPS;
        for (int i = 0; i <= ZOOM_STEPS; i++) {
            const double x = fmin(high, low + i * reach), value = formula_at(search->formula, x);
            if (sign * value > sign * extreme.value)
                extreme = (struct extreme){value, x};
        }
    }
    bool is_pole = true;
    for (int side = -1; side <= 1; side += 2) {
        const double x = extreme.at + side * 1e-5 * candidate.reach;
        if (x >= search->from && x <= search->to)
            is_pole &= fabs(extreme.value - formula_at(search->formula, x)) >
                       0.01 * fmax(size, fabs(extreme.value));
    }
    if (is_pole)
        extreme.value = sign * HUGE_VAL;
    return extreme;
}

bool formula_find_range(const struct formula *formula, const struct pieces *pieces,
                        struct formula_range *range, struct error *error)
{
    const double from = pieces->edges[0], to = pieces->edges[pieces->count];
    const double step = (to - from) / GRID_STEPS;
    struct search search = {formula, from, to, {{HUGE_VAL, from}, step}, {{-HUGE_VAL, from}, step}};
    bool was_undefined = false;
    for (int i = 0; i <= GRID_STEPS; i++) {
        const double x = i < GRID_STEPS ? from + (to - from) * i / GRID_STEPS : to;
        const double value = try_point(&search, x, step);
        if (was_undefined && !isfinite(value))
            return fail(error, "'%.200s' has no finite value at x = %g; check it and its bounds",
                        formula_text(formula), x);
        was_undefined = !isfinite(value);
    }
    // The grid passes over the narrowest pieces, which is where the narrow peaks are.
    for (const double *edge = pieces->edges; edge < pieces->edges + pieces->count; edge++) {
        const double reach = (edge[1] - edge[0]) / STEPS_IN_PIECE;
        for (int i = 0; i < (reach < step ? STEPS_IN_PIECE : 1); i++)
            try_point(&search, *edge + i * reach, fmin(reach, step));
    }
    const double size = fmax(fabs(search.lowest.extreme.value), fabs(search.highest.extreme.value));
    *range = (struct formula_range){refine(&search, search.lowest, -1, size),
                                    refine(&search, search.highest, 1, size)};
    return true;
}

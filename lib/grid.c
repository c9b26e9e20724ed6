#include "lib/grid.h"

#include <math.h>

struct grid grid_of(const struct source *source)
{
    if (!source->is_decimal)
        return (struct grid){.max = source->max};
    uint64_t points = 10;
    for (unsigned place = 1; place < source->decimal_places; place++)
        points *= 10;
    // Cutting digits off never gives 1, so data that holds it was rounded.
    return (struct grid){.max = points - 1, .is_decimal = true, .is_rounded = source->holds_one};
}

double grid_step(struct grid grid)
{
    return 1 / ((double)grid.max + 1);
}

bool grid_fills(struct grid grid, uint64_t classes)
{
    return classes - 1 <= grid.max;
}

bool grid_is_coarse(struct grid grid, uint64_t n)
{
    // h sqrt(n) > 0.1, arranged to be exact where a decimal grid meets the limit.
    double points = (double)grid.max + 1;
    return 100 * (double)n > points * points;
}

bool grid_is_coarse_for_classes(struct grid grid, uint64_t n, uint64_t classes)
{
    // n (K h)^2 > 0.25. Beyond 2^64 points no sample that fits in memory can tell.
    double points = (double)grid.max + 1, k = (double)classes;
    return grid.max <= UINT64_MAX && 4 * (double)n * k * k > points * points;
}

double grid_class_probability(struct grid grid, uint64_t index, uint64_t classes)
{
    uint128 points = grid.max + 1;
    uint128 first = (index * points + classes - 1) / classes;
    uint128 end = ((index + 1) * points + classes - 1) / classes;
    double weight = (double)(end - first);
    if (grid.is_rounded)
        weight += 0.5 * ((index + 1 == classes) - (index == 0));
    return weight / (double)points;
}

double grid_mean(struct grid grid)
{
    return grid.is_rounded ? 0.5 : (1 - grid_step(grid)) / 2;
}

double grid_variance(struct grid grid)
{
    double step = grid_step(grid);
    return (1 + (grid.is_rounded ? 2 : -1) * step * step) / 12;
}

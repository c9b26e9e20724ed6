#include "lib/sources/grid.h"

#include <float.h>
#include <math.h>

static unsigned binary_places(uint64_t ones)
{
    return ones ? 64 - (unsigned)__builtin_ctzll(ones) : 0;
}

struct grid grid_of(const struct source *source)
{
    // Among this many large values, one uses the last decimal place, except with probability 2^-30.
    enum { ENOUGH_LARGE = 30 };
    const struct precision *precision = &source->precision;
    if (!source_is_real(source))
        return (struct grid){.max = source->max};
    const unsigned small =
        source->is_float ? binary_places(precision->ones[0]) : precision->places[0];
    const unsigned large =
        source->is_float ? binary_places(precision->ones[1]) : precision->places[1];
    const bool is_floating = precision->large_count >= ENOUGH_LARGE && small > large;
    const uint64_t places = max_u64(1, is_floating ? large : max_u64(small, large));
    return (struct grid){
        .max = (source->is_float ? (uint128)1 << places : powers_of_ten[places]) - 1,
        .is_real = true,
        // Cutting digits off never gives 1, so data that holds it was rounded.
        .is_rounded = precision->holds_one,
        .floating_base = !is_floating       ? 0
                         : source->is_float ? 2
                                            : 10,
    };
}

double coarsest_written_step(const struct source *source)
{
    const struct precision *precision = &source->precision;
    const bool has_large = precision->large_count;
    return source->is_float ? ldexp(1, -(int)binary_places(precision->ones[has_large]))
                            : 1 / (double)powers_of_ten[precision->places[has_large]];
}

double grid_step(struct grid grid)
{
    return 1 / ((double)grid.max + 1);
}

unsigned grid_bits(struct grid grid)
{
    // A range just short of a power of two, like 2^31 - 1, counts as that power.
    const double bits = log2((double)grid.max + 1) + 1e-4;
    return (unsigned)(grid.is_real ? fmin(DBL_MANT_DIG, bits) : bits);
}

double grid_point_count(struct grid grid)
{
    return (double)grid.max + 1 - grid.lacks_zero + grid.holds_one;
}

uint64_t grid_denominator(struct grid grid)
{
    // Floats show a power of two by their last place, unless that is all that a double holds.
    const bool is_binary =
        grid.is_real && !grid.floating_base && is_all_ones(grid.max) && !(grid.max >> 52);
    return is_binary || grid.form != GRID_AS_WRITTEN ? (uint64_t)grid.max + 1 : 0;
}

uint64_t grid_most_classes(struct grid grid)
{
    return grid.max >= UINT64_MAX ? UINT64_MAX : (uint64_t)grid.max + 1 - grid.lacks_zero;
}

bool grid_fills(struct grid grid, uint64_t classes)
{
    return classes <= grid_most_classes(grid);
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

// The probability below index / classes, less that fraction itself.
static double excess_below(struct grid grid, uint64_t index, uint64_t classes)
{
    if (index == 0 || index == classes)
        return 0;
    uint128 points = grid.max + 1;
    for (uint64_t scaled = index * grid.floating_base; scaled && scaled <= classes;
         scaled *= grid.floating_base)
        points *= grid.floating_base;
    const uint64_t to_next_point = (uint64_t)((classes - index * points % classes) % classes);
    return ((double)to_next_point / (double)classes - (grid.is_rounded ? 0.5 : 0)) / (double)points;
}

// On a grid of fractions or of midpoints: how many are below index / classes.
static double points_below(struct grid grid, uint64_t index, uint64_t classes)
{
    if (index == 0 || index == classes)
        return index ? grid_point_count(grid) : 0;
    // In half steps, point k is at 2k or at 2k + 1. The quotient is rounded up.
    const uint128 edge = 2 * (grid.max + 1) * index - (grid.form == GRID_MIDPOINTS ? classes : 0);
    const uint128 points = (edge + 2 * (uint128)classes - 1) / (2 * (uint128)classes);
    return (double)points - grid.lacks_zero;
}

static bool has_equal_points(struct grid grid)
{
    return grid.form != GRID_AS_WRITTEN && !grid.is_rounded;
}

double grid_class_probability(struct grid grid, uint64_t index, uint64_t classes)
{
    if (has_equal_points(grid))
        return (points_below(grid, index + 1, classes) - points_below(grid, index, classes)) /
               grid_point_count(grid);
    return 1 / (double)classes + excess_below(grid, index + 1, classes) -
           excess_below(grid, index, classes);
}

double grid_probability_below(struct grid grid, uint64_t index, uint64_t classes)
{
    if (has_equal_points(grid))
        return points_below(grid, index, classes) / grid_point_count(grid);
    return (double)index / (double)classes + excess_below(grid, index, classes);
}

double grid_mean(struct grid grid)
{
    if (grid.is_rounded || grid.form == GRID_MIDPOINTS)
        return 0.5;
    return (1 + (grid.lacks_zero + grid.holds_one - 1) * grid_step(grid)) / 2;
}

double grid_variance(struct grid grid)
{
    double step = grid_step(grid);
    const double span = grid.form == GRID_FRACTIONS ? grid_point_count(grid) * step : 1;
    return (span * span + (grid.is_rounded ? 2 : -1) * step * step) / 12;
}

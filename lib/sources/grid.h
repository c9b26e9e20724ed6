// The points that a source's values can take. Sound data is uniform on these, not on [0, 1].
#pragma once

#include "lib/sources/source.h"

// A handful of different reals is a flaw, not a resolution.
enum { LEAST_POINTS = 30 };

// With m = max + 1.
enum grid_form {
    GRID_AS_WRITTEN, // integers, or the last place in which reals are written
    GRID_FRACTIONS,  // reals that are k/m, all equally likely unless `is_rounded`
    GRID_MIDPOINTS,  // the same for (k + 1/2)/m
};

struct grid {
    uint128 max;     // the step is 1 / (max + 1)
    bool is_real;    // written as reals, not integers
    bool is_rounded; // 1 is a point too, and 0 and 1 have half the weight of the others
    // Values kept to some significant digits have a step this many times finer for each leading
    // zero. 0 for an even grid.
    unsigned floating_base;
    enum grid_form form;
    bool lacks_zero, holds_one; // for GRID_FRACTIONS
};

// The grid of real data is known only once the values have been read, so call this afterwards.
struct grid grid_of(const struct source *source);

// For reals: the last place in which the largest ones are written.
double coarsest_written_step(const struct source *source);

double grid_step(struct grid grid);
// The whole bits that a value holds. Reals count as no finer than doubles.
unsigned grid_bits(struct grid grid);
// The two ends of a rounded grid count as one.
double grid_point_count(struct grid grid);

// The m of reals that are known as k/m, or as (k + 1/2)/m; else 0.
uint64_t grid_denominator(struct grid grid);

// The most equal classes that all hold a point. It stops at UINT64_MAX.
uint64_t grid_most_classes(struct grid grid);

// Whether there are enough points to leave none of `classes` equal classes empty.
bool grid_fills(struct grid grid, uint64_t classes);

// Whether n values can tell the grid from the continuous law, as a whole or in equal classes.
bool grid_is_coarse(struct grid grid, uint64_t n);
bool grid_is_coarse_for_classes(struct grid grid, uint64_t n, uint64_t classes);

// The probability of [index / classes, (index + 1) / classes), the last class being closed.
double grid_class_probability(struct grid grid, uint64_t index, uint64_t classes);

// The probability below index / classes.
double grid_probability_below(struct grid grid, uint64_t index, uint64_t classes);

double grid_mean(struct grid grid);
double grid_variance(struct grid grid);

// The grid that reals lie on, when their written digits do not show it. Both searches take values
// in any order and look at up to GRID_WITNESSES of them. They find a grid in unrelated reals less
// than once in a million times.
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { GRID_WITNESSES = 2048, MOST_DECIMAL_PLACES = 15, FLOAT_BITS = 24 };

// The points origin + k step.
struct even_grid {
    double origin, step;
};

// The coarsest one with a point within `error` of every value. `written_step` is the last place in
// which they are written, or 0. The step is 0 when there is none.
struct even_grid find_even_grid(const double *values, size_t count, double error,
                                double written_step);

// The significant bits, up to FLOAT_BITS, of a floating-point type that the values come from; else
// 0. They may have been written with fewer decimals than they have.
unsigned find_significant_bits(const double *values, size_t count);
double round_to_bits(double x, unsigned bits);

// Whether x has no digit beyond this decimal place.
bool ends_at_place(double x, double place);

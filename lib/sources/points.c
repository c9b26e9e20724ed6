#include "lib/sources/points.h"

#include "lib/numbers/hidden_grid.h"

#include <float.h>
#include <math.h>

static const uint128 whole_interval = (uint128)1 << 64;

static struct points even_points(uint128 count, double error)
{
    return (struct points){.count = count,
                           .offset = (uint64_t)ldexp(error, 64) + 1,
                           .fewest = (double)count,
                           .bits = grid_bits((struct grid){.max = count - 1})};
}

static struct points floating_points(uint128 count, unsigned base)
{
    struct points points = even_points(count, 0);
    points.floating_base = base;
    points.fewest *= 0.75;
    return points;
}

uint64_t round_fraction_to_bits(uint64_t fraction, unsigned bits)
{
    const double rounded = round_to_bits((double)fraction, bits);
    return rounded < 0x1p64 ? (uint64_t)rounded : UINT64_MAX;
}

static struct points as_written(const struct source *source, struct grid grid)
{
    // With one point more or fewer than m, k/m still has a cell to itself.
    if (grid.lacks_zero != grid.holds_one) {
        struct points points = even_points((uint64_t)grid_point_count(grid), 0);
        points.offset = 0;
        return points;
    }
    if (grid.form != GRID_AS_WRITTEN)
        return even_points(grid.max + 1, grid_step(grid) / 4);
    if (source->is_float || grid.floating_base == 2)
        return grid.floating_base ? floating_points(grid.max + 1, 2) : even_points(grid.max + 1, 0);
    // So many decimals are those of a double.
    if (grid.max >> DBL_MANT_DIG) {
        struct points points = even_points((uint128)1 << DBL_MANT_DIG, DBL_EPSILON / 4);
        points.fewest /= 2;
        return points;
    }
    // Decimals can hide a grid with a third as many points. Under 14 of them can also hide that of
    // a generator of about 31 bits.
    struct points points = even_points(grid.max + 1, 0);
    points.floating_base = grid.floating_base;
    points.fewest = fmin(points.fewest / 3, grid_step(grid) > 5e-14 ? 0x1p29 : HUGE_VAL);
    return points;
}

// Values from 1/2 up show the coarsest step of a floating type.
static size_t list_large(const uint64_t *fractions, size_t count, double large[GRID_WITNESSES])
{
    size_t found = 0;
    for (size_t i = 0; i < min_u64(count, 2 * (size_t)GRID_WITNESSES) && found < GRID_WITNESSES;
         i++)
        if (fractions[i] >> 63)
            large[found++] = (double)fractions[i] * 0x1p-64;
    return found;
}

void recognise_short_floats(const struct source *source, uint64_t *fractions, size_t count,
                            struct grid *grid)
{
    enum { LEAST_BITS = 7, MOST_BITS = 16 };
    double large[GRID_WITNESSES];
    const unsigned bits = source->is_decimal && !source->holds_doubles
                              ? find_significant_bits(large, list_large(fractions, count, large))
                              : 0;
    if (bits < LEAST_BITS || bits > MOST_BITS ||
        (grid->form != GRID_AS_WRITTEN && !(grid->max >> bits)))
        return;
    *grid = (struct grid){low_ones(bits), true, source->precision.holds_one, .floating_base = 2};
    for (size_t i = 0; i < count; i++)
        fractions[i] = round_fraction_to_bits(fractions[i], bits);
}

// The count is 0 for no grid.
static struct points find_hidden(const struct source *source, const uint64_t *fractions,
                                 size_t count)
{
    double large[GRID_WITNESSES];
    const size_t found = list_large(fractions, count, large);
    const unsigned bits = source->is_decimal ? find_significant_bits(large, found) : 0;
    if (bits) {
        struct points points = floating_points((uint128)1 << bits, 2);
        points.float_bits = bits;
        return points;
    }
    const double written = coarsest_written_step(source), error = written / 2 + DBL_EPSILON / 2;
    const double step = find_even_grid(large, found, error, written).step;
    if (step == 0)
        return (struct points){0};
    // The step is known to a few errors over half the interval, so its inverse may be a little off.
    const double denominator = round(1 / step), doubt = 8 * error * denominator;
    return doubt < 0.25 ? even_points((uint128)denominator, 2 * error) : (struct points){0};
}

// A real need not start its cell: (k + 1/2)/m, say, ends in a bit that is always 1.
static struct points without_constant_bits(struct points points, const uint64_t *fractions,
                                           size_t count)
{
    enum { ENOUGH_VALUES = 48 };
    uint64_t varying = 0;
    for (size_t i = 0; i < min_u64(count, GRID_WITNESSES); i++)
        varying |= point_of(&points, fractions[i]) ^ point_of(&points, *fractions);
    const unsigned constant = varying ? (unsigned)__builtin_ctzll(varying) : 0;
    if (count < ENOUGH_VALUES || !is_all_ones(points.count - 1) ||
        points.count >> constant < LEAST_POINTS)
        return points;
    points.count >>= constant;
    points.bits -= constant;
    points.fewest = ldexp(points.fewest, -(int)constant);
    return points;
}

struct points points_of(const struct source *source, struct grid grid, const uint64_t *fractions,
                        size_t count)
{
    if (!grid.is_real) {
        struct points points = even_points(grid.max >> 64 ? whole_interval : grid.max + 1, 0);
        points.offset = 0;
        return points;
    }
    const struct points written = as_written(source, grid);
    // One stray value must not hide the grid of all the others.
    const size_t half = count / 2;
    struct points hidden = find_hidden(source, fractions, half);
    if (!hidden.count)
        hidden = find_hidden(source, fractions + half, count - half);
    const bool is_coarser = hidden.count >= LEAST_POINTS && hidden.count + 1 < written.count;
    struct points points = without_constant_bits(is_coarser ? hidden : written, fractions, count);
    points.has_heavy_one = grid.is_rounded && points.count < count;
    return points;
}

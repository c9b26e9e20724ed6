#include "lib/numbers/hidden_grid.h"

#include "lib/numbers/integer.h"
#include "lib/numbers/reals.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_LEVELS = 8 };

static const double false_discovery = 1e-6;

// Each level holds the gaps between the neighbours of the one before, in rising order. As in
// Euclid's algorithm they are all multiples of the step, and the smallest soon is the step.
struct gap_levels {
    double lengths[MOST_LEVELS + 1][GRID_WITNESSES];
    size_t counts[MOST_LEVELS + 1];
    double errors[MOST_LEVELS + 1];
};

struct step_range {
    double least, most;
};

static void add_level(struct gap_levels *levels, size_t level)
{
    const double *above = levels->lengths[level - 1];
    const double error = levels->errors[level] = 2 * levels->errors[level - 1];
    double *gaps = levels->lengths[level];
    size_t count = 0;
    // The smallest gap stays, as its distance from 0.
    for (size_t i = level == 1; i < levels->counts[level - 1]; i++) {
        gaps[count] = above[i] - (i ? above[i - 1] : 0);
        count += gaps[count] > error;
    }
    qsort(gaps, count, sizeof *gaps, compare_doubles);
    levels->counts[level] = count;
}

// False when the length is no multiple of any step in the range. One that could be several
// multiples tells nothing.
static bool narrow_by(struct step_range *range, double length, double error)
{
    const double fewest = ceil((length - error) / range->most);
    const double most = floor((length + error) / range->least);
    if (fewest == most && most >= 1)
        *range = (struct step_range){fmax(range->least, (length - error) / most),
                                     fmin(range->most, (length + error) / most)};
    return fewest <= most;
}

// The gaps that differ from the shortest by no more than their error are all one step.
static struct step_range range_of_shortest(const struct gap_levels *levels, size_t level)
{
    const double *gaps = levels->lengths[level], error = levels->errors[level];
    if (!levels->counts[level])
        return (struct step_range){0, 0};
    const size_t alike = count_up_to(gaps, levels->counts[level], *gaps + error);
    return (struct step_range){gaps[alike - 1] - error, *gaps + error};
}

// Each longer multiple gives the step more digits.
static bool climb(const struct gap_levels *levels, size_t last, struct step_range *range)
{
    for (size_t level = last; level > 0; level--)
        for (size_t i = 0; i < levels->counts[level]; i++)
            if (!narrow_by(range, levels->lengths[level][i], levels->errors[level]))
                return false;
    const double *values = levels->lengths[0];
    for (size_t span = 1; span < levels->counts[0]; span += (span + 1) / 2)
        for (size_t i = span; i < levels->counts[0]; i++)
            if (!narrow_by(range, values[i] - values[i - span], levels->errors[1]))
                return false;
    return true;
}

// People choose steps such as 5 or 2.54.
static double roundest_in(struct step_range range)
{
    const double middle = (range.least + range.most) / 2;
    for (int digits = 1; digits <= 4; digits++) {
        const double scale = pow(10, digits - 1 - floor(log10(middle)));
        const double step = round(middle * scale) / scale;
        if (step >= range.least && step <= range.most)
            return step;
    }
    return middle;
}

// The step is 0 unless all the values lie near the points.
static struct even_grid place_grid(const double *sorted, size_t count, double step, double error)
{
    const double anchor = sorted[count / 2];
    double least = 0, most = 0;
    for (size_t i = 0; i < count; i++) {
        const double offset = remainder(sorted[i] - anchor, step);
        least = fmin(least, offset);
        most = fmax(most, offset);
    }
    // The step's own error adds at most as much again.
    return (struct even_grid){anchor + (least + most) / 2, most - least <= 4 * error ? step : 0};
}

static bool is_beyond_chance(const struct gap_levels *levels, double step, double written_step)
{
    const double *values = levels->lengths[0], count = (double)levels->counts[0];
    const double multiples = (values[levels->counts[0] - 1] - values[0]) / step;
    // The window round a point can hold a written value at each of its ends.
    const double chance_of_fit = (4 * levels->errors[0] + written_step) / step;
    // Two values set the grid, and each count of steps between them is one more grid to try.
    return multiples * multiples * pow(chance_of_fit, count - 2) <= false_discovery;
}

struct even_grid find_even_grid(const double *values, size_t count, double error,
                                double written_step)
{
    struct even_grid grid = {0};
    struct gap_levels *levels = count > 2 ? malloc(sizeof *levels) : NULL;
    if (!levels)
        return grid;
    count = levels->counts[0] = min_u64(count, GRID_WITNESSES);
    levels->errors[0] = error;
    memcpy(levels->lengths[0], values, count * sizeof *values);
    qsort(levels->lengths[0], count, sizeof *values, compare_doubles);
    for (size_t level = 1; level <= MOST_LEVELS && grid.step == 0; level++) {
        add_level(levels, level);
        struct step_range range = range_of_shortest(levels, level);
        if (range.least <= levels->errors[level])
            break;
        if (climb(levels, level, &range) && is_beyond_chance(levels, range.least, written_step))
            grid = place_grid(levels->lengths[0], count, roundest_in(range), error);
    }
    free(levels);
    return grid;
}

bool ends_at_place(double x, double place)
{
    const double scaled = x * pow(10, place);
    return fabs(scaled) < 1e13 && fabs(scaled - round(scaled)) <= 4 * DBL_EPSILON * fabs(scaled);
}

double round_to_bits(double x, unsigned bits)
{
    int exponent;
    const double mantissa = frexp(x, &exponent);
    return ldexp(rint(ldexp(mantissa, (int)bits)), exponent - (int)bits);
}

// The unit of its last decimal digit, or of a double's last bit.
static double last_place_of(double x)
{
    const double first = -floor(log10(fabs(x)));
    for (int digit = 0; digit < 13; digit++)
        if (ends_at_place(x, first + digit))
            return pow(10, -first - digit);
    return 1e-12 * fabs(x);
}

static bool are_floats_of(const double *values, size_t count, unsigned bits)
{
    double chance = 1;
    for (size_t i = 0; i < count; i++) {
        const double x = values[i];
        if (fabs(x) < 1e-290)
            continue;
        const double place = last_place_of(x), step = ldexp(1, ilogb(x) + 1 - (int)bits);
        if (fabs(x - round_to_bits(x, bits)) > 0.5001 * place)
            return false;
        // A float that lies halfway between two decimals fits both.
        chance *= fmin(1, 2 * place / step);
    }
    return chance * FLOAT_BITS <= false_discovery;
}

unsigned find_significant_bits(const double *values, size_t count)
{
    // The shortest type in use, an 8-bit float, has 3.
    for (unsigned bits = 3; bits <= FLOAT_BITS; bits++)
        if (are_floats_of(values, min_u64(count, GRID_WITNESSES), bits))
            return bits;
    return 0;
}

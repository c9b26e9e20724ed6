// Each point k/m has a narrow window in which rounding can leave it. A value that has nothing to do
// with m falls in some window with a probability c that is known. Candidates are tried on the first
// d different values, and only while c^d m^2 <= 1e-9. Since the sum of 1/m^2 is below 1, all of
// them together then fit by chance less than once in 10^9. One that fits is checked on every value.
#include "lib/sources/denominator.h"

#include <math.h>

enum {
    LEAST_DIFFERENT = 8,
    ENOUGH_DIFFERENT = 16,
    ENOUGH_PER_POINT = 8,

    MOST_WITNESSES = 128,
    WITNESSES_AMONG = 4096,
    MOST_FULL_CHECKS = 8,

    // Every m is tried up to this, or to n/4. Beyond that, no test can tell k/m from any real.
    TRY_ALL_UP_TO = 1 << 20,
    // On a finer grid, rounding takes too few values across the edge of a class to matter.
    MOVE_UP_TO = 1 << 30,
};

static const double false_recognition = 1e-9;
static const double most_in_windows = 0.7;

struct search {
    const uint64_t *fractions;
    size_t count;
    double written_step;
    // Different values, and then each one that has refuted a candidate.
    uint64_t witnesses[MOST_WITNESSES + MOST_FULL_CHECKS];
    size_t witness_count, refuted;
};

// How far a value may be from its point, in units of 2^-64, and the largest m that can then show.
struct window {
    uint64_t below, above;
    uint64_t most_denominator;
};

static void choose_witnesses(struct search *search)
{
    const size_t end = min_u64(search->count, WITNESSES_AMONG);
    for (size_t i = 0; i < end && search->witness_count < MOST_WITNESSES; i++) {
        const uint64_t value = search->fractions[i];
        // 0 and 1 are on every grid.
        bool is_new = value != 0 && value != UINT64_MAX;
        for (size_t j = 0; j < search->witness_count; j++)
            is_new &= search->witnesses[j] != value;
        if (is_new)
            search->witnesses[search->witness_count++] = value;
    }
}

// For values that were computed with at most this error, then rounded or cut off to be written.
static struct window window_for(const struct search *search, double computing_error)
{
    const double step = search->written_step;
    const double witnesses = (double)search->witness_count;
    // The window is 1.5 steps wide, so it holds at most two written values.
    const double width = 2 * step + 2 * computing_error;
    const double most = exp((log(false_recognition) - witnesses * log(width)) / (witnesses + 2));
    return (struct window){
        .below = (uint64_t)ldexp(step + computing_error, 64),
        .above = (uint64_t)ldexp(step / 2 + computing_error, 64),
        .most_denominator = (uint64_t)fmin(most, most_in_windows / width),
    };
}

// The product wraps around, which leaves the place between two points.
static bool is_in_window(uint64_t fraction, uint64_t denominator, struct window window)
{
    return (fraction + window.below) * denominator <= (window.below + window.above) * denominator;
}

static bool explains_all(struct search *search, uint64_t denominator, struct window window)
{
    if (search->refuted == MOST_FULL_CHECKS)
        return false;
    for (size_t i = 0; i < search->witness_count + search->refuted; i++)
        if (!is_in_window(search->witnesses[i], denominator, window))
            return false;
    for (size_t i = 0; i < search->count; i++) {
        if (!is_in_window(search->fractions[i], denominator, window)) {
            search->witnesses[search->witness_count + search->refuted++] = search->fractions[i];
            return false;
        }
    }
    return true;
}

// The least m from `first` to `last` that explains all the values, or 0.
static uint64_t try_each(struct search *search, uint64_t first, uint64_t last, struct window window)
{
    uint64_t smallest = UINT64_MAX;
    for (size_t i = 0; i < search->witness_count; i++)
        smallest = min_u64(smallest, search->witnesses[i]);
    const uint64_t stride = smallest + window.below;
    for (uint64_t m = first; m <= last; m++) {
        // As m grows, the smallest value creeps from one point to the next, and fits none between.
        if (!is_in_window(smallest, m, window))
            m += (UINT64_MAX - stride * m) / stride;
        else if (explains_all(search, m, window))
            return m;
    }
    return 0;
}

static uint64_t try_near_powers_of_two(struct search *search, struct window window)
{
    for (uint64_t power = TRY_ALL_UP_TO; power <= window.most_denominator; power *= 2)
        for (uint64_t m = power - 1; m <= power + 1; m++)
            if (explains_all(search, m, window))
                return m;
    return 0;
}

// 0 when there is none. Sets the window that it was found with.
static uint64_t find_denominator(struct search *search, struct window *window)
{
    const uint64_t last = max_u64(TRY_ALL_UP_TO, search->count / 4);
    // The division may have been done in floats, and written with more digits than they have.
    *window = window_for(search, 0x1p-24);
    const uint64_t last_of_floats = max_u64(1, min_u64(last, window->most_denominator));
    uint64_t found = try_each(search, 2, last_of_floats, *window);
    if (found)
        return found;
    *window = window_for(search, 0x1p-52);
    found = try_each(search, last_of_floats + 1, min_u64(last, window->most_denominator), *window);
    return found ? found : try_near_powers_of_two(search, *window);
}

static uint64_t numerator_of(uint64_t fraction, uint64_t denominator, struct window window)
{
    return (uint64_t)(((uint128)fraction + window.below) * denominator >> 64);
}

// When all values but a stray one are on some grid, one of its many multiples fits that one by
// chance. So each factor of the denominator must be needed by more values than chance explains.
static bool needs_each_factor(const struct search *search, uint64_t denominator,
                              struct window window)
{
    enum { LARGEST_FACTOR = 1 << 16 };
    const double explained_by_chance = 1e-6;
    const double chance_of_fit =
        ldexp((double)(window.below + window.above), -64) * (double)denominator;
    for (uint64_t factor = 2; factor <= min_u64(LARGEST_FACTOR, denominator / 2); factor++) {
        if (denominator % factor)
            continue;
        double chance = 1;
        for (size_t i = 0; i < search->count && chance > explained_by_chance; i++)
            if (numerator_of(search->fractions[i], denominator, window) % factor)
                chance *= chance_of_fit;
        if (chance > explained_by_chance)
            return false;
    }
    return true;
}

static struct grid move_to_points(uint64_t *fractions, size_t count, uint64_t denominator,
                                  struct window window)
{
    const uint128 reciprocal = UINT128_MAX / denominator;
    bool holds_zero = false, holds_one = false, are_odd = true;
    size_t at_ends = 0;
    for (size_t i = 0; i < count; i++) {
        const uint64_t k = numerator_of(fractions[i], denominator, window);
        holds_zero |= k == 0;
        holds_one |= k == denominator;
        are_odd &= k % 2;
        at_ends += k == 0 || k == denominator;
        // Rounded up, as every fraction is.
        fractions[i] = (uint64_t)(k * reciprocal >> 64) + (k > 0 && k < denominator);
    }
    if (are_odd && denominator % 2 == 0 && denominator / 2 >= LEAST_POINTS)
        return (struct grid){.max = denominator / 2 - 1, .is_real = true, .form = GRID_MIDPOINTS};
    // Rounding to the nearest point gives the two ends one point's weight between them, and not
    // two.
    const double per_point = (double)count / (double)denominator;
    if (holds_zero && holds_one && per_point >= ENOUGH_PER_POINT &&
        (double)at_ends < per_point / M_LN2)
        return (struct grid){
            .max = denominator - 1, .is_real = true, .is_rounded = true, .form = GRID_FRACTIONS};
    // Whether the source can give an end shows only when it does. With fewer values than points, a
    // missing 0 neither shows nor matters.
    return (struct grid){.max = denominator - 1,
                         .is_real = true,
                         .form = GRID_FRACTIONS,
                         .lacks_zero = !holds_zero && count >= denominator,
                         .holds_one = holds_one};
}

void denominator_recognise(const struct source *source, uint64_t *fractions, size_t count,
                           struct grid *grid)
{
    if (!source_is_real(source) || source->holds_doubles)
        return;
    struct search search = {
        .fractions = fractions, .count = count, .written_step = coarsest_written_step(source)};
    choose_witnesses(&search);
    if (search.witness_count < max_u64(LEAST_DIFFERENT, min_u64(ENOUGH_DIFFERENT, count / 2)) ||
        search.written_step * LEAST_POINTS > 1)
        return;
    struct window window;
    const uint64_t denominator = find_denominator(&search, &window);
    if (denominator < LEAST_POINTS || !needs_each_factor(&search, denominator, window))
        return;
    if (denominator <= MOVE_UP_TO)
        *grid = move_to_points(fractions, count, denominator, window);
    else
        *grid = (struct grid){.max = denominator - 1, .is_real = true, .form = GRID_FRACTIONS};
}

// The kernels that make words, and those that take them one by one.
#include "tests/kernels/checks.h"

#include "lib/numbers/bits.h"

static void check_shift_left(struct run *run)
{
    uint32_t *words = input_32(run, run->size, UNPADDED);
    const unsigned shift = pick(run, 0, 31);
    const bool is_in_place = pick(run, 0, 1);
    uint32_t *out = is_in_place ? words : new_array(run, run->size, sizeof *out, UNPADDED);
    CALL(run, shift_left(words, run->size, shift, out));
    RECORD_ARRAY(run, out, run->size);
}

static void check_narrow(struct run *run)
{
    const uint64_t *values = input_64(run, run->size, UNPADDED);
    const unsigned shift = pick(run, 0, 32);
    uint32_t *out = new_array(run, run->size, sizeof *out, UNPADDED);
    CALL(run, narrow(values, run->size, shift, out));
    RECORD_ARRAY(run, out, run->size);
}

static void check_largest(struct run *run)
{
    const uint64_t *values = input_64(run, run->size, UNPADDED);
    uint64_t top;
    CALL_INTO(run, top, largest(values, run->size));
}

static void check_scale_up(struct run *run)
{
    const uint32_t modulus = (uint32_t)pick_any_size(run, UINT32_MAX);
    uint32_t *values = input_32(run, run->size, UNPADDED);
    for (size_t i = 0; i < run->size; i++)
        values[i] = digit_of(values[i], modulus);
    CALL(run, scale_up(values, run->size, modulus));
    RECORD_ARRAY(run, values, run->size);
}

static void check_reverse_bits(struct run *run)
{
    uint32_t *words = input_32(run, run->size, UNPADDED);
    const unsigned shift = pick(run, 0, 31);
    CALL(run, reverse_bits(words, run->size, shift));
    RECORD_ARRAY(run, words, run->size);
}

static void check_has_hit(struct run *run)
{
    const uint32_t *words = input_32(run, run->size, UNPADDED);
    // Narrow intervals, of which some are missed.
    const struct interval interval = {draw_32(run), draw_32(run) >> pick(run, 0, 31)};
    bool is_hit;
    CALL_INTO(run, is_hit, has_hit(words, run->size, interval));
}

static void check_find_hits(struct run *run)
{
    const struct words words = input_words(run, run->size, 0, 1);
    struct interval interval = pick_interval(run);
    interval.span >>= pick(run, 0, 10);
    uint32_t *positions = new_array(run, run->size, sizeof *positions, PADDED);
    size_t hits;
    CALL_INTO(run, hits, find_hits(words, interval, positions));
    RECORD_ARRAY(run, positions, hits);
}

static void check_gaps_between(struct run *run)
{
    uint32_t *positions = input_32(run, run->size + 1, UNPADDED);
    const uint32_t most = draw_32(run);
    CALL(run, gaps_between(positions, run->size, most));
    RECORD_ARRAY(run, positions, run->size + 1);
}

static void check_count_ascents(struct run *run)
{
    const struct words words = input_words(run, run->size, ASCENT_STEPS, 1);
    const uint32_t flip = pick(run, 0, 1) ? UINT32_MAX : 0;
    uint64_t *ascents = input_64(run, ASCENT_STEPS, UNPADDED);
    CALL(run, count_ascents(words, flip, ascents));
    RECORD_ARRAY(run, ascents, ASCENT_STEPS);
}

static void check_sum_lagged_products(struct run *run)
{
    const size_t lag = pick(run, 1, 100);
    const struct words words = input_words(run, run->size, lag, 1);
    unsigned __int128 sum;
    CALL_INTO(run, sum, sum_lagged_products(words, lag));
}

static void check_count_lagged_differences(struct run *run)
{
    const unsigned take = pick(run, 1, 32);
    const size_t lag = pick_any_size(run, 1000);
    const struct words words = input_words(run, run->size, (lag + take - 1) / take, take);
    uint64_t differences;
    CALL_INTO(run, differences, count_lagged_differences(words, take, lag));
}

static void check_find_borders(struct run *run)
{
    const unsigned take = pick(run, 2, 32);
    const struct words words = input_words(run, run->size, 0, take);
    uint32_t *borders = new_array(run, run->size, sizeof *borders, PADDED);
    CALL(run, find_borders(words, take, borders));
    RECORD_ARRAY(run, borders, run->size);
}

static void check_greatest_common_divisors(struct run *run)
{
    const unsigned take = pick(run, 1, 31);
    const struct words words = input_words(run, 2 * run->size, 0, take);
    const uint32_t most = (uint32_t)pick_any_size(run, UINT32_MAX);
    uint32_t *divisors = new_array(run, run->size, sizeof *divisors, PADDED);
    const struct tuples pairs = {words.each, run->size, 2, words.skip};
    size_t found;
    CALL_INTO(run, found, greatest_common_divisors(pairs, take, most, divisors));
    RECORD_ARRAY(run, divisors, run->size);
}

static void check_clamped_pairs(struct run *run)
{
    const uint32_t *numbers = input_32(run, 2 * run->size, PADDED);
    const struct interval side = pick_interval(run);
    uint32_t *cells = new_array(run, run->size, sizeof *cells, PADDED);
    CALL(run, clamped_pairs(numbers, run->size, side, cells));
    RECORD_ARRAY(run, cells, run->size);
}

static void check_count_nibbles(struct run *run)
{
    const uint8_t *bytes = (const uint8_t *)input_32(run, run->size + 1, PADDED) + pick(run, 0, 1);
    uint32_t *counts = input_32(run, 16, UNPADDED);
    const size_t count = 4 * run->size + pick(run, 0, 3);
    CALL(run, count_nibbles(bytes, count, counts));
    RECORD_ARRAY(run, counts, 16);
}

static void check_sum_neighbours(struct run *run)
{
    const uint8_t *bytes = (const uint8_t *)input_32(run, run->size + 1, PADDED);
    const size_t pairs = 4 * run->size + pick(run, 0, 3);
    struct neighbour_sums sums;
    CALL_INTO(run, sums, sum_neighbours(bytes, pairs));
}

const struct check word_checks[] = {
    CHECK(count_nibbles),
    CHECK(sum_neighbours),
    CHECK(shift_left),
    CHECK(narrow),
    CHECK(largest),
    CHECK(scale_up),
    CHECK(reverse_bits),
    CHECK(has_hit),
    CHECK(find_hits),
    CHECK(gaps_between),
    CHECK(clamped_pairs),
    CHECK(count_ascents),
    CHECK(sum_lagged_products),
    CHECK(count_lagged_differences),
    CHECK(find_borders),
    CHECK(greatest_common_divisors),
    {0},
};

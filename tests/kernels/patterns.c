// The kernels on units, symbols and their patterns.
#include "tests/kernels/checks.h"

#include <string.h>

static unsigned pick_unit(struct run *run)
{
    return 8U << pick(run, 0, 3);
}

static uint16_t *input_16(struct run *run, size_t count, uint32_t below)
{
    uint16_t *numbers = new_array(run, count, sizeof *numbers, PADDED);
    for (size_t i = 0; i < count; i++)
        numbers[i] = (uint16_t)(draw_32(run) % below);
    return numbers;
}

static void *zeroed_array(struct run *run, size_t count, size_t item_size)
{
    return memset(new_array(run, count, item_size, UNPADDED), 0, count * item_size);
}

static void check_halve_units(struct run *run)
{
    const uint64_t *words = input_64(run, run->size, UNPADDED);
    const unsigned unit_bits = 2U << pick(run, 0, 5);
    const bool keeps_high = pick(run, 0, 1);
    uint32_t *halves = new_array(run, run->size, sizeof *halves, UNPADDED);
    CALL(run, halve_units(words, run->size, unit_bits, keeps_high, halves));
    RECORD_ARRAY(run, halves, run->size);
}

static void check_mix_units(struct run *run)
{
    const uint64_t *words = input_64(run, run->size, UNPADDED);
    const unsigned unit_bits = pick_unit(run);
    const enum unit_mixing mixing = (enum unit_mixing)pick(run, 0, UNITS_SUBTRACTED);
    uint64_t *mixed = new_array(run, run->size, sizeof *mixed, UNPADDED);
    CALL(run, mix_units(words, run->size, unit_bits, mixing, mixed));
    RECORD_ARRAY(run, mixed, run->size);
}

static void check_sum_unit_bytes(struct run *run)
{
    const uint64_t *words = input_64(run, run->size, UNPADDED);
    const unsigned unit_bits = pick_unit(run);
    uint16_t *sums = new_array(run, run->size * 64 / unit_bits, sizeof *sums, UNPADDED);
    CALL(run, sum_unit_bytes(words, run->size, unit_bits, sums));
    RECORD_ARRAY(run, sums, run->size * 64 / unit_bits);
}

static void check_weigh_units(struct run *run)
{
    const uint64_t *words = input_64(run, run->size, UNPADDED), mask = random_bits(run);
    const unsigned unit_bits = pick_unit(run);
    uint16_t *weights = new_array(run, run->size * 64 / unit_bits, sizeof *weights, UNPADDED);
    CALL(run, weigh_units(words, run->size, unit_bits, mask, weights));
    RECORD_ARRAY(run, weights, run->size * 64 / unit_bits);
}

static void check_add_pairs(struct run *run)
{
    const uint16_t *numbers = input_16(run, 2 * run->size, 1 << 16);
    uint16_t *sums = new_array(run, run->size, sizeof *sums, UNPADDED);
    CALL(run, add_pairs(numbers, run->size, sums));
    RECORD_ARRAY(run, sums, run->size);
}

static void check_take_residues(struct run *run)
{
    const uint16_t *numbers = input_16(run, run->size, 1 << 11);
    const unsigned modulus = pick(run, 2, 32);
    uint16_t *residues = new_array(run, run->size, sizeof *residues, UNPADDED);
    CALL(run, take_residues(numbers, run->size, modulus, residues));
    RECORD_ARRAY(run, residues, run->size);
}

static void check_count_bounds_below(struct run *run)
{
    const size_t bound_count = pick(run, 0, 1) ? 2 : pick(run, 1, 15);
    const uint16_t *numbers = input_16(run, run->size, 1 << 16), centre = (uint16_t)draw_32(run);
    const int16_t *bounds = (const int16_t *)input_16(run, bound_count, 1 << 16);
    uint16_t *classes = new_array(run, run->size, sizeof *classes, UNPADDED);
    CALL(run, count_bounds_below(numbers, run->size, centre, bounds, bound_count, classes));
    RECORD_ARRAY(run, classes, run->size);
}

static void check_count_patterns(struct run *run)
{
    const unsigned stride = pick(run, 1, 2);
    const struct pattern_shape shape = {pick(run, 2, 4), stride * pick(run, 1, 3), stride};
    const size_t count = shape.depth + run->size % (MOST_PATTERN_SYMBOLS - shape.depth);
    const size_t cells = (size_t)1 << 2 * shape.depth;
    const uint16_t *symbols = input_16(run, count, shape.radix);
    uint32_t *counts = zeroed_array(run, cells, sizeof *counts);
    size_t patterns;
    CALL_INTO(run, patterns, count_patterns(symbols, count, shape, counts));
    RECORD_ARRAY(run, counts, cells);
}

static void check_count_gaps(struct run *run)
{
    const uint64_t *words = input_64(run, run->size, UNPADDED);
    struct gap_counter *counter = zeroed_array(run, sizeof *counter / 8, 8);
    counter->place = draw_32(run) >> pick(run, 0, 31);
    CALL(run, count_gaps(words, run->size, counter));
    RECORD_VALUE(run, counter->place);
    RECORD_VALUE(run, counter->bins);
}

static void check_float_codes(struct run *run)
{
    const uint32_t *words = input_32(run, run->size, UNPADDED);
    const bool is_trailing = pick(run, 0, 1);
    uint32_t *codes = new_array(run, run->size, sizeof *codes, UNPADDED);
    CALL(run, float_codes(words, run->size, is_trailing, codes));
    RECORD_ARRAY(run, codes, run->size);
}

static void check_count_triples(struct run *run)
{
    const uint64_t *string = input_64(run, TRIPLE_WORDS + TRIPLE_LAGS / 64, PADDED);
    uint64_t *ones = zeroed_array(run, TRIPLE_COUNTS, sizeof *ones);
    CALL(run, count_triples(string, ones));
    RECORD_ARRAY(run, ones, TRIPLE_COUNTS);
}

static float *input_floats(struct run *run, size_t count)
{
    float *numbers = new_array(run, count, sizeof *numbers, UNPADDED);
    for (size_t i = 0; i < count; i++)
        numbers[i] = (float)(int32_t)draw_32(run) * 0x1p-31f;
    return numbers;
}

static void check_add_matrix_product(struct run *run)
{
    const size_t size = pick(run, 1, 5);
    const float *matrix = input_floats(run, size * size);
    const float *rows = input_floats(run, size * run->size);
    float *sums = input_floats(run, size * run->size);
    CALL(run, add_matrix_product(matrix, size, rows, run->size, sums));
    RECORD_ARRAY(run, sums, size * run->size);
}

const struct check pattern_checks[] = {
    CHECK(halve_units),
    CHECK(mix_units),
    CHECK(sum_unit_bytes),
    CHECK(weigh_units),
    CHECK(add_pairs),
    CHECK(take_residues),
    CHECK(count_bounds_below),
    CHECK(count_patterns),
    CHECK(count_gaps),
    CHECK(float_codes),
    CHECK(count_triples),
    CHECK(add_matrix_product),
    {0},
};

// The kernels that count on fractions.
#include "tests/kernels/checks.h"

static void check_widen(struct run *run)
{
    const uint32_t *values = input_32(run, run->size, UNPADDED);
    const unsigned shift = pick(run, 0, 63);
    uint64_t *fractions = new_array(run, run->size, sizeof *fractions, UNPADDED);
    CALL(run, widen(values, run->size, shift, fractions));
    RECORD_ARRAY(run, fractions, run->size);
}

static void check_reals_to_fractions(struct run *run)
{
    const double *reals = input_reals(run, run->size, UNPADDED);
    uint64_t *fractions = new_array(run, run->size, sizeof *fractions, UNPADDED);
    struct fraction_bits bits;
    CALL_INTO(run, bits, reals_to_fractions(reals, run->size, fractions));
    RECORD_ARRAY(run, fractions, run->size);
}

static void check_classify(struct run *run)
{
    const uint32_t classes = (uint32_t)pick_any_size(run, UINT32_MAX);
    uint64_t *fractions = input_64(run, run->size, UNPADDED);
    // Around the edge of a class, the low half of a fraction decides.
    for (size_t i = 0; i < run->size; i += 3) {
        const uint64_t edge = UINT64_MAX / classes * pick(run, 0, classes);
        fractions[i] = edge + pick(run, 0, classes);
    }
    uint32_t *out = new_array(run, run->size, sizeof *out, UNPADDED);
    CALL(run, classify(fractions, run->size, classes, out));
    RECORD_ARRAY(run, out, run->size);
}

static void check_count_below(struct run *run)
{
    const uint64_t *fractions = input_64(run, run->size, UNPADDED);
    const uint64_t limit = draw_64(run);
    uint64_t below;
    CALL_INTO(run, below, count_below(fractions, run->size, limit));
}

static void check_count_equal(struct run *run)
{
    const uint64_t *fractions = input_64(run, run->size, UNPADDED);
    const uint64_t value = run->size ? fractions[draw_64(run) % run->size] : 0;
    uint64_t equal;
    CALL_INTO(run, equal, count_equal(fractions, run->size, value));
}

static void check_count_crossings(struct run *run)
{
    const uint64_t *fractions = input_64(run, run->size, UNPADDED);
    const uint64_t limit = draw_64(run);
    uint64_t crossings;
    CALL_INTO(run, crossings, count_crossings(fractions, run->size, limit));
}

static void check_count_turns(struct run *run)
{
    const uint64_t *fractions = input_64(run, run->size, UNPADDED);
    uint64_t turns;
    CALL_INTO(run, turns, count_turns(fractions, run->size));
}

static void check_centre(struct run *run)
{
    const uint64_t *fractions = input_64(run, run->size, UNPADDED);
    const double mean = (double)random_bits(run) * 0x1p-64;
    double *out = new_array(run, run->size, sizeof *out, UNPADDED);
    CALL(run, centre(fractions, run->size, mean, out));
    RECORD_ARRAY(run, out, run->size);
}

static void check_dot_product(struct run *run)
{
    const size_t count = run->size / PRODUCT_LANES * PRODUCT_LANES;
    const double *left = input_reals(run, count, UNPADDED);
    double *right = input_reals(run, count, UNPADDED);
    // Terms that cancel show up any change in the order of the sum.
    for (size_t i = 0; i < count; i++)
        right[i] -= 0.5;
    double product;
    CALL_INTO(run, product, dot_product(left, right, count));
}

const struct check fraction_checks[] = {
    CHECK(widen),       CHECK(reals_to_fractions),
    CHECK(classify),    CHECK(count_below),
    CHECK(count_equal), CHECK(count_crossings),
    CHECK(count_turns), CHECK(centre),
    CHECK(dot_product), {0},
};

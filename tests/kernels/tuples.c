// The kernels that make one number of each tuple.
#include "tests/kernels/checks.h"

#include "lib/numbers/bits.h"

enum { LONGEST_TUPLE = 700, SHORT_TUPLE = 34, FEW_TUPLES = 40 };

// Mostly short tuples, as those have the most special cases.
static struct tuples input_tuples(struct run *run, uint32_t longest)
{
    const bool is_short = longest > SHORT_TUPLE && pick(run, 0, 2);
    const size_t size = pick(run, 1, is_short ? SHORT_TUPLE : longest);
    const size_t count = run->size / size + run->size % FEW_TUPLES;
    const struct words words = input_words(run, count * size, 0, 1);
    return (struct tuples){words.each, count, size, words.skip};
}

// Often a power of two.
static uint64_t pick_divisions(struct run *run, unsigned most_bits)
{
    return pick(run, 0, 1) ? UINT64_C(1) << pick(run, 1, most_bits)
                           : 1 + pick_any_size(run, (UINT64_C(1) << most_bits) - 1);
}

static void check_tuple_cells(struct run *run)
{
    const struct tuples tuples = input_tuples(run, LONGEST_TUPLE);
    const uint64_t divisions = pick_divisions(run, 32);
    uint64_t *cells = new_array(run, tuples.count, sizeof *cells, PADDED);
    CALL(run, tuple_cells(tuples, divisions, cells));
    RECORD_ARRAY(run, cells, tuples.count);
}

static struct tuples input_overlapping(struct run *run, uint32_t longest)
{
    const size_t size = pick(run, 2, longest), count = 1 + run->size % OVERLAP_BATCH;
    const struct words words = input_words(run, count, size - 1, 1);
    return (struct tuples){words.each, count, size, words.skip};
}

static void check_overlapping_cells(struct run *run)
{
    const struct tuples tuples = input_overlapping(run, pick(run, 2, MAX_OVERLAPPED));
    const uint64_t divisions = pick_divisions(run, 64 / (unsigned)tuples.size);
    uint64_t *cells = new_array(run, tuples.count + MAX_OVERLAPPED, sizeof *cells, UNPADDED);
    CALL(run, overlapping_cells(tuples, divisions, cells));
    RECORD_ARRAY(run, cells, tuples.count);
}

static void check_small_overlapping_cells(struct run *run)
{
    const struct tuples tuples = input_overlapping(run, pick(run, 2, 32));
    const uint32_t divisions = (uint32_t)pick_divisions(run, 32 / (unsigned)tuples.size);
    uint32_t *cells = new_array(run, tuples.count + MAX_OVERLAPPED, sizeof *cells, UNPADDED);
    CALL(run, small_overlapping_cells(tuples, divisions, cells));
    RECORD_ARRAY(run, cells, tuples.count);
}

static void check_tuple_maxima(struct run *run)
{
    const struct tuples tuples = input_tuples(run, LONGEST_TUPLE);
    uint32_t *maxima = new_array(run, tuples.count, sizeof *maxima, PADDED);
    CALL(run, tuple_maxima(tuples, maxima));
    RECORD_ARRAY(run, maxima, tuples.count);
}

static void check_tuple_hits(struct run *run)
{
    const struct tuples tuples = input_tuples(run, LONGEST_TUPLE);
    const struct interval interval = pick_interval(run);
    uint32_t *hits = new_array(run, tuples.count, sizeof *hits, PADDED);
    CALL(run, tuple_hits(tuples, interval, hits));
    RECORD_ARRAY(run, hits, tuples.count);
}

static void check_tuple_distinct(struct run *run)
{
    const struct tuples tuples = input_tuples(run, LONGEST_TUPLE);
    const uint32_t divisions = pick(run, 1, 64);
    uint32_t *distinct = new_array(run, tuples.count, sizeof *distinct, PADDED);
    CALL(run, tuple_distinct(tuples, divisions, distinct));
    RECORD_ARRAY(run, distinct, tuples.count);
}

static void check_tuple_weights(struct run *run)
{
    const struct tuples tuples = input_tuples(run, LONGEST_TUPLE);
    const uint32_t mask = top_bits_32(pick(run, 1, 32));
    const uint32_t last_mask = top_bits_32(pick(run, 1, 32));
    uint32_t *weights = new_array(run, tuples.count, sizeof *weights, PADDED);
    CALL(run, tuple_weights(tuples, mask, last_mask, weights));
    RECORD_ARRAY(run, weights, tuples.count);
}

static void check_tuple_sums(struct run *run)
{
    const struct tuples tuples = input_tuples(run, LONGEST_TUPLE);
    double *sums = new_array(run, tuples.count, sizeof *sums, PADDED);
    CALL(run, tuple_sums(tuples, sums));
    RECORD_ARRAY(run, sums, tuples.count);
}

static void check_tuple_products(struct run *run)
{
    const struct tuples tuples = input_tuples(run, LONGEST_TUPLE);
    double *products = new_array(run, tuples.count, sizeof *products, PADDED);
    CALL(run, tuple_products(tuples, products));
    RECORD_ARRAY(run, products, tuples.count);
}

static void check_tuple_shrinkage(struct run *run)
{
    const struct tuples tuples = input_tuples(run, LONGEST_TUPLE);
    const uint32_t start = (uint32_t)pick_any_size(run, UINT32_MAX);
    uint32_t *ends = new_array(run, tuples.count, sizeof *ends, PADDED);
    CALL(run, tuple_shrinkage(tuples, start, ends));
    RECORD_ARRAY(run, ends, tuples.count);
}

static void check_tuple_orders(struct run *run)
{
    const struct tuples tuples = input_tuples(run, MAX_ORDERED);
    uint64_t *orders = new_array(run, tuples.count, sizeof *orders, PADDED);
    CALL(run, tuple_orders(tuples, orders));
    RECORD_ARRAY(run, orders, tuples.count);
}

static void check_small_orders(struct run *run)
{
    const struct tuples tuples = input_tuples(run, MAX_SMALL_ORDERED);
    uint32_t *orders = new_array(run, tuples.count, sizeof *orders, PADDED);
    CALL(run, small_orders(tuples, orders));
    RECORD_ARRAY(run, orders, tuples.count);
}

const struct check tuple_checks[] = {
    CHECK(small_orders),
    CHECK(tuple_sums),
    CHECK(small_overlapping_cells),
    CHECK(tuple_cells),
    CHECK(overlapping_cells),
    CHECK(tuple_maxima),
    CHECK(tuple_hits),
    CHECK(tuple_distinct),
    CHECK(tuple_weights),
    CHECK(tuple_products),
    CHECK(tuple_shrinkage),
    CHECK(tuple_orders),
    {0},
};

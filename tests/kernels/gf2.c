// The kernels of linear algebra over GF(2).
#include "tests/kernels/checks.h"

static void check_small_ranks(struct run *run)
{
    const size_t height = pick(run, 1, SMALL_MATRIX);
    const size_t length = pick(run, 1, SMALL_MATRIX);
    const size_t count = run->size / height;
    const struct bit_strings rows = input_strings(run, count * height, length);
    uint32_t *ranks = new_array(run, count, sizeof *ranks, PADDED);
    CALL(run, small_ranks(rows, height, ranks));
    RECORD_ARRAY(run, ranks, count);
}

static void check_large_rank(struct run *run)
{
    const size_t width = MATRIX_BLOCK_WORDS * pick(run, 1, 3);
    const size_t height = 1 + run->size / width;
    uint64_t *matrix = input_64(run, height * width, PADDED);
    // Rows that are sums of others lower the rank only if every step of the elimination is right.
    for (uint32_t row = 2; row < height; row += pick(run, 1, 9)) {
        const uint64_t *first = matrix + pick(run, 0, row - 1) * width;
        const uint64_t *second = matrix + pick(run, 0, row - 1) * width;
        for (size_t i = 0; i < width; i++)
            matrix[row * width + i] = first[i] ^ second[i];
    }
    size_t rank;
    CALL_INTO(run, rank, large_rank(matrix, height, width));
}

static void check_add_delayed(struct run *run)
{
    const uint64_t *string = input_64(run, run->size, PADDED);
    const uint64_t *other = input_64(run, 1 + run->size, PADDED);
    const unsigned delay = pick(run, 0, 63);
    uint64_t *sum = new_array(run, run->size, sizeof *sum, PADDED);
    CALL(run, add_delayed(string, other, run->size, delay, sum));
    RECORD_ARRAY(run, sum, run->size);
}

static void check_linear_complexities(struct run *run)
{
    const size_t length = pick_any_size(run, 600), count = 32 * run->size / (length + 32);
    const struct bit_strings strings = input_strings(run, count, length);
    uint64_t *work = new_array(run, complexity_work_size(length), sizeof *work, UNPADDED);
    uint32_t *complexities = new_array(run, count, sizeof *complexities, UNPADDED);
    CALL(run, linear_complexities(strings, work, complexities));
    RECORD_ARRAY(run, complexities, count);
}

const struct check gf2_checks[] = {
    CHECK(linear_complexities), CHECK(small_ranks), CHECK(large_rank), CHECK(add_delayed), {0},
};

// The kernels whose paths depend on a size, at every size and every level.
#include "tests/support/support.h"

#include "lib/numbers/bits.h"

enum { WORDS = 5000, PADDED = WORDS + 1024 };

static unsigned bit_of(const uint32_t *words, unsigned take, size_t position)
{
    return words[position / take] >> (31 - position % take) & 1;
}

TEST(packing_keeps_every_bit)
{
    uint32_t *words = random_words(1, PADDED);
    uint64_t *string = allocate(PADDED, sizeof *string);
    FOR_EACH_LEVEL (isa)
        for (unsigned take = 1; take <= 32; take++) {
            for (size_t count = 1; count < WORDS; count += count / 2 + take) {
                kernels_at(isa)->pack_bits((struct words){words, count, 0}, take, string);
                size_t wrong = 0;
                for (size_t i = 0; i < count * take; i++)
                    wrong += bits_at(string, i) >> 63 != bit_of(words, take, i);
                assert_int_equal(wrong, 0);
            }
        }
    free(string);
    free(words);
}

TEST(lagged_differences_at_every_width)
{
    uint32_t *words = random_words(2, PADDED);
    for (unsigned take = 1; take <= 32; take++) {
        for (size_t lag = 1, count = 90; lag < 70; lag++, count++) {
            uint64_t expected = 0;
            for (size_t i = 0; i < count * take; i++)
                expected += bit_of(words, take, i) != bit_of(words, take, i + lag);
            FOR_EACH_LEVEL (isa)
                assert_int_equal(kernels_at(isa)->count_lagged_differences(
                                     (struct words){words, count, 0}, take, lag),
                                 expected);
        }
    }
    free(words);
}

struct tuple_results {
    uint32_t maxima[PADDED], distinct[PADDED], weights[PADDED], borders[PADDED];
    uint64_t orders[PADDED];
};

static struct tuple_results *tuples_at(enum isa isa, struct tuples tuples)
{
    const struct kernels *kernels = kernels_at(isa);
    struct tuple_results *found = allocate(1, sizeof *found);
    kernels->tuple_maxima(tuples, found->maxima);
    kernels->tuple_distinct(tuples, (uint32_t)min_u64(64, tuples.size + 1), found->distinct);
    kernels->tuple_weights(tuples, top_bits_32(29), top_bits_32(11), found->weights);
    if (tuples.size >= 2 && tuples.size <= MAX_ORDERED)
        kernels->tuple_orders(tuples, found->orders);
    if (tuples.size >= 2 && tuples.size <= 31)
        kernels->find_borders((struct words){tuples.words, tuples.count, 0}, (unsigned)tuples.size,
                              found->borders);
    return found;
}

TEST(tuples_of_every_size_with_ties)
{
    uint32_t *words = random_words(3, PADDED);
    for (size_t i = 0; i < WORDS / 2; i++)
        words[i] &= 0xF0000000;
    for (size_t size = 1; size <= 70; size++) {
        struct tuples tuples = {words, WORDS / size, size, 0};
        struct tuple_results *plain = tuples_at(ISA_SCALAR, tuples);
        FOR_EACH_LEVEL (isa) {
            struct tuple_results *fast = tuples_at(isa, tuples);
            assert_memory_equal(fast->maxima, plain->maxima, tuples.count * sizeof(uint32_t));
            assert_memory_equal(fast->distinct, plain->distinct, tuples.count * sizeof(uint32_t));
            assert_memory_equal(fast->weights, plain->weights, tuples.count * sizeof(uint32_t));
            assert_memory_equal(fast->borders, plain->borders, tuples.count * sizeof(uint32_t));
            assert_memory_equal(fast->orders, plain->orders, tuples.count * sizeof(uint64_t));
            free(fast);
        }
        free(plain);
    }
    free(words);
}

static int ascending(const void *a, const void *b)
{
    return (*(const uint64_t *)a > *(const uint64_t *)b) -
           (*(const uint64_t *)a < *(const uint64_t *)b);
}

TEST(keys_sort_and_repeat_however_they_are_spread)
{
    const uint64_t masks[] = {UINT64_MAX, 0xFFF, 0xF000000000000FFF, 0x8000100002000401, 0};
    uint64_t *random = random_words(4, 2 * WORDS), *sorted = allocate(3 * WORDS, sizeof *sorted);
    uint64_t *keys = sorted + WORDS, *spare = keys + WORDS;
    for (size_t count = 1; count < WORDS; count += count / 3 + 1) {
        const uint64_t mask = masks[count % COUNT_OF(masks)];
        size_t repeats = 0;
        for (size_t i = 0; i < count; i++)
            sorted[i] = random[i] & mask;
        qsort(sorted, count, sizeof *sorted, ascending);
        for (size_t i = 1; i < count; i++)
            repeats += sorted[i] == sorted[i - 1];
        FOR_EACH_LEVEL (isa) {
            for (size_t i = 0; i < count; i++)
                keys[i] = random[i] & mask;
            assert_int_equal(kernels_at(isa)->count_repeats(keys, spare, count), repeats);
            for (size_t i = 0; i < count; i++)
                keys[i] = random[i] & mask;
            kernels_at(isa)->sort_keys(keys, spare, count);
            assert_memory_equal(keys, sorted, count * sizeof *keys);
        }
    }
    free(sorted);
    free(random);
}

TEST(sifting_keeps_every_repeat)
{
    enum { MOST = 40000 };
    const uint32_t masks[] = {UINT32_MAX, 0xFFFFF000, 0xFFF, 0};
    uint64_t *suspects = allocate(3 * MOST, sizeof *suspects), *all = suspects + MOST;
    for (size_t count = 1; count < MOST; count += count / 2 + 1) {
        uint32_t *keys = random_words(count, MOST + PADDED);
        size_t repeats = 0;
        for (size_t i = 0; i < count; i++)
            all[i] = keys[i] = i % 50 == 49 ? keys[i / 3] : keys[i] & masks[count % 4];
        qsort(all, count, sizeof *all, ascending);
        for (size_t i = 1; i < count; i++)
            repeats += all[i] == all[i - 1];
        const struct key_spans spans = {&(struct key_span){keys, count}, 1, count};
        const size_t kept = best_kernels()->sift_repeats(spans, suspects);
        assert_int_equal(best_kernels()->count_repeats(suspects, all, kept), repeats);
        free(keys);
    }
    free(suspects);
}

static size_t plain_rank(uint64_t *matrix, size_t height, size_t width)
{
    size_t rank = 0;
    for (uint64_t *row = matrix; row < matrix + height * width; row += width) {
        size_t word = 0;
        while (word < width && !row[word])
            word++;
        if (word == width)
            continue;
        rank++;
        const uint64_t bit = row[word] & -row[word];
        for (uint64_t *later = row + width; later < matrix + height * width; later += width) {
            const uint64_t mask = later[word] & bit ? UINT64_MAX : 0;
            for (size_t i = 0; i < width; i++)
                later[i] ^= row[i] & mask;
        }
    }
    return rank;
}

// Its rows are sums of fewer others, and some of its columns are zero or equal.
static uint64_t *deficient_matrix(size_t height, size_t width, size_t free_rows)
{
    uint64_t *matrix = random_words(height + width, 2 * height * width);
    for (size_t i = 0; i < height * width; i++) {
        const size_t row = i / width, column = i % width;
        if (row >= free_rows && row % 3)
            matrix[i] = matrix[row / 2 * width + column] ^ matrix[(row - 1) * width + column];
        else if (column % 3 == 1)
            matrix[i] = (matrix[i] & 0xF0F0FFFF00000000) | (matrix[i - 1] & 0xFF);
    }
    return matrix;
}

TEST(large_ranks_of_deficient_matrices)
{
    const size_t heights[] = {1, 31, 33, 300, 700, 1500};
    for (size_t width = MATRIX_BLOCK_WORDS; width <= 24; width += MATRIX_BLOCK_WORDS)
        for (size_t i = 0; i < COUNT_OF(heights); i++) {
            const size_t height = heights[i], free_rows = 1 + height * (i % 3 + 1) / 4;
            uint64_t *matrix = deficient_matrix(height, width, free_rows);
            const size_t expected = plain_rank(matrix, height, width);
            free(matrix);
            FOR_EACH_LEVEL (isa) {
                matrix = deficient_matrix(height, width, free_rows);
                assert_int_equal(kernels_at(isa)->large_rank(matrix, height, width), expected);
                free(matrix);
            }
        }
}

// Stretches with no long run are skipped, so a longer run is put at every place.
TEST(the_longest_run_is_found_wherever_it_lies)
{
    enum { FIRST = 5, COUNT = 9000, EARLY = 16, PLANTED = 17 };
    for (size_t start = 100; start + PLANTED <= FIRST + COUNT; start++) {
        uint64_t string[COUNT / 64 + 300] = {0};
        for (size_t i = 0; i < FIRST + COUNT; i++) {
            const bool is_one = i - 20 < EARLY || i - start < PLANTED;
            string[i / 64] |= (uint64_t)is_one << (63 - i % 64);
        }
        const struct runs_of_ones runs = best_kernels()->measure_runs_of_ones(string, FIRST, COUNT);
        assert_int_equal(runs.longest, PLANTED);
        assert_int_equal(runs.tail, start + PLANTED == FIRST + COUNT ? PLANTED : 0);
    }
}

RUN_TESTS(cmocka_unit_test(packing_keeps_every_bit), cmocka_unit_test(sifting_keeps_every_repeat),
          cmocka_unit_test(large_ranks_of_deficient_matrices),
          cmocka_unit_test(the_longest_run_is_found_wherever_it_lies),
          cmocka_unit_test(lagged_differences_at_every_width),
          cmocka_unit_test(tuples_of_every_size_with_ties),
          cmocka_unit_test(keys_sort_and_repeat_however_they_are_spread))

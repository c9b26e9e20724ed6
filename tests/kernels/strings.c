// The kernels on strings of bits.
#include "tests/kernels/checks.h"

#include "lib/numbers/bits.h"

// As many as about `size` 32-bit words hold.
static size_t pick_bit_count(struct run *run)
{
    return 32 * run->size + pick(run, 0, 31);
}

static void check_pack_bits(struct run *run)
{
    const struct words words = input_words(run, run->size, 0, 1);
    const unsigned take = pick(run, 1, 32);
    const size_t bits = run->size * take;
    uint64_t *string = new_array(run, (bits + 63) / 64, sizeof *string, PADDED);
    CALL(run, pack_bits(words, take, string));
    // What follows the last bit is left open.
    string[bits / 64] &= top_bits_64(bits % 64);
    RECORD_ARRAY(run, string, bits / 64 + 1);
}

static void check_cut_fields(struct run *run)
{
    const struct bit_strings strings = input_strings(run, run->size, pick(run, 1, 64));
    uint64_t *fields = new_array(run, run->size, sizeof *fields, PADDED);
    CALL(run, cut_fields(strings, fields));
    RECORD_ARRAY(run, fields, run->size);
}

static void check_bits_to_signs(struct run *run)
{
    const size_t position = pick(run, 0, 130);
    const uint64_t *string = input_string(run, position + run->size);
    float *signs = new_array(run, run->size, sizeof *signs, PADDED);
    CALL(run, bits_to_signs(string, position, run->size, signs));
    RECORD_ARRAY(run, signs, run->size);
}

static void check_count_ones_in(struct run *run)
{
    const size_t count = pick_bit_count(run), position = pick(run, 0, 130);
    const uint64_t *string = input_string(run, position + count);
    uint64_t ones;
    CALL_INTO(run, ones, count_ones_in(string, position, count));
}

static void check_count_rises(struct run *run)
{
    const size_t count = pick_bit_count(run);
    const uint64_t *string = input_string(run, count);
    uint64_t rises;
    CALL_INTO(run, rises, count_rises(string, count));
}

static void check_count_bit_runs(struct run *run)
{
    const size_t count = pick_bit_count(run);
    const uint64_t *string = input_string(run, count);
    const unsigned classes = pick(run, 1, 63);
    uint64_t *of_zeros = input_64(run, classes, UNPADDED);
    uint64_t *of_ones = input_64(run, classes, UNPADDED);
    CALL(run, count_bit_runs(string, count, classes, of_zeros, of_ones));
    RECORD_ARRAY(run, of_zeros, classes);
    RECORD_ARRAY(run, of_ones, classes);
}

static void check_measure_runs_of_ones(struct run *run)
{
    const size_t count = pick_bit_count(run);
    const size_t position = pick(run, 0, 130);
    const uint64_t *string = input_string(run, position + count);
    struct runs_of_ones runs;
    CALL_INTO(run, runs, measure_runs_of_ones(string, position, count));
}

static void check_walk(struct run *run)
{
    enum { MOST_STEP_PAIRS = (1 << 13) - 1 };
    const size_t length = 2 * pick_any_size(run, MOST_STEP_PAIRS);
    const size_t count = 8 * run->size / (length + 8) + run->size % 3;
    const struct bit_strings strings = input_strings(run, count, length);
    uint32_t *outcomes[WALK_STATISTICS];
    for (size_t i = 0; i < WALK_STATISTICS; i++)
        outcomes[i] = new_array(run, count, sizeof **outcomes, PADDED);
    CALL(run, walk(strings, outcomes));
    for (size_t i = 0; i < WALK_STATISTICS; i++)
        RECORD_ARRAY(run, outcomes[i], count);
}

static void check_count_columns(struct run *run)
{
    const size_t distance = pick(run, 0, 2) ? pick_any_size(run, 1024) : 0;
    const unsigned fold = pick(run, 0, 2) ? pick(run, 1, 63) : 0;
    const uint64_t *words = input_64(run, run->size + (distance + 63) / 64, PADDED);
    uint64_t *ones = input_64(run, 64, UNPADDED);
    CALL(run, count_columns(words, run->size, distance, fold, ones));
    RECORD_ARRAY(run, ones, 64);
}

const struct check string_checks[] = {
    CHECK(pack_bits),
    CHECK(cut_fields),
    CHECK(bits_to_signs),
    CHECK(count_ones_in),
    CHECK(count_rises),
    CHECK(count_bit_runs),
    CHECK(measure_runs_of_ones),
    CHECK(walk),
    CHECK(count_columns),
    {0},
};

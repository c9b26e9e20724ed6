// The kernels that find equal keys and near points.
#include "tests/kernels/checks.h"

static void check_sort_keys(struct run *run)
{
    uint64_t *keys = input_64(run, run->size, PADDED);
    uint64_t *spare = new_array(run, run->size, sizeof *spare, PADDED);
    CALL(run, sort_keys(keys, spare, run->size));
    RECORD_ARRAY(run, keys, run->size);
}

static void check_count_repeats(struct run *run)
{
    uint64_t *keys = input_64(run, run->size, PADDED);
    for (uint32_t i = 1; i < run->size; i += pick(run, 1, 100))
        keys[i] = keys[pick(run, 0, i - 1)];
    uint64_t *spare = new_array(run, run->size, sizeof *spare, PADDED);
    size_t repeats;
    CALL_INTO(run, repeats, count_repeats(keys, spare, run->size));
}

static void check_sift_repeats(struct run *run)
{
    uint32_t *keys = input_32(run, run->size, UNPADDED);
    for (uint32_t i = 1; i < run->size; i += pick(run, 1, 100))
        keys[i] = keys[pick(run, 0, i - 1)];
    uint64_t *suspects = new_array(run, run->size, sizeof *suspects, PADDED);
    size_t count;
    CALL_INTO(run, count, sift_repeats(keys, run->size, suspects));
    RECORD_ARRAY(run, suspects, count);
}

static void check_stream_block(struct run *run)
{
    _Alignas(64) uint32_t from[STREAMED_BYTES / 4], to[STREAMED_BYTES / 4];
    for (size_t i = 0; i < STREAMED_BYTES / 4; i++)
        from[i] = draw_32(run);
    CALL(run, stream_block(from, to));
    RECORD_VALUE(run, to);
}

static void check_sift_neighbours(struct run *run)
{
    enum { MOST_RANGES = 5 };
    const uint32_t points = (uint32_t)run->size + 1;
    struct sieve sieve = {.reach = (uint8_t)pick(run, 0, 127)};
    for (size_t axis = 0; axis < SIEVE_AXES; axis++) {
        sieve.bytes[axis] = new_array(run, points, sizeof(uint8_t), PADDED);
        for (size_t i = 0; i < points; i++)
            sieve.bytes[axis][i] = (uint8_t)(draw_32(run) >> 24);
    }
    struct range ranges[MOST_RANGES];
    const size_t range_count = pick(run, 0, MOST_RANGES);
    for (size_t i = 0; i < range_count; i++) {
        ranges[i].first = pick(run, 0, points);
        ranges[i].end = pick(run, ranges[i].first, points);
    }
    const size_t point = pick(run, 0, points - 1);
    uint32_t *kept = new_array(run, range_count * points, sizeof *kept, PADDED);
    size_t count;
    CALL_INTO(run, count, sift_neighbours(&sieve, point, ranges, range_count, kept));
    RECORD_ARRAY(run, kept, count);
}

const struct check key_checks[] = {
    CHECK(sort_keys),    CHECK(count_repeats),   CHECK(sift_repeats),
    CHECK(stream_block), CHECK(sift_neighbours), {0},
};

// Linear algebra over GF(2).
#include "lib/kernels/level.h"

#include "lib/numbers/bits.h"

enum { PIVOTS = 4 };

// One matrix in each lane. Each row that is not zero clears its lowest bit from the later rows. A
// few such pivots are applied in one sweep.
#define DEFINE_RANKS(width)                                                                       \
    typedef uint##width##_t lanes##width __attribute__((vector_size(VECTOR_BYTES)));              \
    ALWAYS_INLINE lanes##width cleared##width(lanes##width row, lanes##width pivot,               \
                                              lanes##width lowest)                                \
    {                                                                                             \
        return row ^ (pivot & (lanes##width)((row & lowest) == lowest));                          \
    }                                                                                             \
    static void ranks##width(struct bit_strings rows, size_t height, uint32_t *restrict ranks)    \
    {                                                                                             \
        enum { MATRICES = sizeof(lanes##width) * 8 / (width) };                                   \
        const size_t count = rows.count / height;                                                 \
        for (size_t first = 0; first < count; first += MATRICES) {                                \
            union {                                                                               \
                lanes##width all;                                                                 \
                uint##width##_t each[MATRICES];                                                   \
            } row[SMALL_MATRIX + PIVOTS];                                                         \
            lanes##width rank = {0};                                                              \
            for (size_t lane = 0; lane < MATRICES; lane++) {                                      \
                size_t at = (first + lane < count ? first + lane : first) * height * rows.stride; \
                for (size_t i = 0; i < height; i++, at += rows.stride)                            \
                    row[i].each[lane] =                                                           \
                        (uint##width##_t)(bits_at(rows.bits, at) >> (64 - rows.length));          \
            }                                                                                     \
            for (size_t i = 0; i < PIVOTS; i++)                                                   \
                row[height + i].all = rank;                                                       \
            for (size_t top = 0; top < height; top += PIVOTS) {                                   \
                lanes##width pivot[PIVOTS], lowest[PIVOTS];                                       \
                for (size_t i = 0; i < PIVOTS; i++) {                                             \
                    pivot[i] = row[top + i].all;                                                  \
                    for (size_t j = 0; j < i; j++)                                                \
                        pivot[i] = cleared##width(pivot[i], pivot[j], lowest[j]);                 \
                    lowest[i] = pivot[i] & -pivot[i];                                             \
                    rank -= (lanes##width)(pivot[i] != 0);                                        \
                }                                                                                 \
                for (size_t later = top + PIVOTS; later < height; later++)                        \
                    for (size_t j = 0; j < PIVOTS; j++)                                           \
                        row[later].all = cleared##width(row[later].all, pivot[j], lowest[j]);     \
            }                                                                                     \
            for (size_t lane = 0; lane < MATRICES; lane++)                                        \
                ranks[first + lane] = (uint32_t)rank[lane];                                       \
        }                                                                                         \
    }
DEFINE_RANKS(32)
DEFINE_RANKS(64)

static void small_ranks(struct bit_strings rows, size_t height, uint32_t *ranks)
{
    if (rows.length <= 32)
        ranks32(rows, height, ranks);
    else
        ranks64(rows, height, ranks);
}

static void add_delayed(const uint64_t *restrict string, const uint64_t *restrict other,
                        size_t count, unsigned delay, uint64_t *restrict sum)
{
    for (size_t i = 0; i < count; i++)
        sum[i] = string[i] ^ other[i + 1] >> delay ^ other[i] << 1 << (63 - delay);
}

INSTALLER(gf2)
{
    kernels->small_ranks = small_ranks;
    kernels->add_delayed = add_delayed;
}

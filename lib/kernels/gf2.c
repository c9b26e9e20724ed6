// Linear algebra over GF(2).
#include "lib/kernels/level.h"

#include "lib/numbers/bits.h"

enum { MATRICES = 8 };

// One matrix in each lane. Each row that is not zero clears its lowest bit from the later rows.
static void small_ranks(struct bit_strings rows, size_t height, uint32_t *restrict ranks)
{
    const size_t count = rows.count / height;
    const uint64_t mask = top_bits_64(rows.length);
    for (size_t first = 0; first < count; first += MATRICES) {
        _Alignas(64) uint64_t row[SMALL_MATRIX][MATRICES], rank[MATRICES] = {0};
        for (size_t lane = 0; lane < MATRICES; lane++) {
            size_t matrix = first + lane < count ? first + lane : first;
            for (size_t i = 0; i < height; i++)
                row[i][lane] = bits_at(rows.bits, (matrix * height + i) * rows.stride) & mask;
        }
        for (size_t i = 0; i < height; i++) {
            uint64_t pivot[MATRICES], lowest[MATRICES];
#pragma GCC unroll 1
            for (size_t lane = 0; lane < MATRICES; lane++) {
                pivot[lane] = row[i][lane];
                lowest[lane] = pivot[lane] & -pivot[lane];
                rank[lane] += pivot[lane] != 0;
            }
            for (size_t j = i + 1; j < height; j++)
#pragma GCC unroll 1
                for (size_t lane = 0; lane < MATRICES; lane++)
                    row[j][lane] ^= row[j][lane] & lowest[lane] ? pivot[lane] : 0;
        }
        for (size_t lane = 0; lane < MATRICES; lane++)
            ranks[first + lane] = (uint32_t)rank[lane];
    }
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

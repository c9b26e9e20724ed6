// Linear algebra over GF(2).
#include "lib/kernels/level.h"

#include "lib/bits.h"

#include <string.h>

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

ALWAYS_INLINE void add_rows(uint64_t *sum, const uint64_t *a, const uint64_t *b, size_t first,
                            size_t end)
{
    for (size_t block = first; block < end; block += MATRIX_BLOCK_WORDS) {
        uint64_t words[MATRIX_BLOCK_WORDS];
        for (size_t i = 0; i < MATRIX_BLOCK_WORDS; i++)
            words[i] = a[block + i] ^ b[block + i];
        memcpy(sum + block, words, sizeof words);
    }
}

// The method of the Four Russians. For each byte of columns, the first independent rows become
// pivots, a table holds every sum of them, and one entry clears that byte from any other row.
static size_t large_rank(uint64_t *restrict matrix, size_t height, size_t width,
                         uint64_t *restrict table)
{
    size_t rank = 0;
    memset(table, 0, width * sizeof *table);
    for (size_t column = 0; column < width * sizeof *matrix && rank < height; column++) {
        size_t first = column / (MATRIX_BLOCK_WORDS * sizeof *matrix) * MATRIX_BLOCK_WORDS;
        uint8_t is_spanned[256] = {1}, span[256] = {0};
        size_t span_size = 1;
        for (size_t i = rank; i < height; i++) {
            uint64_t *row = matrix + i * width;
            uint8_t byte = ((const uint8_t *)row)[column];
            if (is_spanned[byte]) {
                add_rows(row, row, table + byte * width, first, width);
                continue;
            }
            for (size_t j = 0; j < span_size; j++) {
                uint8_t sum = span[span_size + j] = span[j] ^ byte;
                is_spanned[sum] = true;
                add_rows(table + sum * width, table + span[j] * width, row, first, width);
            }
            span_size *= 2;
            // The pivot is done with; the first row still in play takes its place.
            add_rows(row, matrix + rank++ * width, table, first, width);
        }
    }
    return rank;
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
    kernels->large_rank = large_rank;
    kernels->add_delayed = add_delayed;
}

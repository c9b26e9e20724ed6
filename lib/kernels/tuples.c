// One number from each tuple of consecutive words.
#include "lib/kernels/level.h"

#include "lib/numbers/bits.h"

// Several tuples at once hide the latency of each one's chain of products.
enum { CHAINS = 8 };

static void tuple_cells(struct tuples tuples, uint64_t divisions, uint64_t *restrict cells)
{
    const uint32_t *word = tuples.words;
    for (size_t i = 0; i < tuples.count; i++) {
        uint64_t cell = 0;
        for (size_t j = 0; j < tuples.size; j++)
            cell = cell * divisions + digit_of(*word++, divisions);
        cells[i] = cell;
    }
}

// A weight is a multiplier or, where the divisions are a power of two, its logarithm.
ALWAYS_INLINE uint64_t times(uint64_t cell, uint64_t weight, bool by_shifts)
{
    return by_shifts ? cell << weight : cell * weight;
}

ALWAYS_INLINE uint64_t digit_by(uint32_t word, uint64_t weight, bool by_shifts)
{
    return times(word, weight, by_shifts) >> 32;
}

// Cells of twice the length come from two passes' worth of shorter ones, as in fast powering.
ALWAYS_INLINE void double_cells(const uint32_t *restrict words, size_t count, size_t size,
                                uint64_t base, bool by_shifts, uint64_t *restrict cells)
{
    size_t length = 1, total = count + size - 1;
    uint64_t weight = base;
    for (size_t i = 0; i < total; i++)
        cells[i] = digit_by(words[i], base, by_shifts);
    for (int bit = 62 - __builtin_clzll(size); bit >= 0; bit--) {
        OVERLAP_IS_HARMLESS
        for (size_t i = 0; i + 2 * length <= total; i++)
            cells[i] = times(cells[i], weight, by_shifts) + cells[i + length];
        length *= 2;
        weight = by_shifts ? 2 * weight : weight * weight;
        if (!(size >> bit & 1))
            continue;
        for (size_t i = 0; i + length < total; i++)
            cells[i] =
                times(cells[i], base, by_shifts) + digit_by(words[i + length], base, by_shifts);
        length++;
        weight = by_shifts ? weight + base : weight * base;
    }
}

static void overlapping_cells(const uint32_t *restrict words, size_t count, size_t size,
                              uint64_t divisions, uint64_t *restrict cells)
{
    const unsigned bits = (unsigned)__builtin_ctzll(divisions);
    if (divisions >> bits == 1 && size * bits <= 64)
        double_cells(words, count, size, bits, true, cells);
    else
        double_cells(words, count, size, divisions, false, cells);
}

static void tuple_maxima(struct tuples tuples, uint32_t *restrict maxima)
{
    for (size_t i = 0; i < tuples.count; i++, tuples.words += tuples.size) {
        uint32_t largest = 0;
        for (size_t j = 0; j < tuples.size; j++)
            largest = tuples.words[j] > largest ? tuples.words[j] : largest;
        maxima[i] = largest;
    }
}

static void tuple_hits(struct tuples tuples, struct interval interval, uint32_t *restrict hits)
{
    for (size_t i = 0; i < tuples.count; i++, tuples.words += tuples.size) {
        uint32_t inside = 0;
        for (size_t j = 0; j < tuples.size; j++)
            inside += tuples.words[j] - interval.first <= interval.span;
        hits[i] = inside;
    }
}

static void tuple_distinct(struct tuples tuples, uint32_t divisions, uint32_t *restrict distinct)
{
    for (size_t i = 0; i < tuples.count; i++, tuples.words += tuples.size) {
        uint64_t seen = 0;
        for (size_t j = 0; j < tuples.size; j++)
            seen |= UINT64_C(1) << digit_of(tuples.words[j], divisions);
        distinct[i] = (uint32_t)__builtin_popcountll(seen);
    }
}

static void tuple_weights(struct tuples tuples, uint32_t mask, uint32_t last_mask,
                          uint32_t *restrict weights)
{
    for (size_t i = 0; i < tuples.count; i++, tuples.words += tuples.size) {
        int weight = __builtin_popcount(tuples.words[tuples.size - 1] & last_mask);
        for (size_t j = 0; j + 1 < tuples.size; j++)
            weight += __builtin_popcount(tuples.words[j] & mask);
        weights[i] = (uint32_t)weight;
    }
}

static void tuple_products(struct tuples tuples, double *restrict products)
{
    for (size_t first = 0; first < tuples.count; first += CHAINS) {
        double product[CHAINS];
        const uint32_t *words[CHAINS];
        for (size_t i = 0; i < CHAINS; i++) {
            product[i] = 1;
            words[i] = tuples.words + (first + i < tuples.count ? first + i : first) * tuples.size;
        }
        for (size_t j = 0; j < tuples.size; j++)
#pragma GCC unroll 8
            for (size_t i = 0; i < CHAINS; i++)
                product[i] *= words[i][j] * 0x1p-32;
        for (size_t i = 0; i < CHAINS; i++)
            products[first + i] = product[i];
    }
}

static void tuple_shrinkage(struct tuples tuples, uint32_t start, uint32_t *restrict ends)
{
    for (size_t first = 0; first < tuples.count; first += CHAINS) {
        uint32_t value[CHAINS];
        const uint32_t *words[CHAINS];
        for (size_t i = 0; i < CHAINS; i++) {
            value[i] = start;
            words[i] = tuples.words + (first + i < tuples.count ? first + i : first) * tuples.size;
        }
        for (size_t j = 0; j < tuples.size; j++)
#pragma GCC unroll 8
            for (size_t i = 0; i < CHAINS; i++)
                value[i] = 1 + digit_of(words[i][j], value[i]);
        for (size_t i = 0; i < CHAINS; i++)
            ends[first + i] = value[i];
    }
}

// Knuth's Algorithm P (3.3.2): note where the largest is, the first of equals, and put the last
// value in its place.
static void tuple_orders(struct tuples tuples, uint64_t *restrict orders)
{
    for (size_t i = 0; i < tuples.count; i++, tuples.words += tuples.size) {
        uint32_t values[MAX_ORDERED];
        uint64_t order = 0;
        for (size_t j = 0; j < tuples.size; j++)
            values[j] = tuples.words[j];
        for (size_t left = tuples.size; left > 1; left--) {
            size_t largest = 0;
            for (size_t j = 1; j < left; j++)
                largest = values[j] > values[largest] ? j : largest;
            values[largest] = values[left - 1];
            order = order * left + largest;
        }
        orders[i] = order;
    }
}

INSTALLER(tuples)
{
    kernels->tuple_cells = tuple_cells;
    kernels->overlapping_cells = overlapping_cells;
    kernels->tuple_maxima = tuple_maxima;
    kernels->tuple_hits = tuple_hits;
    kernels->tuple_distinct = tuple_distinct;
    kernels->tuple_weights = tuple_weights;
    kernels->tuple_products = tuple_products;
    kernels->tuple_shrinkage = tuple_shrinkage;
    kernels->tuple_orders = tuple_orders;
}

// Tuples in vectors: a tuple to a vector where one number sums it up, else a tuple to a lane.
#include "lib/kernels/simd.h"

enum fold { FOLD_MAXIMUM, FOLD_SUM, FOLD_UNION };

ALWAYS_INLINE u32v combine(enum fold fold, u32v a, u32v b)
{
    return fold == FOLD_MAXIMUM ? max_words(a, b) : fold == FOLD_SUM ? a + b : a | b;
}

// Lane i of the result is the fold of vector i. Halving pairs of vectors shares the shuffles.
ALWAYS_INLINE u32v fold_across(enum fold fold, u32v vectors[LANES32])
{
#pragma GCC unroll 4
    for (size_t count = LANES32 / 2; count > 0; count /= 2)
#pragma GCC unroll 8
        for (size_t i = 0; i < count; i++)
            vectors[i] = combine(fold, low_halves((u64v)vectors[2 * i], (u64v)vectors[2 * i + 1]),
                                 high_halves((u64v)vectors[2 * i], (u64v)vectors[2 * i + 1]));
    return vectors[0];
}

struct folding {
    enum fold fold;
    u32v (*map)(u32v words, u32v parameter, u32v other);
    u32v parameter, last_parameter, other; // the second is for the last vector of a tuple
    bool count_bits;                       // of the result
};

ALWAYS_INLINE void fold_tuples(struct tuples tuples, const struct folding folding, uint32_t *out)
{
    const size_t last = (tuples.size - 1) / LANES32 * LANES32;
    const u32v inside = (u32v)(lane_numbers() < (uint32_t)(tuples.size - last));
    for (size_t first = 0; first < tuples.count; first += LANES32) {
        u32v folded[LANES32];
        const uint32_t *words = tuples.words + first * tuples.size;
        if (last == 0) {
#pragma GCC unroll 16
            for (size_t i = 0; i < LANES32; i++, words += tuples.size)
                folded[i] =
                    folding.map(load32(words), folding.last_parameter, folding.other) & inside;
        } else {
            // Longer tuples past the last one would lie beyond the padding.
            size_t present = tuples.count - first < LANES32 ? tuples.count - first : LANES32;
            for (size_t i = present; i < LANES32; i++)
                folded[i] = (u32v){0};
            for (size_t i = 0; i < present; i++, words += tuples.size) {
                u32v sum =
                    folding.map(load32(words + last), folding.last_parameter, folding.other) &
                    inside;
                for (size_t j = 0; j < last; j += LANES32)
                    sum = combine(folding.fold, sum,
                                  folding.map(load32(words + j), folding.parameter, folding.other));
                folded[i] = sum;
            }
        }
        u32v result = fold_across(folding.fold, folded);
        store32(out + first, folding.count_bits ? count_ones(result) : result);
    }
}

ALWAYS_INLINE u32v map_itself(u32v words, u32v parameter, u32v other)
{
    (void)parameter;
    (void)other;
    return words;
}

static void tuple_maxima(struct tuples tuples, uint32_t *maxima)
{
    fold_tuples(tuples, (struct folding){.fold = FOLD_MAXIMUM, .map = map_itself}, maxima);
}

ALWAYS_INLINE u32v map_weight(u32v words, u32v mask, u32v other)
{
    (void)other;
    return count_ones(words & mask);
}

// A wide vector to a tuple would leave most lanes idle.
static void weigh_triples(struct tuples tuples, uint32_t mask, uint32_t last_mask,
                          uint32_t *restrict weights)
{
    for (size_t i = 0; i < tuples.count; i++) {
        const uint32_t *words = tuples.words + 3 * i;
        uint64_t pair;
        memcpy(&pair, words, sizeof pair);
        weights[i] = (uint32_t)(__builtin_popcountll(pair & ((uint64_t)mask << 32 | mask)) +
                                __builtin_popcount(words[2] & last_mask));
    }
}

static void tuple_weights(struct tuples tuples, uint32_t mask, uint32_t last_mask,
                          uint32_t *weights)
{
    const u32v masks = (u32v){0} + mask;
    const u32v is_last = (u32v)(lane_numbers() == (uint32_t)((tuples.size - 1) % LANES32));
    if (tuples.size == 1)
        for (size_t i = 0; i < tuples.count; i += LANES32)
            store32(weights + i, count_ones(load32(tuples.words + i) & last_mask));
    else if (tuples.size == 3 && LANES32 > 4)
        weigh_triples(tuples, mask, last_mask, weights);
    else
        fold_tuples(
            tuples,
            (struct folding){
                FOLD_SUM, map_weight, masks, masks ^ (is_last & (mask ^ last_mask)), {0}, false},
            weights);
}

ALWAYS_INLINE u32v map_symbol(u32v words, u32v divisions, u32v first_symbol)
{
    return single_bits(high_products(words, divisions) - first_symbol);
}

ALWAYS_INLINE u32v map_top_bits(u32v words, u32v shift, u32v first_symbol)
{
    return single_bits((words >> shift) - first_symbol);
}

ALWAYS_INLINE void count_symbols(struct tuples tuples, uint32_t divisions,
                                 u32v (*map)(u32v, u32v, u32v), uint32_t parameter,
                                 uint32_t *distinct)
{
    enum { BATCH = 256 };
    const u32v factor = (u32v){0} + parameter;
    for (size_t first = 0; first < tuples.count; first += BATCH) {
        struct tuples batch = {tuples.words + first * tuples.size,
                               tuples.count - first < BATCH ? tuples.count - first : BATCH,
                               tuples.size};
        // A lane holds 32 symbols, so more take a second look.
        uint32_t more[BATCH];
        for (uint32_t symbol = 0; symbol < divisions; symbol += 32)
            fold_tuples(batch,
                        (struct folding){FOLD_UNION, map, factor, factor, (u32v){0} + symbol, true},
                        symbol ? more : distinct + first);
        for (size_t i = 0; divisions > 32 && i < batch.count; i += LANES32)
            store32(distinct + first + i, load32(distinct + first + i) + load32(more + i));
    }
}

static void tuple_distinct(struct tuples tuples, uint32_t divisions, uint32_t *distinct)
{
    const uint32_t bits = (uint32_t)__builtin_ctz(divisions);
    if (bits && divisions >> bits == 1)
        count_symbols(tuples, divisions, map_top_bits, 32 - bits, distinct);
    else
        count_symbols(tuples, divisions, map_symbol, divisions, distinct);
}

// columns[j] gets word j of each of LANES32 rows that are `stride` words apart.
ALWAYS_INLINE void transpose(const uint32_t *words, size_t stride, u32v columns[LANES32])
{
    u32v rows[LANES32];
#pragma GCC unroll 16
    for (size_t i = 0; i < LANES32; i++)
        columns[i] = load32(words + i * stride);
#pragma GCC unroll 4
    for (size_t span = 1; span < LANES32; span *= 2) {
#pragma GCC unroll 16
        for (size_t i = 0; i < LANES32; i++)
            rows[i] = columns[i];
#pragma GCC unroll 8
        for (size_t i = 0; i < LANES32 / 2; i++) {
            columns[i] = low_halves((u64v)rows[2 * i], (u64v)rows[2 * i + 1]);
            columns[i + LANES32 / 2] = high_halves((u64v)rows[2 * i], (u64v)rows[2 * i + 1]);
        }
    }
}

ALWAYS_INLINE void find_orders(struct tuples tuples, const uint32_t size, uint64_t *orders)
{
    for (size_t first = 0; first < tuples.count; first += LANES32) {
        u32v values[MAX_ORDERED + LANES32];
#pragma GCC unroll 2
        for (uint32_t j = 0; j < size; j += LANES32)
            transpose(tuples.words + first * size + j, size, values + j);

        // The last twelve places give a number below 12!, which fits a lane; so do the others.
        u32v high = {0}, low = {0};
        uint32_t low_range = 1;
#pragma GCC unroll 16
        for (uint32_t left = size; left > 1; left--) {
            u32v largest = values[0], place = {0}, last = values[left - 1];
#pragma GCC unroll 16
            for (uint32_t j = 1; j < left; j++) {
                place = choose_if_above(values[j], largest, (u32v){0} + j, place);
                largest = max_words(largest, values[j]);
            }
#pragma GCC unroll 16
            for (uint32_t j = 0; j + 1 < left; j++)
                values[j] = choose_if_equal(place, (u32v){0} + j, last, values[j]);
            if (left > 12) {
                high = high * left + place;
            } else {
                low = low * left + place;
                low_range *= left;
            }
        }
        for (size_t i = 0; i < LANES32; i++)
            orders[first + i] = (uint64_t)high[i] * low_range + low[i];
    }
}

// With the size known, the values stay in registers.
static void tuple_orders(struct tuples tuples, uint64_t *orders)
{
#define SIZE_CASE(size)                    \
    case size:                             \
        find_orders(tuples, size, orders); \
        break
    switch (tuples.size) {
        SIZE_CASE(3);
        SIZE_CASE(5);
        SIZE_CASE(7);
        SIZE_CASE(10);
        SIZE_CASE(13);
        SIZE_CASE(14);
    default:
        find_orders(tuples, (uint32_t)tuples.size, orders);
    }
}

INSTALLER(tuples_vector)
{
    kernels->tuple_maxima = tuple_maxima;
    kernels->tuple_weights = tuple_weights;
    kernels->tuple_distinct = tuple_distinct;
    kernels->tuple_orders = tuple_orders;
}

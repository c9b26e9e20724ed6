// Moving words across the lanes of vectors.
#pragma once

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
    for (size_t span = 1; span < LANES32; span *= 2)
#pragma GCC unroll 8
        for (size_t i = 0; i < LANES32 / 2 / span; i++)
            vectors[i] = combine(fold, deal_even(vectors[2 * i], vectors[2 * i + 1], span),
                                 deal_odd(vectors[2 * i], vectors[2 * i + 1], span));
    return vectors[0];
}

// Vector j gets word j of each.
ALWAYS_INLINE void transpose(u32v columns[LANES32])
{
    u32v rows[LANES32];
#pragma GCC unroll 4
    for (size_t span = 1; span < LANES32; span *= 2) {
#pragma GCC unroll 16
        for (size_t i = 0; i < LANES32; i++)
            rows[i] = columns[i];
#pragma GCC unroll 8
        for (size_t i = 0; i < LANES32 / 2; i++) {
            columns[i] = deal_even(rows[2 * i], rows[2 * i + 1], span);
            columns[i + LANES32 / 2] = deal_odd(rows[2 * i], rows[2 * i + 1], span);
        }
    }
}

// How many of d equally likely symbols have been seen.
#pragma once

#include <stddef.h>
#include <stdint.h>

// Takes the law of that number, from 0 to d, one draw further.
static inline void occupancy_draw(double *law, uint64_t symbols)
{
    double d = (double)symbols;
    for (size_t seen = symbols; seen > 0; seen--)
        law[seen] = (law[seen] * (double)seen + law[seen - 1] * (d - (double)seen + 1)) / d;
    law[0] = 0;
}

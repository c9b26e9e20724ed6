// A sequence as a walk that steps up for a one and down for a zero.
#pragma once

#include "batteries/nist/sequence_test.h"

struct walker {
    const uint64_t *bits;
    size_t steps, length;
    int64_t height;
};

static inline struct walker walker_on(const struct sequence *sequence)
{
    return (struct walker){sequence->bits, .length = sequence->length};
}

static inline void walker_step(struct walker *walker)
{
    walker->height += 2 * (int64_t)bit_at(walker->bits, walker->steps++) - 1;
}

// Takes the next 64 or 8 steps at once if the walk cannot leave low..high during them.
static inline bool walker_leap(struct walker *walker, int64_t low, int64_t high, unsigned steps)
{
    if (walker->steps % steps || walker->length - walker->steps < steps)
        return false;
    const uint64_t word = walker->bits[walker->steps / 64] << walker->steps % 64;
    const int64_t up = __builtin_popcountll(word >> (64 - steps)), down = steps - up;
    if (walker->height + up > high || walker->height - down < low)
        return false;
    walker->height += up - down;
    walker->steps += steps;
    return true;
}

// Goes on until the walk is outside low..high. False if it ends first.
static inline bool walker_leave(struct walker *walker, int64_t low, int64_t high)
{
    while (walker->steps < walker->length) {
        if (walker_leap(walker, low, high, 64) || walker_leap(walker, low, high, 8))
            continue;
        walker_step(walker);
        if (walker->height < low || walker->height > high)
            return true;
    }
    return false;
}

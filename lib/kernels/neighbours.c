// Sifting candidate neighbours of a point by one byte of each of a few coordinates.
#include "lib/kernels/level.h"

static size_t sift_neighbours(const struct sieve *sieve, size_t point, const struct range *ranges,
                              size_t range_count, uint32_t *kept)
{
    size_t count = 0;
    for (const struct range *range = ranges; range < ranges + range_count; range++) {
        for (uint32_t other = range->first; other < range->end; other++) {
            bool near = true;
            for (size_t axis = 0; axis < SIEVE_AXES && near; axis++) {
                const uint8_t *bytes = sieve->bytes[axis];
                near = (uint8_t)(bytes[other] - bytes[point] + sieve->reach) <= 2 * sieve->reach;
            }
            kept[count] = other;
            count += near;
        }
    }
    return count;
}

INSTALLER(neighbours)
{
    kernels->sift_neighbours = sift_neighbours;
}

// Word-by-word work on a stream of 32-bit words.
#include "lib/kernels/level.h"

#include "lib/numbers/bits.h"

static void shift_left(const uint32_t *words, size_t count, unsigned shift, uint32_t *out)
{
    OVERLAP_IS_HARMLESS
    for (size_t i = 0; i < count; i++)
        out[i] = words[i] << shift;
}

static void narrow(const uint64_t *restrict values, size_t count, unsigned shift,
                   uint32_t *restrict out)
{
    for (size_t i = 0; i < count; i++)
        out[i] = (uint32_t)(values[i] >> shift);
}

static uint64_t largest(const uint64_t *values, size_t count)
{
    // Signed comparisons are the ones that vectors have.
    int64_t top = INT64_MIN;
    for (size_t i = 0; i < count; i++)
        top = (int64_t)(values[i] ^ (uint64_t)INT64_MIN) > top
                  ? (int64_t)(values[i] ^ (uint64_t)INT64_MIN)
                  : top;
    return (uint64_t)(top ^ INT64_MIN);
}

static void scale_up(uint32_t *values, size_t count, uint32_t modulus)
{
    // 2^32 = whole * modulus + rest. The estimate of x * rest / modulus is at most one too low.
    const uint64_t one = UINT64_C(1) << 32;
    const uint32_t whole = (uint32_t)(one / modulus), rest = (uint32_t)(one % modulus);
    const uint32_t ratio = (uint32_t)(rest * one / modulus);
    for (size_t i = 0; i < count; i++) {
        uint32_t x = values[i], quotient = (uint32_t)((uint64_t)x * ratio >> 32);
        uint64_t remainder = (uint64_t)x * rest - (uint64_t)quotient * modulus;
        values[i] = x * whole + quotient + (uint32_t)((modulus - 1 - remainder) >> 63);
    }
}

static void reverse_bits(uint32_t *words, size_t count, unsigned shift)
{
    for (size_t i = 0; i < count; i++) {
        uint32_t x = words[i];
        x = (x >> 1 & 0x55555555) | (x & 0x55555555) << 1;
        x = (x >> 2 & 0x33333333) | (x & 0x33333333) << 2;
        x = (x >> 4 & 0x0F0F0F0F) | (x & 0x0F0F0F0F) << 4;
        words[i] = __builtin_bswap32(x) << shift;
    }
}

static bool has_hit(const uint32_t *words, size_t count, struct interval interval)
{
    uint32_t least = UINT32_MAX;
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        const uint32_t excess = words[i] - interval.first;
        least = excess < least ? excess : least;
    }
    return count && least <= interval.span;
}

static size_t find_hits(const uint32_t *words, size_t count, struct interval interval,
                        uint32_t *positions)
{
    size_t hits = 0;
    for (size_t i = 0; i < count; i++) {
        positions[hits] = (uint32_t)i;
        hits += words[i] - interval.first <= interval.span;
    }
    return hits;
}

static void count_ascents(const uint32_t *restrict words, size_t count, uint32_t flip,
                          uint64_t ascents[restrict ASCENT_STEPS])
{
    uint32_t sums[ASCENT_STEPS] = {0};
    for (size_t i = 0; i < count; i++) {
        uint32_t unbroken = 1;
#pragma GCC unroll 8
        for (size_t back = 0; back < ASCENT_STEPS; back++) {
            size_t end = i + ASCENT_STEPS - back;
            unbroken &= (words[end - 1] ^ flip) <= (words[end] ^ flip);
            sums[back] += unbroken;
        }
    }
    for (size_t back = 0; back < ASCENT_STEPS; back++)
        ascents[back] += sums[back];
}

static unsigned __int128 sum_lagged_products(const uint32_t *words, size_t count, size_t lag)
{
    uint64_t high = 0, low = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t product = (uint64_t)words[i] * words[i + lag];
        high += product >> 32;
        low += product & UINT32_MAX;
    }
    return ((unsigned __int128)high << 32) + low;
}

static uint64_t count_lagged_differences(const uint32_t *words, size_t count, unsigned take,
                                         size_t lag)
{
    const uint32_t *later = words + lag / take;
    const unsigned offset = (unsigned)(lag % take);
    const uint32_t mask = top_bits_32(take), early = top_bits_32(take - offset);
    uint32_t differences = 0;
    for (size_t i = 0; i < count; i++) {
        uint32_t partner =
            (later[i] << offset & early) | (later[i + 1] >> 1 >> (take - offset - 1) & ~early);
        differences += (uint32_t)__builtin_popcount((words[i] ^ partner) & mask);
    }
    return differences;
}

static void find_borders(const uint32_t *restrict words, size_t count, unsigned length,
                         uint32_t *restrict borders)
{
    for (size_t i = 0; i < count; i++) {
        borders[i] = 0;
        for (unsigned border = 1; border < length; border++)
            borders[i] |=
                (uint32_t)((words[i] ^ words[i] << (length - border)) >> (32 - border) == 0)
                << (border - 1);
    }
}

static void greatest_common_divisors(const uint32_t *restrict words, size_t pairs, unsigned take,
                                     uint32_t *restrict divisors)
{
    for (size_t i = 0; i < pairs; i++) {
        uint32_t a = words[2 * i] >> (32 - take), b = words[2 * i + 1] >> (32 - take);
        while (b) {
            uint32_t rest = a % b;
            a = b;
            b = rest;
        }
        divisors[i] = a;
    }
}

INSTALLER(words)
{
    kernels->shift_left = shift_left;
    kernels->narrow = narrow;
    kernels->largest = largest;
    kernels->scale_up = scale_up;
    kernels->reverse_bits = reverse_bits;
    kernels->has_hit = has_hit;
    kernels->find_hits = find_hits;
    kernels->count_ascents = count_ascents;
    kernels->sum_lagged_products = sum_lagged_products;
    kernels->count_lagged_differences = count_lagged_differences;
    kernels->find_borders = find_borders;
    kernels->greatest_common_divisors = greatest_common_divisors;
}

// Small helpers for doubles.
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

// For qsort.
static inline int compare_doubles(const void *a, const void *b)
{
    const double first = *(const double *)a, second = *(const double *)b;
    return (first > second) - (first < second);
}

static inline uint64_t bits_of_double(double value)
{
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline double double_of_bits(uint64_t bits)
{
    double value;
    memcpy(&value, &bits, sizeof value);
    return value;
}

// An integer that sorts as the double does. Adding 0 makes the two zeros one.
static inline uint64_t key_of_double(double value)
{
    const uint64_t bits = bits_of_double(value + 0);
    return bits >> 63 ? ~bits : bits | UINT64_C(1) << 63;
}

static inline double double_of_key(uint64_t key)
{
    return double_of_bits(key >> 63 ? key << 1 >> 1 : ~key);
}

// How many of the sorted values are at most x. A branch here would go wrong half the time.
static inline size_t count_up_to(const double *sorted, size_t count, double x)
{
    const double *first = sorted;
    for (; count > 1; count -= count / 2)
        first += (size_t)(first[count / 2 - 1] <= x) * (count / 2);
    return (size_t)(first - sorted) + (count && *first <= x);
}

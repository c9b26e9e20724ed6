// Generators for the library to call back.
#pragma once

#include <crible.h>

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define TEST(name) static void name(void **unused __attribute__((unused)))

static inline uint64_t splitmix64(void *state)
{
    uint64_t z = *(uint64_t *)state += 0x9E3779B97F4A7C15;
    z = (z ^ z >> 30) * 0xBF58476D1CE4E5B9;
    z = (z ^ z >> 27) * 0x94D049BB133111EB;
    return z ^ z >> 31;
}

static inline uint64_t randu(void *state)
{
    return *(uint64_t *)state = *(uint64_t *)state * 65539 % 0x80000000;
}

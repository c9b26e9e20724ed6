// Numbers that know their type: a NumPy array, or a program's own array or table.
#pragma once

#include "lib/numbers/reals.h"
#include "readers/host.h"

enum { MOST_DIMENSIONS = 64 };

struct array_shape {
    char type;      // 'b' for booleans, 'i', 'u' or 'f'
    unsigned width; // in bytes
    uint64_t count; // of all the values, below 2^56
    bool is_big_endian, is_fortran_order;
    size_t dimensions; // those of length 1 are dropped, as they change nothing
    uint64_t lengths[MOST_DIMENSIONS];
};

// The --input for such words; INPUT_ANY_TEXT when there is none.
enum input_kind kind_of_words(char type, unsigned width);

// The values are the top stream's bytes, unless the host has a table. They are left there as raw
// words if that reads them rightly, and are otherwise opened as records.
bool open_array(struct input *input, const struct array_shape *shape);

static inline uint64_t load_word(const void *at, size_t width, bool is_big_endian)
{
    uint64_t word = 0;
    // A constant size needs no call.
    (void)(width == 8   ? memcpy(&word, at, 8)
           : width == 4 ? memcpy(&word, at, 4)
           : width == 2 ? memcpy(&word, at, 2)
                        : memcpy(&word, at, 1));
    return is_big_endian ? __builtin_bswap64(word) >> (64 - 8 * width) : word;
}

static inline int64_t extend_sign(uint64_t word, size_t width)
{
    return (int64_t)(word << (64 - 8 * width)) >> (64 - 8 * width);
}

static inline double real_of_word(uint64_t word, size_t width)
{
    float narrow;
    memcpy(&narrow, &word, sizeof narrow);
    return width == sizeof narrow ? (double)narrow : double_of_bits(word);
}

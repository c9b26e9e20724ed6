// The header of a NumPy .npy file, of version 1, 2 or 3: a Python dictionary with three keys.
#pragma once

#include "generators/data/containers/container.h"

enum { MOST_DIMENSIONS = 64 };

struct npy_header {
    char type;      // 'b' for booleans, 'i', 'u' or 'f'
    unsigned width; // in bytes
    bool is_big_endian, is_fortran_order;
    size_t dimensions; // those of length 1 are dropped, as they change nothing
    uint64_t shape[MOST_DIMENSIONS];
    uint64_t count; // of all the values, below 2^56
};

// Takes the header from the stream. False after failing the source.
bool npy_read_header(struct byte_stream *stream, struct npy_header *header);

// In npy.c. The --input that has the array's width; INPUT_ANY_TEXT when there is none.
enum input_kind npy_kind_of_words(const struct npy_header *header);
// Reads the top stream as the values of such a file, with no header before them.
bool npy_push_values(struct input *input, const struct npy_header *header);

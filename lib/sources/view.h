// A view turns a source's values into the 32-bit words that the large batteries test.
#pragma once

#include "lib/sources/source.h"

enum view { VIEW_HIGH, VIEW_LOW, VIEW_REVERSED, VIEW_LOW_REVERSED, VIEW_INTERLEAVED, VIEW_ALL };

extern const char *const view_names[];

// How many bits of a value carry information. Decimal text shows this only as it is read.
unsigned source_bits(const struct source *source);

// Fails, with the reason, when the source lacks the bits that the view takes.
bool view_check(enum view view, const struct source *source, struct error *error);

// Returns fewer than `count` only at the end of the data. VIEW_INTERLEAVED needs an even count.
size_t view_read(enum view view, struct source *source, uint32_t *words, size_t count);

// The bits of a value that the view puts in these bits of its words.
uint128 view_bits_of_value(enum view view, unsigned value_bits, uint32_t word_bits);

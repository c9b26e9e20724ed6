// Ways to make keys from words. Each gives independent, uniform keys when the words are.
#pragma once

#include "batteries/scan/probe.h"

enum mixing { MIX_NONE, MIX_XOR, MIX_DIFFERENCE, MIX_SECOND_DIFFERENCE, MIX_EIGHTH_DIFFERENCE };
enum place { AT_BOTTOM, AT_QUARTER, AT_MIDDLE, AT_THREE_QUARTERS, AT_TOP };

// A key is one field from each of `parts` words, which lie `apart` places from each other. Each
// word is first mixed with those `lag` places on.
struct recipe {
    enum place place;
    uint8_t parts;
    enum mixing mixing;
    uint32_t lag, apart; // a power of two; 0 stands for 1
};

// The field that gives at most `key_bits` in all.
struct bit_span recipe_field(struct recipe recipe, struct word_format format, unsigned key_bits);
size_t recipe_words(struct recipe recipe, size_t keys);

// The keys from `first` on, in their low bits.
void make_keys(struct recipe recipe, struct bit_span field, const struct probe_run *run,
               struct batch batch, size_t first, size_t count, uint64_t *keys);

void describe_recipe(struct probe_run *run, struct recipe recipe);

// clang-format off
#define BOTH_ENDS(...) {AT_BOTTOM, __VA_ARGS__}, {AT_TOP, __VA_ARGS__}
#define TUPLES(parts, apart) BOTH_ENDS(parts, MIX_NONE, 0, apart)
#define LAGGED(lag) BOTH_ENDS(1, MIX_XOR, lag, 0), BOTH_ENDS(1, MIX_DIFFERENCE, lag, 0)
// clang-format on

// Jumping ahead in a generator that is linear modulo 2 (Haramoto and others, 2008). With p its
// characteristic polynomial, the state after n steps is the sum of those after i steps, for each
// term z^i of z^n mod p.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { MOST_LINEAR_DEGREE = 19937, LINEAR_WORDS = MOST_LINEAR_DEGREE / 64 + 1 };

// The exponents of its terms, from the highest.
struct characteristic {
    const uint16_t *terms;
    size_t count;
};

struct jump_terms {
    uint64_t bits[LINEAR_WORDS];
};

struct jump_terms jump_terms_of(struct characteristic polynomial, uint64_t steps);

static inline bool jump_has_term(const struct jump_terms *terms, size_t exponent)
{
    return terms->bits[exponent / 64] >> exponent % 64 & 1;
}

// For a state that is the last `bytes` of a sequence of words, of which `renew` makes as many new
// bytes. `bytes` is at most 2,496, and a word has 4 or 8.
void jump_sequence(struct characteristic polynomial, uint64_t steps, void *state, size_t bytes,
                   size_t word_bytes, void (*renew)(void *context), void *context);

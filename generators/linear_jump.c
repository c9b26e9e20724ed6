#include "generators/linear_jump.h"

#include "lib/numbers/integer.h"

#include <string.h>

enum { MOST_STATE_BYTES = 2496 };

// Puts a zero after each bit, which squares a polynomial modulo 2.
static uint64_t spread(uint32_t half)
{
    uint64_t bits = half;
    bits = (bits | bits << 16) & 0x0000FFFF0000FFFF;
    bits = (bits | bits << 8) & 0x00FF00FF00FF00FF;
    bits = (bits | bits << 4) & 0x0F0F0F0F0F0F0F0F;
    bits = (bits | bits << 2) & 0x3333333333333333;
    return (bits | bits << 1) & 0x5555555555555555;
}

// The high terms are cleared in pieces, each too short to be changed by its own clearing.
static void reduce(struct characteristic polynomial, uint64_t *bits)
{
    const size_t degree = polynomial.terms[0], width = min_u64(64, degree - polynomial.terms[1]);
    for (size_t pieces = divide_up(degree, width); pieces > 0; pieces--) {
        const size_t shift = (pieces - 1) * width, at = degree + shift;
        // All that lies above the piece is already zero.
        const uint64_t piece = bits[at / 64] >> at % 64 | bits[at / 64 + 1] << 1 << (63 - at % 64);
        for (size_t i = 0; piece && i < polynomial.count; i++) {
            const size_t to = polynomial.terms[i] + shift;
            bits[to / 64] ^= piece << to % 64;
            bits[to / 64 + 1] ^= piece >> 1 >> (63 - to % 64);
        }
    }
}

struct jump_terms jump_terms_of(struct characteristic polynomial, uint64_t steps)
{
    struct jump_terms power = {{1}};
    const size_t words = polynomial.terms[0] / 64U + 1;
    for (unsigned place = bit_length(steps); place-- > 0;) {
        uint64_t square[2 * LINEAR_WORDS + 2] = {0};
        const unsigned times_z = steps >> place & 1;
        for (size_t i = 0; i < words; i++) {
            square[2 * i] = spread((uint32_t)power.bits[i]) << times_z;
            square[2 * i + 1] = spread((uint32_t)(power.bits[i] >> 32)) << times_z;
        }
        reduce(polynomial, square);
        memcpy(power.bits, square, words * sizeof *square);
    }
    return power;
}

static void add_bytes(unsigned char *restrict sum, const unsigned char *restrict term, size_t count)
{
    for (size_t i = 0; i < count; i++)
        sum[i] ^= term[i];
}

void jump_sequence(struct characteristic polynomial, uint64_t steps, void *state, size_t bytes,
                   size_t word_bytes, void (*renew)(void *context), void *context)
{
    const struct jump_terms terms = jump_terms_of(polynomial, steps);
    const size_t degree = polynomial.terms[0], words = bytes / word_bytes;
    unsigned char sum[MOST_STATE_BYTES] = {0}, sequence[2 * MOST_STATE_BYTES];
    for (size_t first = 0; first < degree; first += words) {
        memcpy(sequence, state, bytes);
        renew(context);
        memcpy(sequence + bytes, state, bytes);
        for (size_t i = 0; i < min_u64(words, degree - first); i++)
            if (jump_has_term(&terms, first + i))
                add_bytes(sum, sequence + i * word_bytes, bytes);
    }
    memcpy(state, sum, bytes);
}

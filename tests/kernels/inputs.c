#include "tests/kernels/inputs.h"

#include "lib/numbers/integer.h"
#include "lib/numbers/mixer.h"

uint64_t next_bits(uint64_t *state)
{
    *state += 0x9E3779B97F4A7C15;
    return mix64(*state);
}

uint64_t random_bits(struct run *run)
{
    return next_bits(&run->random_state);
}

uint32_t pick(struct run *run, uint32_t low, uint32_t high)
{
    switch (random_bits(run) % 12) {
    case 0:
        return low;
    case 1:
        return high;
    default:
        return low + (uint32_t)(random_bits(run) % ((uint64_t)high - low + 1));
    }
}

uint64_t pick_any_size(struct run *run, uint64_t high)
{
    const uint64_t ceiling = high >> pick(run, 0, bit_length(high) - 1) % 64;
    return ceiling && random_bits(run) % 4 ? 1 + random_bits(run) % ceiling : ceiling;
}

struct interval pick_interval(struct run *run)
{
    const uint32_t first = pick(run, 0, 2) ? draw_32(run) : 0;
    const uint32_t span = pick(run, 0, UINT32_MAX - first);
    return (struct interval){first, span >> pick(run, 0, 6)};
}

static uint64_t sparse_bits(struct run *run)
{
    uint64_t bits = UINT64_MAX;
    for (int i = 0; i < 5; i++)
        bits &= random_bits(run);
    return bits;
}

// Only the low `width` bits of the result count.
static uint64_t draw(struct run *run, unsigned width)
{
    switch (run->pattern) {
    case PATTERN_EDGES: {
        const uint64_t centres[] = {0, UINT64_C(1) << (width - 1), UINT64_C(1) << width / 2,
                                    UINT64_C(1) << random_bits(run) % width};
        const uint64_t centre = centres[random_bits(run) % 4];
        return centre + random_bits(run) % 3 - 1;
    }
    case PATTERN_TIES:
        return random_bits(run) % 4 * 0x5555555555555555;
    case PATTERN_SPARSE:
        return sparse_bits(run);
    case PATTERN_DENSE:
        return ~sparse_bits(run);
    case PATTERN_ZEROS:
        return 0;
    case PATTERN_ONES:
        return UINT64_MAX;
    default:
        return random_bits(run);
    }
}

uint32_t draw_32(struct run *run)
{
    return (uint32_t)draw(run, 32);
}

uint64_t draw_64(struct run *run)
{
    return draw(run, 64);
}

uint32_t *input_32(struct run *run, size_t count, enum padding padding)
{
    uint32_t *words = new_array(run, count, sizeof *words, padding);
    for (size_t i = 0; i < count; i++)
        words[i] = draw_32(run);
    return words;
}

uint64_t *input_64(struct run *run, size_t count, enum padding padding)
{
    uint64_t *values = new_array(run, count, sizeof *values, padding);
    for (size_t i = 0; i < count; i++)
        values[i] = draw_64(run);
    return values;
}

double *input_reals(struct run *run, size_t count, enum padding padding)
{
    double *reals = new_array(run, count, sizeof *reals, padding);
    for (size_t i = 0; i < count; i++)
        reals[i] = (double)draw_64(run) * 0x1p-64;
    return reals;
}

uint64_t *input_string(struct run *run, size_t bits)
{
    const size_t words = (bits + 63) / 64;
    uint64_t *string = input_64(run, 1 + words, PADDED) + 1;
    // The rest of the last word is padding too.
    if (bits % 64)
        string[words - 1] ^= next_bits(&run->litter_state) >> bits % 64;
    return string;
}

struct bit_strings input_strings(struct run *run, size_t count, size_t length)
{
    const size_t stride = length + pick(run, 0, 31);
    return (struct bit_strings){input_string(run, count * stride), count, length, stride};
}

struct words input_words(struct run *run, size_t count, size_t more, unsigned take)
{
    const uint32_t *words = input_32(run, count + more, PADDED);
    return (struct words){words, count, pick(run, 0, 32 - take)};
}

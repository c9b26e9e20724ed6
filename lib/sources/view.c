#include "lib/sources/view.h"

#include "lib/sources/grid.h"
#include "lib/sources/scale.h"

#include <math.h>
#include <string.h>

enum { BATCH_BYTES = 1 << 14, WORD_BITS = 32 };

// Above this many bits, x mod 2^32 is even to one part in 2^24 whatever the modulus.
enum { EVEN_LOW_WORD_BITS = 56 };

const char *const view_names[] = {"high",        "low", "reversed", "low-reversed",
                                  "interleaved", "all", NULL};

unsigned source_bits(const struct source *source)
{
    return grid_bits(grid_of(source));
}

uint128 view_bits_of_value(enum view view, unsigned value_bits, uint32_t word_bits)
{
    const unsigned width = (unsigned)min_u64(WORD_BITS, value_bits);
    const bool is_reversed = view == VIEW_REVERSED || view == VIEW_LOW_REVERSED;
    uint128 bits = 0;
    for (unsigned from_top = 0; from_top < width; from_top++)
        bits |= (uint128)(word_bits >> (WORD_BITS - 1 - from_top) & 1)
                << (is_reversed ? from_top : width - 1 - from_top);
    if (view == VIEW_INTERLEAVED)
        return bits << WORD_BITS | bits;
    return view == VIEW_LOW || view == VIEW_LOW_REVERSED ? bits : bits << (value_bits - width);
}

bool view_check(enum view view, const struct source *source, struct error *error)
{
    const char *name = view_names[view], *remedy = "use --view high or reversed";
    if (view != VIEW_HIGH && view != VIEW_ALL && source_is_real(source))
        return fail(error, "--view %s needs integers, and the data is reals; use --view high",
                    name);
    if (view == VIEW_HIGH || view == VIEW_REVERSED || view == VIEW_ALL)
        return true;
    if (view == VIEW_INTERLEAVED && source->max != UINT64_MAX)
        return fail(error,
                    "--view %s needs a source of exactly 64 bits, and this one has m = %s; %s",
                    name, modulus_format(source->max).digits, phrase(remedy));
    if (source_bits(source) < WORD_BITS)
        return fail(error, "--view %s needs 32 bits or more, and this source has %u; %s", name,
                    source_bits(source), phrase(remedy));
    if (!is_all_ones(source->max) && source_bits(source) < EVEN_LOW_WORD_BITS)
        return fail(error, "the low 32 bits of values below %s are not uniform; %s",
                    modulus_format(source->max).digits, phrase(remedy));
    return true;
}

// floor(2^32 u), in place.
static void scale_narrow(const struct source *source, uint32_t *words, size_t count)
{
    if (!is_all_ones(source->max))
        source->kernels->scale_up(words, count, (uint32_t)source->max + 1);
    else if (source->max < UINT32_MAX)
        source->kernels->shift_left(words, count, WORD_BITS - bit_length(source->max), words);
}

static void take_word(const struct source *source, bool low, const void *values, size_t count,
                      uint32_t *words)
{
    const uint128 max = source->max;
    if (max <= UINT64_MAX && (low || is_all_ones(max))) {
        source->kernels->narrow(values, count, low ? 0 : bit_length(max) - WORD_BITS, words);
    } else if (low || is_all_ones(max)) {
        unsigned shift = low ? 0 : bit_length(max) - WORD_BITS;
        for (size_t i = 0; i < count; i++)
            words[i] = (uint32_t)(((const uint128 *)values)[i] >> shift);
    } else {
        // A double gives the word and 16 bits more, which tell when a division must decide.
        const unsigned shift = bit_length(max) > 62 ? bit_length(max) - 62 : 0;
        const double factor = ldexp(1, WORD_BITS + 16 + (int)shift) / ((double)max + 1);
        for (size_t i = 0; i < count; i++) {
            uint128 x = source_value_at(source, values, i);
            int64_t estimate = (int64_t)((double)(int64_t)(x >> shift) * factor);
            if ((uint16_t)(estimate + 1) > 1)
                words[i] = (uint32_t)(estimate >> 16);
            else
                words[i] = x > max ? UINT32_MAX : (uint32_t)(scale_to_64_bits(x, max) >> WORD_BITS);
        }
    }
}

static size_t read_wide(enum view view, struct source *source, uint32_t *words, size_t count)
{
    union {
        uint64_t wide[BATCH_BYTES / 8];
        uint128 widest[BATCH_BYTES / 16];
    } values;
    size_t words_each = view == VIEW_INTERLEAVED ? 2 : 1, done = 0;
    while (done < count) {
        size_t wanted =
            min_u64(sizeof values / source_value_size(source), (count - done) / words_each);
        size_t got = source_read(source, &values, wanted);
        if (view == VIEW_INTERLEAVED)
            memcpy(words + done, &values, got * sizeof(uint64_t));
        else
            take_word(source, view == VIEW_LOW || view == VIEW_LOW_REVERSED, &values, got,
                      words + done);
        done += got * words_each;
        if (got < wanted || wanted == 0)
            break;
    }
    return done;
}

size_t view_read(enum view view, struct source *source, uint32_t *words, size_t count)
{
    bool narrow = source->max <= UINT32_MAX;
    size_t got = narrow ? source_read(source, words, count) : read_wide(view, source, words, count);
    if (narrow)
        scale_narrow(source, words, got);
    // A narrow source's own bits are reversed, so those that it lacks stay at the bottom.
    if (view == VIEW_REVERSED || view == VIEW_LOW_REVERSED)
        source->kernels->reverse_bits(words, got, narrow ? WORD_BITS - source_bits(source) : 0);
    return got;
}

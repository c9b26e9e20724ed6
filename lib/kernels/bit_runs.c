// Runs of equal bits, a word of places at a time.
#include "lib/kernels/level.h"

#include "lib/bits.h"
#include "lib/integer.h"

// Where the bit `back` places earlier is a one.
ALWAYS_INLINE uint64_t earlier(const uint64_t *word, unsigned back)
{
    return word[0] >> back | word[-1] << (64 - back);
}

static uint64_t count_rises(const uint64_t *bits, size_t count)
{
    const size_t whole = count / 64;
    uint64_t rises = (uint64_t)__builtin_popcountll(bits[whole] & ~earlier(bits + whole, 1) &
                                                    top_bits_64(count % 64));
    for (size_t i = 0; i < whole; i++)
        rises += (uint64_t)__builtin_popcountll(bits[i] & ~earlier(bits + i, 1));
    return rises;
}

// Runs end where the symbol is followed by the other. Those that are longer than j are found by
// looking j places further back, for a batch of words at once. The few long ones are then measured
// one by one.
static void count_runs_of(uint64_t flip, const uint64_t *bits, size_t count, unsigned classes,
                          uint64_t *longer)
{
    enum { BATCH = 64, SHORT = 8 };
    const size_t words = (count + 63) / 64;
    uint64_t of_length[64] = {0};
    for (size_t first = 0; first < words; first += BATCH) {
        uint64_t ends[BATCH];
        for (size_t i = 0; i < BATCH; i++)
            ends[i] = ~(bits[first + i] ^ flip);
        for (size_t i = words - first; i < BATCH; i++)
            ends[i] = 0;
        if (words - first <= BATCH)
            ends[words - first - 1] &= top_bits_64(count - 64 * (words - 1));
        for (unsigned back = 1; back <= min_u64(classes, SHORT); back++) {
            for (size_t i = 0; i < BATCH; i++)
                ends[i] &= earlier(bits + first + i, back) ^ flip;
            uint64_t found = 0;
#pragma GCC unroll 16
            for (size_t i = 0; i < BATCH; i++)
                found += (uint64_t)__builtin_popcountll(ends[i]);
            longer[back - 1] += found;
        }
        uint64_t with_ends = 0;
        for (size_t i = 0; i < BATCH; i++)
            with_ends |= (uint64_t)(ends[i] != 0) << i;
        for (; with_ends; with_ends &= with_ends - 1) {
            size_t i = (size_t)__builtin_ctzll(with_ends);
            for (uint64_t end = ends[i]; end; end &= end - 1) {
                uint64_t before =
                    bits_at(bits + first + i - 1, (size_t)(63 - __builtin_ctzll(end)));
                of_length[__builtin_ctzll(~(before ^ flip) | UINT64_C(1) << classes)]++;
            }
        }
    }
    for (uint64_t length = classes, at_least = 0; length > SHORT; length--)
        longer[length - 1] += at_least += of_length[length];
}

static void count_bit_runs(const uint64_t *bits, size_t count, unsigned classes, uint64_t *of_zeros,
                           uint64_t *of_ones)
{
    count_runs_of(UINT64_MAX, bits, count, classes, of_zeros);
    count_runs_of(0, bits, count, classes, of_ones);
}

// Whether 16 ones in a row lie within the word.
static bool has_long_run(uint64_t word)
{
    word &= word << 1, word &= word << 2, word &= word << 4;
    return word & word << 8;
}

static struct runs_of_ones measure_runs_of_ones(const uint64_t *bits, size_t first, size_t count)
{
    struct runs_of_ones runs = {.head = count};
    for (size_t at = 0; at < count; at += 64) {
        unsigned length = (unsigned)min_u64(64, count - at);
        uint64_t word = bits_at(bits, first + at) & top_bits_64(length);
        if (word == top_bits_64(length)) {
            runs.tail += length;
            continue;
        }
        uint64_t joined = runs.tail + (unsigned)__builtin_clzll(~word);
        if (runs.tail == at)
            runs.head = joined;
        runs.longest = max_u64(runs.longest, joined);
        runs.tail = (unsigned)__builtin_ctzll(~(word >> (64 - length)));
        if (runs.longest >= 16 && !has_long_run(word))
            continue;
        for (uint64_t inner = 1; word; inner++, word &= word << 1)
            runs.longest = max_u64(runs.longest, inner);
    }
    runs.longest = max_u64(runs.longest, runs.tail);
    return runs;
}

INSTALLER(bit_runs)
{
    kernels->measure_runs_of_ones = measure_runs_of_ones;
    kernels->count_rises = count_rises;
    kernels->count_bit_runs = count_bit_runs;
}

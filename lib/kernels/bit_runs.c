// Runs of equal bits, a word of places at a time.
#include "lib/kernels/level.h"

#include "lib/bits.h"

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
// looking j places further back, for a batch of words at once, until none is left.
static void count_runs_of(uint64_t flip, const uint64_t *bits, size_t count, unsigned classes,
                          uint64_t *longer)
{
    enum { BATCH = 64 };
    const size_t words = (count + 63) / 64;
    for (size_t first = 0; first < words; first += BATCH) {
        uint64_t ends[BATCH];
        for (size_t i = 0; i < BATCH; i++)
            ends[i] = ~(bits[first + i] ^ flip);
        for (size_t i = words - first; i < BATCH; i++)
            ends[i] = 0;
        if (words - first <= BATCH)
            ends[words - first - 1] &= top_bits_64(count - 64 * (words - 1));
        for (unsigned back = 1; back <= classes; back++) {
            uint64_t found = 0;
            for (size_t i = 0; i < BATCH; i++) {
                ends[i] &= earlier(bits + first + i, back) ^ flip;
                found += (uint64_t)__builtin_popcountll(ends[i]);
            }
            if (!found)
                break;
            longer[back - 1] += found;
        }
    }
}

static void count_bit_runs(const uint64_t *bits, size_t count, unsigned classes, uint64_t *of_zeros,
                           uint64_t *of_ones)
{
    count_runs_of(UINT64_MAX, bits, count, classes, of_zeros);
    count_runs_of(0, bits, count, classes, of_ones);
}

INSTALLER(bit_runs)
{
    kernels->count_rises = count_rises;
    kernels->count_bit_runs = count_bit_runs;
}

#include "batteries/berlekamp_massey.h"

#include "lib/numbers/bits.h"
#include "lib/numbers/integer.h"

#include <string.h>

// Berlekamp and Massey's algorithm, keeping not the polynomials but their products with the string.
// The next discrepancy is then one bit of `current`, and an update is one shifted XOR.
void find_profile(const struct kernels *kernels, const uint64_t *bits, size_t count, uint64_t *work,
                  struct profile *profile)
{
    const size_t size = profile_work_size(count) / 3;
    uint64_t *current = work + 1, *earlier = current + size, *spare = earlier + size;
    size_t words = divide_up(count, 64), complexity = 0, delay = 1;
    memset(work, 0, 3 * size * sizeof *work);
    memcpy(current, bits, words * sizeof *bits);
    memcpy(earlier, bits, words * sizeof *bits);
    for (size_t at = 0; at < count; at++, delay++) {
        size_t word = at / 64;
        if (!bit_at(current, at))
            continue;
        // Bits before `at` are never looked at again, so stale ones there do no harm.
        size_t first = max_u64(word, delay / 64);
        spare[word] = current[word];
        kernels->add_delayed(current + first, earlier + first - delay / 64 - 1, words - first,
                             delay % 64, spare + first);
        uint64_t *replaced = current;
        current = spare;
        spare = replaced;
        if (2 * complexity > at)
            continue;
        spare = earlier;
        earlier = replaced;
        delay = 0;
        profile->jumps++;
        profile->sizes[min_u64(PROFILE_SIZES, at + 1 - 2 * complexity)]++;
        complexity = at + 1 - complexity;
    }
    profile->complexity = complexity;
}

// Runs of equal bits, with their ends counted in vector lanes.
#include "lib/kernels/bit_runs.h"
#include "lib/kernels/simd.h"

ALWAYS_INLINE uint64_t filter_ends(uint64_t ends[restrict RUN_BATCH], const uint64_t *restrict bits,
                                   unsigned back, uint64_t flip)
{
    u32v found = {0}; // in bytes
#pragma GCC unroll 4
    for (size_t i = 0; i < RUN_BATCH; i += LANES64) {
        const u64v before = load64(bits + i) >> back | load64(bits + i - 1) << (64 - back);
        const u32v kept = (u32v)(load64(ends + i) & (before ^ flip));
        store32(ends + i, kept);
        found += ones_of_bytes(kept);
    }
    return sum_lanes((u32v)sum_bytes(found));
}

static void count_bit_runs(const uint64_t *bits, size_t count, unsigned classes, uint64_t *of_zeros,
                           uint64_t *of_ones)
{
    count_runs_with(filter_ends, UINT64_MAX, bits, count, classes, of_zeros);
    count_runs_with(filter_ends, 0, bits, count, classes, of_ones);
}

INSTALLER(bit_runs_avx2)
{
    kernels->count_bit_runs = count_bit_runs;
}

#include "batteries/crush/tally.h"

#include <string.h>

enum { MOST_IN_WORDS = 1 << 17, LOOK_AHEAD = 48 };

bool tally_open(struct trial *trial, struct tally *tally, size_t outcomes)
{
    *tally = (struct tally){
        .outcomes = outcomes, .workers = trial->workers, .in_bytes = outcomes > MOST_IN_WORDS};
    tally->totals = trial_allocate(trial, outcomes, sizeof *tally->totals);
    return tally->totals &&
           trial_allocate_each(trial, &tally->counts,
                               outcomes * (tally->in_bytes ? 1 : sizeof(uint32_t)));
}

void tally_add(const struct tally *tally, unsigned worker, const uint32_t *outcomes, size_t count)
{
    if (!tally->in_bytes) {
        uint32_t *restrict counts = array_of(tally->counts, worker);
#pragma GCC unroll 4
        for (size_t i = 0; i < count; i++)
            counts[outcomes[i]]++;
        return;
    }
    uint8_t *restrict counts = array_of(tally->counts, worker);
    for (size_t i = 0; i < count; i++) {
        __builtin_prefetch(counts + outcomes[i + LOOK_AHEAD < count ? i + LOOK_AHEAD : i], 1);
        if (__builtin_expect(++counts[outcomes[i]] == 0, 0))
            __atomic_fetch_add(&tally->totals[outcomes[i]], 256, __ATOMIC_RELAXED);
    }
}

void tally_top_bits(const struct tally *tally, unsigned worker, const uint32_t *words, size_t count,
                    unsigned bits)
{
    uint32_t *restrict counts = array_of(tally->counts, worker);
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++)
        counts[words[i] >> (32 - bits)]++;
}

void tally_gaps(const struct tally *tally, unsigned worker, uint32_t *positions, size_t count,
                uint64_t earlier)
{
    if (!count)
        return;
    const uint32_t last = (uint32_t)tally->outcomes - 1;
    uint32_t first = (uint32_t)min_u64(last, earlier + positions[0]);
    for (size_t i = 0; i + 1 < count; i++) {
        uint32_t gap = positions[i + 1] - positions[i] - 1;
        positions[i] = gap < last ? gap : last;
    }
    positions[count - 1] = first;
    tally_add(tally, worker, positions, count);
}

const uint32_t *tally_total(const struct tally *tally)
{
    uint32_t *restrict totals = tally->totals;
    for (unsigned worker = 0; worker < tally->workers; worker++) {
        void *counts = array_of(tally->counts, worker);
        for (size_t i = 0; i < tally->outcomes; i++)
            totals[i] +=
                tally->in_bytes ? ((const uint8_t *)counts)[i] : ((const uint32_t *)counts)[i];
        memset(counts, 0, tally->counts.stride);
    }
    return totals;
}

void tally_restart(const struct tally *tally)
{
    memset(tally->totals, 0, tally->outcomes * sizeof *tally->totals);
}

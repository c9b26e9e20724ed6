#include "batteries/crush/tally.h"

#include "batteries/waiting_blocks.h"

enum { MOST_IN_WORDS = 1 << 17, REGION = 1 << 16, QUEUE = 1 << 15, TOTALLED_TOGETHER = 1 << 11 };

// Few outcomes often come twice in a row, and the second would wait for the first to be counted. So
// they have several tables, which take turns.
enum { MOST_IN_TURNS = 1 << 11, TURNS = 4 };

static size_t table_count(const struct tally *tally)
{
    return tally->outcomes <= MOST_IN_TURNS ? TURNS : 1;
}

static size_t region_count(const struct tally *tally)
{
    return divide_up(tally->outcomes, REGION);
}

static struct waiting_blocks waiting_of(const struct tally *tally, unsigned worker)
{
    return (struct waiting_blocks){array_of(tally->waiting_blocks, worker),
                                   array_of(tally->waiting_ends, worker)};
}

bool tally_open(struct trial *trial, struct tally *tally, size_t outcomes)
{
    *tally = (struct tally){.kernels = trial->kernels,
                            .pool = trial->pool,
                            .outcomes = outcomes,
                            .workers = trial->workers,
                            .in_bytes = outcomes > MOST_IN_WORDS};
    tally->totals = trial_allocate(trial, outcomes, sizeof *tally->totals);
    if (!tally->in_bytes)
        return tally->totals &&
               trial_allocate_each(trial, &tally->counts,
                                   table_count(tally) * outcomes * sizeof(uint32_t));
    size_t regions = region_count(tally);
    if (!tally->totals || !trial_allocate_each(trial, &tally->counts, regions * REGION) ||
        !trial_allocate_each(trial, &tally->queues, regions * QUEUE * sizeof(uint16_t)) ||
        !trial_allocate_each(trial, &tally->waiting_blocks, regions * STREAMED_BYTES) ||
        !trial_allocate_each(trial, &tally->waiting_ends, regions * sizeof(uint32_t)) ||
        !trial_allocate_each(trial, &tally->queue_lengths, regions * sizeof(uint32_t)))
        return false;
    for (unsigned worker = 0; worker < tally->workers; worker++)
        for (size_t region = 0; region < regions; region++)
            empty_waiting_block(waiting_of(tally, worker), region);
    return true;
}

static void empty_queue(const struct tally *tally, unsigned worker, size_t region)
{
    uint8_t *restrict counts = (uint8_t *)array_of(tally->counts, worker) + region * REGION;
    const uint16_t *queue = (const uint16_t *)array_of(tally->queues, worker) + region * QUEUE;
    uint32_t *length = (uint32_t *)array_of(tally->queue_lengths, worker) + region;
    for (size_t i = 0; i < REGION; i += 64)
        __builtin_prefetch(counts + i, 1);
#pragma GCC unroll 4
    for (size_t i = 0, count = *length; i < count; i++)
        if (__builtin_expect(++counts[queue[i]] == 0, 0))
            __atomic_fetch_add(&tally->totals[region * REGION + queue[i]], 256, __ATOMIC_RELAXED);
    *length = 0;
}

// Moves a region's waiting outcomes to its queue.
static __attribute__((noinline)) void queue_block(const struct tally *tally, unsigned worker,
                                                  size_t region)
{
    uint32_t *length = (uint32_t *)array_of(tally->queue_lengths, worker) + region;
    uint16_t *end = (uint16_t *)array_of(tally->queues, worker) + region * QUEUE + *length;
    *length += waiting_bytes(waiting_of(tally, worker), region) / (uint32_t)sizeof *end;
    write_waiting_block(tally->kernels, waiting_of(tally, worker), region, end);
    if (*length == QUEUE)
        empty_queue(tally, worker, region);
}

static void count_in_words(const struct tally *tally, unsigned worker,
                           const uint32_t *restrict outcomes, size_t count)
{
    uint32_t *counts = array_of(tally->counts, worker), *tables[TURNS];
    for (size_t turn = 0; turn < TURNS; turn++)
        tables[turn] = counts + turn % table_count(tally) * tally->outcomes;
    size_t i = 0;
    for (; i + TURNS <= count; i += TURNS)
        for (size_t turn = 0; turn < TURNS; turn++)
            tables[turn][outcomes[i + turn]]++;
    for (; i < count; i++)
        counts[outcomes[i]]++;
}

void tally_add(const struct tally *tally, unsigned worker, const uint32_t *outcomes, size_t count)
{
    if (!tally->in_bytes) {
        count_in_words(tally, worker, outcomes, count);
        return;
    }
    const struct waiting_blocks waiting = waiting_of(tally, worker);
#pragma GCC unroll 4
    for (size_t i = 0; i < count; i++) {
        const uint32_t outcome = outcomes[i];
        if (wait_in_block(waiting, outcome / REGION, &(uint16_t){(uint16_t)outcome},
                          sizeof(uint16_t)))
            queue_block(tally, worker, outcome / REGION);
    }
}

void tally_top_bits(const struct tally *tally, unsigned worker, struct words words, unsigned bits)
{
    uint32_t *restrict counts = array_of(tally->counts, worker);
    const unsigned shift = 32 - words.skip - bits;
    const uint32_t mask = (UINT32_C(1) << bits) - 1;
#pragma GCC unroll 8
    for (size_t i = 0; i < words.count; i++)
        counts[words.each[i] >> shift & mask]++;
}

void tally_gaps(const struct tally *tally, unsigned worker, uint32_t *positions, size_t count,
                uint64_t earlier)
{
    if (!count)
        return;
    const uint32_t last = (uint32_t)tally->outcomes - 1;
    uint32_t first = (uint32_t)min_u64(last, earlier + positions[0]);
    tally->kernels->gaps_between(positions, count - 1, last);
    positions[count - 1] = first;
    tally_add(tally, worker, positions, count);
}

struct totalling {
    const struct tally *tally;
    unsigned parts;
};

// Each part takes some of the outcomes from every worker's counts. With bytes, those are regions.
static void total_part(void *context, unsigned part)
{
    const struct totalling *job = context;
    const struct tally *tally = job->tally;
    const size_t step = tally->in_bytes ? REGION : TOTALLED_TOGETHER, outcomes = tally->outcomes;
    for (size_t first = part * step; first < outcomes; first += job->parts * step) {
        const size_t count = min_u64(step, outcomes - first);
        uint32_t *restrict totals = tally->totals + first;
        for (unsigned worker = 0; tally->in_bytes && worker < tally->workers; worker++) {
            queue_block(tally, worker, first / REGION);
            empty_queue(tally, worker, first / REGION);
            uint8_t *restrict counts = (uint8_t *)array_of(tally->counts, worker) + first;
            for (size_t i = 0; i < count; i++)
                totals[i] += counts[i];
            memset(counts, 0, count);
        }
        for (size_t table = 0; !tally->in_bytes && table < table_count(tally); table++) {
            for (unsigned worker = 0; worker < tally->workers; worker++) {
                uint32_t *restrict counts =
                    (uint32_t *)array_of(tally->counts, worker) + table * outcomes + first;
                for (size_t i = 0; i < count; i++)
                    totals[i] += counts[i];
                memset(counts, 0, count * sizeof *counts);
            }
        }
    }
}

const uint32_t *tally_total(const struct tally *tally)
{
    struct totalling job = {
        tally, (unsigned)min_u64(tally->workers, divide_up(tally->outcomes, TOTALLED_TOGETHER))};
    pool_run(tally->pool, job.parts, total_part, &job);
    return tally->totals;
}

void tally_restart(const struct tally *tally)
{
    memset(tally->totals, 0, tally->outcomes * sizeof *tally->totals);
}

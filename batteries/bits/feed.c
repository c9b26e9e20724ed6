#include "batteries/bits/feed.h"

#include "lib/base/memory.h"
#include "lib/threads/counter.h"
#include "lib/threads/pool.h"

// Kernels read past the end of a chunk.
enum { PADDING = 2048 };

struct feeding {
    struct bit_feed *feed;
    struct bit_supply *supply;
    const char *task;
    uint8_t *buffers;
    size_t buffer_bytes;
    pthread_mutex_t lock; // guards the supply, and what the pass sets in the feed
};

unsigned feed_workers(const struct bit_supply *supply, uint64_t chunk_bits)
{
    if (supply->run->source->needs_one_thread)
        return 1;
    const uint64_t chunks = max_u64(1, supply->amount / chunk_bits);
    return (unsigned)min_u64(threads_for_bits(supply->run), chunks);
}

static void note_last_bits(struct bit_feed *feed, const uint8_t *bytes, size_t count)
{
    for (size_t i = count - min_u64(count, sizeof feed->last_bits); i < count; i++)
        feed->last_bits = feed->last_bits << 8 | bytes[i];
}

static bool read_chunk(struct feeding *feeding, struct bit_chunk *chunk)
{
    struct bit_feed *feed = feeding->feed;
    chunk->units = 0;
    lock_after_spinning(&feeding->lock);
    if (!supply_is_over(feeding->supply)) {
        chunk->bits = supply_read(feeding->supply, feed->chunk_units * feed->unit_bits,
                                  feeding->buffers + chunk->worker * feeding->buffer_bytes);
        chunk->first_unit = feed->units;
        chunk->units = chunk->bits.count / feed->unit_bits;
        chunk->bits_before = feed->last_bits;
        feed->units += chunk->units;
        note_last_bits(feed, chunk->bits.bytes, chunk->units * feed->unit_bits / 8);
    }
    pthread_mutex_unlock(&feeding->lock);
    return chunk->units;
}

static void work(void *context, unsigned worker)
{
    struct feeding *feeding = context;
    const struct bit_feed *feed = feeding->feed;
    const struct bit_supply *supply = feeding->supply;
    for (struct bit_chunk chunk = {.worker = worker}; read_chunk(feeding, &chunk);) {
        feed->consume(feed->context, &chunk);
        const double done = (double)((chunk.first_unit + chunk.units) * feed->unit_bits);
        if (worker == 0)
            monitor_progress(&supply->run->request.monitor,
                             (struct progress){1, 1, feeding->task, done / (double)supply->amount});
    }
}

bool feed_run(struct bit_feed *feed, struct bit_supply *supply, struct outcome *outcome,
              struct error *error)
{
    struct feeding feeding = {
        .feed = feed,
        .supply = supply,
        .task = outcome->battery,
        .buffer_bytes = divide_up(feed->chunk_units * feed->unit_bits / 8 + PADDING, 64) * 64,
        .lock = PTHREAD_MUTEX_INITIALIZER,
    };
    feeding.buffers = pages_allocate(feed->workers * feeding.buffer_bytes);
    if (!feeding.buffers)
        return fail_out_of_memory(error);
    struct pool *pool = pool_open(feed->workers, error);
    const bool has_pool = pool;
    if (has_pool) {
        monitor_start(&supply->run->request.monitor);
        const struct byte_bits lead = supply_read(supply, feed->lead_bits, feeding.buffers);
        note_last_bits(feed, lead.bytes, lead.count / 8);
        pool_run(pool, feed->workers, work, &feeding);
        outcome->threads = feed->workers;
        outcome->bits.tested = feed->units * feed->unit_bits;
        outcome->bits.left_over = supply->taken - lead.count - outcome->bits.tested;
    }
    pool_close(pool);
    pages_free(feeding.buffers, feed->workers * feeding.buffer_bytes);
    return has_pool && supply_conclude(supply, outcome, error);
}

void skip_every_row(struct outcome *outcome, uint64_t bits_needed, uint64_t bits_present)
{
    for (size_t i = 0; i < outcome->row_count; i++)
        row_skip_too_few_bits(&outcome->rows[i], bits_needed, bits_present);
}

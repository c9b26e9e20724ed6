// The stream is read in batches that double up to a cap. Each strand takes every batch in order, on
// any thread, and may be a few batches ahead of the others while yet another is being read. A batch
// is settled when all have had it, and only what they had found by then counts. So results do not
// depend on the threads.
#include "batteries/scan/scan.h"

#include "lib/base/memory.h"
#include "lib/text/text.h"
#include "lib/threads/pool.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>

enum { READ_PIECE = 1 << 16, MOST_SLOTS = 4 };

struct slot {
    void *words;
    struct batch batch;
    size_t strands_left;
    struct finding *findings; // of each strand, once it has had this batch
};

struct place {
    uint64_t batch; // the strand's next
    bool is_taken;
};

struct pipeline {
    struct scan *scan;
    struct slot slots[MOST_SLOTS];
    size_t slot_count;
    double pause_time; // from which nothing more is read, so that the state can be saved

    pthread_mutex_t lock; // for all that follows
    pthread_cond_t changed;
    struct place *places;
    uint64_t batches_read, batches_settled, words_read;
    bool is_reading, is_pausing, has_read_all, is_out_of_memory;
    atomic_bool is_over;
};

static size_t slot_bytes(struct word_format format)
{
    return format.most_words * format.width / 8 + KERNEL_SLACK;
}

static struct slot *slot_of(struct pipeline *pipeline, uint64_t batch)
{
    return &pipeline->slots[batch % pipeline->slot_count];
}

static bool must_stop_reading(const struct pipeline *pipeline)
{
    return atomic_load(&pipeline->is_over) || scan_is_past_deadline(pipeline->scan) ||
           monitor_is_stopped(&pipeline->scan->request->monitor);
}

// False when the data, the budget or the time ended before the batch was full.
static bool read_batch(const struct pipeline *pipeline, struct slot *slot, uint64_t start)
{
    struct scan *scan = pipeline->scan;
    const struct word_format format = scan->reader.format;
    const size_t full = min_u64(format.most_words, max_u64(FIRST_BATCH, start));
    const size_t wanted = min_u64(full, scan->limit - start);
    size_t count = 0;
    for (size_t got = READ_PIECE; got == READ_PIECE && !must_stop_reading(pipeline); count += got)
        got = word_reader_read(&scan->reader, (char *)slot->words + count * format.width / 8,
                               min_u64(READ_PIECE, wanted - count));
    // A resumed run must meet the same batches as a whole one.
    const bool is_left_for_later = scan->request->scan.keeper.save && scan_is_interrupted(scan);
    if (scan->reader.source->failed || (count < full && is_left_for_later))
        count = 0;
    slot->batch = (struct batch){slot->words, count, start, format.width, 0};
    return count == full;
}

// While batches still double, reading ahead would only delay an early answer.
static bool may_read(const struct pipeline *pipeline, unsigned worker)
{
    const struct scan *scan = pipeline->scan;
    const size_t most_ahead =
        pipeline->words_read < scan->reader.format.most_words ? 1 : pipeline->slot_count;
    return !pipeline->is_reading && !pipeline->is_pausing && !pipeline->has_read_all &&
           pipeline->batches_read - pipeline->batches_settled < most_ahead &&
           (worker == 0 || !scan->reader.source->needs_one_thread);
}

static void read_next(struct pipeline *pipeline)
{
    struct slot *slot = slot_of(pipeline, pipeline->batches_read);
    const uint64_t start = pipeline->words_read;
    pipeline->is_reading = true;
    pthread_mutex_unlock(&pipeline->lock);
    const bool is_full = read_batch(pipeline, slot, start);
    pthread_mutex_lock(&pipeline->lock);
    pipeline->is_reading = false;
    pipeline->has_read_all = !is_full;
    pipeline->is_pausing = clock_seconds() >= pipeline->pause_time;
    pipeline->batches_read += slot->batch.count > 0;
    pipeline->words_read += slot->batch.count;
    slot->strands_left = pipeline->scan->strand_count;
}

static bool stops_the_scan(const struct scan *scan, size_t strand)
{
    const struct finding *finding = &scan->findings[strand];
    const struct retest_terms *retest = &scan->retest;
    if (scan->request->scan.keeps_going ||
        (retest->may_stop_scan && !retest->may_stop_scan[scan->strands[strand].probe_index]) ||
        scan->position * scan->reader.format.values_each < retest->least_values)
        return false;
    return finding->looks && finding->p * (double)scan->probe_count <= scan->outcome->alpha;
}

static void settle(struct pipeline *pipeline, const struct slot *slot)
{
    struct scan *scan = pipeline->scan;
    const struct batch batch = slot->batch;
    scan->position = batch.start + batch.count;
    checkpoint_add_batch(scan, batch);
    memcpy(scan->findings, slot->findings, scan->strand_count * sizeof *scan->findings);
    for (size_t i = 0; i < scan->strand_count; i++)
        scan->has_found_flaw |= stops_the_scan(scan, i);
    pipeline->batches_settled++;
    if (scan->has_found_flaw)
        atomic_store(&pipeline->is_over, true);
}

// The one that is furthest behind, or SIZE_MAX if none has work.
static size_t choose_strand(const struct pipeline *pipeline)
{
    size_t chosen = SIZE_MAX;
    uint64_t batch = pipeline->batches_read;
    for (size_t i = 0; i < pipeline->scan->strand_count; i++)
        if (!pipeline->places[i].is_taken && pipeline->places[i].batch < batch) {
            batch = pipeline->places[i].batch;
            chosen = i;
        }
    return chosen;
}

static void give_turn(struct pipeline *pipeline, size_t index)
{
    struct strand *strand = &pipeline->scan->strands[index];
    struct place *place = &pipeline->places[index];
    struct slot *slot = slot_of(pipeline, place->batch);
    place->is_taken = true;
    pthread_mutex_unlock(&pipeline->lock);
    strand_take_turn(strand, slot->batch);
    slot->findings[index] = strand->run.finding;
    pthread_mutex_lock(&pipeline->lock);
    *place = (struct place){.batch = place->batch + 1};
    if (strand->run.is_out_of_memory) {
        pipeline->is_out_of_memory = true;
        atomic_store(&pipeline->is_over, true);
    }
    // Strands keep to the order of the batches, so the first to be finished is the oldest.
    if (--slot->strands_left == 0 && !atomic_load(&pipeline->is_over))
        settle(pipeline, slot);
}

static void show_progress(struct pipeline *pipeline)
{
    const struct scan *scan = pipeline->scan;
    const struct word_format format = scan->reader.format;
    const uint64_t words = scan->position;
    pthread_mutex_unlock(&pipeline->lock);
    const double by_clock =
        scan->deadline > 0 ? 1 - (scan->deadline - clock_seconds()) / scan->request->scan.seconds
                           : 0;
    const double by_work = credit_for(words, format.width) / credit_for(scan->limit, format.width);
    const char *task =
        message_of("scan, %s so far", format_bytes((double)words * format.bits / 8).text);
    monitor_progress(&scan->request->monitor,
                     (struct progress){1, 1, task, fmin(1, fmax(by_clock, by_work))});
    pthread_mutex_lock(&pipeline->lock);
}

static bool is_drained(const struct pipeline *pipeline)
{
    return (pipeline->has_read_all || pipeline->is_pausing) &&
           pipeline->batches_settled == pipeline->batches_read;
}

static void work(void *context, unsigned worker)
{
    struct pipeline *pipeline = context;
    pthread_mutex_lock(&pipeline->lock);
    for (uint64_t shown = 0; !atomic_load(&pipeline->is_over) && !is_drained(pipeline);) {
        const size_t strand = choose_strand(pipeline);
        if (worker == 0 && shown < pipeline->batches_settled) {
            shown = pipeline->batches_settled;
            show_progress(pipeline);
        } else if (may_read(pipeline, worker)) {
            read_next(pipeline);
            pthread_cond_broadcast(&pipeline->changed);
        } else if (strand != SIZE_MAX) {
            give_turn(pipeline, strand);
            pthread_cond_broadcast(&pipeline->changed);
        } else {
            pthread_cond_wait(&pipeline->changed, &pipeline->lock);
        }
    }
    pthread_mutex_unlock(&pipeline->lock);
}

static bool open_slots(struct pipeline *pipeline, struct error *error)
{
    const struct scan *scan = pipeline->scan;
    pipeline->places = calloc(scan->strand_count, sizeof *pipeline->places);
    bool sound = pipeline->places;
    for (struct slot *slot = pipeline->slots; slot < pipeline->slots + pipeline->slot_count;
         slot++) {
        slot->words = pages_allocate(slot_bytes(scan->reader.format));
        slot->findings = calloc(scan->strand_count, sizeof *slot->findings);
        sound = sound && slot->words && slot->findings;
    }
    return sound || fail_out_of_memory(error);
}

static void close_slots(struct pipeline *pipeline)
{
    for (struct slot *slot = pipeline->slots; slot < pipeline->slots + pipeline->slot_count;
         slot++) {
        pages_free(slot->words, slot_bytes(pipeline->scan->reader.format));
        free(slot->findings);
    }
    free(pipeline->places);
}

static bool run_to_end(struct pipeline *pipeline, struct pool *pool, unsigned threads,
                       struct error *error)
{
    struct scan *scan = pipeline->scan;
    for (;;) {
        pipeline->pause_time = checkpoint_next_time(scan);
        pipeline->is_pausing = false;
        pool_run(pool, threads, work, pipeline);
        if (pipeline->is_out_of_memory)
            return fail_out_of_memory(error);
        if (scan->has_found_flaw) {
            // One thread would not have read beyond the flaw, so nothing there can be an error.
            scan->reader.source->failed = false;
            return true;
        }
        if (!source_check(scan->reader.source, error))
            return false;
        const bool will_go_on = !pipeline->has_read_all || scan_is_interrupted(scan);
        if (will_go_on && !checkpoint_save(scan, error))
            return false;
        if (pipeline->has_read_all)
            return true;
    }
}

bool scan_stream(struct scan *scan, unsigned threads, struct error *error)
{
    struct pipeline pipeline = {
        .scan = scan,
        .slot_count = threads > 1 && !scan->request->scan.reads_no_further ? MOST_SLOTS : 1,
        .lock = PTHREAD_MUTEX_INITIALIZER,
        .changed = PTHREAD_COND_INITIALIZER,
        .words_read = scan->position,
    };
    struct pool *pool = pool_open(threads, error);
    const bool done =
        pool && open_slots(&pipeline, error) && run_to_end(&pipeline, pool, threads, error);
    close_slots(&pipeline);
    pool_close(pool);
    return done;
}

#include "batteries/crush/trial.h"

#include "lib/base/memory.h"
#include "lib/text/text.h"

#include <string.h>

enum { ALIGNMENT = 128 };

// The header at the start of each block that a trial allocates.
struct allocation {
    struct allocation *previous;
    size_t bytes;
};

static size_t padded_size(size_t bytes)
{
    return divide_up(bytes + CHUNK_PADDING, ALIGNMENT) * ALIGNMENT;
}

// NULL when there is no room.
static void *take_from_shared_page(struct trial *trial, size_t bytes)
{
    struct spare_pages *spare = trial->spare;
    if (!spare || bytes > HUGE_PAGE - trial->shared_page_used)
        return NULL;
    if (!spare->shared_page && !(spare->shared_page = pages_allocate(HUGE_PAGE)))
        return NULL;
    char *array = spare->shared_page + trial->shared_page_used;
    trial->shared_page_used += bytes;
    return memset(array, 0, bytes);
}

void *trial_allocate(struct trial *trial, size_t count, size_t size)
{
    void *array = take_from_shared_page(trial, padded_size(count * size));
    if (array)
        return array;
    size_t bytes = ALIGNMENT + count * size + CHUNK_PADDING;
    struct allocation *allocation = pages_allocate(bytes);
    if (!allocation) {
        (void)fail_out_of_memory(&trial->error);
        return NULL;
    }
    *allocation = (struct allocation){trial->allocations, bytes};
    trial->allocations = allocation;
    return (char *)allocation + ALIGNMENT;
}

void spare_pages_free(struct spare_pages *spare)
{
    pages_free(spare->pages, spare->bytes);
    pages_free(spare->shared_page, HUGE_PAGE);
    *spare = (struct spare_pages){0};
}

void *trial_allocate_used(struct trial *trial, size_t count, size_t size)
{
    struct spare_pages *spare = trial->spare;
    if (!spare || trial->uses_spare)
        return trial_allocate(trial, count, size);
    const size_t bytes = count * size + CHUNK_PADDING;
    if (spare->bytes < bytes) {
        pages_free(spare->pages, spare->bytes);
        spare->pages = pages_allocate(bytes);
        spare->bytes = spare->pages ? bytes : 0;
    }
    if (!spare->pages)
        (void)fail_out_of_memory(&trial->error);
    trial->uses_spare = true;
    return spare->pages;
}

void trial_release(struct trial *trial)
{
    trial->shared_page_used = 0;
    while (trial->allocations) {
        struct allocation *last = trial->allocations;
        trial->allocations = last->previous;
        pages_free(last, last->bytes);
    }
}

bool trial_allocate_each(struct trial *trial, struct worker_arrays *arrays, size_t bytes)
{
    arrays->stride = padded_size(bytes);
    arrays->first = trial_allocate(trial, trial->workers, arrays->stride);
    return arrays->first;
}

// What is kept through a test that does not use it is enough for a small key store.
static void trim_spare(struct spare_pages *spare)
{
    enum { KEPT_BYTES = 16 * HUGE_PAGE };
    if (spare->bytes > KEPT_BYTES) {
        pages_trim(spare->pages, spare->bytes, KEPT_BYTES);
        spare->bytes = KEPT_BYTES;
    }
}

bool trial_pass(struct trial *trial, struct pass pass)
{
    if (trial->spare && !trial->uses_spare)
        trim_spare(trial->spare);
    pass.skip_bits = (unsigned)trial->settings->skip_bits;
    pass.cost = trial->cost;
    pass.workers = trial->workers;
    trial->status = stream_pass(trial->stream, &pass, &trial->error);
    return trial->status == STREAM_SOUND;
}

uint64_t most_units_needed(uint64_t count, double mean_units)
{
    // Chernoff's bound for a sum of exponential waits. The tests' waits vary no more than those.
    return (uint64_t)(mean_units * (1.25 * (double)count + 4000));
}

uint64_t least_units_needed(uint64_t count, double mean_units)
{
    return (uint64_t)(mean_units * fmax(0, (double)count - 6 * sqrt((double)count)));
}

bool trial_fail_outright(struct trial *trial, double statistic, const char *why)
{
    for (struct row *row = trial->rows; row < trial->rows + trial->row_count; row++) {
        row_decide_two_sided(row, statistic, (struct tails){1, 0}, trial->alpha);
        message_append(row->note, sizeof row->note, "stopped early: %s", phrase(why));
    }
    return true;
}

const uint64_t *chunk_pack(const struct chunk *chunk, size_t words, uint64_t take_bits)
{
    chunk->kernels->pack_bits(chunk_words(chunk, 0, words), (unsigned)take_bits, chunk->packed);
    return chunk->packed;
}

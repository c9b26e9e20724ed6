#include "batteries/crush/key_piles.h"

// An atomic step waits for the blocks that are still being written, so it claims many pages.
enum { CLAIMED_PAGES = 32 };

// Larger pages are read faster from memory, but a worker leaves part of one unused in each bucket.
enum { SMALL_PAGE_BYTES = 2048, LARGE_PAGE_BYTES = 4096, KEYS_FOR_LARGE_PAGES = 1 << 22 };

// One worker's part of each bucket of a pile.
struct chains {
    uint32_t waiting_ends[MAX_BUCKETS], blocks[MAX_BUCKETS], last_page[MAX_BUCKETS];
};

// Page 0 is never used, so 0 means none.
struct worker_part {
    struct chains piles[PILES];
    uint32_t free_pages;
};

bool key_piles_open(struct trial *trial, struct key_piles *piles, size_t most, unsigned bucket_bits)
{
    piles->kernels = trial->kernels;
    piles->workers = trial->workers;
    piles->bucket_bits = bucket_bits;
    piles->page_bytes =
        most / trial->workers < KEYS_FOR_LARGE_PAGES ? SMALL_PAGE_BYTES : LARGE_PAGE_BYTES;
    const size_t pages = 2 * most * sizeof(uint64_t) / piles->page_bytes +
                         trial->workers * (((size_t)PILES << bucket_bits) + CLAIMED_PAGES) + 2;
    piles->pages = trial_allocate_used(trial, pages, piles->page_bytes);
    piles->earlier_page = trial_allocate(trial, pages, sizeof *piles->earlier_page);
    bool allocated = piles->pages && piles->earlier_page &&
                     trial_allocate_each(trial, &piles->parts, sizeof(struct worker_part));
    for (enum pile pile = 0; allocated && pile < PILES; pile++) {
        allocated =
            trial_allocate_each(trial, &piles->blocks[pile], (size_t)STREAMED_BYTES << bucket_bits);
        for (unsigned worker = 0; allocated && worker < trial->workers; worker++)
            for (size_t bucket = 0; bucket < (size_t)1 << bucket_bits; bucket++)
                empty_waiting_block(key_piles_waiting(piles, pile, worker), bucket);
    }
    return allocated;
}

static size_t key_size(enum pile pile)
{
    return pile == NARROW ? sizeof(uint32_t) : sizeof(uint64_t);
}

static struct chains *chains_of(const struct key_piles *piles, enum pile pile, unsigned worker)
{
    return &((struct worker_part *)array_of(piles->parts, worker))->piles[pile];
}

static char *page_at(const struct key_piles *piles, uint32_t page)
{
    return piles->pages + (size_t)page * piles->page_bytes;
}

static size_t place_in_page(const struct key_piles *piles, uint32_t block)
{
    return block & (piles->page_bytes / STREAMED_BYTES - 1);
}

struct waiting_blocks key_piles_waiting(const struct key_piles *piles, enum pile pile,
                                        unsigned worker)
{
    return (struct waiting_blocks){array_of(piles->blocks[pile], worker),
                                   chains_of(piles, pile, worker)->waiting_ends};
}

static void push_page(struct key_piles *piles, uint32_t *chain, uint32_t page)
{
    piles->earlier_page[page] = *chain;
    *chain = page;
}

static uint32_t pop_page(const struct key_piles *piles, uint32_t *chain)
{
    const uint32_t page = *chain;
    *chain = piles->earlier_page[page];
    return page;
}

static uint32_t take_page(struct key_piles *piles, struct worker_part *part)
{
    if (!part->free_pages) {
        const uint32_t used =
            atomic_fetch_add_explicit(&piles->pages_used, CLAIMED_PAGES, memory_order_relaxed);
        for (uint32_t page = used + CLAIMED_PAGES; page > used; page--)
            push_page(piles, &part->free_pages, page);
    }
    return pop_page(piles, &part->free_pages);
}

void key_piles_write_block(struct key_piles *piles, enum pile pile, unsigned worker, size_t bucket)
{
    struct chains *chains = chains_of(piles, pile, worker);
    const size_t place = place_in_page(piles, chains->blocks[bucket]++);
    if (place == 0)
        push_page(piles, &chains->last_page[bucket],
                  take_page(piles, array_of(piles->parts, worker)));
    write_waiting_block(piles->kernels, key_piles_waiting(piles, pile, worker), bucket,
                        page_at(piles, chains->last_page[bucket]) + place * STREAMED_BYTES);
}

size_t key_piles_count(const struct key_piles *piles, enum pile pile, size_t bucket)
{
    size_t bytes = 0;
    for (unsigned worker = 0; worker < piles->workers; worker++)
        bytes += (size_t)chains_of(piles, pile, worker)->blocks[bucket] * STREAMED_BYTES +
                 waiting_bytes(key_piles_waiting(piles, pile, worker), bucket);
    return bytes / key_size(pile);
}

size_t key_piles_most_spans(size_t keys, unsigned workers)
{
    return keys * sizeof(uint64_t) / SMALL_PAGE_BYTES + 2 * (size_t)workers;
}

struct key_spans key_piles_list(const struct key_piles *piles, enum pile pile, size_t bucket,
                                struct key_span *room)
{
    const size_t size = key_size(pile);
    size_t count = 0;
    for (unsigned worker = 0; worker < piles->workers; worker++) {
        const struct chains *chains = chains_of(piles, pile, worker);
        const struct waiting_blocks waiting = key_piles_waiting(piles, pile, worker);
        room[count++] = (struct key_span){waiting.blocks + bucket * STREAMED_BYTES,
                                          waiting_bytes(waiting, bucket) / size};
        size_t bytes = (place_in_page(piles, chains->blocks[bucket] - 1) + 1) * STREAMED_BYTES;
        for (uint32_t chain = chains->last_page[bucket]; chain; bytes = piles->page_bytes)
            room[count++] =
                (struct key_span){page_at(piles, pop_page(piles, &chain)), bytes / size};
    }
    return (struct key_spans){room, count, key_piles_count(piles, pile, bucket)};
}

void key_piles_empty(struct key_piles *piles, enum pile pile, size_t bucket, unsigned taker)
{
    struct worker_part *part = array_of(piles->parts, taker);
    for (unsigned worker = 0; worker < piles->workers; worker++) {
        struct chains *chains = chains_of(piles, pile, worker);
        while (chains->last_page[bucket])
            push_page(piles, &part->free_pages, pop_page(piles, &chains->last_page[bucket]));
        chains->blocks[bucket] = 0;
        empty_waiting_block(key_piles_waiting(piles, pile, worker), bucket);
    }
}

void key_piles_restart_if_empty(struct key_piles *piles)
{
    for (enum pile pile = 0; pile < PILES; pile++)
        for (size_t bucket = 0; bucket < (size_t)1 << piles->bucket_bits; bucket++)
            if (key_piles_count(piles, pile, bucket))
                return;
    for (unsigned worker = 0; worker < piles->workers; worker++)
        ((struct worker_part *)array_of(piles->parts, worker))->free_pages = 0;
    atomic_store(&piles->pages_used, 0);
}

#include "batteries/crush/cells/cells.h"

#include "batteries/crush/decide.h"

#include <string.h>

enum { MAX_DIMENSION = 64, BATCH = 1024 };

// Denser than this, the variance of the collisions is over 1% below the Poisson law's.
static const double max_density = 1.0 / 128;

double cell_count(const struct settings *settings)
{
    return pow((double)settings->divisions, (double)settings->dimension);
}

bool check_cells_fit_64_bits(const struct settings *settings, struct error *error)
{
    uint128 cells = 1;
    for (uint64_t i = 0; i < settings->dimension; i++)
        if ((cells *= settings->divisions) > (uint128)1 << 64)
            return fail(error, "d^t must be at most 2^64; lower d or t");
    return true;
}

uint64_t *chunk_cells(const struct settings *settings, const struct chunk *chunk)
{
    uint64_t *cells = chunk->scratch;
    const uint32_t *words = chunk->words;
    size_t dimension = settings->dimension, count = chunk->units;
    unsigned bits = bit_length(settings->divisions - 1);
    size_t cell_bits = dimension * bits;
    if (!is_all_ones(settings->divisions - 1)) {
        chunk->kernels->tuple_cells((struct tuples){words, count, dimension}, settings->divisions,
                                    cells);
    } else if (dimension == 2) {
        for (size_t i = 0; i < count; i++)
            cells[i] =
                (uint64_t)(words[2 * i] >> (32 - bits)) << bits | words[2 * i + 1] >> (32 - bits);
    } else {
        const uint64_t *string = chunk_pack(chunk, count * dimension, bits);
        for (size_t i = 0; i < count; i++)
            cells[i] = bits_at(string, i * cell_bits) >> (64 - cell_bits);
    }
    return cells;
}

struct overlapping {
    const struct settings *settings;
    void (*take)(void *context, unsigned worker, const uint64_t *cells, size_t count);
    void *context;
    uint32_t seam[2 * MAX_DIMENSION]; // the last t - 1 words, then the first
};

static void take_cells(const struct overlapping *self, const struct kernels *kernels,
                       unsigned worker, const uint32_t *words, size_t count)
{
    _Alignas(64) uint64_t cells[BATCH + MAX_DIMENSION];
    for (size_t start = 0; start < count; start += BATCH) {
        size_t length = min_u64(BATCH, count - start);
        kernels->overlapping_cells(words + start, length, self->settings->dimension,
                                   self->settings->divisions, cells);
        self->take(self->context, worker, cells, length);
    }
}

static void consume_overlapping(void *context, struct chunk *chunk)
{
    struct overlapping *self = context;
    size_t overlap = self->settings->dimension - 1;
    if (chunk->first_unit == 0)
        memcpy(self->seam + overlap, chunk->words, overlap * sizeof *self->seam);
    if (chunk->first_unit + chunk->units + overlap == self->settings->size)
        memcpy(self->seam, chunk->words + chunk->units, overlap * sizeof *self->seam);
    take_cells(self, chunk->kernels, chunk->worker, chunk->words, chunk->units);
}

bool pass_overlapping_cells(struct trial *trial,
                            void (*take)(void *context, unsigned worker, const uint64_t *cells,
                                         size_t count),
                            void *context)
{
    struct overlapping self = {.settings = trial->settings, .take = take, .context = context};
    size_t overlap = trial->settings->dimension - 1;
    if (!trial_pass(trial, (struct pass){1, trial->settings->size - overlap, overlap,
                                         .consume = consume_overlapping, .context = &self}))
        return false;
    take_cells(&self, trial->kernels, 0, self.seam, overlap);
    return true;
}

double mean_collisions(double size, double cells)
{
    // n - k (1 - (1 - 1/k)^n), as the alternating series in which nothing large cancels.
    double mean = 0, term = size * (size - 1) / (2 * cells);
    for (int j = 2; j < 12; j++) {
        mean += term;
        term *= -(size - j) / ((j + 1) * cells);
    }
    return mean;
}

bool plan_collisions(const struct settings *settings, double cells, struct demand *demand,
                     struct error *error)
{
    demand->words = total_size(settings) * (double)settings->dimension;
    demand->bytes = BYTES_PER_KEY * (double)settings->size;
    return (double)settings->size <= max_density * cells ||
           fail(error,
                "the Poisson law needs at least %.0f cells for each of the n points; lower n or "
                "add cells",
                1 / max_density);
}

struct collisions {
    const struct settings *settings;
    uint64_t *(*find_cells)(const struct settings *settings, const struct chunk *chunk);
    struct key_store *store;
};

static void file_cells(void *context, struct chunk *chunk)
{
    const struct collisions *self = context;
    key_store_add_any(self->store, chunk->worker, self->find_cells(self->settings, chunk),
                      chunk->units);
}

bool judge_collisions(struct trial *trial, double cells,
                      uint64_t *(*find_cells)(const struct settings *settings,
                                              const struct chunk *chunk))
{
    const struct settings *settings = trial->settings;
    struct collisions self = {settings, find_cells, key_store_open(trial, settings->size, cells)};
    const struct pass pass = {settings->dimension, settings->size, .consume = file_cells,
                              .context = &self};
    uint64_t collisions = 0;
    for (uint64_t i = 0; i < settings->replications; i++)
        if (!self.store || !trial_pass(trial, pass) ||
            !key_store_count_repeats(self.store, &collisions))
            return false;
    double mean = (double)settings->replications * mean_collisions((double)settings->size, cells);
    decide_count(trial, trial->rows, (double)collisions, mean,
                 poisson_tails((double)collisions, mean));
    return true;
}

#include "batteries/textbook/sample.h"

#include "lib/base/memory.h"
#include "lib/sources/denominator.h"
#include "lib/sources/points.h"
#include "lib/sources/scale.h"
#include "lib/text/text.h"

// A batch is a whole number of steps of the kernel that counts bits, at every level.
enum { FIRST_CAPACITY = 1 << 12, BATCH_BYTES = 16320 };

// Eight for the value, and at most two for the tests' own tables.
static const double bytes_per_value = 10;

static bool reserve(struct sample *sample, uint64_t capacity, struct error *error)
{
    double held = (double)(sample->capacity * sizeof(uint64_t));
    if (!memory_check(bytes_per_value * (double)capacity - held, "test fewer values with -n",
                      error))
        return false;
    if (capacity > SAMPLE_MAX)
        return fail(error, "this battery takes at most %s values; test fewer with -n",
                    format_count(SAMPLE_MAX).text);
    uint64_t *grown = pages_grow(sample->fractions, sample->capacity * sizeof(uint64_t),
                                 capacity * sizeof(uint64_t));
    if (!grown)
        return fail_out_of_memory(error);
    sample->fractions = grown;
    sample->capacity = capacity;
    return true;
}

static bool has_more(struct source *source)
{
    uint64_t next;
    return source_read_fractions(source, &next, 1) == 1;
}

// Until the sample is full or the source ends.
static void fill(struct sample *sample, struct source *source)
{
    _Alignas(64) union {
        uint32_t narrow[BATCH_BYTES / 4];
        uint64_t wide[BATCH_BYTES / 8];
        uint128 widest[BATCH_BYTES / 16];
    } values;
    const size_t batch = sizeof values / source_value_size(source);
    while (sample->count < sample->capacity && !(sample->stop && atomic_load(sample->stop))) {
        const size_t wanted = min_u64(batch, sample->capacity - sample->count);
        // Values of 64 bits are their own fractions.
        uint64_t *fractions = sample->fractions + sample->count;
        void *place = source->max == UINT64_MAX ? (void *)fractions : &values;
        const size_t got = source_read(source, place, wanted);
        if (sample->counts_bits)
            bit_counts_add(&sample->bits, source, place, got);
        if (place != fractions)
            scale_to_fractions(source, place, got, fractions);
        sample->count += got;
        if (got < wanted)
            return;
    }
}

static bool read_up_to(struct sample *sample, struct source *source, uint64_t first_capacity,
                       uint64_t limit, struct error *error)
{
    for (uint64_t capacity = first_capacity;; capacity = min_u64(limit, capacity + capacity / 2)) {
        if (!reserve(sample, capacity, error))
            return false;
        fill(sample, source);
        if (sample->count < capacity || sample->count == limit)
            return true;
    }
}

static bool read_to_end(struct sample *sample, struct source *source, struct error *error)
{
    // Asking for one value more than a file has makes its reader meet the end.
    uint64_t capacity = source->known_length ? source->known_length + 1 : FIRST_CAPACITY;
    uint64_t limit = source->kind == SOURCE_PIPE ? SAMPLE_PIPE_CAP : UINT64_MAX;
    if (!read_up_to(sample, source, capacity, limit, error))
        return false;
    sample->hit_pipe_cap = sample->count == limit && has_more(source);
    return true;
}

bool sample_read(struct sample *sample, struct source *source, uint64_t wanted, struct error *error)
{
    bit_counts_start(&sample->bits, source);
    if (source->known_length && wanted > source->known_length)
        return fail_too_few_values(source->known_length, wanted, error);

    const uint64_t most =
        !wanted && source->kind == SOURCE_GENERATOR ? SAMPLE_GENERATOR_DEFAULT : wanted;
    bool read =
        most ? read_up_to(sample, source, most, most, error) : read_to_end(sample, source, error);
    if (!read || !source_check(source, error))
        return false;
    if (sample->count == 0)
        return fail(error,
                    "the data holds no numbers; check the file or the program that wrote it");
    if (sample->count < wanted)
        return fail_too_few_values(sample->count, wanted, error);
    sample->grid = grid_of(source);
    denominator_recognise(source, sample->fractions, sample->count, &sample->grid);
    recognise_short_floats(source, sample->fractions, sample->count, &sample->grid);
    return true;
}

void sample_release(struct sample *sample)
{
    pages_free(sample->fractions, sample->capacity * sizeof(uint64_t));
    *sample = (struct sample){0};
}

struct uniform_moments sample_expected_moments(const struct sample *sample)
{
    const struct grid grid = sample->grid;
    return grid_is_coarse(grid, sample->count)
               ? (struct uniform_moments){grid_mean(grid), grid_variance(grid), grid_step(grid)}
               : (struct uniform_moments){0.5, (1 - sample->ties.cubes) / 12, 0};
}

double sample_hidden_shift(const struct sample *sample)
{
    return grid_is_coarse(sample->grid, sample->count) ? 0 : grid_step(sample->grid) / 2;
}

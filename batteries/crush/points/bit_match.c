// The most leading bits Y that any two points share in all t coordinates. One pair shares y with
// probability 2^(-t y). With the coordinates' bits interleaved, the best pair are neighbours in
// order.
#include "batteries/crush/planning.h"
#include "batteries/crush/trial.h"

#include <stdlib.h>

struct matches {
    const struct settings *settings;
    const struct kernels *kernels;
    struct worker_arrays keys;
    uint64_t spread[256]; // a byte's bits, t places apart, from the top
    unsigned longest[POOL_MAX_WORKERS];
};

static double pair_count(const struct settings *settings)
{
    return total_size(settings) * ((double)settings->size - 1) / 2;
}

static bool plan(const struct settings *settings, struct demand *demand, struct error *error)
{
    (void)error;
    double t = (double)settings->dimension;
    demand->words = total_size(settings) * t;
    demand->bits = (unsigned)ceil((log2(pair_count(settings)) + 8) / t);
    demand->bytes_per_worker = (double)settings->size * (4 * t + 16);
    return true;
}

// It carries its own size, since qsort passes no context.
struct point {
    const uint32_t *coordinates;
    size_t dimension;
};

// The order of the interleaved bits, without interleaving them.
static int by_interleaved_bits(const void *a, const void *b)
{
    const uint32_t *first = ((const struct point *)a)->coordinates;
    const uint32_t *second = ((const struct point *)b)->coordinates;
    size_t axis = 0;
    for (size_t i = 1; i < ((const struct point *)a)->dimension; i++)
        if (bit_length(first[i] ^ second[i]) > bit_length(first[axis] ^ second[axis]))
            axis = i;
    return (first[axis] > second[axis]) - (first[axis] < second[axis]);
}

// For the rare case that 64 interleaved bits do not tell all points apart.
static unsigned longest_match_slowly(struct tuples points, void *keys)
{
    _Static_assert(sizeof(struct point) <= 2 * sizeof(uint64_t), "each point has two keys' room");
    struct point *order = keys;
    for (size_t i = 0; i < points.count; i++)
        order[i] = (struct point){points.words + i * points.size, points.size};
    qsort(order, points.count, sizeof *order, by_interleaved_bits);
    uint32_t least = UINT32_MAX;
    for (size_t i = 1; i < points.count; i++) {
        uint32_t differing = 0;
        for (size_t axis = 0; axis < points.size; axis++)
            differing |= order[i - 1].coordinates[axis] ^ order[i].coordinates[axis];
        least = differing < least ? differing : least;
    }
    return 32 - bit_length(least);
}

static unsigned longest_match(const struct matches *self, struct tuples points, uint64_t *keys)
{
    const size_t dimension = points.size;
    for (size_t i = 0; i < points.count; i++) {
        uint64_t key = 0;
        for (size_t axis = 0; axis < dimension; axis++) {
            uint32_t word = points.words[i * dimension + axis];
            for (size_t place = axis; place < 64; place += 8 * dimension, word <<= 8)
                key |= self->spread[word >> 24] >> place;
        }
        keys[i] = key;
    }
    self->kernels->sort_keys(keys, keys + points.count, points.count);
    uint64_t least = UINT64_MAX;
    for (size_t i = 1; i < points.count; i++)
        least = min_u64(least, keys[i - 1] ^ keys[i]);
    if (least || dimension == 2)
        // NOLINTNEXTLINE(clang-analyzer-core.DivideZero): t is at least 2.
        return (64 - bit_length(least)) / (unsigned)dimension;
    return longest_match_slowly(points, keys);
}

static void match_points(void *context, struct chunk *chunk)
{
    struct matches *self = context;
    struct tuples points = {chunk->words, self->settings->size, self->settings->dimension, 0};
    if (chunk->skip) {
        uint32_t *shifted = (uint32_t *)chunk->packed;
        chunk->kernels->shift_left(chunk->words, chunk->units * points.count * points.size,
                                   chunk->skip, shifted);
        points.words = shifted;
    }
    for (size_t unit = 0; unit < chunk->units; unit++, points.words += points.count * points.size)
        self->longest[chunk->worker] =
            (unsigned)max_u64(self->longest[chunk->worker],
                              longest_match(self, points, array_of(self->keys, chunk->worker)));
}

static double log_of_no_match(const struct settings *settings, unsigned bits)
{
    return pair_count(settings) * log1p(-pow(2, -(double)(settings->dimension * bits)));
}

static bool judge(struct trial *trial)
{
    const struct settings *settings = trial->settings;
    struct matches self = {.settings = settings, .kernels = trial->kernels};
    for (size_t byte = 0; byte < 256; byte++)
        for (size_t bit = 0; bit < 8 && bit * settings->dimension < 64; bit++)
            self.spread[byte] |= (uint64_t)(byte >> (7 - bit) & 1)
                                 << (63 - bit * settings->dimension);
    if (!trial_allocate_each(trial, &self.keys, 2 * settings->size * sizeof(uint64_t)) ||
        !trial_pass(trial,
                    (struct pass){settings->size * settings->dimension, settings->replications,
                                  .consume = match_points, .context = &self}))
        return false;

    unsigned longest = 0;
    for (unsigned worker = 0; worker < trial->workers; worker++)
        longest = (unsigned)max_u64(longest, min_u64(trial->bits, self.longest[worker]));
    double beyond = log_of_no_match(settings, longest + 1);
    struct tails tails = {exp(beyond), -expm1(log_of_no_match(settings, longest))};
    row_decide_two_sided(trial->rows, longest, tails, trial->alpha);
    // TestU01's right tail leaves out the value observed.
    trial->rows->stream.p_testu01 = testu01_p_value((struct tails){tails.left, -expm1(beyond)});
    return true;
}

const struct stream_test close_pairs_bit_match_test = {
    .about.kind = BATTERY_OF_STREAM,
    .about.name = "close-pairs-bit-match",
    .about.summary = "the most leading bits that two points share in every coordinate",
    .about.suggests =
        "points are too evenly spread, as with generators that are linear in their bits, "
        "or they repeat",
    .about.statistics = STATISTICS("bits"),
    .about.parameters = PARAMETERS(REPLICATIONS, INTEGER("n", size, 1000, 1e8), SKIP_BITS,
                                   INTEGER("t", dimension, 2, 16)),
    .about.example = "n=4e6,t=2",
    .title = "ClosePairsBitMatch",
    .plan = plan,
    .judge = judge,
    .cost = 6,
};

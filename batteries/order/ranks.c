#include "batteries/order/order.h"

#include "lib/base/memory.h"
#include "lib/numbers/reals.h"
#include "lib/text/text.h"

#include <math.h>
#include <stdlib.h>

enum { KERNEL_SLACK = 256 };

static bool take_keys(struct ranks *ranks, const uint64_t *values, bool are_doubles,
                      struct error *error)
{
    for (size_t i = 0; i < ranks->count; i++) {
        if (are_doubles && isnan(double_of_bits(values[i])))
            return fail(error,
                        "value %s is NaN, which has no rank; check the program that wrote it",
                        format_count(i + 1).text);
        ranks->keys[i] = are_doubles ? key_of_double(double_of_bits(values[i])) : values[i];
    }
    return true;
}

static void survey_ties(struct ranks *ranks, const uint64_t *sorted, struct ties *ties)
{
    const double n = (double)ranks->count;
    for (size_t first = 0, end = 0; first < ranks->count; first = end) {
        while (end < ranks->count && sorted[end] == sorted[first])
            end++;
        const double copies = (double)(end - first), middle = (double)(first + end) / (2 * n) - 0.5;
        ranks->squares += copies * pow(middle, 2);
        ranks->cubes += copies * pow(middle, 3);
        ranks->fourth_powers += copies * pow(middle, 4);
        ties->cubes += copies * (copies - 1) * (copies - 2) / (n * n * n);
        ranks->largest_tie = max_u64(ranks->largest_tie, end - first);
        if (first + end <= ranks->count)
            ranks->low_count = end;
    }
    ties->heaviest = ranks->largest_tie > 1 ? (double)ranks->largest_tie / n : 0;
}

uint64_t ranks_limit(const struct ranks *ranks, size_t rank)
{
    return UINT64_MAX / ranks->count * rank;
}

static size_t count_below(const uint64_t *sorted, size_t count, uint64_t key)
{
    const uint64_t *first = sorted;
    for (; count > 1; count -= count / 2)
        first += (size_t)(first[count / 2 - 1] < key) * (count / 2);
    return (size_t)(first - sorted) + (*first < key);
}

static bool rank_sample(struct sample_trial *trial, struct error *error)
{
    struct ranks *ranks = trial->ranks;
    struct sample *sample = &trial->sample;
    const size_t count = ranks->count, room = count + KERNEL_SLACK;
    uint64_t *sorted = calloc(2 * room, sizeof *sorted), *tie_ends = sorted + room;
    if (!sorted)
        return fail_out_of_memory(error);
    memcpy(sorted, ranks->keys, count * sizeof *sorted);
    trial->kernels->sort_keys(sorted, tie_ends, count);
    survey_ties(ranks, sorted, &sample->ties);
    for (size_t i = count; i-- > 0;)
        tie_ends[i] = i + 1 < count && sorted[i] == sorted[i + 1] ? tie_ends[i + 1] : i + 1;
    const uint64_t step = ranks_limit(ranks, 1);
    for (size_t i = 0; i < count; i++) {
        const size_t first = count_below(sorted, count, ranks->keys[i]);
        sample->fractions[i] = (uint64_t)((uint128)(first + tie_ends[first]) * step / 2);
    }
    sample->grid = (struct grid){.max = UINT64_MAX, .is_real = true};
    free(sorted);
    return true;
}

bool ranks_open(struct sample_trial *trial, const struct source *source, struct error *error)
{
    struct sample *sample = &trial->sample;
    // The keys, and two arrays to sort them in.
    const double bytes_per_value = 3 * sizeof(uint64_t);
    if (!memory_check(bytes_per_value * (double)sample->count, "test fewer values with -n", error))
        return false;
    struct ranks *ranks = trial->ranks = calloc(1, sizeof *ranks);
    if (!ranks)
        return fail_out_of_memory(error);
    ranks->count = sample->count;
    ranks->keys = calloc(sample->count, sizeof *ranks->keys);
    if (!ranks->keys)
        return fail_out_of_memory(error);
    return take_keys(ranks, sample->fractions, source->holds_doubles, error) &&
           rank_sample(trial, error);
}

void ranks_close(struct ranks *ranks)
{
    if (ranks)
        free(ranks->keys);
    free(ranks);
}

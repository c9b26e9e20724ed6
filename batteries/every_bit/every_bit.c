#include "batteries/every_bit/every_bit.h"

enum { LEAST_VALUES = 64, LEAST_BITS = 2048, LEAST_VALUES_IF_NAMED = 16 };

const struct points *points_to_judge(struct sample_trial *trial, struct row *row)
{
    const struct sample *sample = &trial->sample;
    row->is_unsupported = true;
    if (trial->fit) {
        row_skip(row, "it is for uniform values");
        return NULL;
    }
    if (!trial->points.count)
        trial->points = points_of(trial->source, sample->grid, sample->fractions, sample->count);
    const uint64_t needed = trial->is_named
                                ? LEAST_VALUES_IF_NAMED
                                : max_u64(LEAST_VALUES, divide_up(LEAST_BITS, trial->points.bits));
    if (sample->count < needed) {
        row_skip_too_short(row, needed, sample->count);
        return NULL;
    }
    row->is_unsupported = false;
    return &trial->points;
}

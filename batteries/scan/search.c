#include "batteries/scan/probe.h"

#include "lib/memory.h"
#include "lib/text.h"

#include <stdarg.h>
#include <stdio.h>

enum { KERNEL_SLACK = 4096 };

bool search_look(struct search *search, double p, double statistic, struct bit_span bits)
{
    // The shares of all looks add up to 1, so the least quotient is a p-value however many there
    // are.
    const double number = (double)++search->looks;
    const double share = 1 / log2(number + 1) - 1 / log2(number + 2);
    if (search->looks > 1 && p / share >= search->least_p)
        return false;
    struct row *row = search->row;
    search->least_p = p / share;
    row_clear(row);
    row->statistic = statistic;
    figures_add(row->details, "lowest_bit", bits.low);
    figures_add(row->details, "highest_bit", bits.low + bits.count - 1);
    figures_add(row->details, "values_read",
                (double)(search->position * search->format.values_each));
    return true;
}

void search_say(struct search *search, const char *format, ...)
{
    char clause[sizeof search->row->note], *note = search->row->note;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(clause, sizeof clause, format, arguments);
    va_end(arguments);
    text_append(note, sizeof clause, "%s%s", *note ? "; " : "", clause);
}

struct batch batch_of_lane(struct batch batch, unsigned lane)
{
    batch.words = (const char *)batch.words + (lane - lane_stride(lane)) * batch.width / 8;
    batch.stride_bits = bit_length(lane) - 1;
    batch.count >>= batch.stride_bits;
    return batch;
}

void say_lane(struct search *search, unsigned lane)
{
    if (lane > 1)
        search_say(search, "this takes one value in %zu, from number %zu", lane_stride(lane),
                   lane - lane_stride(lane) + 1);
}

void *search_scratch(struct search *search, size_t bytes)
{
    bytes += KERNEL_SLACK;
    if (bytes > search->scratch_bytes) {
        pages_free(search->scratch, search->scratch_bytes);
        search->scratch = pages_allocate(bytes);
        search->scratch_bytes = search->scratch ? bytes : 0;
    }
    search->is_out_of_memory |= !search->scratch;
    return search->scratch;
}

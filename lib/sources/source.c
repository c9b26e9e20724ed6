#include "lib/sources/source.h"

#include "lib/text/text.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

struct source *source_new(size_t size, const struct kernels *kernels, struct error *error)
{
    const size_t alignment = _Alignof(struct source);
    struct source *source = aligned_alloc(alignment, divide_up(size, alignment) * alignment);
    if (!source) {
        (void)fail_out_of_memory(error);
        return NULL;
    }
    memset(source, 0, size);
    source->block = 1;
    source->kernels = kernels;
    return source;
}

struct source *source_copy(const struct source *source, size_t size, struct error *error)
{
    struct source *copy = source_new(size, source->kernels, error);
    return copy ? memcpy(copy, source, size) : NULL;
}

void source_close(struct source *source)
{
    if (source && source->release)
        source->release(source);
    free(source);
}

static size_t take_spare(struct source *source, unsigned char *values, size_t count)
{
    size_t size = source_value_size(source), taken = min_u64(count, source->spare_count);
    memcpy(values, source->spare + (source->block - source->spare_count) * size, taken * size);
    source->spare_count -= taken;
    return taken;
}

static size_t read_values(struct source *source, void *values, size_t count)
{
    unsigned char *bytes = values;
    size_t size = source_value_size(source);
    if (source->failed)
        return 0;

    size_t done = take_spare(source, bytes, count);
    size_t whole = (count - done) / source->block * source->block;
    size_t filled = whole ? source->fill(source, bytes + done * size, whole) : 0;
    done += filled;
    if (filled < whole || done == count)
        return done;

    // Only generators have blocks, and they do not end.
    source->spare_count = source->fill(source, source->spare, source->block);
    return done + take_spare(source, bytes + done * size, count - done);
}

// Baselines keep this hash, so it can never change.
static uint64_t add_to_hash(uint64_t hash, uint128 value)
{
    for (unsigned shift = 0; shift < 128; shift += 64) {
        hash = (hash + (uint64_t)(value >> shift) + 1) * 0x9E3779B97F4A7C15;
        hash ^= hash >> 29;
    }
    return hash;
}

size_t source_read(struct source *source, void *values, size_t count)
{
    count = read_values(source, values, count);
    source->position += count;
    for (size_t i = 0; i < count && source->fingerprinted < FINGERPRINT_VALUES;
         i++, source->fingerprinted++)
        source->fingerprint = add_to_hash(source->fingerprint, source_value_at(source, values, i));
    return count;
}

void source_skip_to(struct source *source, uint64_t position)
{
    const uint64_t distance = position - source->position;
    const uint64_t from_spare = min_u64(distance, source->spare_count);
    const uint64_t left = distance - from_spare, into_block = left % source->block;
    source->position = position;
    source->spare_count -= from_spare;
    if (left > into_block)
        source->jump(source, left - into_block);
    if (into_block)
        source->spare_count = source->fill(source, source->spare, source->block) - into_block;
}

bool source_can_give_bytes(const struct source *source)
{
    return source->fill_bytes && !source->failed && source->fingerprinted == FINGERPRINT_VALUES &&
           source->values_tracked >= FINGERPRINT_VALUES && !source_fixed_bits(source);
}

bool fail_too_few_values(uint64_t present, uint64_t wanted, struct error *error)
{
    return fail(
        error,
        plural(wanted,
               "-n asks for %s value and the data has %s (%s missing); lower -n or leave it out",
               "-n asks for %s values and the data has %s (%s missing); lower -n or "
               "leave it out"),
        format_count(wanted).text, format_count(present).text, format_count(wanted - present).text);
}

bool source_take_fingerprint(struct source *source, struct error *error)
{
    uint128 values[FINGERPRINT_VALUES];
    source_read(source, values, FINGERPRINT_VALUES);
    source->fingerprinted = FINGERPRINT_VALUES;
    source->values_tracked = 0;
    return source_check(source, error) && source_restart(source, error);
}

bool source_identify_stream(struct source *source, uint64_t *hash, struct error *error)
{
    // Even as single bits, so many never agree by chance.
    uint128 values[128];
    const size_t count = source_read(source, values, COUNT_OF(values));
    *hash = 0;
    for (size_t i = 0; i < count; i++)
        *hash = add_to_hash(*hash, source_value_at(source, values, i));
    *hash |= 1;
    return source_check(source, error) && source_restart(source, error);
}

bool source_reseed(struct source *source, uint128 seed, struct error *error)
{
    source->seed = seed;
    return source_restart(source, error);
}

void source_track_bits(struct source *source, const void *values, size_t count)
{
    if (source_is_real(source) || source->holds_doubles || !is_all_ones(source->max))
        return;
    uint128 ones = source->seen_ones, zeros = source->seen_zeros;
    for (size_t i = 0; i < count && (ones & zeros) != source->max; i++) {
        ones |= source_value_at(source, values, i);
        zeros |= ~source_value_at(source, values, i);
    }
    source->seen_ones = ones;
    source->seen_zeros = zeros;
    source->values_tracked += count;
}

uint128 source_fixed_bits(const struct source *source)
{
    // Then one of 64 sound bits stays fixed with probability below 1e-5.
    enum { ENOUGH_VALUES = 24 };
    return source->values_tracked >= ENOUGH_VALUES
               ? source->max & ~(source->seen_ones & source->seen_zeros)
               : 0;
}

bool source_restart(struct source *source, struct error *error)
{
    // The note is about the same values, and should not be said twice.
    char note[sizeof source->note];
    memcpy(note, source->note, sizeof note);
    source->spare_count = 0;
    source->position = 0;
    bool restarted = source->restart(source, error);
    memcpy(source->note, note, sizeof note);
    return restarted;
}

bool source_has_stalled(const struct source *source, double seconds_allowed)
{
    const double noticeable = fmax(0.05, fmin(5, seconds_allowed / 5));
    return source->silence > noticeable && source->silence > 1.5 * source->longest_pause;
}

bool source_check(const struct source *source, struct error *error)
{
    if (source->failed)
        *error = source->error;
    return !source->failed;
}

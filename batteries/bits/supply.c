#include "batteries/bits/supply.h"

#include "lib/text/text.h"
#include "lib/threads/pool.h"

#include <stdlib.h>

// A report's counts are exact up to this.
static const uint64_t most_bits = UINT64_C(1) << 53;

// More would wait for the one that reads, and take memory.
enum { MOST_USUAL_THREADS = 16 };

static bool fail_too_few_bits(uint64_t present, uint64_t wanted, struct error *error)
{
    return fail(error,
                "--length asks for %s bits and the data has %s (%s missing); lower --length or "
                "leave it out",
                format_count(wanted).text, format_count(present).text,
                format_count(wanted - present).text);
}

static bool choose_amount(struct bit_supply *supply, struct supply_rules rules, struct error *error)
{
    const struct source *source = supply->run->source;
    const uint64_t n = supply->run->request.n, length = supply->run->request.bits.length;
    const unsigned width = supply->reader.width;
    if (n > most_bits / width)
        return fail(error, "these tests take at most 2^53 bits; lower -n");
    if (source->known_length && n > source->known_length)
        return fail_too_few_values(source->known_length, n, error);

    const uint64_t values = n ? n : source->known_length;
    supply->amount = values ? min_u64(values, most_bits / width) * width : ALL_THE_BITS;
    if (rules.length_is_amount && length) {
        if (length > supply->amount)
            return fail_too_few_bits(supply->amount, length, error);
        supply->amount = length;
        supply->origin = AMOUNT_OF_LENGTH;
    } else if (n) {
        supply->origin = AMOUNT_OF_N;
    } else if (source->kind == SOURCE_GENERATOR) {
        supply->amount = rules.usual_bits;
    } else if (source->kind == SOURCE_PIPE && !values) {
        supply->amount = rules.pipe_cap;
        supply->origin = AMOUNT_OF_CAP;
    }
    return true;
}

bool supply_open(struct bit_supply *supply, const struct engine_run *run, struct supply_rules rules,
                 struct error *error)
{
    if (!check_has_whole_bits(run->source, error))
        return false;
    *supply =
        (struct bit_supply){run, .reader = bit_reader_new(run->source, run->request.bits.order)};
    run->source->stop = run->request.monitor.stop;
    return choose_amount(supply, rules, error);
}

struct byte_bits supply_read(struct bit_supply *supply, uint64_t count, uint8_t *bytes)
{
    count = supply->has_ended ? 0 : min_u64(count, supply->amount - supply->taken);
    const struct byte_bits bits = bit_reader_read(&supply->reader, count, bytes);
    supply->taken += bits.count;
    supply->has_ended |= bits.count < count;
    return bits;
}

bool supply_is_over(const struct bit_supply *supply)
{
    return supply->has_ended || supply->taken == supply->amount ||
           monitor_is_stopped(&supply->run->request.monitor);
}

static bool has_more(struct bit_supply *supply)
{
    uint8_t bytes[2 * BIT_READER_SLACK];
    return bit_reader_read(&supply->reader, 1, bytes).count;
}

bool supply_conclude(struct bit_supply *supply, struct outcome *outcome, struct error *error)
{
    const struct engine_run *run = supply->run;
    const bool is_short = supply->taken < supply->amount;
    const bool is_capped = supply->origin == AMOUNT_OF_CAP && !is_short && has_more(supply);
    if (!source_check(run->source, error))
        return false;
    outcome->n = divide_up(supply->taken, supply->reader.width);
    outcome->grid = grid_of(run->source);
    evidence_set_bits(&outcome->evidence, supply->reader.width, supply->reader.width);
    outcome->bits.order = run->request.bits.order;
    outcome->ending = is_capped ? ENDING_AT_CAP : ENDING_AS_PLANNED;
    if (!is_short)
        return true;
    if (monitor_is_stopped(&run->request.monitor))
        outcome->ending = ENDING_BY_INTERRUPT;
    else if (supply->origin == AMOUNT_OF_N)
        return fail_too_few_values(outcome->n, run->request.n, error);
    else if (supply->origin == AMOUNT_OF_LENGTH)
        return fail_too_few_bits(supply->taken, supply->amount, error);
    else if (supply->origin == AMOUNT_OF_RETEST)
        outcome_fall_short(outcome, "too little data was left for a retest");
    return true;
}

void supply_renew(struct bit_supply *supply)
{
    supply->amount = supply->taken;
    supply->taken = 0;
    supply->origin = AMOUNT_OF_RETEST;
}

bool supply_keep(struct engine_run *run, struct supply_rules rules, struct error *error)
{
    run->state = calloc(1, sizeof(struct bit_supply));
    return (run->state || fail_out_of_memory(error)) && supply_open(run->state, run, rules, error);
}

void supply_release(struct engine_run *run)
{
    free(run->state);
}

bool reads_all_without_n(const struct engine_run *run)
{
    return !run->request.n && run->source->kind != SOURCE_GENERATOR;
}

bool reads_all_without_n_or_length(const struct engine_run *run)
{
    return reads_all_without_n(run) && !run->request.bits.length;
}

unsigned threads_for_bits(const struct engine_run *run)
{
    return run->request.threads ? run->request.threads
                                : (unsigned)min_u64(MOST_USUAL_THREADS, cores_available());
}

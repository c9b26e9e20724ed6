// How many bits a bit battery takes from its source, and what it says when they have been read.
#pragma once

#include "batteries/engine.h"
#include "lib/sources/bit_reader.h"

#define ALL_THE_BITS UINT64_MAX

// For when the user names no amount.
struct supply_rules {
    uint64_t usual_bits; // of a generator
    uint64_t pipe_cap;
    bool length_is_amount; // the battery tests one sequence, which --length measures
};

enum amount_origin {
    AMOUNT_OF_DATA,
    AMOUNT_OF_CAP,
    AMOUNT_OF_N,
    AMOUNT_OF_LENGTH,
    AMOUNT_OF_RETEST
};

struct bit_supply {
    const struct engine_run *run;
    struct bit_reader reader;
    uint64_t amount, taken;
    enum amount_origin origin;
    bool has_ended;
};

bool supply_open(struct bit_supply *supply, const struct engine_run *run, struct supply_rules rules,
                 struct error *error);

// Gives fewer than `count` at the end of the amount, and at the end of the data.
struct byte_bits supply_read(struct bit_supply *supply, uint64_t count, uint8_t *bytes);

// Whether nothing more is to be read.
bool supply_is_over(const struct bit_supply *supply);

// States what was read and why the reading ended. Fails if the source did, or if the data is
// shorter than the user said.
bool supply_conclude(struct bit_supply *supply, struct outcome *outcome, struct error *error);

// Starts on as many bits again, for a retest.
void supply_renew(struct bit_supply *supply);

// For an engine whose only state is its supply: this opens it, and the second is its `release`.
bool supply_keep(struct engine_run *run, struct supply_rules rules, struct error *error);
void supply_release(struct engine_run *run);

// For an engine's `reads_all`. The second suits one whose --length is its amount.
bool reads_all_without_n(const struct engine_run *run);
bool reads_all_without_n_or_length(const struct engine_run *run);

unsigned threads_for_bits(const struct engine_run *run);

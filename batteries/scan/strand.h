// A strand is some of a probe's variants, with their own credit. Each batch earns it credit, which
// it spends on its next jobs. Credit depends on the words read alone, so a run repeats exactly.
#pragma once

#include "batteries/scan/probe.h"

struct strand {
    struct probe_run run;
    size_t probe_index;        // in the plan
    unsigned number;           // its variants are this one, and every run.strands-th after it
    double early_share, share; // of all the credit
    size_t state_size;

    struct {
        struct job next;
        double spent;
    } progress;
};

// In nanoseconds, for all the strands.
double credit_for(uint64_t words, unsigned width);

// The caller has set `run`'s first three fields, its `strands`, and the strand's number and shares.
bool strand_open(struct strand *strand, struct error *error);
void strand_close(struct strand *strand);

void strand_take_turn(struct strand *strand, struct batch batch);

// Whether a scan of so many words, a power of two, would come to its first look.
bool strand_would_look(const struct strand *strand, uint64_t words);

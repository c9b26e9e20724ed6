// Patterns of successive blocks of a string, where each block counts only by its class. A tally
// takes blocks of one size, or of several sizes that double.
#pragma once

#include "batteries/scan/forecast.h"
#include "batteries/scan/strings.h"

enum block_class {
    BY_WEIGHT_IN_TWO, // more ones than zeros, or not
    BY_WEIGHT_IN_THREE,
    BY_WEIGHT_IN_DETAIL, // far into both tails
    MODULO_3,
    MODULO_5,
    MODULO_17
};

struct block_recipe {
    enum block_class classes;
    unsigned bits;  // of the smallest block: a power of two from 8 on
    unsigned sizes; // 0 stands for 1
};

// What the tally needs in zeroed bytes, and in time for a job whose string has job.size bytes.
size_t block_tally_size(struct block_recipe recipe);
double block_tally_cost(struct block_recipe recipe, struct job job);

void block_tally_add(const struct probe_run *run, struct block_recipe recipe, void *tally,
                     struct string_piece piece);

// Watches the evidence, as one of `among` that the variant has. True when that has started a
// description.
bool block_tally_judge(struct probe_run *run, struct block_recipe recipe, void *tally,
                       struct bit_span bits, double among);

// A variant that is one such tally on one view.
struct block_variant {
    struct block_recipe recipe; // its bits may be 0, for those of a word
    struct string_view view;
    unsigned thinning; // as for plan_string
};

size_t block_variant_size(struct word_format format, struct block_variant variant);
void plan_block_variant(const struct probe_run *run, struct block_variant variant, struct job *job);
void run_block_variant(struct probe_run *run, struct block_variant variant, struct job job,
                       struct batch batch);

// The functions of a probe whose variants are a table of those.
#define DEFINE_BLOCK_VARIANTS(table)                                                   \
    static unsigned count_##table(struct word_format format)                           \
    {                                                                                  \
        (void)format;                                                                  \
        return COUNT_OF(table);                                                        \
    }                                                                                  \
    static size_t size_##table(struct word_format format, unsigned variant)            \
    {                                                                                  \
        return block_variant_size(format, (table)[variant]);                           \
    }                                                                                  \
    static void plan_##table(const struct probe_run *run, struct job *job)             \
    {                                                                                  \
        plan_block_variant(run, (table)[job->variant], job);                           \
    }                                                                                  \
    static void run_##table(struct probe_run *run, struct job job, struct batch batch) \
    {                                                                                  \
        run_block_variant(run, (table)[job.variant], job, batch);                      \
    }

#define BLOCK_VARIANTS(table) \
    .variants = count_##table, .state_size = size_##table, .plan = plan_##table, .run = run_##table

// The order of t successive values is one of t! equally likely ones. With few orders they are
// counted (Knuth's permutation test); with many, their collisions are.
#include "batteries/crush/cells/cells.h"
#include "batteries/crush/decide.h"

#include <gsl/gsl_sf_gamma.h>

static double order_count(const struct settings *settings)
{
    return gsl_sf_fact((unsigned)settings->dimension);
}

// Ties favour some orders. They must be rare in a tuple, and too few to show in the total.
static unsigned bits_against_ties(const struct settings *settings)
{
    double t = (double)settings->dimension;
    return bits_for_sensitivity(
        fmax(5 * t * t, sqrt(total_size(settings) * t / sqrt(order_count(settings))) / 10));
}

static uint64_t *find_orders(const struct settings *settings, const struct chunk *chunk)
{
    chunk->kernels->tuple_orders(chunk_tuples(chunk, settings->dimension), chunk->scratch);
    return chunk->scratch;
}

static bool plan_counts(const struct settings *settings, struct demand *demand, struct error *error)
{
    demand->words = total_size(settings) * (double)settings->dimension;
    demand->bits = bits_against_ties(settings);
    demand->bytes = 4 * order_count(settings);
    demand->bytes_per_worker = TALLY_BYTES_EACH * order_count(settings);
    return (double)settings->size >= MIN_EXPECTED * order_count(settings) ||
           fail(error,
                "each of the t! orders must expect %.0f tuples; raise n, lower t, or use "
                "collision-permut",
                MIN_EXPECTED);
}

struct order_counts {
    const struct settings *settings;
    struct tally tally;
};

static void count_orders(void *context, struct chunk *chunk)
{
    const struct order_counts *self = context;
    uint32_t *outcomes = chunk->scratch;
    chunk->kernels->small_orders(chunk_tuples(chunk, self->settings->dimension), outcomes);
    tally_add(&self->tally, chunk->worker, outcomes, chunk->units);
}

static bool judge_counts(struct trial *trial)
{
    const struct settings *settings = trial->settings;
    struct order_counts self = {.settings = settings};
    if (!tally_open(trial, &self.tally, (size_t)order_count(settings)))
        return false;
    struct pearson sum = {0};
    for (uint64_t i = 0; i < settings->replications; i++) {
        if (!trial_pass(trial, (struct pass){settings->dimension, settings->size,
                                             .consume = count_orders, .context = &self}))
            return false;
        pearson_add_equal(&sum, tally_total(&self.tally), self.tally.outcomes,
                          (double)settings->size);
        tally_restart(&self.tally);
    }
    decide_pearson(trial, trial->rows, sum);
    return true;
}

const struct stream_test permutation_test = {
    .about.kind = BATTERY_OF_STREAM,
    .about.name = "permutation",
    .about.summary = "counts of the orders that t successive values come in",
    .about.suggests =
        "nearby values come in some orders too often, as in a short additive recurrence",
    .about.statistics = STATISTICS("chi2"),
    .about.parameters =
        PARAMETERS(REPLICATIONS, SIZE(20), SKIP_BITS, INTEGER("t", dimension, 2, 11)),
    .about.example = "n=1e6,t=5",
    .title = "Permutation",
    .plan = plan_counts,
    .judge = judge_counts,
    .cost = 0.7,
};

static bool plan_repeats(const struct settings *settings, struct demand *demand,
                         struct error *error)
{
    demand->bits = bits_against_ties(settings);
    return plan_collisions(settings, order_count(settings), demand, error);
}

static bool judge_repeats(struct trial *trial)
{
    return judge_collisions(trial, order_count(trial->settings), find_orders);
}

const struct stream_test collision_permut_test = {
    .about.kind = BATTERY_OF_STREAM,
    .about.name = "collision-permut",
    .about.summary = "tuples whose values come in an order already seen",
    .about.suggests = "longer stretches of values come in too few of their possible orders",
    .about.statistics = STATISTICS("collisions"),
    .about.parameters =
        PARAMETERS(REPLICATIONS, KEYED_SIZE, SKIP_BITS, INTEGER("t", dimension, 8, MAX_ORDERED)),
    .about.example = "n=1e7,t=13",
    .title = "CollisionPermut",
    .plan = plan_repeats,
    .judge = judge_repeats,
    .cost = 0.8,
};

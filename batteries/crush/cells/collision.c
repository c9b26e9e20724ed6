// Knuth's collision test: n separate points in far more cells. The collisions are Poisson.
#include "batteries/crush/cells/cells.h"

static bool plan(const struct settings *settings, struct demand *demand, struct error *error)
{
    double mean = (double)settings->replications *
                  mean_collisions((double)settings->size, cell_count(settings));
    demand->bits =
        bits_for_divisions(settings->divisions, (double)settings->dimension * sqrt(fabs(mean)));
    return check_cells_fit_64_bits(settings, error) &&
           plan_collisions(settings, cell_count(settings), demand, error);
}

static bool judge(struct trial *trial)
{
    return judge_collisions(trial, cell_count(trial->settings), chunk_cells);
}

const struct test collision_test = {
    .name = "collision",
    .title = "Collision",
    .summary = "points that land in a cell already taken",
    .suggests = "successive values fill space too evenly or too unevenly, as with a short period "
                "or a coarse lattice",
    .statistics = {"collisions"},
    .parameters = {REPLICATIONS, KEYED_SIZE, SKIP_BITS, DIVISIONS, INTEGER("t", dimension, 1, 64)},
    .example = "n=5e6,d=2^16,t=2",
    .plan = plan,
    .judge_stream = judge,
    .cost = 2,
};

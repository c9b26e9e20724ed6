#include "batteries/scan/blocks.h"

#include "lib/text/text.h"

#include <string.h>

enum { HELD = MOST_PATTERN_SYMBOLS, DEEP_SIZES = 3, DETAIL_RADIX = 16 };

// Of one size of block. Its forecast follows it, and then the rung of the next size.
struct rung {
    size_t held, size;
    struct pattern_law law; // set when the first blocks come
    int16_t bounds[MOST_RADIX];
    uint16_t sums[HELD];
};

static const struct pattern_shape shapes[] = {
    [BY_WEIGHT_IN_TWO] = {2, 16, 2},
    [BY_WEIGHT_IN_THREE] = {3, 10, 2},
    [BY_WEIGHT_IN_DETAIL] = {DETAIL_RADIX, 3, 1},
    [MODULO_3] = {3, 10, 2},
    [MODULO_5] = {5, 7, 1},
    [MODULO_17] = {17, 4, 1},
};

static bool is_by_residue(struct block_recipe recipe)
{
    return recipe.classes >= MODULO_3;
}

static unsigned sizes_of(struct block_recipe recipe)
{
    return recipe.sizes ? recipe.sizes : 1;
}

// Long blocks are few, and get shorter patterns.
static struct pattern_shape shape_at(struct block_recipe recipe, unsigned level)
{
    struct pattern_shape shape = shapes[recipe.classes];
    shape.depth -= level < DEEP_SIZES ? 0 : shape.stride;
    return shape;
}

static size_t rung_size(struct block_recipe recipe, unsigned level)
{
    return sizeof(struct rung) + forecast_size(shape_at(recipe, level));
}

static struct forecast *forecast_of(struct rung *rung)
{
    return (struct forecast *)(rung + 1);
}

static struct rung *next_rung(struct rung *rung)
{
    return (struct rung *)((char *)rung + rung->size);
}

size_t block_tally_size(struct block_recipe recipe)
{
    size_t size = 0;
    for (unsigned level = 0; level < sizes_of(recipe); level++)
        size += rung_size(recipe, level);
    return size;
}

double block_tally_cost(struct block_recipe recipe, struct job job)
{
    const struct pattern_shape shape = shapes[recipe.classes];
    const double blocks = 8 * (double)job.size / recipe.bits * (recipe.sizes > 1 ? 2.5 : 1);
    const double each = 0.08 + 0.55 / shape.stride;
    // While jobs still double, each brings a lesson.
    const double lessons = job.level < 10 && blocks > (double)pattern_cells(shape) / 8
                               ? (double)min_u64(DEEP_SIZES, sizes_of(recipe))
                               : 0;
    return 0.02 * (double)job.size + each * blocks +
           lessons * (double)pattern_cells(shape) * (is_by_residue(recipe) ? 8 : 4);
}

// 256 is 1 modulo each of the moduli, so 0 is the residue of one value more than the others are.
static void set_residue_law(struct pattern_law *law, double bits)
{
    const double one_value = exp2(-bits);
    law->is_cyclic = true;
    for (unsigned residue = 0; residue < law->shape.radix; residue++)
        law->chances[residue] = (1 - one_value) / law->shape.radix + (residue ? 0 : one_value);
}

// On the ones less half the bits. Three classes tell most about the weight when the middle one
// reaches 0.61 deviations each way; more classes are half a deviation wide.
static int bound_after(unsigned symbol, unsigned radix, double deviation)
{
    const int reach = (int)(0.612 * deviation);
    if (radix == 3)
        return symbol ? reach : -reach - 1;
    return (int)floor((symbol + 1 - radix / 2.0) * deviation / 2);
}

static void set_weight_law(struct rung *rung, double bits)
{
    const unsigned radix = rung->law.shape.radix;
    double below = 0;
    for (unsigned symbol = 0; symbol < radix; symbol++) {
        const int bound = bound_after(symbol, radix, sqrt(bits) / 2);
        const double up_to =
            symbol < radix - 1 ? binomial_tails(bits / 2 + bound, bits, 0.5).left : 1;
        rung->bounds[symbol] = (int16_t)bound;
        rung->law.chances[symbol] = up_to - below;
        below = up_to;
    }
}

static void start_rung(struct rung *rung, struct block_recipe recipe, unsigned level)
{
    const double bits = ldexp(recipe.bits, (int)level);
    rung->size = rung_size(recipe, level);
    rung->law.shape = shape_at(recipe, level);
    if (is_by_residue(recipe))
        set_residue_law(&rung->law, bits);
    else
        set_weight_law(rung, bits);
}

// Counts a full rung's patterns, and hands its pairs of blocks to the next, which they may fill.
static void climb(const struct kernels *kernels, struct block_recipe recipe, struct rung *rung)
{
    uint16_t symbols[HELD + KERNEL_SLACK / 2];
    for (unsigned level = 0; rung->held == HELD; level++) {
        if (!rung->size)
            start_rung(rung, recipe, level);
        const struct pattern_shape shape = rung->law.shape;
        struct forecast *forecast = forecast_of(rung);
        if (is_by_residue(recipe))
            kernels->take_residues(rung->sums, HELD, shape.radix, symbols);
        else
            kernels->count_bounds_below(rung->sums, HELD, (uint16_t)(recipe.bits << level >> 1),
                                        rung->bounds, shape.radix - 1, symbols);
        forecast->fresh += kernels->count_patterns(symbols, HELD, shape, forecast->counts);
        rung->held = 0;
        if (level + 1 == sizes_of(recipe))
            return;
        const uint16_t *sums = is_by_residue(recipe) ? symbols : rung->sums;
        rung = next_rung(rung);
        kernels->add_pairs(sums, HELD / 2, rung->sums + rung->held);
        rung->held += HELD / 2;
    }
}

static void sum_units(const struct kernels *kernels, struct block_recipe recipe,
                      const uint64_t *words, size_t count, uint16_t *sums)
{
    const unsigned unit_bits = (unsigned)min_u64(64, recipe.bits);
    if (is_by_residue(recipe))
        kernels->sum_unit_bytes(words, count, unit_bits, sums);
    else
        kernels->weigh_units(words, count, unit_bits, UINT64_MAX, sums);
}

// The smallest block is at most two words, so that the sum of its bytes stays small.
static void sum_blocks(const struct kernels *kernels, struct block_recipe recipe,
                       const uint64_t *words, size_t count, uint16_t *sums)
{
    uint16_t of_words[STRING_PIECE + KERNEL_SLACK / 2];
    sum_units(kernels, recipe, words, count, recipe.bits > 64 ? of_words : sums);
    if (recipe.bits > 64)
        kernels->add_pairs(of_words, count / 2, sums);
}

void block_tally_add(const struct probe_run *run, struct block_recipe recipe, void *tally,
                     struct string_piece piece)
{
    struct rung *rung = tally;
    for (size_t done = 0, count; done < piece.count; done += count) {
        count = min_u64(piece.count - done, (HELD - rung->held) * recipe.bits / 64);
        sum_blocks(run->kernels, recipe, piece.words + done, count, rung->sums + rung->held);
        rung->held += count * 64 / recipe.bits;
        climb(run->kernels, recipe, rung);
    }
}

static void describe_link(struct probe_run *run, uint32_t link)
{
    char places[4 * MOST_DEPTH] = "";
    const unsigned span = bit_length(link);
    for (unsigned place = 1; place <= span; place++)
        if (link >> (span - place) & 1)
            text_append(places, sizeof places, *places ? ", %u" : "%u", place);
    if (link & (link - 1))
        probe_describe(run, "the strongest link joins the blocks in places %s", places);
}

bool block_tally_judge(struct probe_run *run, struct block_recipe recipe, void *tally,
                       struct bit_span bits, double among)
{
    bool is_described = false;
    struct rung *rung = tally;
    for (unsigned level = 0; level < sizes_of(recipe) && rung->size; level++) {
        const uint32_t link = forecast_of(rung)->link;
        const double evidence = forecast_settle(run, &rung->law, forecast_of(rung));
        const struct number_text size = format_count((uint64_t)recipe.bits << level);
        if (!isnan(evidence) && probe_watch(run, evidence - log(among * sizes_of(recipe)),
                                            z_of_evidence(evidence), bits)) {
            if (is_by_residue(recipe))
                probe_describe(run, "modulo %u, successive blocks of %s bits form uneven patterns",
                               rung->law.shape.radix, size.text);
            else
                probe_describe(
                    run, "the numbers of ones in successive blocks of %s bits form uneven patterns",
                    size.text);
            describe_link(run, link);
            is_described = true;
        }
        rung = next_rung(rung);
    }
    return is_described;
}

static struct block_recipe recipe_in(struct word_format format, struct block_recipe recipe)
{
    recipe.bits = recipe.bits ? recipe.bits : format.width;
    return recipe;
}

size_t block_variant_size(struct word_format format, struct block_variant variant)
{
    return block_tally_size(recipe_in(format, variant.recipe));
}

void plan_block_variant(const struct probe_run *run, struct block_variant variant, struct job *job)
{
    plan_string(run, variant.view, variant.thinning, job);
    job->cost += block_tally_cost(recipe_in(run->format, variant.recipe), *job);
}

void run_block_variant(struct probe_run *run, struct block_variant variant, struct job job,
                       struct batch batch)
{
    const struct block_recipe recipe = recipe_in(run->format, variant.recipe);
    void *tally = variant_state(run, job.variant);
    struct string_reader reader;
    string_start(&reader, run, batch, variant.view, job);
    for (struct string_piece piece; (piece = string_next(&reader)).count;)
        block_tally_add(run, recipe, tally, piece);
    if (block_tally_judge(run, recipe, tally, string_view_bits(run->format, variant.view), 1))
        describe_string_view(run, variant.view);
}

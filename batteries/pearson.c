#include "batteries/pearson.h"

#include "lib/numbers/integer.h"

#include <math.h>

double poisson_deviance(double observed, double expected)
{
    const double excess = observed - expected;
    return 2 * ((observed > 0 ? observed * log1p(excess / expected) : 0) - excess);
}

double mean_poisson_deviance(double mean)
{
    if (mean > 100)
        return 1 + (1 + 1 / mean) / (6 * mean);
    double sum = 0;
    for (unsigned count = 0; count < 2 * mean + 40; count++)
        sum += exp(poisson_log_probability(count, mean)) * poisson_deviance(count, mean);
    return sum;
}

void pearson_add_class(struct pearson *sum, double observed, double expected)
{
    const double term = (observed - expected) * (observed - expected) / expected;
    if (term > sum->worst_term) {
        sum->worst_term = term;
        sum->worst_observed = observed;
        sum->worst_expected = expected;
    }
    sum->statistic += term;
    sum->deviance += poisson_deviance(observed, expected);
    sum->step += 0.25 / expected;
    class_sizes_add(&sum->sizes, expected, 1);
    sum->df++;
}

struct pearson pearson_of(const double *probabilities, const uint32_t *counts, size_t classes)
{
    double total = 0;
    for (size_t i = 0; i < classes; i++)
        total += counts[i];
    struct pearson sum = {.df = -1};
    for (size_t i = 0; i < classes; i++)
        pearson_add_class(&sum, counts[i], total * probabilities[i]);
    return sum;
}

void pearson_add_merged(struct pearson *sum, const double *probabilities, const uint32_t *counts,
                        size_t outcomes, double size)
{
    // A full class is held back in case the remainder must join it.
    double observed = 0, expected = 0, held_observed = 0, held_expected = 0;
    for (size_t i = 0; i < outcomes; i++) {
        observed += counts ? counts[i] : 0;
        expected += size * probabilities[i];
        if (expected < MIN_EXPECTED)
            continue;
        if (held_expected > 0)
            pearson_add_class(sum, held_observed, held_expected);
        held_observed = observed;
        held_expected = expected;
        observed = expected = 0;
    }
    pearson_add_class(sum, held_observed + observed, held_expected + expected);
    sum->df--;
}

void pearson_add_equal(struct pearson *sum, const uint32_t *counts, size_t outcomes, double size)
{
    uint64_t squares = 0;
    for (size_t i = 0; i < outcomes; i++)
        squares += (uint64_t)counts[i] * counts[i];
    uint64_t n = (uint64_t)size;
    sum->statistic += (double)((uint128)squares * outcomes - (uint128)n * n) / size;
    sum->step += 0.25 * (double)outcomes * (double)outcomes / size;
    sum->df += (double)outcomes - 1;
    class_sizes_add(&sum->sizes, size / (double)outcomes, (double)outcomes);
}

struct tails pearson_tails(struct pearson sum)
{
    struct tails tails = chi2_tails(sum.statistic, sum.df);
    if (sum.statistic < sum.step)
        tails.left = chi2_tails(sum.step, sum.df).left;
    return tails;
}

struct tails pearson_guarded_tails(struct pearson sum)
{
    const struct tails tails = pearson_tails(sum);
    if (!is_in_far_tail(tails))
        return tails;
    // Williams's correction: each class adds 1/(6 expected) to the deviance's mean.
    const double scaled = sum.deviance * sum.df / (sum.df + sum.step * 2 / 3);
    return guard_far_tail(tails, (struct tails){0, chi2_tails(scaled, sum.df).right});
}

double pearson_law_error(struct pearson sum)
{
    // The first term is Esseen's, for the lattice of counts. The second is for small classes.
    const double each = 0.25 * (sum.df + 1) / sum.step;
    return pow(each * (sum.df + 1), -sum.df / (sum.df + 1)) + 0.06 / each;
}

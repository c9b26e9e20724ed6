// What is shown of a sample, and not judged: its moments as it grows, and its histogram.
#include "batteries/fit/fit.h"

#include "lib/numbers/moments.h"
#include "lib/numbers/round_step.h"

#include <stdlib.h>

enum { MAX_BARS = 32, USUAL_BARS = 20 };

void fit_find_moments(struct fit *fit)
{
    struct fit_findings *findings = fit->findings;
    struct moment_sums sums = {0};
    for (uint64_t n = 0; n < fit->count;) {
        for (const uint64_t end = next_checkpoint(n, fit->count); n < end; n++)
            moments_add(&sums, fit->values[n]);
        const double none = (double)NAN;
        findings->running[findings->running_count++] =
            fit->law->has_labels ? (struct moments){n, none, none, none}
                                 : (struct moments){n, moments_mean(&sums),
                                                    n > 1 ? moments_variance(&sums, n - 1) : none,
                                                    moments_variance(&sums, n)};
    }
}

// Bars of one round width over the bulk of the law, and an open class on each side where it goes
// on.
static size_t cut_evenly(struct fit *fit, double first, double last, struct law_class *classes)
{
    const struct distribution *law = fit->law;
    // An end of the support that is near is better shown than left in an open class.
    const double near = (last - first) / 6;
    first = first - law->low < near ? law->low : first;
    last = law->high - last < near ? law->high : last;
    const double wanted = fmin(USUAL_BARS, ceil(sqrt((double)fit->count)) + 2);
    const struct round_step width =
        round_step_above(fmax(law->is_whole ? 1 : 1e-300, (last / 2 - first / 2) / wanted * 2));
    const double index = floor(first / round_multiple(width, 1));
    size_t count = 0;
    if (round_multiple(width, index) > law->low)
        classes[count++].from = -HUGE_VAL;
    for (int i = 0, more = true; more && count < MAX_BARS; i++) {
        const double from = round_multiple(width, index + i);
        more = from < last || (from == last && law->has_atoms);
        if (more || from < law->high || !count)
            classes[count++].from = from;
    }
    fit->findings->bar_width = round_multiple(width, 1);
    return count;
}

bool fit_find_histogram(struct fit *fit, struct error *error)
{
    const struct distribution *law = fit->law;
    struct law_classes *histogram = &fit->findings->histogram;
    struct law_class *classes = histogram->items = calloc(MAX_BARS + 1, sizeof *classes);
    if (!classes)
        return fail_out_of_memory(error);
    // Show the tails as far as the sample reaches, but not so far that the bulk is one bar.
    const double tail = fmin(0.01, 10 / (double)fit->count);
    const double lower = distribution_quantile(law, 0.1), upper = distribution_quantile(law, 0.9);
    const double reach = upper > lower ? 1.5 * (upper - lower) : HUGE_VAL;
    const bool is_small_table = law->id == LAW_TABLE && law->part_count <= MAX_BARS;
    const double first =
        is_small_table ? law->low : fmax(lower - reach, distribution_quantile(law, tail));
    const double last =
        is_small_table ? law->high : fmin(upper + reach, distribution_upper_quantile(law, tail));
    histogram->count = list_atoms(law, first, last, MAX_BARS, classes);
    if (!histogram->count)
        histogram->count = cut_evenly(fit, first, last, classes);
    set_class_probabilities(fit, fit_is_coarse(fit), *histogram);
    return count_in_classes(fit, *histogram, error);
}

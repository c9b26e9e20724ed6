// The right tail of Pearson's statistic on counts. Far out it is much heavier than the chi-square
// law's, mostly because one small class can hold many times its share.
//
// So the count of a smallest class is given its own binomial law, and the other classes a gamma law
// with their exact first three moments (Haldane, 1937). What that adds to the gamma law of the
// whole is then counted once for each such class.
#include "lib/laws/solve.h"

#include <math.h>

enum { STEPS_IN_DEVIATION = 4, DEVIATIONS_BELOW = 8 };

void class_sizes_add(struct class_sizes *sizes, double expected, double classes)
{
    sizes->least = sizes->classes > 0 ? fmin(sizes->least, expected) : expected;
    sizes->classes += classes;
    sizes->total += classes * expected;
    sizes->inverses += classes / expected;
    sizes->squared_inverses += classes / (expected * expected);
}

static double gamma_tail(double x, double df, struct class_sizes sizes)
{
    const double k = sizes.classes, n = sizes.total, inverses = sizes.inverses;
    const double variance = fmax(df, 2 * df + inverses - (k * k + 2 * k - 2) / n);
    const double third = 8 * df + 22 * inverses - 2 * (9 * k * k + 18 * k - 16) / n +
                         sizes.squared_inverses - (3 * k + 22) * inverses / n +
                         2 * (((k + 9) * k + 14) * k - 12) / (n * n);
    const double scale = fmax(1, third / (2 * variance));
    const double shape = variance / (scale * scale), place = shape + (x - df) / scale;
    return place > 0 ? gamma_tails(place, shape).right : 1;
}

// Given that a smallest class holds `count`.
static double tail_given(double count, double x, double df, struct class_sizes sizes)
{
    const double least = sizes.least, others = sizes.total - least, left = sizes.total - count;
    const double own = (count - least) * (count - least) * sizes.total / (least * others);
    if (own >= x * (1 - 1e-12))
        return 1;
    if (df < 2 || left < 0.5)
        return 0;
    const double shrinkage = left / others;
    const struct class_sizes rest = {
        .total = left,
        .classes = sizes.classes - 1,
        .inverses = (sizes.inverses - 1 / least) / shrinkage,
        .squared_inverses =
            (sizes.squared_inverses - 1 / (least * least)) / (shrinkage * shrinkage),
    };
    return gamma_tail((x - own) / shrinkage, df - 1, rest);
}

static double tail_by_one_class(double x, double df, struct class_sizes sizes)
{
    const double n = round(sizes.total), p = sizes.least / sizes.total;
    const double deviation = sqrt(sizes.least * (1 - p)), reach = sqrt(x) * deviation;
    // Beyond these, the class is enough by itself.
    const double low = floor(sizes.least - reach + 1e-9), high = ceil(sizes.least + reach - 1e-9);
    double tail = (low >= 0 ? binomial_tails(low, n, p).left : 0) +
                  (high <= n ? binomial_tails(high, n, p).right : 0);
    const double stride = fmax(1, floor(deviation / STEPS_IN_DEVIATION));
    double count = fmax(fmax(0, low + 1), floor(sizes.least - DEVIATIONS_BELOW * deviation));
    for (; df >= 2 && count < fmin(high, n + 1);) {
        const double probability = binomial_probability(count, n, p);
        if (count > sizes.least && probability * (high - count) <= 1e-6 * tail)
            break;
        tail += stride * probability * tail_given(count, x, df, sizes);
        count += stride;
    }
    return tail;
}

static double true_tail(double x, double df, struct class_sizes sizes)
{
    const double by_one_class = tail_by_one_class(x, df, sizes);
    if (df < 2)
        return by_one_class;
    // With small classes the statistic moves in steps, and each value has a weight of its own.
    const double half_step = sizes.classes / sizes.total;
    const double smooth = gamma_tail(x - half_step, df, sizes);
    const double smallest_classes = sizes.squared_inverses * sizes.least * sizes.least;
    const double tail =
        smooth + smallest_classes * fmax(0, by_one_class - gamma_tail(x, df, sizes));
    // Against enumeration that is too small by up to 3% for each power of ten, and by up to half
    // when classes expect less than one value.
    return fmin(1, tail * (1 - 0.03 * log10(fmax(1e-300, tail))) * (sizes.least < 1 ? 2 : 1));
}

struct tails counts_chi2_tails(double x, double df, struct class_sizes sizes)
{
    struct tails tails = chi2_tails(x, df);
    if (tails.right < TEXTBOOK_TAIL && sizes.classes > 0)
        tails.right = corrected_tail(tails.right, true_tail(x, df, sizes));
    return tails;
}

static struct tails counts_law(double x, const double *parameters)
{
    const struct class_sizes sizes = {parameters[1], parameters[2], parameters[3], parameters[4],
                                      parameters[5]};
    return counts_chi2_tails(x, parameters[0], sizes);
}

double counts_chi2_critical(double right_tail, double df, struct class_sizes sizes)
{
    const struct law law = {
        counts_law,
        {df, sizes.total, sizes.classes, sizes.least, sizes.inverses, sizes.squared_inverses}};
    return raise_critical(law, right_tail, chi2_critical(right_tail, df));
}

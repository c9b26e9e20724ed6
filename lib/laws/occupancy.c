// The values that equal an earlier one, among n that are uniform on m points. Their count is a sum
// of independent trials (Harper, 1967), so a Poisson law of the same variance has the heavier
// tails.
#include "lib/laws/laws.h"

#include <math.h>

double expected_repeats(double n, double m)
{
    return n < 1e-4 * m ? n * (n - 1) / (2 * m) * (1 - (n - 2) / (3 * m))
                        : n + m * expm1(n * log1p(-1 / m));
}

static double variance_of_repeats(double n, double m)
{
    const double empty = m * exp(n * log1p(-1 / m));
    // The covariance of two points' being empty, written so that nothing large cancels.
    const double together = expm1(n * log1p(-1 / ((m - 1) * (m - 1))));
    return fmax(1e-300, empty * (1 - empty / m) + empty * empty * (1 - 1 / m) * together);
}

static double beyond_mean(double excess, double variance)
{
    return variance + excess > 1e-6 ? gamma_tails(variance, variance + excess).left : 1;
}

struct tails repeats_tails(double repeats, double n, double m)
{
    const double mean = expected_repeats(n, m);
    if (n < 0.01 * m)
        return poisson_tails(repeats, mean);
    const double variance = variance_of_repeats(n, m);
    return (struct tails){beyond_mean(mean - repeats, variance),
                          beyond_mean(repeats - mean, variance)};
}

// The Poisson and binomial laws. GSL's take 32-bit counts and break down near a million.
#include "lib/laws/solve.h"

#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_log.h>
#include <math.h>

double poisson_log_probability(double k, double mean)
{
    if (k == 0)
        return -mean;
    if (mean == 0)
        return -HUGE_VAL;
    // Written around Stirling's formula, so that no large logarithms cancel.
    double excess = (mean - k) / k;
    double deviance = excess > -0.5 ? gsl_sf_log_1plusx_mx(excess) : log(mean / k) - excess;
    return k * deviance - log(sqrt(2 * M_PI * k) * gsl_sf_gammastar(k));
}

struct tails poisson_tails(double k, double mean)
{
    return (struct tails){gamma_tails(mean, k + 1).right, k > 0 ? gamma_tails(mean, k).left : 1};
}

double binomial_probability(double k, double trials, double p)
{
    // Two Poisson counts, given their sum.
    return exp(poisson_log_probability(k, trials * p) +
               poisson_log_probability(trials - k, trials * (1 - p)) -
               poisson_log_probability(trials, trials));
}

// P[X > k] / P[X = k], for k at or above the mean, where the terms shrink.
static double relative_tail_beyond(double k, double trials, double odds)
{
    double sum = 0;
    for (double term = 1; k < trials && term > 1e-17 * sum;) {
        term *= odds * (trials - k) / (k + 1);
        sum += term;
        k++;
    }
    return sum;
}

struct tails binomial_tails(double k, double trials, double p)
{
    double here = binomial_probability(k, trials, p);
    if (k >= trials * p) {
        double beyond = here * relative_tail_beyond(k, trials, p / (1 - p));
        return (struct tails){1 - beyond, fmin(1, here + beyond)};
    }
    double beyond = here * relative_tail_beyond(trials - k, trials, (1 - p) / p);
    return (struct tails){fmin(1, here + beyond), 1 - beyond};
}

static struct tails binomial_law(double k, const double *parameters)
{
    return binomial_tails(k, parameters[0], parameters[1]);
}

struct bounds binomial_bounds(double trials, double p, double alpha)
{
    return solve_bounds((struct law){binomial_law, {trials, p}}, alpha, 0, trials);
}

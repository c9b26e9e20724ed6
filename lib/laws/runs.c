// The laws of the number of runs: of two symbols, and up and down.
#include "lib/laws/solve.h"

#include <math.h>
#include <stdbool.h>

// C(n1 - 1, k - 1) C(n2 - 1, k - 1) / C(n1 + n2, n1): half the probability of 2k runs.
static double pair_weight(double k, double n1, double n2)
{
    // Binomial probabilities stand in for the coefficients. Their powers of p cancel, and this p
    // keeps all three near their modes.
    double n = n1 + n2, p = n2 / n;
    return binomial_probability(k - 1, n1 - 1, p) * binomial_probability(n2 - k, n2 - 1, p) /
           binomial_probability(n2, n, p) * p * (1 - p);
}

static double runs_mean(double n1, double n2)
{
    return 2 * n1 * n2 / (n1 + n2) + 1;
}

static double most_runs(double n1, double n2)
{
    return 2 * fmin(n1, n2) + (n1 != n2);
}

// P[R = runs + 1] / P[R = runs]
static double next_ratio(double runs, double n1, double n2)
{
    double k = floor(runs / 2), spread = n1 + n2 - 2 * k;
    return runs == 2 * k ? spread / (2 * k) : 2 * (n1 - k) * (n2 - k) / (k * spread);
}

struct tails runs_tails(double runs, double n1, double n2)
{
    double k = floor(runs / 2), last = most_runs(n1, n2);
    double here = pair_weight(k, n1, n2) * (runs == 2 * k ? 2 : (n1 + n2 - 2 * k) / k);
    bool upwards = runs >= runs_mean(n1, n2);

    // Odd and even counts can differ greatly in probability, so two terms must be negligible.
    double beyond = 0, term = here, previous = here;
    while ((upwards ? runs < last : runs > 2) && term + previous > 1e-17 * beyond) {
        previous = term;
        term = upwards ? term * next_ratio(runs, n1, n2) : term / next_ratio(runs - 1, n1, n2);
        runs += upwards ? 1 : -1;
        beyond += term;
    }
    double near = fmin(1, here + beyond);
    return upwards ? (struct tails){1 - beyond, near} : (struct tails){near, 1 - beyond};
}

static struct tails runs_law(double runs, const double *sizes)
{
    return runs_tails(runs, sizes[0], sizes[1]);
}

struct bounds runs_bounds(double n1, double n2, double alpha)
{
    return solve_bounds((struct law){runs_law, {n1, n2}}, alpha, 2, most_runs(n1, n2));
}

double runs_least_p(double n1, double n2)
{
    return fmin(two_sided(runs_tails(2, n1, n2)), two_sided(runs_tails(most_runs(n1, n2), n1, n2)));
}

double runs_z(double runs, double n1, double n2)
{
    double n = n1 + n2, product = 2 * n1 * n2;
    return (runs - runs_mean(n1, n2)) / sqrt(product * (product - n) / (n * n * (n - 1)));
}

double runs_up_down_z(double runs, uint64_t n)
{
    return (runs - (2 * (double)n - 1) / 3) / sqrt((16 * (double)n - 29) / 90);
}

struct tails runs_up_down_tails(double runs, uint64_t n)
{
    // The third cumulant is -16 (n + 1) / 945.
    const struct departure departure = {.skew = -0.23 / sqrt((double)n)};
    if (n > RUNS_UP_DOWN_EXACT_UP_TO)
        return (struct tails){corrected_normal_tails(runs_up_down_z(runs + 0.5, n), departure).left,
                              normal_tails(runs_up_down_z(runs - 0.5, n)).right};

    // Andre's recurrence: inserting a new largest value adds no run, one or two.
    double probability[RUNS_UP_DOWN_EXACT_UP_TO] = {0, 1};
    for (int size = 3; size <= (int)n; size++) {
        for (int r = size - 1; r >= 1; r--) {
            double two_fewer = r > 2 ? probability[r - 2] : 0;
            probability[r] =
                (r * probability[r] + 2 * probability[r - 1] + (size - r) * two_fewer) / size;
        }
    }
    struct tails tails = {0, 0};
    for (int r = 1; r < (int)n; r++) {
        tails.left += r <= runs ? probability[r] : 0;
        tails.right += r >= runs ? probability[r] : 0;
    }
    return (struct tails){fmin(1, tails.left), fmin(1, tails.right)};
}

static struct tails runs_up_down_law(double runs, const double *n)
{
    return runs_up_down_tails(runs, (uint64_t)*n);
}

struct bounds runs_up_down_bounds(uint64_t n, double alpha)
{
    return solve_bounds((struct law){runs_up_down_law, {(double)n}}, alpha, 1, (double)n - 1);
}

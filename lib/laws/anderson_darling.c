// The law of the Anderson-Darling statistic: its limit, exactly, and a correction for n.
#include "lib/laws/solve.h"

#include <gsl/gsl_poly.h>
#include <math.h>

// Anderson and Darling's series of integrals, of which two terms matter below 1.
static double limit_left_tail(double x)
{
    double sum = 0;
    for (int j = 0; j < 2; j++) {
        double order = 4 * j + 1, rate = order * order * M_PI * M_PI / (8 * x);
        double step = 0.15 / sqrt(rate), integral = 0;
        for (int i = 0; i < 48; i++) {
            double stretch = 1 + pow((i + 0.5) * step, 2);
            integral += step * exp(x / (8 * stretch) - rate * stretch);
        }
        sum += (j ? -0.5 : 1) * order * integral;
    }
    return sqrt(2 * M_PI) / x * sum;
}

// Smirnov's formula for a weighted sum of chi-squares, by Chebyshev quadrature.
static double limit_right_tail(double x)
{
    const int nodes = x < 20 ? 32 : 256;
    double sum = 0;
    for (int k = 1; k <= 3; k++) {
        double centre = 4 * k * k, radius = 2 * k;
        for (int i = 0; i < nodes; i++) {
            double angle = M_PI * (i + 0.5) / nodes, y = centre + radius * cos(angle);
            double determinant = fabs(cos(M_PI / 2 * sqrt(1 + 4 * y))) / (M_PI * y);
            sum +=
                (k % 2 ? 1 : -1) * radius * sin(angle) * exp(-x * y / 2) / (y * sqrt(determinant));
        }
    }
    return sum / nodes;
}

// Marsaglia and Marsaglia's fit (2004) of the law for n values as a function of the limit law.
static double corrected_left_tail(double limit, double n)
{
    static const double middle[] = {-.00022633, 6.54034, -14.6538, 14.458, -8.259, 1.91864};
    static const double upper[] = {-130.2137, 745.2337, -1705.091, 1950.646, -1116.360, 255.7844};
    double knot = .01265 + .1757 / n;
    if (limit > 0.8)
        return limit + gsl_poly_eval(upper, 6, limit) / n;
    if (limit >= knot)
        return limit +
               gsl_poly_eval(middle, 6, (limit - knot) / (0.8 - knot)) * (.04213 + .01365 / n) / n;
    // Further left the fit turns negative. The true ratio to the limit law keeps falling there, so
    // holding it constant gives an upper bound.
    double t = fmax(0.25, limit / knot);
    double correction =
        sqrt(t) * (1 - t) * (49 * t - 102) * (.0037 / (n * n) + .00078 / n + .00006) / n;
    return limit * (1 + correction / (t * knot));
}

struct tails anderson_darling_tails(double statistic, uint64_t n)
{
    double x = statistic, size = (double)n;
    if (x <= 1e-3)
        return (struct tails){0, 1};
    if (x >= 3) {
        // The fit's absolute error would swamp a small tail. This ratio to the limit law has the
        // right form for large x; its constants are fitted to simulation.
        double excess = 0.455 * (1 + 1 / size) / size * x * x / (x + 5.8);
        double right = limit_right_tail(x) * sqrt(1 + excess);
        return (struct tails){1 - right, right};
    }
    double left = corrected_left_tail(x < 1 ? limit_left_tail(x) : 1 - limit_right_tail(x), size);
    return (struct tails){left, 1 - left};
}

static struct tails anderson_darling_law(double x, const double *n)
{
    return anderson_darling_tails(x, (uint64_t)*n);
}

double anderson_darling_critical(double right_tail, uint64_t n)
{
    return solve_right_tail((struct law){anderson_darling_law, {(double)n}}, right_tail, 0,
                            10 - log(right_tail));
}

// The gamma law, and chi-square as a case of it.
#include "lib/laws/solve.h"

#include <gsl/gsl_poly.h>
#include <gsl/gsl_sf_gamma.h>
#include <gsl/gsl_sf_log.h>
#include <math.h>

// GSL loses digits as the shape grows, and is plainly wrong from about 500,000.
static const double large_shape = 1000;

// Temme's uniform expansion (DLMF 8.12) to three terms; its relative error is of order shape^-3.
static struct tails temme_tails(double x, double shape)
{
    // The closed forms of the coefficients cancel near the mean, where their series take over.
    static const double series[3][7] = {
        {-1. / 3, 1. / 12, -2. / 135, 1. / 864, 1. / 2835, -139. / 777600, 1. / 25515},
        {-1. / 540, -1. / 288, 1. / 378, -77. / 77760, 1. / 4860, -1. / 2488320},
        {25. / 6048, -139. / 51840, 1. / 1296, 1. / 497664},
    };
    double mu = (x - shape) / shape;
    if (mu <= -1)
        return (struct tails){0, 1};
    double eta = copysign(sqrt(-2 * gsl_sf_log_1plusx_mx(mu)), mu), c[3];
    if (fabs(eta) < 0.1) {
        for (int k = 0; k < 3; k++)
            c[k] = gsl_poly_eval(series[k], 7, eta);
    } else {
        c[0] = 1 / mu - 1 / eta;
        c[1] = pow(eta, -3) - gsl_poly_eval((double[]){0, 1. / 12, 1, 1}, 4, 1 / mu);
        c[2] = gsl_poly_eval((double[]){0, 1. / 288, 1. / 12, 25. / 12, 5, 3}, 6, 1 / mu) -
               3 * pow(eta, -5);
    }
    double z = eta * sqrt(shape);
    double correction = exp(-z * z / 2) / sqrt(2 * M_PI * shape) * gsl_poly_eval(c, 3, 1 / shape);
    return (struct tails){fmax(0, erfc(-z / M_SQRT2) / 2 - correction),
                          fmax(0, erfc(z / M_SQRT2) / 2 + correction)};
}

struct tails gamma_tails(double x, double shape)
{
    if (x <= 0)
        return (struct tails){0, 1};
    if (isinf(x))
        return (struct tails){1, 0};
    if (shape >= large_shape)
        return temme_tails(x, shape);
    if (x < shape) {
        double left = gsl_sf_gamma_inc_P(shape, x);
        return (struct tails){left, 1 - left};
    }
    double right = gsl_sf_gamma_inc_Q(shape, x);
    return (struct tails){1 - right, right};
}

struct tails chi2_tails(double x, double df)
{
    return gamma_tails(x / 2, df / 2);
}

static struct tails chi2_law(double x, const double *df)
{
    return chi2_tails(x, *df);
}

double chi2_critical(double right_tail, double df)
{
    // Laurent and Massart's bound lies beyond the answer.
    double exponent = -log(right_tail);
    double high = df + 2 * sqrt(df * exponent) + 2 * exponent;
    return solve_right_tail((struct law){chi2_law, {df}}, right_tail, 0, high);
}

#include "batteries/monte_carlo/integrand.h"

#include "lib/numbers/quadrature.h"

#include <math.h>
#include <stdlib.h>

enum { LEAST_PIECES = 64 };

// The formula less its centre, in units of `scale`, to a power.
struct moment {
    const struct formula *formula;
    double centre, scale;
    int power;
    bool is_absolute;
};

struct total {
    double value, error;
    double size; // the sum of the pieces, whatever their signs
};

double integrand_at(const struct formula *formula, double x)
{
    const double value = formula_at(formula, x);
    return isnan(value) ? formula_at(formula, x + 1e-9 * (1 + fabs(x))) : value;
}

static double moment_at(double x, void *context)
{
    const struct moment *moment = context;
    const double excess = (integrand_at(moment->formula, x) - moment->centre) / moment->scale;
    double value = moment->is_absolute ? fabs(excess) : excess;
    for (int i = 1; i < moment->power; i++)
        value *= excess;
    return value;
}

static struct total add_up(gsl_integration_workspace *workspace, const struct pieces *pieces,
                           struct moment moment)
{
    const bool is_positive = moment.is_absolute || moment.power == 2;
    // No effort could make up for pieces that are still rough.
    const double tolerance = pieces->ran_out ? 1 : moment.power > 1 ? 1e-3 : 1e-12;
    struct total total = {0};
    for (const double *edge = pieces->edges; edge < pieces->edges + pieces->count; edge++) {
        const struct integral piece = quadrature_within(
            tolerance, workspace, (gsl_function){moment_at, &moment}, edge[0], edge[1]);
        total.value += piece.value;
        total.size += fabs(piece.value);
        // Extrapolation gives a divergent integral a finite value of the wrong sign.
        total.error += is_positive && piece.value < 0 ? HUGE_VAL : piece.error;
    }
    return total;
}

// By Edgeworth's series, a skewness g costs the interval g^2/(4n) of its coverage. The other terms
// are for a few points, and for rare large values that most samples would lack.
static double find_points_for_interval(gsl_integration_workspace *workspace,
                                       const struct pieces *pieces, struct moment moment,
                                       struct total integral)
{
    const double width = pieces->edges[pieces->count] - *pieces->edges;
    if (!isfinite(integral.size))
        return HUGE_VAL;
    moment.centre = integral.value / width;
    moment.scale = integral.size > 0 ? integral.size / width : 1;
    moment.power = 2;
    const double variance = add_up(workspace, pieces, moment).value / width;
    // What is unseen can skew the values by no more than its height.
    const double unseen =
        pieces->ran_out ? pieces->unseen_height / moment.scale / sqrt(variance) : 0;
    if (variance >= 0 && variance < 1e-24 && !pieces->ran_out)
        return 2;
    moment.power = 3;
    const double skewness =
        unseen + fabs(add_up(workspace, pieces, moment).value) / width / pow(variance, 1.5);
    moment.is_absolute = true;
    const struct total absolute = add_up(workspace, pieces, moment);
    const double spikiness = absolute.value / width / pow(variance, 1.5);
    return (pieces->ran_out || absolute.error <= 0.1 * absolute.value) &&
                   isfinite(skewness + spikiness)
               ? ceil(fmax(4 + 17 * skewness * skewness, 2 * spikiness * spikiness))
               : HUGE_VAL;
}

static void vouch_for(struct total total, struct integrand *integrand)
{
    const bool is_zero = fabs(total.value) + total.error <= 1e-12 * total.size;
    const bool is_found =
        isfinite(total.size) && (is_zero || total.error <= 1e-6 * fabs(total.value));
    integrand->integral = !is_found ? (double)NAN : is_zero ? 0 : total.value;
    integrand->error = is_found ? total.error : (double)NAN;
}

static bool integrate_pieces(const struct formula *formula, const struct pieces *pieces,
                             bool wants_interval, struct integrand *integrand, struct error *error)
{
    gsl_integration_workspace *workspace = quadrature_open(error);
    if (!workspace)
        return false;
    const struct moment plain = {formula, .scale = 1, .power = 1};
    struct total total = add_up(workspace, pieces, plain);
    const bool diverges =
        !pieces->ran_out && !(total.error <= 1e-6 * total.size && isfinite(total.size));
    integrand->points_for_interval =
        wants_interval ? find_points_for_interval(workspace, pieces, plain, total) : HUGE_VAL;
    gsl_integration_workspace_free(workspace);
    total.error += pieces->unseen_area;
    vouch_for(total, integrand);
    const struct formula_range range = integrand->range;
    const struct extreme pole = isinf(range.highest.value) ? range.highest : range.lowest;
    return !diverges || !isinf(pole.value) ||
           fail(error,
                "the integral seems to diverge near x = %g; check the formula and its bounds",
                pole.at);
}

bool study_integrand(const struct formula *formula, double from, double to, bool wants_interval,
                     struct integrand *integrand, struct error *error)
{
    struct pieces pieces;
    const bool done = formula_divide(formula, from, to, LEAST_PIECES, &pieces, error) &&
                      formula_find_range(formula, &pieces, &integrand->range, error) &&
                      integrate_pieces(formula, &pieces, wants_interval, integrand, error);
    free(pieces.edges);
    return done;
}

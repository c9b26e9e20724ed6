// Marsaglia and Tsang's gamma sampler (2000): d (1 + c Z)^3 is nearly gamma, and rejection does the
// rest. A shape below 1 is that shape plus 1, times U^(1/shape).
#include "generators/samplers/sampler.h"

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sf_gamma.h>
#include <math.h>

struct cube {
    double d, c;
};

static size_t attempt(struct sampler *sampler, double values[2])
{
    const struct distribution *law = sampler->law;
    const struct cube *cube = SAMPLER_STATE(struct cube, sampler);
    const double z = sampler->working[0] =
        gsl_cdf_ugaussian_Pinv(uniform_next_inside(sampler->uniforms));
    const double u = uniform_next_inside(sampler->uniforms), t = cube->c * z;
    // (1 + t)^3 - 1, in a form that keeps its digits when the shape is large.
    const double excess = t * (3 + t * (3 + t));
    if (t <= -1 || (u >= 1 - 0.0331 * z * z * z * z &&
                    log(u) >= z * z / 2 + cube->d * (3 * log1p(t) - excess)))
        return 0;
    values[0] = law->scale * (cube->d * (t < -0.5 ? pow(1 + t, 3) : 1 + excess));
    if (law->shape < 1)
        values[0] = exp(log(values[0]) + log(uniform_next_inside(sampler->uniforms)) / law->shape);
    return 1;
}

static bool prepare(struct sampler *sampler, const char *const *values, struct error *error)
{
    (void)values;
    struct sampling *record = sampler->record;
    const bool is_raised = sampler->law->shape < 1;
    const double shape = sampler->law->shape + is_raised, d = shape - 1. / 3;
    *SAMPLER_STATE(struct cube, sampler) = (struct cube){d, 1 / sqrt(9 * d)};
    sampler->attempt = attempt;
    record->recipe = is_raised ? "a value for shape + 1 from U_1 and U_2, times U_3^(1/shape)"
                               : "d = shape − 1/3, Z = Φ^(−1)(U_1) and V = (1 + Z / √(9d))^3; X = "
                                 "scale d V when ln(U_2) < Z^2/2 + d (1 − V + ln V)";
    record->working_names[0] = "Z";
    record->acceptance = gsl_sf_gammastar(shape) * exp((shape - 0.5) * log1p(1 / (3 * d)) - 1. / 3);
    return sampler_set_cost(sampler, 2 / record->acceptance + is_raised, error);
}

const struct method marsaglia_tsang_method = {
    .name = "marsaglia-tsang",
    .summary = "the cube of a shifted normal value, with rejection",
    .laws = SUITS(GAMMA) | SUITS(ERLANG),
    .prepare = prepare,
};

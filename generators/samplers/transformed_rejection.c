// Hormann's transformed rejection with squeeze (1993), for the Poisson and binomial laws. A formula
// near the inverse proposes k, and most proposals are accepted without computing a probability.
#include "generators/samplers/sampler.h"

#include <math.h>

// The constants were fitted for a mean of at least this.
enum { LEAST_MEAN = 10 };

struct hat {
    double a, b, squeeze;
    double whole, fraction; // of the centre, kept apart so that a large one loses no digits
    double area;
    double p; // the binomial's smaller probability
};

static double probability(const struct distribution *law, const struct hat *hat, double k)
{
    return law->id == LAW_POISSON ? exp(poisson_log_probability(k, law->mean))
                                  : binomial_probability(k, law->trials, hat->p);
}

static size_t attempt(struct sampler *sampler, double values[2])
{
    const struct distribution *law = sampler->law;
    const struct hat *hat = SAMPLER_STATE(struct hat, sampler);
    const double u = uniform_next_inside(sampler->uniforms) - 0.5;
    const double v = uniform_next_inside(sampler->uniforms), margin = 0.5 - fabs(u);
    const double k = hat->whole + floor((2 * hat->a / margin + hat->b) * u + hat->fraction);
    sampler->working[0] = values[0] = law->p > 0.5 ? law->trials - k : k;
    if (margin >= 0.07 && v <= hat->squeeze)
        return 1;
    return k >= 0 && k <= law->high && margin > 0 &&
           v * hat->area <= probability(law, hat, k) * (hat->a / (margin * margin) + hat->b);
}

static bool finish(struct sampler *sampler, double mean, double shift, struct error *error)
{
    struct hat *hat = SAMPLER_STATE(struct hat, sampler);
    struct sampling *record = sampler->record;
    if (mean < LEAST_MEAN)
        return fail(error,
                    "%s needs an expected count of at least %d, and this law's is %g; use --method "
                    "table",
                    record->method, LEAST_MEAN, mean);
    hat->fraction = modf(mean, &hat->whole) + shift;
    sampler->attempt = attempt;
    record->recipe =
        "U_1 proposes k through a formula near the law's inverse, and U_2 accepts it in "
        "proportion to its probability";
    record->working_names[0] = "k";
    record->acceptance = 1 / hat->area;
    return sampler_set_cost(sampler, 2 * hat->area, error);
}

static bool prepare_poisson(struct sampler *sampler, const char *const *values, struct error *error)
{
    (void)values;
    const double b = 0.931 + 2.53 * sqrt(sampler->law->mean);
    *SAMPLER_STATE(struct hat, sampler) = (struct hat){.a = -0.059 + 0.02483 * b,
                                                       .b = b,
                                                       .squeeze = 0.9277 - 3.6224 / (b - 2),
                                                       .area = 1.1239 + 1.1328 / (b - 3.4)};
    return finish(sampler, sampler->law->mean, 0.43, error);
}

static bool prepare_binomial(struct sampler *sampler, const char *const *values,
                             struct error *error)
{
    (void)values;
    const double n = sampler->law->trials, p = fmin(sampler->law->p, 1 - sampler->law->p);
    const double deviation = sqrt(sampler->law->variance), b = 1.15 + 2.53 * deviation;
    const double peak = binomial_probability(floor((n + 1) * p), n, p);
    *SAMPLER_STATE(struct hat, sampler) = (struct hat){.a = -0.0873 + 0.0248 * b + 0.01 * p,
                                                       .b = b,
                                                       .squeeze = 0.92 - 4.2 / b,
                                                       .area = (2.83 + 5.1 / b) * deviation * peak,
                                                       .p = p};
    return finish(sampler, n * p, 0.5, error);
}

const struct method ptrs_method = {
    .name = "ptrs",
    .summary = "Hormann's transformed rejection, for a mean of 10 or more",
    .laws = SUITS(POISSON),
    .prepare = prepare_poisson,
};

const struct method btrs_method = {
    .name = "btrs",
    .summary = "Hormann's transformed rejection, for 10 or more of each outcome on average",
    .laws = SUITS(BINOMIAL),
    .prepare = prepare_binomial,
};

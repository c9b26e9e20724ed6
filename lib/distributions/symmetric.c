// The continuous laws that are symmetric about their middle.
#include "lib/distributions/distribution.h"

#include <math.h>

static double standardised(const struct distribution *law, double x)
{
    return (x - law->location) / law->scale;
}

static struct split split_by_outer_tail(double z, double tail)
{
    return z < 0 ? (struct split){tail, 0, 1 - tail} : (struct split){1 - tail, 0, tail};
}

static bool prepare_uniform(struct distribution *law, struct error *error)
{
    law->scale = law->high - law->low;
    law->mean = (law->low + law->high) / 2;
    law->variance = law->scale * law->scale / 12;
    return law->scale > 0 || fail(error, "%s must end above its start, and goes from %g to %g",
                                  law->family->name, law->low, law->high);
}

static struct split split_uniform(const struct distribution *law, double x)
{
    return (struct split){(x - law->low) / law->scale, 0, (law->high - x) / law->scale};
}

static double uniform_density(const struct distribution *law, double x)
{
    (void)x;
    return 1 / law->scale;
}

const struct family uniform_family = {
    .name = "uniform",
    .summary = "reals spread evenly over an interval",
    .example = "from=0,to=1",
    .parameters =
        {{LAW_FIELD(low), "0", {{.key = "from"}, {.key = "a"}, {.key = "low"}, {.key = "min"}}},
         {LAW_FIELD(high), "1", {{.key = "to"}, {.key = "b"}, {.key = "high"}, {.key = "max"}}}},
    .prepare = prepare_uniform,
    .split = split_uniform,
    .density = uniform_density,
};

static bool prepare_normal(struct distribution *law, struct error *error)
{
    (void)error;
    law->mean = law->location;
    law->variance = law->scale * law->scale;
    return true;
}

static struct split split_normal(const struct distribution *law, double x)
{
    const double z = standardised(law, x);
    return split_by_outer_tail(z, erfc(fabs(z) / M_SQRT2) / 2);
}

static double normal_density(const struct distribution *law, double x)
{
    const double z = standardised(law, x);
    return exp(-z * z / 2) / (law->scale * sqrt(2 * M_PI));
}

const struct family normal_family = {
    .name = "normal",
    .summary = "the bell curve, by its mean and its standard deviation or variance",
    .example = "mean=10,sd=3",
    .parameters =
        {{LAW_FIELD(location), "0", {{.key = "mean"}, {.key = "mu"}}},
         {LAW_FIELD(scale),
          "1",
          {{"sd", POSITIVE, NULL}, {"sigma", POSITIVE, NULL}, {"variance", POSITIVE, sqrt}}}},
    .prepare = prepare_normal,
    .split = split_normal,
    .density = normal_density,
};

static bool prepare_cauchy(struct distribution *law, struct error *error)
{
    (void)error;
    law->mean = law->variance = (double)NAN;
    return true;
}

static struct split split_cauchy(const struct distribution *law, double x)
{
    const double z = standardised(law, x);
    return split_by_outer_tail(z, atan2(1, fabs(z)) / M_PI);
}

static double cauchy_density(const struct distribution *law, double x)
{
    const double z = standardised(law, x);
    return 1 / (M_PI * law->scale * (1 + z * z));
}

const struct family cauchy_family = {
    .name = "cauchy",
    .summary = "tails so heavy that there is no mean",
    .example = "location=0,scale=1",
    .parameters = {{LAW_FIELD(location), "0", {{.key = "location"}, {.key = "median"}}},
                   {LAW_FIELD(scale), "1", {{"scale", POSITIVE, NULL}, {"c", POSITIVE, NULL}}}},
    .prepare = prepare_cauchy,
    .split = split_cauchy,
    .density = cauchy_density,
};

static bool prepare_laplace(struct distribution *law, struct error *error)
{
    (void)error;
    law->mean = law->location;
    law->variance = 2 * law->scale * law->scale;
    return true;
}

static struct split split_laplace(const struct distribution *law, double x)
{
    const double z = standardised(law, x);
    return split_by_outer_tail(z, exp(-fabs(z)) / 2);
}

static double laplace_density(const struct distribution *law, double x)
{
    return exp(-fabs(standardised(law, x))) / (2 * law->scale);
}

const struct family laplace_family = {
    .name = "laplace",
    .summary = "an exponential on each side of its location",
    .example = "location=0,scale=1",
    .parameters = {{LAW_FIELD(location),
                    "0",
                    {{.key = "location"}, {.key = "mean"}, {.key = "mu"}}},
                   {LAW_FIELD(scale),
                    "1",
                    {{"scale", POSITIVE, NULL},
                     {"b", POSITIVE, NULL},
                     {"rate", POSITIVE, reciprocal},
                     {"lambda", POSITIVE, reciprocal}}}},
    .prepare = prepare_laplace,
    .split = split_laplace,
    .density = laplace_density,
};

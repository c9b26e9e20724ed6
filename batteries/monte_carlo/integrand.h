// What quadrature tells of a formula on an interval: its integral, and how well a mean of its
// values at random points follows the normal law.
#pragma once

#include "lib/formulas/pieces.h"

struct integrand {
    struct formula_range range;
    double integral, error; // NaN when it cannot be vouched for
    // The points from which Student's interval holds the integral about 95% of the time; infinite
    // when no number would do.
    double points_for_interval;
};

// With from < to.
bool study_integrand(const struct formula *formula, double from, double to, bool wants_interval,
                     struct integrand *integrand, struct error *error);

// One undefined point, such as 0 for sin(x)/x, does not change the integral: this uses a neighbour.
double integrand_at(const struct formula *formula, double x);

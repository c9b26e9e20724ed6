// GSL's adaptive quadrature, which copes with jumps and with poles at the ends.
#pragma once

#include "lib/base/error.h"

#include <gsl/gsl_integration.h>

struct integral {
    double value, error;
};

// Free it with gsl_integration_workspace_free.
gsl_integration_workspace *quadrature_open(struct error *error);

// Aims at twelve digits. The error is infinite when the integral seems to diverge.
struct integral quadrature(gsl_integration_workspace *workspace, gsl_function function, double from,
                           double to);
// The same for another relative error.
struct integral quadrature_within(double tolerance, gsl_integration_workspace *workspace,
                                  gsl_function function, double from, double to);

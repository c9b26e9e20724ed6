#include "lib/numbers/quadrature.h"

#include <gsl/gsl_errno.h>
#include <math.h>

enum { MAX_INTERVALS = 200 };

gsl_integration_workspace *quadrature_open(struct error *error)
{
    gsl_integration_workspace *workspace = gsl_integration_workspace_alloc(MAX_INTERVALS);
    if (!workspace)
        (void)fail_out_of_memory(error);
    return workspace;
}

struct integral quadrature_within(double tolerance, gsl_integration_workspace *workspace,
                                  gsl_function function, double from, double to)
{
    struct integral integral = {0};
    const int status = gsl_integration_qags(&function, from, to, 0, tolerance, MAX_INTERVALS,
                                            workspace, &integral.value, &integral.error);
    if (status == GSL_EDIVERGE || !isfinite(integral.value))
        integral.error = HUGE_VAL;
    return integral;
}

struct integral quadrature(gsl_integration_workspace *workspace, gsl_function function, double from,
                           double to)
{
    return quadrature_within(1e-12, workspace, function, from, to);
}
